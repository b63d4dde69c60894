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

// A table is summarised past so many items, lookaheads and moves. A program can take more than a person.
const maxShown, maxInJSON = 150_000, 600_000

func (o Bench) isTooLarge(size int) bool {
	return !o.Full && (size > maxInJSON || size > maxShown && o.Format != workbench.JSON)
}

func (o Bench) checkLR(a *grammar.Analysis, method Method) error {
	t, err := lr.NewTable(a, method.bottomUp())
	if err != nil {
		return err
	}
	summarised := o.isTooLarge(t.Size())
	switch {
	case o.Format == workbench.Dot && summarised:
		return fmt.Errorf("an automaton of %d states is too large to draw; --full writes it all the same", len(t.States))
	case o.Format == workbench.Dot:
		draw.Graphs(o.Writer, lrGraph(t))
		return workbench.Answer(len(t.Conflicts) == 0)
	case o.Format == workbench.JSON:
		workbench.WriteJSON(o.Output, lrJSON(t, method, summarised))
		return workbench.Answer(len(t.Conflicts) == 0)
	}
	o.overview(a, true)
	o.Heading(t.Name() + " automaton: " + draw.Plural(len(t.States), "state"))
	if summarised {
		o.Item(summary)
	} else {
		o.states(t)
		o.lrTable(t)
	}
	o.settlements(t)
	for _, c := range t.Conflicts[:min(len(t.Conflicts), maxExplained)] {
		o.explainLR(t, c)
	}
	return o.verdict(a, method, len(t.Conflicts), len(t.Settled))
}

const summary = "it is too large to read, so the table is left out; --full shows it"

// itemTexts writes a state's items, each with any lookaheads.
func itemTexts(t *lr.Table, state lr.State) []string {
	texts := workbench.Each(state.Items, t.Describe)
	for i, set := range state.Lookaheads {
		texts[i] += "  " + workbench.Set(symbolTexts(t.Members(set)))
	}
	return texts
}

func (o Bench) states(t *lr.Table) {
	const maxDrawn = 16
	if len(t.States) <= maxDrawn {
		o.Graph(func() draw.Graph { return lrGraph(t) })
	}
	o.Verbatim(func(w *draw.Writer) {
		for i, state := range t.States {
			label := "I" + strconv.Itoa(i)
			for _, item := range itemTexts(t, state) {
				w.Printf("  %-6s%s\n", label, draw.Escape(item))
				label = ""
			}
		}
	})
}

func (o Bench) lrTable(t *lr.Table) {
	table := draw.Table{Header: slices.Concat([]string{"state"}, workbench.Each(t.Symbols, grammar.Symbol.String)), Labels: 1}
	for i := range t.States {
		addRow(&table, strconv.Itoa(i), lrRow(t, i), "/")
	}
	o.Heading(t.Method.String() + " table: s shifts to a state, r reduces by a production, a number is a goto")
	o.Table(table)
}

var outcomes = map[grammar.Verb]string{grammar.Shift: "shift", grammar.Reduce: "reduce", grammar.Reject: "error"}

func (o Bench) settlements(t *lr.Table) {
	if t.Settled == nil {
		return
	}
	o.Heading("Settled by precedence: " + draw.Plural(len(t.Settled), "conflict"))
	for _, s := range t.Settled[:min(len(t.Settled), maxExplained)] {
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
		o.Item(fmt.Sprintf("state %d, %s before %s: %s, as %s", s.State, p, s.Terminal, outcomes[s.Verb], why))
	}
	if more := len(t.Settled) - maxExplained; more > 0 {
		o.Item(fmt.Sprintf("and %d more", more))
	}
}

func (o Bench) explainLR(t *lr.Table, c lr.Cell) {
	o.Heading(fmt.Sprintf("Conflict in state %d on %s: %s", c.State, c.Terminal, lrCause(t, c)))
	for _, item := range t.Items(c) {
		why := fmt.Sprintf("reduces, because %s is among its lookaheads", c.Terminal)
		switch {
		case !t.IsComplete(item):
			why = "shifts " + c.Terminal.String()
		case t.Method == lr.LR0:
			why = "reduces, whatever comes next"
		case t.Method == lr.SLR:
			why = fmt.Sprintf("reduces, because %s is in FOLLOW(%s)", c.Terminal, t.Production(item).Left)
		}
		o.Item(t.Describe(item) + " " + why)
	}
	o.example(t.Reach(c.State), c.Terminal)
}

func lrCause(t *lr.Table, c lr.Cell) string {
	if t.At(c)[0].Verb == grammar.Shift {
		return "shift/reduce"
	}
	return "reduce/reduce"
}

// lrRow returns the entries of a state under each symbol.
func lrRow(t *lr.Table, state int) (row [][]string) {
	for _, moves := range t.Row(state) {
		row = append(row, workbench.Each(moves, func(m grammar.Move) string {
			switch m.Verb {
			case grammar.Shift:
				return "s" + strconv.Itoa(m.Target)
			case grammar.Reduce:
				return "r" + strconv.Itoa(m.Target+1)
			default:
				return "acc"
			}
		}))
	}
	for _, to := range t.Gotos(state) {
		var cell []string
		if to > 0 {
			cell = []string{strconv.Itoa(to)}
		}
		row = append(row, cell)
	}
	return row
}

func lrGraph(t *lr.Table) draw.Graph {
	g := draw.Graph{Title: t.Name() + " automaton", Boxes: true}
	for i, state := range t.States {
		label := fmt.Sprintf("I%d\n%s", i, strings.Join(itemTexts(t, state), "\n"))
		g.Nodes = append(g.Nodes, draw.Node{Label: label, Start: i == 0, Accepting: slices.ContainsFunc(state.Items, t.IsComplete)})
		for _, e := range state.Edges {
			g.Edges = append(g.Edges, draw.Edge{From: i, To: e.To, Label: t.Symbols[e.Symbol].String()})
		}
	}
	return g
}

type settledJSON struct {
	State      int    `json:"state"`
	Terminal   string `json:"terminal"`
	Production string `json:"production"`
	Outcome    string `json:"outcome"`
}

func lrJSON(t *lr.Table, method Method, summarised bool) checkJSON {
	j := newCheckJSON(t.Analysis, method, len(t.Conflicts), summarised)
	j.StateCount = len(t.States)
	names := jsonNames(t.Symbols)
	for i := 0; i < len(t.States) && !summarised; i++ {
		j.States = append(j.States, itemTexts(t, t.States[i]))
		var row workbench.Object[[]string]
		for k, cell := range lrRow(t, i) {
			if len(cell) > 0 {
				row.Put(names[k], cell)
			}
		}
		j.Table.Put(strconv.Itoa(i), row)
	}
	for _, s := range listed(t.Settled, summarised) {
		j.Settled = append(j.Settled, settledJSON{s.State, jsonName(s.Terminal), j.Productions[s.Production], outcomes[s.Verb]})
	}
	for i, c := range listed(t.Conflicts, summarised) {
		productions := workbench.Each(t.Items(c), func(item lr.Item) string { return t.Production(item).String() })
		conflict := conflictJSON{State: &c.State, Terminal: jsonName(c.Terminal), Productions: slices.Compact(productions), Cause: lrCause(t, c)}
		if i < maxExplained {
			conflict.Input = exampleJSON(t.Reach(c.State), c.Terminal)
		}
		j.Conflicts = append(j.Conflicts, conflict)
	}
	return j
}

// listed returns all, or in a summary the first few.
func listed[T any](all []T, summarised bool) []T {
	if summarised {
		return all[:min(len(all), maxExplained)]
	}
	return all
}
