package grammar

// leftCorners returns the symbols of a production that only nullable ones precede.
func (a *Analysis) leftCorners(p int) []int {
	for i, s := range a.bodies[p] {
		if !a.nullable(s) {
			return a.bodies[p][:i+1]
		}
	}
	return a.bodies[p]
}

// canLead marks the symbols that can come first in what the productions derive.
func (a *Analysis) canLead(productions ...int) []bool {
	var corners []int
	for _, p := range productions {
		corners = append(corners, a.leftCorners(p)...)
	}
	return a.reach(corners, a.leftCorners)
}

// LeftRecursive lists the non-terminals that can derive a string starting with themselves.
func (a *Analysis) LeftRecursive() []Symbol {
	return a.nonterminalsWhere(func(s int) bool { return a.canLead(a.byLeft[s]...)[s] })
}
