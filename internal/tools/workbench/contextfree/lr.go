package contextfree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/lr"
	"lispkit/internal/tools/workbench"
)

// checkLR builds the LR automaton and its table, and adds them and their conflicts to c.
func (b Bench) checkLR(c *Checked) error {
	t, err := lr.NewTable(c.analysis, c.Method.method().lr)
	if err != nil {
		return err
	}
	c.Summarised = b.needsSummary(t.Size())
	c.StateCount, c.ConflictCount, c.settledCount = len(t.States), len(t.Conflicts), len(t.Settled)
	c.automaton = draw.Graph{Title: t.Name() + " automaton", Boxes: true}
	c.Table.Columns = t.Symbols
	for _, s := range conflictsToList(t.Settled, c.Summarised) {
		c.Settled = append(c.Settled, newSettlement(t, s))
	}
	for i, cell := range conflictsToList(t.Conflicts, c.Summarised) {
		conflict := Conflict{State: &cell.State, Terminal: cell.Terminal, Cause: "reduce/reduce"}
		if t.At(cell)[0].Verb == grammar.Shift {
			conflict.Cause = "shift/reduce"
		}
		productions := workbench.Map(t.Items(cell), t.Production)
		isSame := func(p, q grammar.Production) bool { return p.String() == q.String() }
		conflict.Productions = slices.CompactFunc(productions, isSame) // two items can share a production
		if i < maxExplainedConflicts {
			conflict.explainLR(t, cell)
		}
		if b.Resolve {
			conflict.Outcome = describeMove(t.Analysis, t.Preferred(cell))
			conflict.addReason("resolved as yacc does: %s", conflict.Outcome)
		}
		c.Conflicts = append(c.Conflicts, conflict)
	}
	c.Resolved = b.Resolve && c.ConflictCount > 0
	if c.Resolved {
		t.Resolve()
	}
	if !c.Summarised {
		for i := range t.States {
			c.addState(t, i)
		}
	}
	if t.Method == lr.LR0 && c.ConflictCount == 0 {
		c.Caveat = acceptingCaveat(t)
	}
	return nil
}

// acceptingCaveat returns a note if the accepting state can also shift a terminal, and otherwise "".
// Some textbooks count that as an LR(0) conflict, but lispkit does not.
func acceptingCaveat(t *lr.Table) string {
	state := t.Gotos(0)[0] // the accepting state is where state 0 goes on the start symbol
	for _, e := range t.States[state].Edges {
		if t.IsTerminal(e.Symbol) {
			const format = "Textbooks differ here: state %d accepts at the end of the input, and also shifts %s. " +
				"Those that count accepting as a reduction see a conflict, and say that it is not LR(0)."
			return fmt.Sprintf(format, state, t.Symbols[e.Symbol])
		}
	}
	return ""
}

// addState adds state i to c in three forms: as a list of items, as a node of the picture, and as a
// row of the table.
func (c *Checked) addState(t *lr.Table, i int) {
	state := t.States[i]
	items := workbench.Map(state.Items, t.Describe)
	for k, set := range state.Lookaheads {
		items[k] += "  " + setText(t.Members(set))
	}
	c.States = append(c.States, items)

	label := fmt.Sprintf("I%d\n%s", i, strings.Join(items, "\n"))
	hasCompleteItem := slices.ContainsFunc(state.Items, t.IsComplete)
	c.automaton.Nodes = append(c.automaton.Nodes, draw.Node{Label: label, Start: i == 0, Accepting: hasCompleteItem})
	for _, e := range state.Edges {
		c.automaton.Edges = append(c.automaton.Edges, draw.Edge{From: i, To: e.To, Label: t.Symbols[e.Symbol].String()})
	}

	row := workbench.Map(t.Row(i), func(moves []grammar.Move) []Entry { return workbench.Map(moves, moveEntry) })
	for _, to := range t.Gotos(i) {
		var cell []Entry
		if to > 0 { // no edge leads to state 0, so 0 means that there is no goto
			cell = []Entry{{strconv.Itoa(to), strconv.Itoa(to)}}
		}
		row = append(row, cell)
	}
	c.Table.Rows = append(c.Table.Rows, strconv.Itoa(i))
	c.Table.Cells = append(c.Table.Cells, row)
}

func moveEntry(m grammar.Move) Entry {
	text := "acc"
	switch m.Verb {
	case grammar.Shift:
		text = "s" + strconv.Itoa(m.Target)
	case grammar.Reduce:
		text = "r" + strconv.Itoa(m.Target+1) // the printed grammar numbers its productions from 1
	}
	return Entry{text, text}
}

// newSettlement describes a conflict that precedence has decided, with the reason for the decision.
func newSettlement(t *lr.Table, s lr.Settlement) Settlement {
	p := t.Productions[s.Production]
	why := "they are not associative"
	switch rank := t.Precedence[s.Terminal].Rank; {
	case rank > p.Precedence.Rank:
		why = s.Terminal.String() + " binds tighter"
	case rank < p.Precedence.Rank:
		why = "the production binds tighter"
	case s.Verb == grammar.Reduce:
		why = "they group to the left"
	case s.Verb == grammar.Shift:
		why = "they group to the right"
	}
	return Settlement{s.State, s.Terminal, p, verbNames[s.Verb], why}
}

// explainLR adds a line for each item in an LR conflict, which says why the item shifts or reduces.
// It then adds an example input.
func (c *Conflict) explainLR(t *lr.Table, cell lr.Cell) {
	for _, item := range t.Items(cell) {
		switch {
		case !t.IsComplete(item):
			c.addReason("%s shifts %s", t.Describe(item), c.Terminal)
		case t.Method == lr.LR0:
			c.addReason("%s reduces, whatever comes next", t.Describe(item))
		case t.Method == lr.SLR:
			left := t.Production(item).Left
			c.addReason("%s reduces, because %s is in FOLLOW(%s)", t.Describe(item), c.Terminal, left)
		default:
			c.addReason("%s reduces, because %s is among its lookaheads", t.Describe(item), c.Terminal)
		}
	}
	c.addExampleInput(t.Reach(cell.State))
}
