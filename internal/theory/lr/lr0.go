// Package lr is bottom-up parsing: the automaton of items, its table, and the shift-reduce parser.
package lr

import (
	"cmp"
	"fmt"
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// The limits of the LR(0) construction.
const (
	maxStates = 10_000
	maxItems  = 3_000_000
	maxCells  = 10_000_000
)

// Item is a production with a dot in it. The production after the grammar's last is S' -> S.
type Item struct{ Production, Dot int }

// State is a state of the LR(0) automaton.
type State struct {
	Items []Item // the kernel, then its closure
	Edges []Edge
}

// Edge is a transition of the LR(0) automaton.
type Edge struct {
	Symbol grammar.Symbol
	To     int
}

// LR0 is the automaton of item sets, numbered as they are found.
type LR0 struct {
	*grammar.Analysis
	States    []State
	augmented grammar.Production
}

func (m *LR0) itemBody(item Item) []int {
	if item.Production == len(m.Bodies) {
		return m.Lefts[:1]
	}
	return m.Bodies[item.Production]
}

// Production returns the production of an item.
func (m *LR0) Production(item Item) grammar.Production {
	if item.Production == len(m.Productions) {
		return m.augmented
	}
	return m.Productions[item.Production]
}

// IsComplete reports whether the dot is at the end.
func (m *LR0) IsComplete(item Item) bool { return item.Dot == len(m.itemBody(item)) }

// Describe writes an item with its dot.
func (m *LR0) Describe(item Item) string {
	p := m.Production(item)
	return grammar.Production{Left: p.Left, Right: slices.Insert(grammar.Body(p.Right), item.Dot, grammar.Symbol{Name: "•"})}.String()
}

func newLR0(a *grammar.Analysis) (*LR0, error) {
	m := &LR0{Analysis: a, augmented: grammar.Production{Left: grammar.NamesOf(a.Grammar).Primed(a.Start()), Right: []grammar.Symbol{a.Start()}}}
	known, items := map[string]int{}, 0
	state := func(kernel []Item) int {
		key := fmt.Sprint(slices.SortedFunc(slices.Values(kernel), func(x, y Item) int {
			return cmp.Or(x.Production-y.Production, x.Dot-y.Dot)
		}))
		if _, ok := known[key]; !ok {
			known[key] = len(m.States)
			m.States = append(m.States, State{Items: kernel})
		}
		return known[key]
	}
	state([]Item{{Production: len(a.Productions)}})
	for i := 0; i < len(m.States); i++ {
		closure := m.States[i].Items
		var order []int
		kernels := map[int][]Item{}
		for k := 0; k < len(closure); k++ {
			item := closure[k]
			if m.IsComplete(item) {
				continue
			}
			next := m.itemBody(item)[item.Dot]
			if kernels[next] == nil {
				order = append(order, next)
				for _, p := range a.ByLeft[next] {
					closure = append(closure, Item{Production: p})
				}
			}
			kernels[next] = append(kernels[next], Item{item.Production, item.Dot + 1})
		}
		var edges []Edge
		for _, s := range order {
			edges = append(edges, Edge{a.Symbols[s], state(kernels[s])})
		}
		m.States[i] = State{closure, edges}
		items += len(closure)
		if len(m.States) > maxStates || items > maxItems || len(m.States)*len(a.Symbols) > maxCells {
			return nil, limit.Refusal("the LR(0) automaton is larger than the limit of %d states, %d items or %d cells", maxStates, maxItems, maxCells)
		}
	}
	return m, nil
}
