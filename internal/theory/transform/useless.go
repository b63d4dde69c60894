package transform

import "lispkit/internal/theory/grammar"

// RemoveUseless drops the non-terminals that are in the derivation of no sentence.
func RemoveUseless(g *grammar.Grammar) (*grammar.Grammar, error) {
	return apply(g, (*rules).removeUseless)
}

func (r *rules) removeUseless() {
	a := r.analyse()
	for _, s := range append(a.Unproductive(), a.Unreachable()...) {
		r.set(s)
	}
}
