package grammar

import (
	"iter"
	"math/bits"
)

// Set is a set of terminals.
type Set []uint64

// NewSet returns an empty set.
func (a *Analysis) NewSet() Set { return make(Set, len(a.Terminals)/64+1) }

// Has reports whether t is in the set.
func (b Set) Has(t int) bool { return b[t/64]>>(t%64)&1 != 0 }

// Put adds t.
func (b Set) Put(t int) { b[t/64] |= 1 << (t % 64) }

// Remove takes t out.
func (b Set) Remove(t int) { b[t/64] &^= 1 << (t % 64) }

// Without returns the members that other lacks.
func (b Set) Without(other Set) Set {
	rest := make(Set, len(b))
	for i, word := range b {
		rest[i] = word &^ other[i]
	}
	return rest
}

// Include adds the members of other.
func (b Set) Include(other Set) (grew bool) {
	for i, word := range other {
		grew = grew || word&^b[i] != 0
		b[i] |= word
	}
	return grew
}

// Len counts the members.
func (b Set) Len() (n int) {
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the members in order.
func (b Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Members returns the terminals of a set.
func (a *Analysis) Members(b Set) (terminals []Symbol) {
	for t := range b.All() {
		terminals = append(terminals, a.Terminals[t])
	}
	return terminals
}
