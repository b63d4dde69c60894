package grammar

// Unproductive lists the non-terminals that derive no string of terminals.
func (a *Analysis) Unproductive() []Symbol {
	return a.nonterminalsWhere(func(s int) bool { return a.shortest[s] == endless })
}

// Unreachable lists the other useless non-terminals: those that the start
// does not lead to, once the unproductive ones are gone.
func (a *Analysis) Unreachable() []Symbol {
	used := a.reach([]int{a.start()}, func(p int) []int {
		if a.length(a.bodies[p]) == endless {
			return nil
		}
		return a.bodies[p]
	})
	return a.nonterminalsWhere(func(s int) bool { return !used[s] && a.shortest[s] != endless })
}

// RemoveUseless drops the non-terminals that are in the derivation of no sentence.
func RemoveUseless(g *Grammar) (*Grammar, error) { return transform(g, (*rules).removeUseless) }

func (r *rules) removeUseless() {
	a := r.analyse()
	for _, s := range append(a.Unproductive(), a.Unreachable()...) {
		r.set(s)
	}
}
