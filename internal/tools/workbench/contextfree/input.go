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

// Input is a text to parse, with the settings that say how to split the text into terminals.
type Input struct {
	File    *source.File
	Lexer   workbench.Lexer // nil if the text is a list of terminals with spaces between them
	LispKit bool            // Lexer is the lexer of LispKit itself
	Letters bool            // each character is a terminal; this applies only if Lexer is nil
}

// scannedInput is an Input that has been split into terminals.
type scannedInput struct {
	file      *source.File
	terminals []grammar.Symbol
	spans     []source.Span // where each terminal is in file
	kinds     []string      // the kind of token that each terminal came from; nil if there was no lexer
}

// read splits the input into tokens, and finds the terminal that each token stands for. A token that
// stands for no terminal becomes a symbol that the grammar lacks, so the parser will stop there.
func (in Input) read(b Bench, a *grammar.Analysis) (*scannedInput, error) {
	exact, loose := terminalsByName(a)
	number := numberTerminal(a)
	tokens := splitIntoTokens(in.File, in.Letters || a.Unspaced, exact)
	if in.Lexer != nil {
		tokens = in.Lexer(in.File)
	}
	s := &scannedInput{file: in.File}
	err := tokenlist.Each(tokens, func(t automata.Token) bool {
		text := in.File.Slice(t.Span)
		// Look the token up by its kind first, and then by its text. cmp.Or takes the first match.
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
		// A flex scanner may end with an empty token. Skip that token unless the grammar uses it.
		if text == "" && terminal.Name == "" {
			return true
		}
		s.terminals = append(s.terminals, cmp.Or(terminal, grammar.Symbol{Name: text}))
		s.spans = append(s.spans, t.Span)
		if in.Lexer != nil {
			s.kinds = append(s.kinds, t.Kind)
		}
		return true
	})
	s.dropFinalMarker(exact)
	diagnostics := source.Diagnostics(err)
	if slices.ContainsFunc(diagnostics, func(d *source.Diagnostic) bool { return !d.Warning }) {
		return s, workbench.MarkAsNo(err)
	}
	b.Warnings(diagnostics)
	return s, nil
}

// terminalsByName returns two maps for finding a terminal. The keys of exact are the terminals' names
// and aliases. The keys of loose are in lower case and have no angle brackets, so <Num> is under "num".
func terminalsByName(a *grammar.Analysis) (exact, loose map[string]grammar.Symbol) {
	exact, loose = map[string]grammar.Symbol{}, map[string]grammar.Symbol{}
	// Go backwards, so that the earlier terminal wins if two terminals have the same key.
	for _, t := range slices.Backward(a.Terminals[:a.EndID()]) {
		exact[t.Name] = t
		loose[strings.ToLower(strings.Trim(t.Name, "<>"))] = t
	}
	// Trimming the brackets from the terminal < leaves the empty key. Remove it: without a lexer, every
	// token's kind is "" too, so every token would be read as <.
	delete(loose, "")
	for spelling, t := range a.Aliases {
		exact[spelling] = cmp.Or(exact[spelling], t)
	}
	return exact, loose
}

// dropFinalMarker removes a $ at the end of the input, or an ε that is the whole input. People write
// these out of habit from textbooks. The symbol stays if it is one of the grammar's terminals.
func (s *scannedInput) dropFinalMarker(terminals map[string]grammar.Symbol) {
	n := len(s.terminals) - 1
	if n < 0 {
		return
	}
	last := s.terminals[n]
	isTerminal := last == terminals[last.Name]
	isEndMarker := last.Name == grammar.End().Name
	isLoneEpsilon := n == 0 && last.Name == grammar.Epsilon
	if !isTerminal && (isEndMarker || isLoneEpsilon) {
		s.terminals, s.spans = s.terminals[:n], s.spans[:n]
	}
}

// numberTerminal returns the terminal that a number such as 42 in the input stands for. It returns
// the zero Symbol if the grammar has no terminal with a name like num.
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

// toDecimal rewrites a token kind that is a hexadecimal or octal number: "0x102" becomes "258".
// It returns any other kind unchanged.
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

// lispKitTerminal returns the terminal of the built-in grammars for a LispKit token: var for a name,
// exp_const for a constant, and otherwise the token's own text.
func lispKitTerminal(kind, text string) string {
	const variable, constant = "var", "exp_const"
	for k := lexer.Int; k.IsConstant(); k++ {
		if kind == k.String() {
			return constant
		}
	}
	// The name exp_const stands for itself, so that the output of "grammar sentences" can be parsed.
	if kind == lexer.Name.String() && text != constant {
		return variable
	}
	return text
}

// maxBracketedTerminal is how many bytes are searched for the > that closes a terminal such as
// <two words>. Without a limit, each token could cause a search of all the remaining input.
const maxBracketedTerminal = 100

// splitIntoTokens splits a text at its spaces, or into single characters if letters is set.
// In both cases, a terminal of the grammar such as <two words> stays one token.
func splitIntoTokens(file *source.File, letters bool, terminals map[string]grammar.Symbol) tokenlist.Stream {
	return func(yield func(automata.Token, *source.Diagnostic) bool) {
		for rest := strings.TrimLeftFunc(file.Text, unicode.IsSpace); rest != ""; {
			size := len(rest)
			if letters {
				_, size = utf8.DecodeRuneInString(rest)
			} else if i := strings.IndexFunc(rest, unicode.IsSpace); i >= 0 {
				size = i
			}
			if rest[0] == '<' {
				closing := strings.IndexByte(rest[:min(len(rest), maxBracketedTerminal)], '>')
				if bracketed := rest[:closing+1]; terminals[bracketed].Name != "" {
					size = max(size, len(bracketed))
				}
			}
			start := len(file.Text) - len(rest)
			span := source.Span{Start: source.Pos(start), End: source.Pos(start + size)}
			if !yield(automata.Token{Span: span}, nil) {
				return
			}
			rest = strings.TrimLeftFunc(rest[size:], unicode.IsSpace)
		}
	}
}

// maxQuotedToken is the most characters of a token that an error quotes. It is enough to recognise
// the token, and keeps a long token such as a string from filling the message.
const maxQuotedToken = 30

// explainStuck returns an error that says where and why a parser stopped. The error's cause is ErrNo.
func (s *scannedInput) explainStuck(a *grammar.Analysis, e *grammar.Stuck) error {
	end := source.Pos(len(strings.TrimRightFunc(s.file.Text, unicode.IsSpace)))
	at, found := source.Span{Start: end, End: end}, "the end of the input"
	isAtToken := e.Position < len(s.spans)
	if isAtToken {
		at = s.spans[e.Position]
		found = "'" + draw.Shorten(s.file.Slice(at), maxQuotedToken) + "'"
	}
	isConflict := len(e.Choices) > 1
	isUnknownToken := isAtToken && !slices.Contains(a.Terminals, s.terminals[e.Position])
	d := s.file.Errorf(at, "rejected: expected one of %s, found %s", setText(e.Expected), found)
	switch {
	case isConflict:
		choices := workbench.Map(e.Choices, func(m grammar.Move) string { return describeMove(a, m) })
		d.Message = "conflict: at " + found + " the parser has a choice: " + strings.Join(choices, ", or ")
		advice := remedy.Offer("%s explains why", remedy.Remedy{Question: remedy.Check})
		if isBottomUp := e.Choices[0].Verb != grammar.Expand; isBottomUp {
			advice = remedy.Join(advice, remedy.Set("; %s chooses as yacc does", remedy.Resolve))
		}
		d = remedy.Join(advice, remedy.Offer("; %s takes any grammar", methodRemedy(Earley))).On(d)
	case isUnknownToken && s.kinds != nil:
		kind := s.kinds[e.Position]
		d.Hint = "the scanner makes it a token of the kind " + kind + ", which is no terminal of the grammar"
	case isUnknownToken:
		other := remedy.Set(", or scan the text with %s", remedy.Lex)
		// If every symbol of the grammar is one character, an input such as aab probably means a a b.
		isLongName := func(s grammar.Symbol) bool { return isWord(strings.TrimRight(s.Name, grammar.Primes)) }
		if !slices.ContainsFunc(a.Symbols, isLongName) && isWord(s.terminals[e.Position].Name) {
			other = remedy.Join(remedy.Set(", or add %s", remedy.Letters), other)
		}
		d = remedy.Join(remedy.Say(found+" is no terminal of the grammar; separate terminals with spaces"), other).On(d)
	}
	if len(e.Expected) == 1 && !isConflict {
		d.Message = "rejected: expected " + e.Expected[0].String() + ", found " + found
	}
	return workbench.MarkAsNo(d)
}
