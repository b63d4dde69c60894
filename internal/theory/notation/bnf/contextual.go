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

// classifyContextual handles a grammar with several symbols in some left side, and reports whether it is one.
func (r *reader) classifyContextual() bool {
	isNonterminal := func(t token) bool {
		return r.nonterminals[t.text] || t.text[0] == '<' || strings.ContainsFunc(t.text, unicode.IsUpper)
	}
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
		r.doubts.Advise(r.Contextual.Span, hint, "%s is read as several symbols", r.File.Slice(r.Contextual.Span))
	}

	// Type 1 lets only the start vanish, and only if no right side has it.
	start := r.rules[0].left[0].text
	startUsed := slices.ContainsFunc(r.rules, func(x rule) bool {
		return slices.ContainsFunc(x.right, func(t token) bool { return t.text == start })
	})
	for _, rule := range r.rules {
		for _, right := range (&expander{reader: r, left: r.symbol(rule.left[0]), tokens: rule.right}).alternatives(nil, 0) {
			excused := len(rule.left) == 1 && rule.left[0].text == start && !startUsed
			r.Contracts = r.Contracts || len(grammar.Body(right)) < len(rule.left) && !excused
		}
	}
	return true
}
