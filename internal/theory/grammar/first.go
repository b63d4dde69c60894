package grammar

import "slices"

// bitset is a set of terminals.
type bitset []uint64

func (a *Analysis) newSet() bitset { return make(bitset, len(a.Terminals)/64+1) }

func (b bitset) has(t int) bool { return b[t/64]>>(t%64)&1 != 0 }
func (b bitset) put(t int)      { b[t/64] |= 1 << (t % 64) }

func (b bitset) include(other bitset) (grew bool) {
	for i, word := range other {
		grew = grew || word&^b[i] != 0
		b[i] |= word
	}
	return grew
}

func (a *Analysis) members(b bitset) (terminals []Symbol) {
	for t, s := range a.Terminals {
		if b.has(t) {
			terminals = append(terminals, s)
		}
	}
	return terminals
}

func (a *Analysis) findFirst() {
	for s := range a.symbols {
		a.first = append(a.first, a.newSet())
		if a.isTerminal(s) {
			a.first[s].put(s)
		}
	}
	a.untilStable(func(p int) bool { return a.addFirst(a.first[a.lefts[p]], p) })
}

// addFirst adds to set the terminals that a production can start with.
func (a *Analysis) addFirst(set bitset, p int) (grew bool) {
	for _, s := range a.leftCorners(p) {
		grew = set.include(a.first[s]) || grew
	}
	return grew
}

func (a *Analysis) findFollow() {
	for range a.symbols {
		a.follow = append(a.follow, a.newSet())
	}
	a.follow[a.start()].put(a.end())
	after := a.newSet()
	a.untilStable(func(p int) (grew bool) {
		// The rules of an unreachable symbol are in no derivation, so they say nothing of what follows what.
		if !a.reachable[a.lefts[p]] {
			return false
		}
		copy(after, a.follow[a.lefts[p]])
		for _, s := range slices.Backward(a.bodies[p]) {
			grew = a.follow[s].include(after) || grew
			if !a.nullable(s) {
				clear(after)
			}
			after.include(a.first[s])
		}
		return grew
	})
}

// First returns the terminals that can start what s derives, and whether it can derive ε.
func (a *Analysis) First(s Symbol) (terminals []Symbol, nullable bool) {
	return a.members(a.first[a.id[s]]), a.nullable(a.id[s])
}

// Follow returns the terminals that can come right after s.
func (a *Analysis) Follow(s Symbol) []Symbol { return a.members(a.follow[a.id[s]]) }
