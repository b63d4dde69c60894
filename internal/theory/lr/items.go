// Package lr is bottom-up parsing: the automaton of items, its table, and the shift-reduce parser.
//
// All four methods start from the LR(0) item sets (items.go). LR(1) splits a
// set for each way that lookaheads reach it, and LALR(1) joins those ways
// (lookahead.go). The methods then differ only in when they reduce (table.go).
package lr

import (
	"cmp"
	"encoding/binary"
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// Method is a way to build the table.
type Method uint8

// The methods, from the weakest.
const (
	LR0 Method = iota
	SLR
	LALR
	LR1
)

func (m Method) String() string { return [...]string{"LR(0)", "SLR(1)", "LALR(1)", "LR(1)"}[m] }

// HasLookaheads reports whether the method's items carry them.
func (m Method) HasLookaheads() bool { return m == LALR || m == LR1 }

// The limits of the construction.
const (
	maxStates = 10_000
	maxItems  = 3_000_000
	maxCells  = 10_000_000
)

// Item is a production with a dot in it. The production after the grammar's last is S' -> S.
type Item struct{ Production, Dot int }

// State is a state of the automaton.
type State struct {
	Items      []Item        // the kernel, then its closure
	Lookaheads []grammar.Set // for each item, if the method has them
	Edges      []Edge
	kernel     int // how many items are
}

// Edge is a transition of the automaton, on a symbol's number.
type Edge struct{ Symbol, To int }

// Automaton is the item sets, numbered as they are found.
type Automaton struct {
	*grammar.Analysis
	Method    Method
	States    []State
	augmented grammar.Production
}

func (m *Automaton) body(production int) []int {
	if production == len(m.Bodies) {
		return m.Lefts[:1]
	}
	return m.Bodies[production]
}

// afterDot returns the symbols that an item still awaits.
func (m *Automaton) afterDot(item Item) []int { return m.body(item.Production)[item.Dot:] }

// Production returns the production of an item.
func (m *Automaton) Production(item Item) grammar.Production {
	if item.Production == len(m.Productions) {
		return m.augmented
	}
	return m.Productions[item.Production]
}

// IsComplete reports whether the dot is at the end.
func (m *Automaton) IsComplete(item Item) bool { return len(m.afterDot(item)) == 0 }

// Describe writes an item with its dot.
func (m *Automaton) Describe(item Item) string { return m.Production(item).Dotted(item.Dot) }

func newAutomaton(a *grammar.Analysis, method Method) (m *Automaton, err error) {
	defer limit.Catch(&err)
	m = &Automaton{Analysis: a, Method: method}
	m.augmented = grammar.Production{Left: grammar.NamesOf(a.Grammar).Primed(a.Start()), Right: []grammar.Symbol{a.Start()}}
	m.findItemSets()
	if method.HasLookaheads() {
		m.addLookaheads()
	}
	return m, nil
}

func (m *Automaton) findItemSets() {
	known := map[string]int{}
	stateOf := func(kernel []Item) int {
		key := keyOf(kernel)
		if _, ok := known[key]; !ok {
			known[key] = len(m.States)
			m.States = append(m.States, State{Items: kernel, kernel: len(kernel)})
		}
		return known[key]
	}
	stateOf([]Item{{Production: len(m.Productions)}})
	items := 0
	for i := 0; i < len(m.States); i++ {
		closure := m.States[i].Items
		var order []int
		kernels := map[int][]Item{} // by the symbol that leads to them
		for k := 0; k < len(closure); k++ {
			item := closure[k]
			if m.IsComplete(item) {
				continue
			}
			next := m.afterDot(item)[0]
			if kernels[next] == nil {
				order = append(order, next)
				closure = append(closure, m.beginnings(next)...)
			}
			kernels[next] = append(kernels[next], Item{item.Production, item.Dot + 1})
		}
		var edges []Edge
		for _, s := range order {
			edges = append(edges, Edge{s, stateOf(kernels[s])})
		}
		m.States[i].Items, m.States[i].Edges = closure, edges
		items += len(closure)
		m.checkSize(len(m.States), items)
	}
}

// beginnings returns the items that start a symbol's productions. One that
// derives no string could have no lookahead, so those methods leave it out.
func (m *Automaton) beginnings(symbol int) (items []Item) {
	for _, p := range m.ByLeft[symbol] {
		if !m.Method.HasLookaheads() || m.IsProductive(p) {
			items = append(items, Item{Production: p})
		}
	}
	return items
}

func keyOf(kernel []Item) string {
	var key []byte
	for _, item := range slices.SortedFunc(slices.Values(kernel), func(x, y Item) int { return cmp.Or(x.Production-y.Production, x.Dot-y.Dot) }) {
		key = binary.AppendUvarint(key, uint64(item.Production))
		key = binary.AppendUvarint(key, uint64(item.Dot))
	}
	return string(key)
}

func (m *Automaton) checkSize(states, items int) {
	if states <= maxStates && items <= maxItems && states*len(m.Symbols) <= maxCells {
		return
	}
	d := limit.Refusal("the %s automaton is larger than the limit of %d states, %d items or %d cells", m.Name(), maxStates, maxItems, maxCells)
	if m.Method == LR1 {
		d.Hint = "LALR(1) has no more states than LR(0)"
	}
	panic(d)
}

// Name is that of the automaton, which SLR(1) shares with LR(0).
func (m *Automaton) Name() string {
	if m.Method == SLR {
		return LR0.String()
	}
	return m.Method.String()
}
