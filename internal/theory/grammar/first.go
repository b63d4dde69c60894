package grammar

import "slices"

// Set is a set of terminals.
type Set []uint64

// NewSet returns an empty set.
func (a *Analysis) NewSet() Set { return make(Set, len(a.Terminals)/64+1) }

// Has reports whether t is in the set.
func (b Set) Has(t int) bool { return b[t/64]>>(t%64)&1 != 0 }

// Put adds t.
func (b Set) Put(t int) { b[t/64] |= 1 << (t % 64) }

// Include adds the members of other.
func (b Set) Include(other Set) (grew bool) {
	for i, word := range other {
		grew = grew || word&^b[i] != 0
		b[i] |= word
	}
	return grew
}

func (a *Analysis) members(b Set) (terminals []Symbol) {
	for t, s := range a.Terminals {
		if b.Has(t) {
			terminals = append(terminals, s)
		}
	}
	return terminals
}

func (a *Analysis) findFirst() {
	for s := range a.Symbols {
		a.FirstSets = append(a.FirstSets, a.NewSet())
		if a.IsTerminal(s) {
			a.FirstSets[s].Put(s)
		}
	}
	a.UntilStable(func(p int) bool { return a.AddFirst(a.FirstSets[a.Lefts[p]], p) })
}

// AddFirst adds to set the terminals that a production can start with.
func (a *Analysis) AddFirst(set Set, p int) (grew bool) {
	for _, s := range a.leftCorners(p) {
		grew = set.Include(a.FirstSets[s]) || grew
	}
	return grew
}

func (a *Analysis) findFollow() {
	for range a.Symbols {
		a.FollowSets = append(a.FollowSets, a.NewSet())
	}
	a.FollowSets[a.StartID()].Put(a.EndID())
	after := a.NewSet()
	a.UntilStable(func(p int) (grew bool) {
		// The rules of an unreachable symbol are in no derivation, so they say nothing of what follows what.
		if !a.reachable[a.Lefts[p]] {
			return false
		}
		copy(after, a.FollowSets[a.Lefts[p]])
		for _, s := range slices.Backward(a.Bodies[p]) {
			grew = a.FollowSets[s].Include(after) || grew
			if !a.Nullable(s) {
				clear(after)
			}
			after.Include(a.FirstSets[s])
		}
		return grew
	})
}

// First returns the terminals that can start what s derives, and whether it can derive ε.
func (a *Analysis) First(s Symbol) (terminals []Symbol, nullable bool) {
	return a.members(a.FirstSets[a.ID[s]]), a.Nullable(a.ID[s])
}

// Follow returns the terminals that can come right after s.
func (a *Analysis) Follow(s Symbol) []Symbol { return a.members(a.FollowSets[a.ID[s]]) }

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
