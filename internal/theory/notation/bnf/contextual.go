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

// readIfContextual handles a grammar with several symbols in some left side, and reports whether it is one.
func (r *reader) readIfContextual() bool {
	isNonterminal := func(t token) bool { return r.nonterminals[t.text] || looksLikeNonterminal(t) }
	for _, rule := range slices.Backward(r.rules) {
		if len(rule.left) == 1 {
			continue
		}
		at := token{span: source.Span{Start: rule.left[0].span.Start, End: rule.left[len(rule.left)-1].span.End}}
		if !slices.ContainsFunc(rule.left, isNonterminal) {
			r.fail(at, "a name of several words goes in angle brackets: <two words>", "this left side has several symbols, but no non-terminal")
		}
		r.Contextual = &source.Location{File: r.File, Span: at.span}
	}
	if r.Contextual == nil {
		return false
	}

	name := regexp.MustCompile(`^\p{Lu}(_?\d+|\p{Ll}{2,})$`)
	isOther := func(x rule) bool {
		return len(x.left) > 1 && !name.MatchString(r.text[x.left[0].span.Start:x.left[len(x.left)-1].span.End])
	}
	if r.Letters && !slices.ContainsFunc(r.rules, isOther) {
		hint := remedy.Set("with %s a name is one letter; for longer names, leave that out and put spaces between symbols", remedy.Letters)
		r.warnings.WarnWithRemedy(r.Contextual.Span, hint, "%s is read as several symbols", r.File.Slice(r.Contextual.Span))
	}

	r.buildContextualRules()
	return true
}

// buildContextualRules takes a capital on some left side for a non-terminal, though it may never stand alone there.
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
		e := &expander{reader: r, left: grammar.Symbol{Kind: grammar.Nonterminal, Name: left[0].Name}, tokens: rule.right}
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
