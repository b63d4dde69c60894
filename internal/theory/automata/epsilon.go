package automata

import (
	"slices"

	"lispkit/internal/support/limit"
)

// closure returns the states that ε-edges reach from states, in order.
// seen is scratch space, all false before and after.
func (n *NFA) closure(states []int, seen []bool) []int {
	var found []int
	visit := func(states []int) {
		for _, s := range states {
			if !seen[s] {
				seen[s] = true
				found = append(found, s)
			}
		}
	}
	visit(states)
	for i := 0; i < len(found); i++ {
		visit(n.States[found[i]].Epsilon)
	}
	for _, s := range found {
		seen[s] = false
	}
	slices.Sort(found)
	return found
}

// accepts returns the earliest pattern that one of states accepts, or None.
func (n *NFA) accepts(states []int) int {
	first := None
	for _, s := range states {
		if a := n.States[s].Accept; a != None && (first == None || a < first) {
			first = a
		}
	}
	return first
}

// Important is a state of an automaton without ε-edges.
type Important struct {
	State   int     // its number in the NFA
	Closure []int   // its ε-closure there
	Next    [][]int // by class
	Accept  int
}

// IsImportant reports whether a state is a start, or one that a character leads to, or one that a person wrote.
func (n *NFA) IsImportant(state int) bool {
	return n.States[state].kept || slices.Contains(n.Starts, state)
}

// RemoveEpsilon keeps the important states. Each takes over the edges of its ε-closure.
func (n *NFA) RemoveEpsilon() ([]Important, error) {
	seen := make([]bool, len(n.States))
	var states []Important
	work := 0
	for s := range n.States {
		if !n.IsImportant(s) {
			continue
		}
		closure := n.closure([]int{s}, seen)
		work += n.cost(closure)
		if work > maxWork/10 {
			return nil, limit.Refusal("removing the ε-moves takes more than the limit of %d steps", maxWork/10)
		}
		states = append(states, Important{s, closure, n.Moves(closure), n.accepts(closure)})
	}
	return states, nil
}

// cost is the work of finding the moves of states.
func (n *NFA) cost(states []int) int {
	work := len(n.Alphabet.Classes)
	for _, s := range states {
		work++
		for _, edge := range n.States[s].Edges {
			work += len(edge.Classes)
		}
	}
	return work
}
