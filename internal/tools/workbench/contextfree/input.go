package contextfree

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Input is a text to parse, and how to make terminals of it.
type Input struct {
	File    *source.File
	Lexer   workbench.Lexer // nil for terminals separated by spaces
	LispKit bool            // the lexer is LispKit's
	Letters bool            // without a lexer, each character is a terminal
}

// sentence is an Input as terminals, each with its place.
type scannedInput struct {
	file      *source.File
	terminals []grammar.Symbol
	spans     []source.Span
	kinds     []string // if a scanner has made them
}

// read matches tokens to terminals. One that matches none becomes a terminal
// that no table has, so that the parser stops there.
func (in Input) read(b Bench, a *grammar.Analysis) (*scannedInput, error) {
	exact, loose := map[string]grammar.Symbol{}, map[string]grammar.Symbol{}
	for _, t := range slices.Backward(a.Terminals[:len(a.Terminals)-1]) {
		exact[t.Name], loose[strings.ToLower(strings.Trim(t.Name, "<>"))] = t, t
	}
	delete(loose, "") // of a terminal such as <, since a word has no kind
	for spelling, t := range a.Aliases {
		exact[spelling] = cmp.Or(exact[spelling], t)
	}
	tokens, number := splitIntoTokens(in.File, in.Letters || a.Unspaced, exact), numberTerminal(a)
	if in.Lexer != nil {
		tokens = in.Lexer(in.File)
	}
	s := &scannedInput{file: in.File}
	err := tokenlist.Each(tokens, func(t automata.Token) bool {
		text := in.File.Slice(t.Span)
		terminal := cmp.Or(exact[t.Kind], a.Codes[toDecimal(t.Kind)], loose[strings.ToLower(t.Kind)], exact[text])
		if text != "" {
			terminal = cmp.Or(terminal, exact["<"+text+">"])
		}
		switch {
		case in.LispKit:
			terminal = cmp.Or(exact[lispKitTerminal(t.Kind, text)], terminal)
		case in.Lexer == nil && isDigits(text):
			terminal = cmp.Or(terminal, number)
		}
		if text == "" && terminal.Name == "" { // the scanner has a token for the end, and the grammar has not
			return true
		}
		s.terminals = append(s.terminals, cmp.Or(terminal, grammar.Symbol{Name: text}))
		s.spans = append(s.spans, t.Span)
		if in.Lexer != nil {
			s.kinds = append(s.kinds, t.Kind)
		}
		return true
	})
	// People write the end marker, and ε for no input.
	if n := len(s.terminals) - 1; n >= 0 && s.terminals[n] != exact[s.terminals[n].Name] &&
		(s.terminals[n].Name == grammar.End().Name || n == 0 && s.terminals[n].Name == grammar.Epsilon) {
		s.terminals, s.spans = s.terminals[:n], s.spans[:n]
	}
	if all := source.Diagnostics(err); !slices.ContainsFunc(all, func(d *source.Diagnostic) bool { return !d.Warning }) {
		b.Warnings(all)
		return s, nil
	}
	return s, workbench.MarkAsNo(err)
}

// numberTerminal returns the one that digits stand for, if there is any.
func numberTerminal(a *grammar.Analysis) grammar.Symbol {
	for _, name := range []string{"num", "number", "int", "integer"} {
		for _, t := range a.Terminals {
			if strings.EqualFold(strings.Trim(t.Name, "<>"), name) {
				return t
			}
		}
	}
	return grammar.Symbol{}
}

// inDecimal rewrites a kind that is a number in C, such as 0x102.
func toDecimal(kind string) string {
	if kind == "" || kind[0] != '0' {
		return kind
	}
	if n, err := strconv.ParseInt(kind, 0, 32); err == nil {
		return strconv.FormatInt(n, 10)
	}
	return kind
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// lispKitTerminal names a token as the built-in grammars do.
func lispKitTerminal(kind, text string) string {
	const variable, constant = "var", "exp_const"
	for k := lexer.Int; k.IsConstant(); k++ {
		if kind == k.String() {
			return constant
		}
	}
	if kind == lexer.Name.String() && text != constant { // so that a printed sentence reads back
		return variable
	}
	return text
}

// words splits at spaces, or into letters. A terminal such as <two words> stays whole.
func splitIntoTokens(file *source.File, letters bool, terminals map[string]grammar.Symbol) tokenlist.Stream {
	return func(yield func(automata.Token, *source.Diagnostic) bool) {
		for rest := strings.TrimLeftFunc(file.Text, unicode.IsSpace); rest != ""; {
			size := len(rest)
			if i := strings.IndexFunc(rest, unicode.IsSpace); i >= 0 && !letters {
				size = i
			} else if letters {
				_, size = utf8.DecodeRuneInString(rest)
			}
			if end := strings.IndexByte(rest[:min(len(rest), 100)], '>'); rest[0] == '<' && terminals[rest[:end+1]].Name != "" {
				size = max(size, end+1)
			}
			start := len(file.Text) - len(rest)
			if !yield(automata.Token{Span: source.Span{Start: source.Pos(start), End: source.Pos(start + size)}}, nil) {
				return
			}
			rest = strings.TrimLeftFunc(rest[size:], unicode.IsSpace)
		}
	}
}

// stuck explains where and why a parser stopped.
func (s *scannedInput) explainStuck(a *grammar.Analysis, e *grammar.Stuck) error {
	end := source.Pos(len(strings.TrimRightFunc(s.file.Text, unicode.IsSpace)))
	at, found := source.Span{Start: end, End: end}, "the end of the input"
	if e.Position < len(s.spans) {
		at = s.spans[e.Position]
		found = "'" + draw.Shorten(s.file.Slice(at), 30) + "'"
	}
	d := s.file.Errorf(at, "rejected: expected one of %s, found %s", setText(e.Expected), found)
	switch {
	case len(e.Choices) > 1:
		choices := workbench.Each(e.Choices, func(m grammar.Move) string { return describeMove(a, m) })
		d.Message = "conflict: at " + found + " the parser has a choice: " + strings.Join(choices, ", or ")
		anyGrammar := remedy.Remedy{Option: remedy.Method, Value: string(Earley)}
		advice := remedy.Offer("%s explains why", remedy.Remedy{Question: remedy.Check})
		if e.Choices[0].Verb != grammar.Expand {
			advice = remedy.Join(advice, remedy.Set("; %s chooses as yacc does", remedy.Resolve))
		}
		d = remedy.Join(advice, remedy.Offer("; %s takes any grammar", anyGrammar)).On(d)
	case e.Position < len(s.spans) && s.kinds != nil && !slices.Contains(a.Terminals, s.terminals[e.Position]):
		d.Hint = "the scanner makes it a token of the kind " + s.kinds[e.Position] + ", which is no terminal of the grammar"
	case e.Position < len(s.spans) && !slices.Contains(a.Terminals, s.terminals[e.Position]):
		other := remedy.Set(", or scan the text with %s", remedy.Lex)
		hasWords := slices.ContainsFunc(a.Symbols, func(s grammar.Symbol) bool { return isWord(strings.TrimRight(s.Name, grammar.Primes)) })
		if !hasWords && isWord(s.terminals[e.Position].Name) {
			other = remedy.Join(remedy.Set(", or add %s", remedy.Letters), other)
		}
		d = remedy.Join(remedy.Say(found+" is no terminal of the grammar; separate terminals with spaces"), other).On(d)
	}
	if len(e.Expected) == 1 && len(e.Choices) < 2 {
		d.Message = "rejected: expected " + e.Expected[0].String() + ", found " + found
	}
	return workbench.MarkAsNo(d)
}
