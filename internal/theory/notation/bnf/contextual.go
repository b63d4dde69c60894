package bnf

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// readIfContextual reports whether some left side has several symbols, as in a B -> a b. The grammar is then
// of type 1 or 0, and readIfContextual builds its Rules, which take the place of Productions.
func (r *reader) readIfContextual() bool {
	isNonterminal := func(t token) bool { return r.nonterminals[t.text] || looksLikeNonterminal(t) }
	for _, rule := range slices.Backward(r.rules) { // backwards, so that r.Contextual ends at the first such rule
		if len(rule.left) == 1 {
			continue
		}
		at := token{span: source.Span{Start: rule.left[0].span.Start, End: rule.left[len(rule.left)-1].span.End}}
		if !slices.ContainsFunc(rule.left, isNonterminal) {
			r.fail(at, "a name of several words goes in angle brackets: <two words>",
				"this left side has several symbols, but no non-terminal")
		}
		r.Contextual = &source.Location{File: r.File, Span: at.span}
	}
	if r.Contextual == nil {
		return false
	}

	// When each letter is a symbol, a left side such as A1, A_1 or Expr was probably meant as one name.
	oneName := regexp.MustCompile(`^\p{Lu}(_?\d+|\p{Ll}{2,})$`)
	isSurelyContextual := func(x rule) bool {
		return len(x.left) > 1 && !oneName.MatchString(r.text[x.left[0].span.Start:x.left[len(x.left)-1].span.End])
	}
	if r.Letters && !slices.ContainsFunc(r.rules, isSurelyContextual) {
		const hint = "with %s a name is one letter; for longer names, leave that out and put spaces between symbols"
		at := r.Contextual.Span
		r.warnings.WarnWithRemedy(at, remedy.Set(hint, remedy.Letters),
			"%s is read as several symbols", r.File.Slice(at))
	}

	r.buildContextualRules()
	return true
}

// buildContextualRules builds the rules of a grammar of type 1 or 0. In a B -> a b, the B may have no rule
// of its own. So a word in a left side is a non-terminal if it has a capital or angle brackets.
func (r *reader) buildContextualRules() {
	for _, rule := range r.rules {
		for _, t := range rule.left {
			if t.kind == wordToken && looksLikeNonterminal(t) {
				r.nonterminals[t.text] = true
			}
		}
	}
	var helpers []grammar.Production
	for _, rule := range r.rules {
		var left []grammar.Symbol
		for _, t := range rule.left {
			left = append(left, r.symbol(t))
		}
		helperBase := grammar.Symbol{Kind: grammar.Nonterminal, Name: left[0].Name}
		e := &expander{reader: r, left: helperBase, tokens: rule.right}
		for _, right := range e.alternatives(nil, 0) {
			r.Rules = append(r.Rules, grammar.Rule{Left: left, Right: grammar.Body(right)})
		}
		helpers = append(helpers, e.helpers...)
		if len(r.Rules)+len(helpers) > grammar.MaxProductions || len(r.names) > grammar.MaxNames {
			panic(TooLarge(r.File, rule.left[0].span))
		}
	}
	r.StartRulesAt("")
	for _, p := range helpers {
		r.Rules = append(r.Rules, grammar.Rule{Left: []grammar.Symbol{p.Left}, Right: grammar.Body(p.Right)})
	}
}

func looksLikeNonterminal(t token) bool {
	return strings.HasPrefix(t.text, "<") || strings.ContainsFunc(t.text, unicode.IsUpper)
}
