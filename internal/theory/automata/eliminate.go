package automata

import (
	"maps"
	"slices"

	"lispkit/internal/support/limit"
)

// MaxTermSize bounds an expression that is computed.
const MaxTermSize = 100_000

// Term is a regular expression and its size, which sharing would make slow to count. The zero Term is ∅.
type Term struct {
	*Regex
	Size int
}

func (t Term) isEpsilon() bool { return t.Regex != nil && t.Op == Epsilon }

// Combine is t|u or tu, without the parts that add nothing. Past the limit it unwinds to limit.Catch.
func Combine(op Op, t, u Term) Term {
	switch {
	case op == Concat && (t.Regex == nil || u.Regex == nil):
		return Term{}
	case t.Regex == nil, t.isEpsilon() && (op == Concat || u.isEpsilon()):
		return u
	case u.Regex == nil, u.isEpsilon() && op == Concat:
		return t
	case t.Size+u.Size > MaxTermSize:
		panic(limit.Refusal("the expression would be larger than the limit of %d symbols", MaxTermSize))
	}
	return Term{Join(op, t.Regex, u.Regex), t.Size + u.Size}
}

// Star is t*.
func (t Term) Star() Term {
	switch {
	case t.Regex == nil, t.isEpsilon():
		return Term{&Regex{Op: Epsilon}, 1}
	}
	return Term{Repeat(Star, t.Regex), t.Size + 1}
}

// Label is an edge that reads an expression. The state after the automaton's
// last is a new start, and the one after that is the new, only accepting state.
type Label struct {
	From, To int
	Regex    *Regex
}

// eliminator has the labels by source and target, and the sources by target.
type eliminator struct {
	out  []map[int]Term
	into []map[int]bool
	work int
}

// Eliminate finds the expression of n by removing its states one by one, the
// least connected first. It shows observe the edges that it starts with, under
// None, and those that each removal changes.
func (n *NFA) Eliminate(observe func(removed int, changed []Label)) (r *Regex, err error) {
	defer limit.Catch(&err)
	start, end := len(n.States), len(n.States)+1
	e := newEliminator(n)
	var all []Label
	for from := range e.out {
		for _, to := range slices.Sorted(maps.Keys(e.out[from])) {
			all = append(all, Label{from, to, e.out[from][to].Regex})
		}
	}
	observe(None, all)
	remaining := make([]int, len(n.States))
	for i := range remaining {
		remaining[i] = i
	}
	for len(remaining) > 0 {
		e.spend(len(remaining) / 20)
		state := slices.MinFunc(remaining, func(a, b int) int { return e.paths(a) - e.paths(b) })
		remaining = slices.DeleteFunc(remaining, func(s int) bool { return s == state })
		observe(state, e.remove(state))
	}
	if whole := e.out[start][end]; whole.Regex != nil {
		return whole.Regex, nil
	}
	return &Regex{Op: Nothing}, nil
}

func newEliminator(n *NFA) *eliminator {
	e := &eliminator{}
	for range len(n.States) + 2 {
		e.out = append(e.out, map[int]Term{})
		e.into = append(e.into, map[int]bool{})
	}
	epsilon := Term{&Regex{Op: Epsilon}, 1}
	e.add(len(n.States), n.Starts[0], epsilon)
	for from, s := range n.States {
		for class, targets := range n.Moves([]int{from}) {
			for _, to := range targets {
				e.add(from, to, Term{&Regex{Op: Chars, Set: n.Alphabet.Classes[class]}, 1})
			}
		}
		for _, to := range s.Epsilon {
			e.add(from, to, epsilon)
		}
		if s.Accept != None {
			e.add(from, len(n.States)+1, epsilon)
		}
	}
	return e
}

func (e *eliminator) add(from, to int, t Term) {
	e.spend(1)
	e.out[from][to] = Combine(Union, e.out[from][to], t)
	e.into[to][from] = true
}

// paths counts the edges that removing a state would make.
func (e *eliminator) paths(state int) int {
	loop := 0
	if e.into[state][state] {
		loop = 1
	}
	return (len(e.into[state]) - loop) * (len(e.out[state]) - loop)
}

// remove joins each edge into a state to each edge out of it, with its loop between them.
func (e *eliminator) remove(state int) (changed []Label) {
	loop := e.out[state][state].Star()
	delete(e.out[state], state)
	delete(e.into[state], state)
	targets := slices.Sorted(maps.Keys(e.out[state]))
	for _, from := range slices.Sorted(maps.Keys(e.into[state])) {
		entering := Combine(Concat, e.out[from][state], loop)
		delete(e.out[from], state)
		for _, to := range targets {
			e.add(from, to, Combine(Concat, entering, e.out[state][to]))
			changed = append(changed, Label{from, to, e.out[from][to].Regex})
		}
	}
	for _, to := range targets {
		delete(e.into[to], state)
	}
	return changed
}

func (e *eliminator) spend(work int) {
	e.work += work
	if e.work > maxWork/10 {
		panic(limit.Refusal("removing the states takes more than the limit of %d steps", maxWork/10))
	}
}
