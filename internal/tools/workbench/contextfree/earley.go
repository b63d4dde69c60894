package contextfree

import (
	"fmt"
	"strconv"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/earley"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// parseByEarley shows the sets of items, then a derivation and one tree or two.
func (o Bench) parseByEarley(g *grammar.Grammar, input Input) error {
	a := grammar.Analyse(g)
	s, err := input.read(a)
	if err != nil {
		return err
	}
	chart, err := earley.Parse(a, s.terminals)
	switch {
	case err != nil:
		return err
	case chart.Stuck != nil:
		err = s.stuck(a, chart.Stuck)
	case roomAfter(chart.Trees, maxShown) < 0:
		return fmt.Errorf("the input is accepted, but its trees are larger than the limit of %d nodes", maxShown)
	}
	sets := o.earleySets(a, chart)
	switch o.Format {
	case workbench.JSON:
		result := parseJSON{Accepted: err == nil, Steps: []stepJSON{}, Sets: sets, Ambiguous: new(len(chart.Trees) > 1)}
		for _, tree := range chart.Trees {
			result.Trees = append(result.Trees, newTreeJSON(tree))
		}
		if err == nil {
			result.Derivation, result.Tree = derivation(chart.Trees[0], Earley), result.Trees[0]
		}
		workbench.WriteJSON(o.Output, result)
	case workbench.Dot:
		if err == nil {
			draw.Dot(o.Writer, chart.Trees, branches)
		}
	default:
		o.writeSets(sets, s)
		if err == nil {
			o.accepted(chart.Trees, Earley)
		}
	}
	return err
}

// earleySets returns nil if there are too many items to show.
func (o Bench) earleySets(a *grammar.Analysis, chart *earley.Chart) (sets [][]string) {
	items := 0
	for _, set := range chart.Sets {
		items += len(set)
	}
	for i := 0; i < len(chart.Sets) && items <= maxSteps; i++ {
		sets = append(sets, workbench.Each(chart.Sets[i], func(item earley.Item) string {
			return fmt.Sprintf("%s  (%d)", a.Productions[item.Production].Dotted(item.Dot), item.Origin)
		}))
	}
	return sets
}

func (o Bench) writeSets(sets [][]string, s *sentence) {
	o.Heading("Earley's sets: the items after each terminal, and where they began")
	if sets == nil {
		o.Item(fmt.Sprintf("there are more than %d, so they are left out", maxSteps))
		return
	}
	table := draw.Table{Header: []string{"set", "after", "item"}}
	for i, items := range sets {
		number, after := strconv.Itoa(i), ""
		if i > 0 {
			after = s.terminals[i-1].String()
		}
		for _, item := range items {
			table.Rows = append(table.Rows, []string{number, after, item})
			number, after = "", ""
		}
	}
	o.Table(table)
}
