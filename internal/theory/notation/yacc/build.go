package yacc

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lispkit/internal/support/doubts"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/ccode"
)

// builder turns what the reader found into a grammar. It renames any symbol that could not be written in BNF
// and read back: for example, expr.list becomes expr_list.
type builder struct {
	*reader
	g               *grammar.Grammar
	symbols         map[string]grammar.Symbol // the key is the spelling in the file: expr.list or '+'
	names           grammar.Names             // the names that are already taken
	warnings        doubts.List
	hasDeclarations bool // the file has more than rules, so an undeclared token deserves a warning
}

func (r *reader) build() *grammar.Grammar {
	b := &builder{
		reader:          r,
		g:               &grammar.Grammar{File: r.file, Notation: "yacc", Codes: map[string]grammar.Symbol{}},
		symbols:         map[string]grammar.Symbol{},
		names:           grammar.Names{},
		warnings:        doubts.List{File: r.file},
		hasDeclarations: Recognise(r.file.Text),
	}
	b.nameNonterminals()
	// Named tokens are made before quoted ones. If the file has both a and 'a', then 'a' is the one to be renamed.
	for _, a := range r.alternatives {
		for _, t := range a.right {
			if t = b.unalias(t); t.kind == nameToken {
				b.symbol(t)
			}
		}
	}
	b.rankTerminals()
	// As in bison, an action in the middle of a rule becomes a marker: a new non-terminal that derives only ε.
	var markers []grammar.Production
	nextPlace := func() int { return len(b.g.Productions) + len(markers) }
	for _, a := range r.alternatives {
		p := grammar.Production{Left: b.symbol(a.left)}
		for _, t := range a.right {
			if t.kind == codeToken {
				marker := b.names.Numbered(p.Left)
				markers = append(markers, grammar.Production{Left: marker, Place: nextPlace()})
				p.Right = append(p.Right, marker)
			} else {
				p.Right = append(p.Right, b.symbol(t))
			}
		}
		p.Precedence, p.Place = b.precedenceOf(p, a.prec), nextPlace()
		b.g.Productions = append(b.g.Productions, p)
	}
	b.g.Productions = append(b.g.Productions, markers...)
	b.finish()
	return b.g
}

// nameNonterminals makes a symbol for each left side. A name that BNF would misread, such as if-stmt, gets
// angle brackets. If that is not enough, as for _if-stmt, the name becomes N_if_stmt.
func (b *builder) nameNonterminals() {
	for _, a := range b.alternatives {
		if b.declared[a.left.text] {
			b.fail(a.left, "", "%s is declared as a token, so it cannot have a rule", a.left.text)
		}
		if _, known := b.symbols[a.left.text]; known {
			continue
		}
		spelled := strings.ReplaceAll(a.left.text, ".", "_")
		if bnf.NeedsQuotes(spelled) {
			spelled = "<" + spelled + ">"
		}
		if bnf.NeedsQuotes(spelled) {
			spelled = "N" + strings.ReplaceAll(strings.Trim(spelled, "<>"), "-", "_")
		}
		s, free := b.names.Take(spelled, "")
		if !free {
			s = b.names.Numbered(s)
		}
		b.symbols[a.left.text] = s
	}
}

// unalias returns the token that t stands for: after %token LE "<=", it turns "<=" into LE.
func (b *builder) unalias(t token) token {
	if original, ok := b.aliases[t.text]; ok {
		return original
	}
	return t
}

// symbol returns the symbol for t. If t is new, it is a terminal, since every non-terminal has been made already.
func (b *builder) symbol(t token) grammar.Symbol {
	t = b.unalias(t)
	if s, known := b.symbols[t.text]; known {
		return s
	}
	spelled := t.text
	if t.kind != nameToken && len(t.text) > len(`""`) {
		spelled = ccode.Unquote(t.text)
	}
	if strings.Contains(spelled, "'") && strings.Contains(spelled, `"`) { // neither kind of quote could enclose it
		spelled = strings.ReplaceAll(spelled, `"`, `\x22`)
	}
	if _, free := b.names.Take(spelled, ""); !free {
		// The name is taken, so 'a' becomes a_1. An input may still spell the terminal as a.
		spelled = b.names.Numbered(grammar.Symbol{Name: spelled}).Name
		b.addAlias(ccode.Unquote(`"`+strings.Trim(t.text, `'"`)+`"`), bnf.Terminal(spelled))
	}
	isUndeclared := t.kind == nameToken && !b.declared[t.text] && !slices.Contains(builtInTokens, t.text)
	if isUndeclared && b.hasDeclarations {
		b.warnings.Warn(t.span, "declare it with %token, or give it a rule",
			"%s has no rule and is not declared, so it is read as a token", t.text)
	}
	b.symbols[t.text] = bnf.Terminal(spelled)
	if c, isCharacter := characterOf(t); isCharacter { // a scanner may return 43 for '+'
		b.g.Codes[strconv.Itoa(int(c))] = b.symbols[t.text]
	}
	return b.symbols[t.text]
}

func (b *builder) addAlias(spelling string, s grammar.Symbol) {
	if b.g.Aliases == nil {
		b.g.Aliases = map[string]grammar.Symbol{}
	}
	b.g.Aliases[spelling] = s
}

// rankTerminals gives terminals the precedence of their %left, %right or similar line. Later lines bind tighter.
func (b *builder) rankTerminals() {
	if b.precedence != nil {
		b.g.Precedence = map[grammar.Symbol]grammar.Precedence{}
	}
	for i, line := range b.precedence {
		for _, t := range line.symbols {
			b.g.Precedence[b.symbol(t)] = grammar.Precedence{Rank: i + 1, Associativity: line.associativity}
		}
	}
}

// precedenceOf returns the precedence of p. It comes from the token after %prec, or else from the last terminal in p.
func (b *builder) precedenceOf(p grammar.Production, prec *token) grammar.Precedence {
	terminals := grammar.Only(grammar.Terminal, p.Right)
	switch {
	case prec != nil:
		return b.g.Precedence[b.symbol(*prec)]
	case len(terminals) > 0 && !b.noDefaultPrec:
		return b.g.Precedence[terminals[len(terminals)-1]]
	}
	return grammar.Precedence{}
}

// finish adds the aliases, the tokens' numbers and the start symbol to the grammar, and checks its size.
func (b *builder) finish() {
	for quoted, t := range b.aliases {
		b.addAlias(ccode.Unquote(quoted), b.symbol(t))
	}
	b.g.EndToken = b.symbols["YYEOF"]
	for n, t := range b.numbers {
		s, isUsed := b.symbols[b.unalias(t).text]
		switch {
		case n == 0: // token 0 is the end of the input
			b.g.EndToken = bnf.Terminal(t.text)
			b.g.Codes[t.text] = b.g.EndToken
		case isUsed && n <= unicode.MaxASCII: // after %token PLUS 43, a scanner may return '+' for PLUS
			b.g.Codes[ccode.Unquote(strconv.QuoteRune(rune(n)))] = s
		}
		b.g.Codes[strconv.FormatInt(n, 10)] = s
	}
	b.numberTokens()
	b.g.Warnings = b.warnings.All()
	if b.start != nil {
		s := b.symbols[b.start.text]
		if s.Kind != grammar.Nonterminal || !b.g.StartAt(s.Name) {
			b.fail(*b.start, "", "the start symbol %s has no rule", b.start.text)
		}
	}
	symbols := 0
	for _, p := range b.g.Productions {
		symbols += len(p.Right)
	}
	if len(b.g.Productions) > grammar.MaxProductions || len(b.names) > grammar.MaxNames ||
		symbols > grammar.MaxSymbols {
		panic(bnf.TooLarge(b.file, b.alternatives[0].left.span))
	}
}
