package lr

import (
	"cmp"
	"slices"

	"lispkit/internal/theory/grammar"
)

// SLR is the table of an SLR(1) parser.
type SLR struct {
	*LR0
	Conflicts []StateCell
	edges     []map[int]int // by state and symbol
	complete  [][]int       // by state, the productions with the dot at their end
}

// StateCell names an entry of the action table.
type StateCell struct {
	State    int
	Terminal grammar.Symbol
}

// NewSLR builds the LR(0) automaton, and reduces on the terminals that can follow.
func NewSLR(a *grammar.Analysis) (*SLR, error) {
	automaton, err := newLR0(a)
	if err != nil {
		return nil, err
	}
	t := &SLR{LR0: automaton, complete: make([][]int, len(automaton.States))}
	for i, state := range t.States {
		t.edges = append(t.edges, map[int]int{})
		for _, e := range state.Edges {
			t.edges[i][a.ID[e.Symbol]] = e.To
		}
		for _, item := range state.Items {
			if t.IsComplete(item) {
				t.complete[i] = append(t.complete[i], item.Production)
			}
		}
		for terminal, moves := range t.Row(i) {
			if len(moves) > 1 {
				t.Conflicts = append(t.Conflicts, StateCell{i, a.Terminals[terminal]})
			}
		}
	}
	return t, nil
}

func (t *SLR) moves(state, terminal int) (moves []grammar.Move) {
	if to, ok := t.edges[state][terminal]; ok {
		moves = append(moves, grammar.Move{Verb: grammar.Shift, Target: to})
	}
	for _, p := range t.complete[state] {
		if p == len(t.Productions) {
			if terminal == t.EndID() {
				moves = append(moves, grammar.Move{Verb: grammar.Accept, Target: p})
			}
		} else if t.FollowSets[t.Lefts[p]].Has(terminal) {
			moves = append(moves, grammar.Move{Verb: grammar.Reduce, Target: p})
		}
	}
	return moves
}

// Row returns the moves of a state for each of Terminals.
func (t *SLR) Row(state int) [][]grammar.Move {
	row := make([][]grammar.Move, len(t.Terminals))
	for terminal := range row {
		row[terminal] = t.moves(state, terminal)
	}
	return row
}

// Gotos returns the state that each of Nonterminals leads to, or 0, to which no edge leads.
func (t *SLR) Gotos(state int) []int {
	row := make([]int, len(t.Nonterminals))
	for i := range row {
		row[i] = t.edges[state][len(t.Terminals)+i]
	}
	return row
}

// At returns the moves in a cell.
func (t *SLR) At(c StateCell) []grammar.Move { return t.moves(c.State, t.ID[c.Terminal]) }

// Items returns the items of a cell's state that ask for a move in that cell.
func (t *SLR) Items(c StateCell) []Item {
	moves := t.At(c)
	return slices.DeleteFunc(slices.Clone(t.States[c.State].Items), func(item Item) bool {
		if symbols := t.itemBody(item); item.Dot < len(symbols) {
			return symbols[item.Dot] != t.ID[c.Terminal]
		}
		return !slices.ContainsFunc(moves, func(m grammar.Move) bool { return m.Verb != grammar.Shift && m.Target == item.Production })
	})
}

// Reach finds a shortest input that leads to a state.
func (t *SLR) Reach(state int) grammar.Example {
	r := grammar.Nearest(0, func(n int) bool { return n == state }, func(from int, add func(grammar.Route)) {
		for _, e := range t.States[from].Edges {
			s := t.ID[e.Symbol]
			add(grammar.Route{Node: e.To, Length: t.Shortest[s], Read: []int{s}})
		}
	})
	if r == nil {
		return grammar.Example{}
	}
	return t.Example(r.Symbols())
}

// Parse is the shift-reduce parser.
func (t *SLR) Parse(input []grammar.Symbol, observe func(grammar.Step) error) (*grammar.Tree, error) {
	var stack []grammar.Symbol
	var nodes []*grammar.Tree
	states := []int{0}
	for position, steps := 0, 0; steps < grammar.StepLimit(input); steps++ {
		move, stuck := t.decide(states[len(stack)], input, position)
		if err := observe(grammar.Step{Move: move, Stack: stack, States: states, Position: position}); err != nil || stuck != nil {
			return nil, cmp.Or[error](err, stuck)
		}
		var node *grammar.Tree
		switch move.Verb {
		case grammar.Accept:
			return nodes[0], nil
		case grammar.Shift:
			node = &grammar.Tree{Symbol: input[position]}
			position++
		default:
			rest := len(stack) - len(t.Bodies[move.Target])
			node = &grammar.Tree{Symbol: t.Productions[move.Target].Left, Children: slices.Clone(nodes[rest:])}
			stack, nodes, states = stack[:rest], nodes[:rest], states[:rest+1]
		}
		states = append(states, t.edges[states[len(stack)]][t.ID[node.Symbol]])
		stack = append(stack, node.Symbol)
		nodes = append(nodes, node)
	}
	return nil, grammar.TooManySteps(input)
}

func (t *SLR) decide(state int, input []grammar.Symbol, position int) (grammar.Move, *grammar.Stuck) {
	var moves []grammar.Move
	if next, known := t.Lookahead(input, position); known {
		moves = t.moves(state, next)
	}
	if len(moves) == 1 {
		return moves[0], nil
	}
	stuck := &grammar.Stuck{Position: position, Choices: moves}
	for terminal, moves := range t.Row(state) {
		if len(moves) > 0 {
			stuck.Expected = append(stuck.Expected, t.Terminals[terminal])
		}
	}
	return grammar.Move{Verb: grammar.Reject}, stuck
}
