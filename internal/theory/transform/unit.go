package transform

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// removeUnits replaces each production A -> B by A -> γ, for the productions B -> γ.
func (r *rules) removeUnits() {
	original := rulesOf(r.grammar()).of
	for _, left := range r.order {
		var out alternatives
		// For each non-terminal met, the actions around it.
		around := map[grammar.Symbol][2][]grammar.Symbol{}
		var visit func(s grammar.Symbol, before, after []grammar.Symbol)
		visit = func(s grammar.Symbol, before, after []grammar.Symbol) {
			if met, ok := around[s]; ok {
				if !slices.EqualFunc(met[0], before, grammar.Symbol.Like) || !slices.EqualFunc(met[1], after, grammar.Symbol.Like) {
					r.refuseAt(slices.Concat(before, after, met[0], met[1])[0], "the translation is ambiguous; leave one of the ways",
						"the actions cannot be carried: %s derives %s in several ways, with different actions", left, s)
				}
				return
			}
			around[s] = [2][]grammar.Symbol{before, after}
			for _, right := range original[s] {
				if symbols := grammar.Body(right); len(symbols) == 1 && symbols[0].Kind == grammar.Nonterminal {
					i := slices.Index(right, symbols[0])
					visit(right[i], slices.Concat(before, right[:i]), slices.Concat(right[i+1:], after))
				} else {
					out.add(before, right, after)
				}
			}
		}
		visit(left, nil, nil)
		r.set(left, out.list...)
	}
}
