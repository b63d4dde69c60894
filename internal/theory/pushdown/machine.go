// Package pushdown is pushdown automata and transducers: the machine of a
// grammar, the runs of a machine, and the grammar of a machine.
package pushdown

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// MaxMoves bounds a machine that is read.
const MaxMoves = 30_000

// Acceptance is what must hold once the input is read.
type Acceptance string

// The ways to accept.
const (
	ByFinalState Acceptance = "final"
	ByEmptyStack Acceptance = "empty"
)

// Machine is a pushdown automaton. In each list of stack symbols, the top comes first.
type Machine struct {
	States []string
	Start  int
	Final  []int
	Stack  []string // at the start
	Accept Acceptance
	Moves  []Move
}

// Move is a transition. Any of its lists may be empty.
type Move struct {
	From, To        int
	Read, Pop, Push []string
	Write           []string // each is the text of an action
}

// InputSymbols lists what the moves read, in order.
func (m *Machine) InputSymbols() (symbols []string) {
	for _, move := range m.Moves {
		symbols = append(symbols, move.Read...)
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

// Clashes finds up to so many pairs of moves that can both apply. A deterministic machine has none.
func (m *Machine) Clashes(most int) (pairs [][2]int) {
	for i, a := range m.Moves {
		for k := i + 1; k < len(m.Moves) && len(pairs) < most; k++ {
			if b := &m.Moves[k]; a.From == b.From && overlap(a.Pop, b.Pop) && overlap(a.Read, b.Read) && !a.repeats(b) {
				pairs = append(pairs, [2]int{i, k})
			}
		}
	}
	return pairs
}

// overlap reports whether one list starts with the other.
func overlap(a, b []string) bool {
	n := min(len(a), len(b))
	return slices.Equal(a[:n], b[:n])
}

func (a Move) repeats(b *Move) bool {
	return a.To == b.To && len(a.Read) == len(b.Read) && len(a.Pop) == len(b.Pop) && slices.Equal(a.Push, b.Push) && slices.Equal(a.Write, b.Write)
}

// Predictive returns the machine that follows the leftmost derivations of g. Its stack holds what is still to be found.
// It has a move for each production, in order; then one for each terminal, and one for each action that has to wait.
func Predictive(g *grammar.Grammar) *Machine {
	a, onStack := grammar.Number(g), stackNames(g)
	m := &Machine{States: []string{"q"}, Stack: []string{g.Start().Name}, Accept: ByEmptyStack}
	var writers []Move
	waits := map[string]bool{}
	for _, p := range g.Productions {
		move := Move{Pop: []string{p.Left.Name}}
		for _, s := range p.Right {
			switch {
			case move.Push == nil && s.Kind == grammar.Action:
				move.Write = append(move.Write, s.Name)
			case move.Push == nil && s.Kind == grammar.Terminal && move.Read == nil:
				move.Read = []string{s.Name}
			default:
				move.Push = append(move.Push, onStack(s))
				if s.Kind == grammar.Action && !waits[s.Name] {
					waits[s.Name] = true
					writers = append(writers, Move{Pop: []string{onStack(s)}, Write: []string{s.Name}})
				}
			}
		}
		m.Moves = append(m.Moves, move)
	}
	for _, t := range a.Terminals[:a.EndID()] {
		m.Moves = append(m.Moves, Move{Read: []string{t.Name}, Pop: []string{onStack(t)}})
	}
	m.Moves = append(m.Moves, writers...)
	return m
}

// stackNames gives each symbol its own name, though a quoted terminal may be spelled as a non-terminal is.
func stackNames(g *grammar.Grammar) func(grammar.Symbol) string {
	names, renamed := grammar.NamesOf(g), map[string]string{}
	for _, p := range g.Productions {
		renamed[p.Left.Name] = ""
	}
	return func(s grammar.Symbol) string {
		other, isTaken := renamed[s.Name]
		switch {
		case s.Kind == grammar.Action:
			return s.String()
		case s.Kind == grammar.Nonterminal || !isTaken:
			return s.Name
		case other == "":
			renamed[s.Name] = names.Numbered(s).Name
		}
		return renamed[s.Name]
	}
}
