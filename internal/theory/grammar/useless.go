package grammar

// Unproductive lists the non-terminals that derive no string of terminals.
func (a *Analysis) Unproductive() []Symbol {
	return a.nonterminalsWhere(func(s int) bool { return a.Shortest[s] == endless })
}

// IsProductive reports whether a production derives some string of terminals.
func (a *Analysis) IsProductive(p int) bool { return a.Length(a.Bodies[p]) != endless }

// Unreachable lists the other useless non-terminals: those that the start
// does not lead to, once the unproductive ones are gone.
func (a *Analysis) Unreachable() []Symbol {
	used := a.reach([]int{a.StartID()}, func(p int) []int {
		if !a.IsProductive(p) {
			return nil
		}
		return a.Bodies[p]
	})
	return a.nonterminalsWhere(func(s int) bool { return !used[s] && a.Shortest[s] != endless })
}
