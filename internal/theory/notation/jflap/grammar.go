package jflap

import (
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
)

// IsEpsilon reports whether a label is a usual way to write the empty string, such as ε or lambda.
// JFLAP itself reads such a label as ordinary text.
func IsEpsilon(label string) bool {
	spellings := []string{"ε", "ϵ", "ɛ", "λ", "Λ", "eps", "epsilon", "lambda", `\epsilon`, `\varepsilon`, `\lambda`}
	return slices.Contains(spellings, label)
}

// maxGrammarBytes limits the size of a grammar file. It is a rough check on the number of symbols, made before
// they are split: each symbol is allowed 20 bytes, to leave room for the XML tags around it.
const maxGrammarBytes = 20 * grammar.MaxSymbols

// ReadGrammar reads a grammar as JFLAP does: each character is a symbol, and a capital letter is a variable,
// which is JFLAP's word for a non-terminal.
func ReadGrammar(file *source.File) (*grammar.Grammar, error) {
	d, err := Read(file)
	switch {
	case err != nil:
		return nil, err
	case d.Kind != Grammar:
		return nil, d.WrongKindError()
	case len(d.Productions) > grammar.MaxProductions || len(file.Text) > maxGrammarBytes:
		return nil, bnf.TooLarge(file, d.At.Span)
	}
	// We do not know yet whether the grammar is context-free, so we collect both its Productions and its Rules.
	g := &grammar.Grammar{File: file, Notation: "JFLAP's", Unspaced: d.longSymbols == nil}
	for _, p := range d.Productions {
		left, right := d.grammarSymbols(p.Left), d.grammarSymbols(p.Right)
		if len(left) > 0 {
			g.Rules = append(g.Rules, grammar.Rule{Left: left, Right: right})
		}
		switch {
		case len(left) == 0 && len(right) == 0: // an empty row in JFLAP's editor
		case len(left) == 1 && left[0].Kind == grammar.Nonterminal:
			g.Productions = append(g.Productions, grammar.Production{Left: left[0], Right: right})
			warnOfLikelyMistake(g, p)
		case len(grammar.Only(grammar.Nonterminal, left)) == 0:
			return nil, file.Errorf(p.At, "the left side of this production has no variable").
				WithHint("in JFLAP, a variable is a capital letter")
		case g.Contextual == nil:
			g.Contextual = &source.Location{File: file, Span: leftSideSpan(file, p)}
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
	}
	d.addMissingRules(g)
	return g, nil
}

// leftSideSpan returns the place of the aB in <left>aB</left>. If that text is not found, as when the XML
// has escaped one of its characters, the place starts where the production does.
func leftSideSpan(file *source.File, p Production) source.Span {
	start := p.At.Start
	if i := strings.Index(file.Text[start:], ">"+p.Left+"<"); i >= 0 {
		start += source.Pos(i + len(">"))
	}
	return source.Span{Start: start, End: min(start+source.Pos(len(p.Left)), source.Pos(len(file.Text)))}
}

// grammarSymbols splits one side of a production. If the file does not list its variables, capitals are variables.
func (d *Document) grammarSymbols(side string) (symbols []grammar.Symbol) {
	for _, name := range d.Symbols(side) {
		switch {
		case slices.Contains(d.Variables, name),
			d.Variables == nil && strings.ContainsFunc(name, unicode.IsUpper):
			symbols = append(symbols, grammar.Symbol{Kind: grammar.Nonterminal, Name: name})
		default:
			symbols = append(symbols, bnf.Terminal(name))
		}
	}
	return symbols
}

// warnOfLikelyMistake warns if a right side has an ε, a | or a space, each of which JFLAP reads as a terminal.
// A grammar gets only one such warning.
func warnOfLikelyMistake(g *grammar.Grammar, p Production) {
	if g.Warnings != nil {
		return
	}
	warn := func(hint, what string) {
		warning := g.File.Warnf(p.At, "as in JFLAP, %s in %s -> %s is a terminal", what, p.Left, p.Right)
		g.Warnings = append(g.Warnings, warning.WithHint(hint))
	}
	switch {
	case IsEpsilon(p.Right):
		warn("for the empty string, leave the right side empty", p.Right)
	case strings.Contains(p.Right, "|"):
		warn("give each alternative a row of its own", "the |")
	case strings.Contains(p.Right, " "):
		warn("write the symbols with nothing between them", "the space")
	}
}

// addMissingRules adds the rule A -> A, which derives nothing, for each variable A that has no rule.
// Otherwise A would become a terminal when the grammar is written as BNF and read back.
func (d *Document) addMissingRules(g *grammar.Grammar) {
	a := grammar.Number(g)
	for _, s := range a.Nonterminals {
		if a.ByLeft[a.ID[s]] == nil {
			g.Productions = append(g.Productions, grammar.Production{Left: s, Right: []grammar.Symbol{s}})
			const message = "the variable %s has no rule, so it derives nothing; it is shown as %[1]s -> %[1]s"
			g.Warnings = append(g.Warnings, g.File.Warnf(d.At.Span, message, s))
		}
	}
}
