package contextfree

import (
	"fmt"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/tools/workbench"
)

func (o Bench) checkLL1(a *grammar.Analysis) error {
	if o.Format == workbench.Dot {
		return fmt.Errorf("%w; --method slr has an automaton", workbench.NoPicture("an LL(1) table"))
	}
	t := ll.NewLL1(a)
	summarised := o.isTooLarge(t.Size())
	if o.Format == workbench.JSON {
		workbench.WriteJSON(o.Output, ll1JSON(t, summarised))
		return workbench.Answer(len(t.Conflicts) == 0)
	}
	o.overview(a, false)

	o.Heading("LL(1) table: the right side to choose, for each non-terminal and next terminal")
	if summarised {
		o.Item(summary)
	} else {
		o.Table(ll1Table(t))
	}
	for _, c := range t.Conflicts[:min(len(t.Conflicts), maxExplained)] {
		o.explainLL1(t, c)
	}
	if recursive := a.LeftRecursive(); recursive != nil {
		o.Break()
		o.Line("Left-recursive: " + strings.Join(symbolTexts(recursive), ", "))
	}
	return o.verdict(a, LL1, len(t.Conflicts), 0)
}

func ll1Table(t *ll.LL1) draw.Table {
	rights := workbench.Each(t.Productions, func(p grammar.Production) string { return grammar.Join(p.Right) })
	table := draw.Table{Header: append([]string{""}, workbench.Each(t.Terminals, grammar.Symbol.String)...), Labels: 1}
	for _, s := range t.Nonterminals {
		var cells [][]string
		for _, cell := range t.Row(s) {
			cells = append(cells, workbench.Each(cell, func(p int) string { return rights[p] }))
		}
		addRow(&table, s.Name, cells, " | ")
	}
	return table
}

func (o Bench) explainLL1(t *ll.LL1, c ll.Cell) {
	e := t.Explain(c)
	left, terminal := c.Nonterminal, c.Terminal
	o.Heading(fmt.Sprintf("Conflict at M[%s, %s]: %s", left, terminal, e.Cause))
	for i, index := range t.At(c) {
		if p := t.Productions[index]; e.ByFirst[i] {
			o.Item(fmt.Sprintf("%s is there because %s is in FIRST(%s)", p, terminal, grammar.Join(p.Right)))
		} else {
			o.Item(fmt.Sprintf("%s is there because it derives ε, and %s is in FOLLOW(%s)", p, terminal, left))
		}
	}
	if e.Chain != nil {
		why := fmt.Sprintf("the input ends after %s", e.Chain[0])
		if e.Origin != nil {
			why = fmt.Sprintf("in %s it can come after %s", e.Origin, e.Chain[0])
		}
		if len(e.Chain) > 1 {
			why += ", which can end with " + left.Name
		}
		if len(e.Chain) > 2 {
			why += " (by way of " + draw.Shorten(strings.Join(symbolTexts(e.Chain[1:len(e.Chain)-1]), ", "), 80) + ")"
		}
		o.Item(fmt.Sprintf("%s follows %s because %s", terminal, left, why))
	}
	o.example(e.Example, terminal)
	switch e.Cause {
	case ll.LeftRecursion:
		o.Item(fmt.Sprintf("%s can start with itself; try 'grammar transform --left-recursion'", left))
	case ll.CommonPrefix:
		o.Item(fmt.Sprintf("they share the prefix %s; try 'grammar transform --left-factor'", grammar.Join(e.Prefix)))
	case ll.FirstFirst:
		o.Item("they start alike once expanded; try 'grammar transform --substitute', then --left-factor")
	case ll.FirstFollow:
		o.Item(fmt.Sprintf("at the •, %s may belong to %s or to what follows it; a separator or a closing word would settle it", terminal, left))
	case ll.TwoNullable:
		o.Item("the grammar is ambiguous; leave one way to derive ε")
	}
}

func ll1JSON(t *ll.LL1, summarised bool) checkJSON {
	j := newCheckJSON(t.Analysis, LL1, len(t.Conflicts), summarised)
	production := func(p int) string { return j.Productions[p] }
	for _, s := range t.Nonterminals {
		if summarised {
			break
		}
		var row workbench.Object[[]string]
		for i, cell := range t.Row(s) {
			if cell != nil {
				row.Put(jsonName(t.Terminals[i]), workbench.Each(cell, production))
			}
		}
		j.Table.Put(s.Name, row)
	}
	for i, c := range listed(t.Conflicts, summarised) {
		conflict := conflictJSON{Nonterminal: c.Nonterminal.Name, Terminal: jsonName(c.Terminal), Productions: workbench.Each(t.At(c), production)}
		if i < maxExplained {
			e := t.Explain(c)
			conflict.Cause = string(e.Cause)
			conflict.Input = exampleJSON(e.Example, c.Terminal)
		}
		j.Conflicts = append(j.Conflicts, conflict)
	}
	return j
}
