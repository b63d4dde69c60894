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

func (o Bench) checkSLR(a *grammar.Analysis) error {
	t, err := lr.NewSLR(a)
	if err != nil {
		return err
	}
	switch o.Format {
	case workbench.Dot:
		draw.Graphs(o.Writer, lr0Graph(t))
		return workbench.Answer(len(t.Conflicts) == 0)
	case workbench.JSON:
		workbench.WriteJSON(o.Output, slrJSON(t))
		return workbench.Answer(len(t.Conflicts) == 0)
	}
	o.overview(a, true)

	o.Heading("LR(0) automaton: " + draw.Plural(len(t.States), "state"))
	o.Verbatim(func(w *draw.Writer) {
		for i, state := range t.States {
			label := "I" + strconv.Itoa(i)
			for _, item := range state.Items {
				w.Printf("  %-6s%s\n", label, draw.Escape(t.Describe(item)))
				label = ""
			}
		}
	})

	table := draw.Table{Header: slices.Concat([]string{"state"}, workbench.Each(columns(t), grammar.Symbol.String)), Labels: 1}
	for i := range t.States {
		table.Rows = append(table.Rows, append([]string{strconv.Itoa(i)}, workbench.Each(slrRow(t, i), func(cell []string) string { return strings.Join(cell, "/") })...))
	}
	o.Heading("SLR(1) table: s shifts to a state, r reduces by a production, a number is a goto")
	o.Table(table)

	for _, c := range t.Conflicts[:min(len(t.Conflicts), maxExplained)] {
		o.Heading(fmt.Sprintf("Conflict in state %d on %s: %s", c.State, c.Terminal, slrCause(t, c)))
		for _, item := range t.Items(c) {
			if t.IsComplete(item) {
				o.Item(fmt.Sprintf("%s reduces, because %s is in FOLLOW(%s)", t.Describe(item), c.Terminal, t.Production(item).Left))
			} else {
				o.Item(fmt.Sprintf("%s shifts %s", t.Describe(item), c.Terminal))
			}
		}
		o.example(t.Reach(c.State), c.Terminal)
	}
	return o.verdict(SLR, len(t.Conflicts))
}

func slrCause(t *lr.SLR, c lr.StateCell) string {
	if t.At(c)[0].Verb == grammar.Shift {
		return "shift/reduce"
	}
	return "reduce/reduce"
}

func columns(t *lr.SLR) []grammar.Symbol { return slices.Concat(t.Terminals, t.Nonterminals) }

// slrRow returns the entries of a state under each of columns.
func slrRow(t *lr.SLR, state int) (row [][]string) {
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
		row = append(row, nil)
		if to > 0 {
			row[len(row)-1] = []string{strconv.Itoa(to)}
		}
	}
	return row
}

func lr0Graph(t *lr.SLR) draw.Graph {
	g := draw.Graph{Title: "LR(0) automaton", Boxes: true}
	for i, state := range t.States {
		label := fmt.Sprintf("I%d\n%s", i, strings.Join(workbench.Each(state.Items, t.Describe), "\n"))
		g.Nodes = append(g.Nodes, draw.Node{Label: label, Start: i == 0, Accepting: slices.ContainsFunc(state.Items, t.IsComplete)})
		for _, e := range state.Edges {
			g.Edges = append(g.Edges, draw.Edge{From: i, To: e.To, Label: e.Symbol.String()})
		}
	}
	return g
}

func slrJSON(t *lr.SLR) checkJSON {
	j := newCheckJSON(t.Analysis, SLR, len(t.Conflicts))
	names := jsonNames(columns(t))
	for i, state := range t.States {
		j.States = append(j.States, workbench.Each(state.Items, t.Describe))
		var row workbench.Object[[]string]
		for k, cell := range slrRow(t, i) {
			if len(cell) > 0 {
				row.Put(names[k], cell)
			}
		}
		j.Table.Put(strconv.Itoa(i), row)
	}
	for i, c := range t.Conflicts {
		productions := workbench.Each(t.Items(c), func(item lr.Item) string { return t.Production(item).String() })
		conflict := conflictJSON{State: &c.State, Terminal: jsonName(c.Terminal), Productions: slices.Compact(productions), Cause: slrCause(t, c)}
		if i < maxExplained {
			conflict.Input = exampleJSON(t.Reach(c.State), c.Terminal)
		}
		j.Conflicts = append(j.Conflicts, conflict)
	}
	return j
}
