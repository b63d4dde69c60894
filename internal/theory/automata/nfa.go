package automata

import "slices"

// NFA is an automaton that may have several moves on a character, and moves on none.
type NFA struct {
	Alphabet *Alphabet
	States   []NFAState
	Starts   []int // see Pattern.LineStart
}

// NFAState is a state and its moves. In Thompson's construction it has one edge, or else only ε-edges.
type NFAState struct {
	Edges   []Edge
	Epsilon []int
	Accept  int  // the pattern matched here, or None
	kept    bool // when the ε-edges are removed
}

// Edge is a move on some classes of characters.
type Edge struct {
	Classes []int
	To      int
}

// Transition is a move of an automaton that someone has written. A nil On is ε.
type Transition struct {
	From, To int
	On       Set
}

// NewNFA makes an automaton of numbered states. Its alphabet is symbols, and any others that the transitions have.
func NewNFA(accepting []bool, start int, transitions []Transition, symbols []Set) (*NFA, error) {
	var sets setList
	for _, s := range symbols {
		sets.index(s)
	}
	indices := make([]int, len(transitions))
	for i, t := range transitions {
		if t.On != nil {
			indices[i] = sets.index(t.On)
		}
	}
	if err := sets.check(); err != nil {
		return nil, err
	}
	alphabet, classes := newAlphabet(sets.all)
	n := &NFA{Alphabet: alphabet, Starts: []int{start}, States: make([]NFAState, len(accepting))}
	for i := range n.States {
		n.States[i] = NFAState{Accept: None, kept: true}
		if accepting[i] {
			n.States[i].Accept = 0
		}
	}
	for i, t := range transitions {
		from := &n.States[t.From]
		if t.On == nil {
			from.Epsilon = append(from.Epsilon, t.To)
		} else {
			from.Edges = append(from.Edges, Edge{classes[indices[i]], t.To})
		}
	}
	return n, nil
}

// Moves returns, for each class, where its edges lead from states.
func (n *NFA) Moves(states []int) [][]int {
	to := make([][]int, len(n.Alphabet.Classes))
	for _, s := range states {
		for _, edge := range n.States[s].Edges {
			for _, class := range edge.Classes {
				to[class] = append(to[class], edge.To)
			}
		}
	}
	for class := range to {
		slices.Sort(to[class])
		to[class] = slices.Compact(to[class])
	}
	return to
}

// IsDeterministic reports whether n has no ε-edge, and no state with two moves on a character.
func (n *NFA) IsDeterministic() bool {
	for i, s := range n.States {
		if s.Epsilon != nil || slices.ContainsFunc(n.Moves([]int{i}), func(to []int) bool { return len(to) > 1 }) {
			return false
		}
	}
	return true
}
