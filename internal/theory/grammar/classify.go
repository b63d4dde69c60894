package grammar

import (
	"slices"
)

// Type returns the place of g in Chomsky's hierarchy, by the form of its rules, and what that is called.
func (g *Grammar) Type() (number int, name string) {
	switch {
	case g.Contextual != nil && g.Contracts:
		return 0, "unrestricted"
	case g.Contextual != nil:
		return 1, "context-sensitive"
	case g.Nonlinear(RightLinear) == nil:
		return 3, "regular, right-linear"
	case g.Nonlinear(LeftLinear) == nil:
		return 3, "regular, left-linear"
	}
	return 2, "context-free"
}

// Side is where a linear grammar has its non-terminals.
type Side bool

// The sides.
const (
	LeftLinear  Side = false
	RightLinear Side = true
)

// Nonlinear returns a production with a non-terminal anywhere but at the given end, or nil.
func (g *Grammar) Nonlinear(end Side) *Production {
	for _, p := range g.Productions {
		symbols := Body(p.Right)
		if end == RightLinear {
			slices.Reverse(symbols)
		}
		if len(symbols) > 1 && len(Only(Nonterminal, symbols[1:])) > 0 {
			return &p
		}
	}
	return nil
}
