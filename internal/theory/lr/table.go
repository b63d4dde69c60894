package lr

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// Table is the table of a shift-reduce parser.
type Table struct {
	*Automaton
	Conflicts []Cell
	Settled   []Settlement // the conflicts that precedence has decided

	edges    []map[int]int             // by state and symbol
	complete [][]int                   // by state, the indices of the items with the dot at their end
	decided  map[[2]int][]grammar.Move // by state and terminal, what precedence has left
	all, end grammar.Set
}

// Cell names an entry of the action table.
type Cell struct {
	State    int
	Terminal grammar.Symbol
}

// NewTable builds the automaton of a method, and finds its conflicts.
func NewTable(a *grammar.Analysis, method Method) (*Table, error) {
	automaton, err := newAutomaton(a, method)
	if err != nil {
		return nil, err
	}
	t := &Table{Automaton: automaton, decided: map[[2]int][]grammar.Move{}, all: a.NewSet(), end: a.NewSet()}
	t.end.Put(a.EndID())
	for terminal := range a.Terminals {
		t.all.Put(terminal)
	}
	for i, state := range t.States {
		t.addState(state)
		for terminal := range t.contested(i).All() {
			if moves := t.settle(i, terminal); len(moves) > 1 {
				t.Conflicts = append(t.Conflicts, Cell{i, a.Terminals[terminal]})
			}
		}
	}
	t.dropUnreachableConflicts()
	return t, nil
}

func (t *Table) addState(state State) {
	edges := map[int]int{}
	for _, e := range state.Edges {
		edges[e.Symbol] = e.To
	}
	var complete []int
	for k, item := range state.Items {
		if t.IsComplete(item) {
			complete = append(complete, k)
		}
	}
	t.edges = append(t.edges, edges)
	t.complete = append(t.complete, complete)
}

// reducesOn returns the terminals on which a state reduces by its item with an index.
func (t *Table) reducesOn(state, index int) grammar.Set {
	switch p := t.States[state].Items[index].Production; {
	case p == len(t.Productions):
		return t.end
	case t.Method == LR0:
		return t.all
	case t.Method == SLR:
		return t.FollowSets[t.Lefts[p]]
	}
	return t.States[state].Lookaheads[index]
}

// contested returns the terminals on which a state has several moves.
func (t *Table) contested(state int) grammar.Set {
	once, twice := t.NewSet(), t.NewSet()
	for _, e := range t.States[state].Edges {
		if t.IsTerminal(e.Symbol) {
			once.Put(e.Symbol)
		}
	}
	for _, index := range t.complete[state] {
		for w, word := range t.reducesOn(state, index) {
			twice[w] |= once[w] & word
			once[w] |= word
		}
	}
	return twice
}

func (t *Table) moves(state, terminal int) (moves []grammar.Move) {
	if left, ok := t.decided[[2]int{state, terminal}]; ok {
		return left
	}
	if to, ok := t.edges[state][terminal]; ok {
		moves = append(moves, grammar.Move{Verb: grammar.Shift, Target: to})
	}
	for _, index := range t.complete[state] {
		move := grammar.Move{Verb: grammar.Reduce, Target: t.States[state].Items[index].Production}
		if move.Target == len(t.Productions) {
			move.Verb = grammar.Accept
		}
		if t.reducesOn(state, index).Has(terminal) {
			moves = append(moves, move)
		}
	}
	return moves
}

// Size counts the items, lookaheads and moves, which is about how many words they take to show.
func (t *Table) Size() (size int) {
	for i, state := range t.States {
		size += 4*len(state.Items) + len(state.Edges)
		for _, set := range state.Lookaheads {
			size += set.Len()
		}
		for _, index := range t.complete[i] {
			size += t.reducesOn(i, index).Len()
		}
	}
	return size
}

// Row returns the moves of a state for each of Terminals.
func (t *Table) Row(state int) [][]grammar.Move {
	row := make([][]grammar.Move, len(t.Terminals))
	for terminal := range row {
		row[terminal] = t.moves(state, terminal)
	}
	return row
}

// Gotos returns the state that each of Nonterminals leads to, or 0, to which no edge leads.
func (t *Table) Gotos(state int) []int {
	row := make([]int, len(t.Nonterminals))
	for i := range row {
		row[i] = t.edges[state][len(t.Terminals)+i]
	}
	return row
}

// At returns the moves in a cell.
func (t *Table) At(c Cell) []grammar.Move { return t.moves(c.State, t.ID[c.Terminal]) }

// Items returns the items of a cell's state that ask for a move in that cell.
func (t *Table) Items(c Cell) []Item {
	moves := t.At(c)
	return slices.DeleteFunc(slices.Clone(t.States[c.State].Items), func(item Item) bool {
		if rest := t.afterDot(item); len(rest) > 0 {
			return rest[0] != t.ID[c.Terminal] || moves[0].Verb != grammar.Shift
		}
		return !slices.ContainsFunc(moves, func(m grammar.Move) bool { return m.Verb != grammar.Shift && m.Target == item.Production })
	})
}

// Reach finds a shortest input that leads to a state.
func (t *Table) Reach(state int) grammar.Example {
	r := grammar.Nearest(0, func(n int) bool { return n == state }, func(from int, add func(grammar.Route)) {
		for _, e := range t.States[from].Edges {
			add(grammar.Route{Node: e.To, Length: t.Shortest[e.Symbol], Read: []int{e.Symbol}})
		}
	})
	if r == nil {
		return grammar.Example{}
	}
	return t.Example(r.Symbols())
}
