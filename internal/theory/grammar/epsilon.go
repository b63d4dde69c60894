package grammar

import "slices"

// RemoveEpsilon leaves no ε-rule, but for one of a start symbol that no right
// side has. Where a symbol is left out, the actions of its ε-derivation stay.
func RemoveEpsilon(g *Grammar) (*Grammar, error) { return transform(g, (*rules).removeEpsilon) }

func (r *rules) removeEpsilon() {
	vanishes := r.vanishing()
	start := r.order[0]
	for _, left := range r.order {
		r.rewrite(left, func(right []Symbol, out *alternatives) {
			variants := [][]Symbol{nil}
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
				if len(Body(v)) > 0 && !slices.Equal(v, []Symbol{left}) {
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
		r.set(newStart, []Symbol{start}, actions)
	default:
		r.set(start, append(r.of[start], actions)...)
	}
}

func (r *rules) uses(s Symbol) bool {
	return slices.ContainsFunc(r.order, func(left Symbol) bool {
		return slices.ContainsFunc(r.of[left], func(right []Symbol) bool { return slices.Contains(right, s) })
	})
}

// vanishing maps each nullable non-terminal to the actions that run when it derives ε.
func (r *rules) vanishing() map[Symbol][]Symbol {
	a := r.analyse()
	vanishes := map[Symbol][]Symbol{}
	a.UntilStable(func(i int) bool {
		p := a.Productions[i]
		var actions []Symbol
		for _, s := range p.Right {
			inner, nullable := vanishes[s]
			if s.Kind == Action {
				inner = []Symbol{s}
			} else if !nullable {
				return false
			}
			actions = append(actions, inner...)
			checkSize(0, len(actions), 0)
		}
		earlier, known := vanishes[p.Left]
		if known && !slices.EqualFunc(earlier, actions, Symbol.Like) {
			r.refuseAt(slices.Concat(actions, earlier)[0], "the translation is ambiguous; leave one of the ways",
				"the actions cannot be carried: %s derives ε in several ways, with different actions", p.Left)
		}
		vanishes[p.Left] = actions
		return !known
	})
	return vanishes
}
