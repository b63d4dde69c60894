package automata

import (
	"encoding/binary"

	"lispkit/internal/support/limit"
)

const (
	maxDFAStates = 50_000
	maxWork      = 30_000_000
)

// DFA is a deterministic automaton. It has no dead state: a missing edge is None.
type DFA struct {
	Alphabet *Alphabet
	States   []DFAState
	Starts   []int
}

// DFAState is a row of the transition table.
type DFAState struct {
	Next    []int // by class
	Accept  int   // the pattern matched here, or None
	Members []int // the states of the stage before that this one stands for
}

// Determinise is the subset construction. States are numbered as they are found.
func (n *NFA) Determinise() (*DFA, error) {
	d := &DFA{Alphabet: n.Alphabet}
	seen := make([]bool, len(n.States))
	known := map[string]int{}
	work := 0
	state := func(kernel []int) int {
		members := n.closure(kernel, seen)
		work += len(members)
		k := key(members)
		if _, ok := known[k]; !ok {
			known[k] = len(d.States)
			d.States = append(d.States, DFAState{Accept: n.accepts(members), Members: members})
		}
		return known[k]
	}
	for _, start := range n.Starts {
		d.Starts = append(d.Starts, state([]int{start}))
	}
	for i := 0; i < len(d.States); i++ {
		next := make([]int, len(n.Alphabet.Classes))
		work += n.cost(d.States[i].Members)
		for class, kernel := range n.Moves(d.States[i].Members) {
			next[class] = None
			if len(kernel) > 0 {
				next[class] = state(kernel)
			}
			if len(d.States) > maxDFAStates || work > maxWork {
				return nil, limit.Refusal("the DFA is too large: the subset construction has a limit of %d states and %d steps", maxDFAStates, maxWork)
			}
		}
		d.States[i].Next = next
	}
	return d, nil
}

// key makes a list of numbers fit to index a map.
func key(numbers []int) string {
	b := make([]byte, 0, 2*len(numbers))
	for _, n := range numbers {
		b = binary.AppendVarint(b, int64(n))
	}
	return string(b)
}

// Step follows the edge for r. From None it stays at None.
func (d *DFA) Step(state int, r rune) int {
	class := d.Alphabet.Class(r)
	if state == None || class == None {
		return None
	}
	return d.States[state].Next[class]
}

// Accepting reports whether state, which may be None, accepts.
func (d *DFA) Accepting(state int) bool { return state != None && d.States[state].Accept != None }

// Match returns the states that text visits, and whether it is accepted.
// The path stops short if an edge is missing.
func (d *DFA) Match(text string) (path []int, accepted bool) {
	state := d.Starts[0]
	path = []int{state}
	for _, r := range text {
		state = d.Step(state, r)
		if state == None {
			break
		}
		path = append(path, state)
	}
	return path, d.Accepting(state)
}
