// Package ll is top-down parsing: the LL(1) table, the reasons for its conflicts, and the predictive parser.
package ll

import "lispkit/internal/theory/grammar"

// LL1 is the table of a predictive parser.
type LL1 struct {
	*grammar.Analysis
	Conflicts []Cell
	cells     [][][]int // by non-terminal and terminal, the productions
}

// Cell names an entry of the table.
type Cell struct{ Nonterminal, Terminal grammar.Symbol }

// NewLL1 puts each production under the terminals that it can start with and,
// if it can vanish, under those that can follow its left side.
func NewLL1(a *grammar.Analysis) *LL1 {
	table := &LL1{Analysis: a, cells: make([][][]int, len(a.Symbols))}
	for _, left := range a.Nonterminals {
		row := make([][]int, len(a.Terminals))
		for _, p := range a.ByLeft[a.ID[left]] {
			guide := a.NewSet()
			a.AddFirst(guide, p)
			if a.Length(a.Bodies[p]) == 0 {
				guide.Include(a.FollowSets[a.ID[left]])
			}
			for t := range row {
				if guide.Has(t) {
					row[t] = append(row[t], p)
				}
			}
		}
		for t, productions := range row {
			if len(productions) > 1 {
				table.Conflicts = append(table.Conflicts, Cell{left, a.Terminals[t]})
			}
		}
		table.cells[a.ID[left]] = row
	}
	return table
}

// Row returns, for each of Terminals, the indices of the productions in its cell.
func (t *LL1) Row(nonterminal grammar.Symbol) [][]int { return t.cells[t.ID[nonterminal]] }

// At returns the indices of the productions in a cell.
func (t *LL1) At(c Cell) []int { return t.Row(c.Nonterminal)[t.ID[c.Terminal]] }

// Size is about how many words the table takes to show.
func (t *LL1) Size() (size int) {
	for _, row := range t.cells {
		for _, cell := range row {
			for _, p := range cell {
				size += 1 + len(t.Bodies[p])
			}
		}
	}
	return size
}
