package bnf

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

const maxNesting = 200

// expander splits a rule's right side into alternatives. In EBNF, each pair
// of brackets becomes a helper non-terminal.
type expander struct {
	*reader
	left    grammar.Symbol
	tokens  []token
	helpers []grammar.Production
}

func closerOf(t token) string {
	if t.kind != punctuationToken {
		return ""
	}
	return map[string]string{"(": ")", "[": "]", "{": "}"}[t.text]
}

// alternatives reads up to the bracket that closes open, or to the end if open is nil.
func (e *expander) alternatives(open *token, depth int) (all [][]grammar.Symbol) {
	var right []grammar.Symbol
	for len(e.tokens) > 0 {
		t := e.tokens[0]
		e.tokens = e.tokens[1:]
		switch {
		case t.kind == barToken:
			all = append(all, right)
			right = nil
		case t.isEpsilon():
		case open != nil && t.is(closerOf(*open)):
			return append(all, right)
		case e.EBNF && closerOf(t) != "":
			right = append(right, e.bracketed(t, depth+1)...)
		case e.EBNF && (t.is(")") || t.is("]") || t.is("}")):
			e.fail(t, "as a terminal, write '"+t.text+"'", "this '%s' closes nothing", t.text)
		default:
			right = append(right, e.symbol(t))
		}
	}
	if open != nil {
		e.fail(*open, "as a terminal, write '"+open.text+"'", "this '%s' is never closed", open.text)
	}
	return append(all, right)
}

func (e *expander) bracketed(open token, depth int) []grammar.Symbol {
	if depth > maxNesting {
		e.fail(open, "", "brackets are nested deeper than the limit of %d", maxNesting)
	}
	inside := e.alternatives(&open, depth)
	if len(e.tokens) > 0 && e.File.Text[e.tokens[0].span.Start-1:][:1] == closerOf(open) &&
		slices.ContainsFunc([]string{"*", "+", "?"}, e.tokens[0].is) {
		e.warn(e.tokens[0], "repeat with { } and make optional with [ ]; as a terminal, put it in quotes", "this '%s' is read as a terminal", e.tokens[0].text)
	}
	if open.is("(") && len(inside) == 1 {
		return inside[0]
	}
	helper := e.names.Numbered(e.left)
	for _, right := range inside {
		if open.is("{") {
			right = append(right, helper)
		}
		e.helpers = append(e.helpers, grammar.Production{Left: helper, Right: right})
	}
	if !open.is("(") {
		e.helpers = append(e.helpers, grammar.Production{Left: helper})
	}
	return []grammar.Symbol{helper}
}
