package contextfree

import (
	"fmt"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
)

// checkLL1 builds the LL(1) table, and adds the table and its conflicts to c.
func (b Bench) checkLL1(c *Checked) {
	t := ll.NewLL1(c.analysis)
	c.Summarised, c.ConflictCount = b.needsSummary(t.Size()), len(t.Conflicts)
	if !c.Summarised {
		c.Table = ll1Table(t)
	}
	for i, cell := range conflictsToList(t.Conflicts, c.Summarised) {
		conflict := ll1Conflict(t, cell)
		if i < maxExplainedConflicts {
			conflict.explainLL1(t.Explain(cell))
		}
		c.Conflicts = append(c.Conflicts, conflict)
	}
}

func ll1Conflict(t *ll.LL1, cell ll.Cell) Conflict {
	productions := workbench.Map(t.At(cell), func(p int) grammar.Production { return t.Productions[p] })
	return Conflict{Nonterminal: cell.Nonterminal.Name, Terminal: cell.Terminal, Productions: productions}
}

func ll1Table(t *ll.LL1) Table {
	entries := workbench.Map(t.Productions, func(p grammar.Production) Entry {
		return Entry{Text: p.String(), CellText: grammar.Join(p.Right)}
	})
	cellEntries := func(cell []int) []Entry { return workbench.Map(cell, func(p int) Entry { return entries[p] }) }
	table := Table{Columns: t.Terminals}
	for _, s := range t.Nonterminals {
		table.Rows = append(table.Rows, s.Name)
		table.Cells = append(table.Cells, workbench.Map(t.Row(s), cellEntries))
	}
	return table
}

// maxFollowChainLength is the most characters in the list of non-terminals after "by way of".
// That list is only a side remark, so it is cut to about one line.
const maxFollowChainLength = 80

// explainLL1 fills in the cause of an LL(1) conflict, the reason why each production is in the cell,
// an example input, and advice.
func (c *Conflict) explainLL1(e ll.Explanation) {
	left, terminal := c.Nonterminal, c.Terminal
	c.Cause = string(e.Cause)
	for i, p := range c.Productions {
		if e.ByFirst[i] {
			c.addReason("%s is there because %s is in FIRST(%s)", p, terminal, grammar.Join(p.Right))
		} else {
			c.addReason("%s is there because it derives ε, and %s is in FOLLOW(%s)", p, terminal, left)
		}
	}
	// Say how the terminal got into FOLLOW(left). The terminal comes after Chain[0], each symbol of the
	// chain can end with the next symbol, and the last symbol is left.
	if e.Chain != nil {
		why := fmt.Sprintf("the input ends after %s", e.Chain[0])
		if e.Origin != nil {
			why = fmt.Sprintf("in %s it can come after %s", e.Origin, e.Chain[0])
		}
		if len(e.Chain) > 1 {
			why += ", which can end with " + left
		}
		if len(e.Chain) > 2 {
			middle := strings.Join(symbolTexts(e.Chain[1:len(e.Chain)-1]), ", ")
			why += " (by way of " + draw.Shorten(middle, maxFollowChainLength) + ")"
		}
		c.addReason("%s follows %s because %s", terminal, left, why)
	}
	c.addExampleInput(e.Example)
	try := func(fault string, transformation remedy.Option) remedy.Text {
		return remedy.Join(remedy.Say(fault), remedy.Offer("; try %s", transformRemedy(transformation)))
	}
	switch e.Cause {
	case ll.LeftRecursion:
		c.Advice = try(left+" can start with itself", transform.NoLeftRecursion)
	case ll.CommonPrefix:
		c.Advice = try("they share the prefix "+grammar.Join(e.Prefix), transform.LeftFactoring)
	case ll.FirstFirst:
		c.Advice = remedy.Join(
			try("they start alike once expanded", transform.Substitution),
			remedy.Set(", then %s", transform.LeftFactoring),
		)
	case ll.FirstFollow:
		c.Advice = remedy.Say(fmt.Sprintf(
			"at the •, %s may belong to %s or to what follows it; a separator or a closing word would settle it",
			terminal, left))
	case ll.TwoNullable:
		c.Advice = remedy.Say("the grammar is ambiguous; leave one way to derive ε")
	}
}
