package yacc

import (
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/ccode"
)

// builder gives the symbols names that the plain notation can read back.
type builder struct {
	*reader
	g               *grammar.Grammar
	symbols         map[string]grammar.Symbol // by how they are written
	names           grammar.Names
	warnings        doubts.List
	hasDeclarations bool // the file is more than rules, so its tokens should be declared
}

func (r *reader) build() *grammar.Grammar {
	b := &builder{reader: r, g: &grammar.Grammar{File: r.file, Notation: "yacc", Codes: map[string]grammar.Symbol{}}, symbols: map[string]grammar.Symbol{}, names: grammar.Names{}, warnings: doubts.List{File: r.file}}
	b.hasDeclarations = Recognise(r.file.Text)
	b.nameNonterminals()
	for _, a := range r.alternatives { // names first, so that 'a' does not take the name of a token a
		for _, t := range a.right {
			if t = b.unalias(t); t.kind == nameToken {
				b.symbol(t)
			}
		}
	}
	b.rankTerminals()
	var markers []grammar.Production
	for _, a := range r.alternatives {
		p := grammar.Production{Left: b.symbol(a.left)}
		for _, t := range a.right {
			if t.kind == codeToken { // an action in mid-rule runs when an empty rule is reduced
				markers = append(markers, grammar.Production{Left: b.names.Numbered(p.Left), Place: len(b.g.Productions) + len(markers)})
				p.Right = append(p.Right, markers[len(markers)-1].Left)
			} else {
				p.Right = append(p.Right, b.symbol(t))
			}
		}
		p.Precedence, p.Place = b.precedenceOf(p, a.prec), len(b.g.Productions)+len(markers)
		b.g.Productions = append(b.g.Productions, p)
	}
	b.g.Productions = append(b.g.Productions, markers...)
	b.finish()
	return b.g
}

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

func (b *builder) unalias(t token) token {
	if original, ok := b.aliases[t.text]; ok {
		return original
	}
	return t
}

func (b *builder) symbol(t token) grammar.Symbol {
	t = b.unalias(t)
	if s, known := b.symbols[t.text]; known {
		return s
	}
	spelled := t.text
	if t.kind != nameToken && len(t.text) > 2 {
		spelled = ccode.Unquote(t.text)
	}
	if strings.Contains(spelled, "'") && strings.Contains(spelled, `"`) { // no quotes could hold both
		spelled = strings.ReplaceAll(spelled, `"`, `\x22`)
	}
	if _, free := b.names.Take(spelled, ""); !free {
		spelled = b.names.Numbered(grammar.Symbol{Name: spelled}).Name
		b.addAlias(ccode.Unquote(`"`+strings.Trim(t.text, `'"`)+`"`), bnf.Terminal(spelled))
	}
	if t.kind == nameToken && b.hasDeclarations && !b.declared[t.text] && !slices.Contains([]string{"error", "YYerror", "YYEOF", "YYUNDEF"}, t.text) {
		b.warnings.Warn(t.span, "declare it with %token, or give it a rule", "%s has no rule and is not declared, so it is read as a token", t.text)
	}
	b.symbols[t.text] = bnf.Terminal(spelled)
	if c, isOne := characterOf(t); isOne {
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

// precedenceOf a production is that of its %prec, or else of its last terminal.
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

func (b *builder) finish() {
	for quoted, t := range b.aliases {
		b.addAlias(ccode.Unquote(quoted), b.symbol(t))
	}
	b.g.EndToken = b.symbols["YYEOF"]
	for n, t := range b.numbers {
		s, isUsed := b.symbols[b.unalias(t).text]
		switch {
		case n == 0:
			b.g.EndToken = bnf.Terminal(t.text)
			b.g.Codes[t.text] = b.g.EndToken
		case isUsed && n < 128:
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
	if len(b.g.Productions) > grammar.MaxProductions || len(b.names) > grammar.MaxNames || symbols > grammar.MaxSymbols {
		panic(bnf.TooLarge(b.file, b.alternatives[0].left.span))
	}
}
