package jflap

import (
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
)

// IsEpsilon reports whether a label looks like the empty string. To JFLAP it is ordinary text.
func IsEpsilon(label string) bool {
	return slices.Contains([]string{"ε", "ϵ", "ɛ", "λ", "Λ", "eps", "epsilon", "lambda", `\epsilon`, `\varepsilon`, `\lambda`}, label)
}

// ReadGrammar follows JFLAP: each character is a symbol, and a capital is a variable.
func ReadGrammar(file *source.File) (*grammar.Grammar, error) {
	d, err := Read(file)
	switch {
	case err != nil:
		return nil, err
	case d.Kind != Grammar:
		return nil, d.WrongKindError()
	case len(d.Productions) > grammar.MaxProductions || len(file.Text) > 20*grammar.MaxSymbols:
		return nil, bnf.TooLarge(file, d.At.Span)
	}
	g := &grammar.Grammar{File: file, Notation: "JFLAP's", Unspaced: d.longSymbols == nil}
	for _, p := range d.Productions {
		left, right := d.grammarSymbols(p.Left), d.grammarSymbols(p.Right)
		if len(left) > 0 {
			g.Rules = append(g.Rules, grammar.Rule{Left: left, Right: right})
		}
		switch {
		case len(left) == 0 && len(right) == 0: // an empty row of its editor
		case len(left) == 1 && left[0].Kind == grammar.Nonterminal:
			g.Productions = append(g.Productions, grammar.Production{Left: left[0], Right: right})
			warnOfLikelyMistake(g, p)
		case len(grammar.Only(grammar.Nonterminal, left)) == 0:
			return nil, file.Errorf(p.At, "the left side of this production has no variable").WithHint("in JFLAP, a variable is a capital letter")
		case g.Contextual == nil:
			g.Contextual = &source.Location{File: file, Span: p.At}
			g.Contextual.Span.Start += source.Pos(max(strings.Index(file.Text[p.At.Start:], ">"+p.Left+"<")+1, 0))
			g.Contextual.Span.End = min(g.Contextual.Span.Start+source.Pos(len(p.Left)), source.Pos(len(file.Text)))
		}
	}
	if g.Contextual != nil {
		g.Productions = nil
		g.StartRulesAt(d.Start)
		return g, nil
	}
	g.Rules = nil
	switch {
	case g.Productions == nil:
		return nil, file.Errorf(d.At.Span, "there are no rules")
	case d.Start != "" && !g.StartAt(d.Start):
		return nil, file.Errorf(d.At.Span, "the start symbol %s has no rule", d.Start)
	default:
		d.addMissingRules(g)
	}
	return g, nil
}

func (d *Document) grammarSymbols(side string) (symbols []grammar.Symbol) {
	for _, name := range d.Symbols(side) {
		switch {
		case slices.Contains(d.Variables, name), d.Variables == nil && strings.ContainsFunc(name, unicode.IsUpper):
			symbols = append(symbols, grammar.Symbol{Kind: grammar.Nonterminal, Name: name})
		default:
			symbols = append(symbols, bnf.Terminal(name))
		}
	}
	return symbols
}

func warnOfLikelyMistake(g *grammar.Grammar, p Production) {
	warn := func(hint, what string) {
		g.Warnings = append(g.Warnings, g.File.Warnf(p.At, "as in JFLAP, %s in %s -> %s is a terminal", what, p.Left, p.Right).WithHint(hint))
	}
	switch {
	case g.Warnings != nil:
	case IsEpsilon(p.Right):
		warn("for the empty string, leave the right side empty", p.Right)
	case strings.Contains(p.Right, "|"):
		warn("give each alternative a row of its own", "the |")
	case strings.Contains(p.Right, " "):
		warn("write the symbols with nothing between them", "the space")
	}
}

// addMissingRules gives a variable without a rule one that derives nothing, since elsewhere it would be a terminal.
func (d *Document) addMissingRules(g *grammar.Grammar) {
	a := grammar.Number(g)
	for _, s := range a.Nonterminals {
		if a.ByLeft[a.ID[s]] == nil {
			g.Productions = append(g.Productions, grammar.Production{Left: s, Right: []grammar.Symbol{s}})
			g.Warnings = append(g.Warnings, g.File.Warnf(d.At.Span, "the variable %s has no rule, so it derives nothing; it is shown as %[1]s -> %[1]s", s))
		}
	}
}
