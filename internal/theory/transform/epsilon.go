package transform

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// RemoveEpsilon leaves no ε-rule, but for one of a start symbol that no right
// side has. Where a symbol is left out, the actions of its ε-derivation stay.
func RemoveEpsilon(g *grammar.Grammar) (*grammar.Grammar, error) {
	return apply(g, (*rules).removeEpsilon)
}

func (r *rules) removeEpsilon() {
	vanishes := r.vanishing()
	start := r.order[0]
	for _, left := range r.order {
		r.rewrite(left, func(right []grammar.Symbol, out *alternatives) {
			variants := [][]grammar.Symbol{nil}
			for i, s := range right {
				actions, nullable := vanishes[s]
				if !nullable {
					for k := range variants {
						variants[k] = append(variants[k], s)
					}
					continue
				}
				var longer alternatives
				for _, v := range variants {
					longer.add(v, right[i:i+1])
					longer.add(v, actions)
				}
				variants = longer.list
			}
			for _, v := range variants {
				if len(grammar.Body(v)) > 0 && !slices.Equal(v, []grammar.Symbol{left}) {
					out.add(v)
				}
			}
		})
	}
	actions, nullable := vanishes[start]
	switch {
	case !nullable:
	case r.uses(start):
		newStart := r.names.Primed(start)
		r.order = slices.Insert(r.order, 0, newStart)
		r.set(newStart, []grammar.Symbol{start}, actions)
	default:
		r.set(start, append(r.of[start], actions)...)
	}
}

func (r *rules) uses(s grammar.Symbol) bool {
	return slices.ContainsFunc(r.order, func(left grammar.Symbol) bool {
		return slices.ContainsFunc(r.of[left], func(right []grammar.Symbol) bool { return slices.Contains(right, s) })
	})
}

// vanishing maps each nullable non-terminal to the actions that run when it derives ε.
func (r *rules) vanishing() map[grammar.Symbol][]grammar.Symbol {
	a := r.analyse()
	vanishes := map[grammar.Symbol][]grammar.Symbol{}
	a.UntilStable(func(i int) bool {
		p := a.Productions[i]
		var actions []grammar.Symbol
		for _, s := range p.Right {
			inner, nullable := vanishes[s]
			if s.Kind == grammar.Action {
				inner = []grammar.Symbol{s}
			} else if !nullable {
				return false
			}
			actions = append(actions, inner...)
			checkSize(0, len(actions), 0)
		}
		earlier, known := vanishes[p.Left]
		if known && !slices.EqualFunc(earlier, actions, grammar.Symbol.Like) {
			r.refuseAt(slices.Concat(actions, earlier)[0], "the translation is ambiguous; leave one of the ways",
				"the actions cannot be carried: %s derives ε in several ways, with different actions", p.Left)
		}
		vanishes[p.Left] = actions
		return !known
	})
	return vanishes
}
