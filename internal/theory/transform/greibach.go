package transform

import "lispkit/internal/theory/grammar"

// Greibach leaves only productions of a terminal and then non-terminals, and
// S -> ε for a start that no right side has.
func Greibach(g *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := apply(g, withoutActions("Greibach normal form"), (*rules).removeUseless)
	if err == nil {
		g, err = RemoveLeftRecursion(g)
	}
	if err != nil {
		return nil, err
	}
	return apply(g, (*rules).removeEpsilon, (*rules).removeUseless, (*rules).exposeTerminals,
		(*rules).removeUseless, func(r *rules) { r.wrapTerminals(1) })
}

// exposeTerminals expands each leading non-terminal, once its own right sides
// start with terminals. Without left recursion, that ends.
func (r *rules) exposeTerminals() {
	done := map[grammar.Symbol]bool{}
	var expose func(left grammar.Symbol)
	expose = func(left grammar.Symbol) {
		if done[left] {
			return
		}
		done[left] = true
		for _, right := range r.of[left] {
			if len(right) > 0 && right[0].Kind == grammar.Nonterminal {
				expose(right[0])
				r.expandLeading(left, right[0])
			}
		}
	}
	for _, left := range r.order {
		expose(left)
	}
}
