package grammar

import (
	"slices"
)

// Type returns the place of g in Chomsky's hierarchy, by the form of its rules, and what that is called.
func (g *Grammar) Type() (number int, name string) {
	switch {
	case g.Contextual != nil && g.Contracts():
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

// NotChomsky returns a production that is neither A -> B C nor A -> a, or nil.
func (g *Grammar) NotChomsky() *Production {
	return g.notInForm(func(body []Symbol) bool {
		nonterminals := len(Only(Nonterminal, body))
		return len(body) == 2 && nonterminals == 2 || len(body) == 1 && nonterminals == 0
	})
}

// NotGreibach returns a production that is not a terminal and then only non-terminals, or nil.
func (g *Grammar) NotGreibach() *Production {
	return g.notInForm(func(body []Symbol) bool {
		return len(body) > 0 && body[0].Kind == Terminal && len(Only(Terminal, body)) == 1
	})
}

// notInForm also allows start -> ε, as both normal forms do if the start is in no right side.
func (g *Grammar) notInForm(fits func(body []Symbol) bool) *Production {
	startIsUsed := slices.ContainsFunc(g.Productions, func(p Production) bool { return slices.ContainsFunc(p.Right, g.Start().Like) })
	for _, p := range g.Productions {
		body := Body(p.Right)
		isAllowedEpsilon := len(body) == 0 && p.Left.Like(g.Start()) && !startIsUsed
		if !isAllowedEpsilon && !fits(body) {
			return &p
		}
	}
	return nil
}
