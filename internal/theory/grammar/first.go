package grammar

import "slices"

// firstSets returns FIRST of each symbol, by the productions that count.
func (a *Analysis) firstSets(counts func(p int) bool) []Set {
	sets := make([]Set, len(a.Symbols))
	for s := range sets {
		sets[s] = a.NewSet()
		if a.IsTerminal(s) {
			sets[s].Put(s)
		}
	}
	a.UntilStable(func(p int) (grew bool) {
		if !counts(p) {
			return false
		}
		for _, s := range a.leftCorners(p) {
			grew = sets[a.Lefts[p]].Include(sets[s]) || grew
		}
		return grew
	})
	return sets
}

func everyProduction(int) bool { return true }

// ProductiveFirst is FIRST of a symbol without the productions that derive no string.
func (a *Analysis) ProductiveFirst(s int) Set {
	if a.productiveFirst == nil {
		a.productiveFirst = a.firstSets(a.IsProductive)
	}
	return a.productiveFirst[s]
}

// AddFirst adds to set the terminals that a production can start with.
func (a *Analysis) AddFirst(set Set, p int) (grew bool) {
	for _, s := range a.leftCorners(p) {
		grew = set.Include(a.FirstSets[s]) || grew
	}
	return grew
}

// followSets returns FOLLOW of each symbol, by the productions that count.
func (a *Analysis) followSets(counts func(p int) bool) []Set {
	sets := make([]Set, len(a.Symbols))
	for s := range sets {
		sets[s] = a.NewSet()
	}
	sets[a.StartID()].Put(a.EndID())
	after := a.NewSet()
	a.UntilStable(func(p int) (grew bool) {
		if !counts(p) {
			return false
		}
		copy(after, sets[a.Lefts[p]])
		for _, s := range slices.Backward(a.Bodies[p]) {
			grew = sets[s].Include(after) || grew
			if !a.Nullable(s) {
				clear(after)
			}
			after.Include(a.FirstSets[s])
		}
		return grew
	})
	return sets
}

// FollowsOnlyInVain returns, for each of Nonterminals, what follows it only in
// the rules of symbols that the start cannot reach. Many textbooks count those.
func (a *Analysis) FollowsOnlyInVain() (terminals [][]Symbol) {
	loose := a.followSets(everyProduction)
	for s := len(a.Terminals); s < len(a.Symbols); s++ {
		terminals = append(terminals, a.Members(loose[s].Without(a.FollowSets[s])))
	}
	return terminals
}

// First returns the terminals that can start what s derives, and whether it can derive ε.
func (a *Analysis) First(s Symbol) (terminals []Symbol, nullable bool) {
	return a.Members(a.FirstSets[a.ID[s]]), a.Nullable(a.ID[s])
}

// Follow returns the terminals that can come right after s.
func (a *Analysis) Follow(s Symbol) []Symbol { return a.Members(a.FollowSets[a.ID[s]]) }

// leftCorners returns the symbols of a production that only nullable ones precede.
func (a *Analysis) leftCorners(p int) []int {
	for i, s := range a.Bodies[p] {
		if !a.Nullable(s) {
			return a.Bodies[p][:i+1]
		}
	}
	return a.Bodies[p]
}

// CanLead marks the symbols that can come first in what the productions derive.
func (a *Analysis) CanLead(productions ...int) []bool {
	var corners []int
	for _, p := range productions {
		corners = append(corners, a.leftCorners(p)...)
	}
	return a.reach(corners, a.leftCorners)
}

// LeftRecursive lists the non-terminals that can derive a string starting with themselves.
func (a *Analysis) LeftRecursive() []Symbol {
	return a.nonterminalsWhere(func(s int) bool { return a.CanLead(a.ByLeft[s]...)[s] })
}
