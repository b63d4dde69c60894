package pushdown

import (
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// Triple is a non-terminal of a machine's grammar. It derives what the machine
// can read while it goes from one state to another and pops Top. A part that is not the machine's own is empty.
type Triple struct{ From, Top, To string }

// Naming makes the symbols of a grammar. Each call of Nonterminal must give a new one.
type Naming struct {
	Terminal    func(string) grammar.Symbol
	Nonterminal func(Triple) grammar.Symbol
}

type converter struct {
	*Machine
	Naming
	rights  map[*answer][]grammar.Symbol // what stands for each in a right side
	pending []*answer
	size    int
}

// Grammar returns a grammar with the machine's language and output, and no useless rule. It is nil if the language is empty.
// It is the search with any input allowed: each answer is a triple, and each way to it a production.
func (m *Machine) Grammar(naming Naming) (g *grammar.Grammar, err error) {
	defer limit.Catch(&err)
	_, root := m.explore(func(int, []string) (int, bool) { return 0, true })
	if root.answers == nil {
		return nil, nil
	}
	c := &converter{Machine: m, Naming: naming, rights: map[*answer][]grammar.Symbol{}}
	c.name(startOf(root.answers[0]))
	g = &grammar.Grammar{}
	for i := 0; i < len(c.pending); i++ {
		left := c.rights[c.pending[i]][0]
		for _, it := range slices.SortedStableFunc(slices.Values(c.pending[i].items), inOrderOfMoves) {
			c.spell(it, nil, func(right []grammar.Symbol) {
				g.Productions = append(g.Productions, grammar.Production{Left: left, Right: right})
				if c.size += len(right); len(g.Productions) > grammar.MaxProductions || c.size > grammar.MaxSymbols || len(c.pending) > grammar.MaxNames {
					panic(limit.Refusal("the machine's grammar would be larger than the limit of %d productions, %d names or %d symbols", grammar.MaxProductions, grammar.MaxNames, grammar.MaxSymbols))
				}
			})
		}
	}
	return g, nil
}

func inOrderOfMoves(a, b *item) int { return a.rule.move - b.rule.move }

// startOf passes over the root if all that it derives is one other triple.
func startOf(root *answer) *answer {
	it := root.items[0]
	if it.done == 2 && len(it.ways) == 1 {
		if under := it.ways[0].over; isSingle(under) && under.items[0].rule.move == none {
			return it.ways[0].before.ways[0].over
		}
	}
	return root
}

// isSingle is true of an answer that is just one move, and so needs no name.
func isSingle(a *answer) bool { return len(a.items) == 1 && a.items[0].done == 0 }

// spell yields each right side that leads to an item, with after at its end.
func (c *converter) spell(it *item, after []*answer, yield func([]grammar.Symbol)) {
	for _, w := range it.ways {
		c.spell(w.before, append(slices.Clip(after), w.over), yield)
	}
	if it.done > 0 {
		return
	}
	right := c.effect(it.rule)
	for _, a := range slices.Backward(after) {
		switch _, known := c.rights[a]; {
		case known:
		case isSingle(a):
			c.rights[a] = c.effect(a.items[0].rule)
		default:
			c.name(a)
		}
		right = append(right, c.rights[a]...)
	}
	yield(right)
}

// effect is what a rule reads and writes.
func (c *converter) effect(r *rule) (symbols []grammar.Symbol) {
	if r.move == none {
		return nil
	}
	for _, read := range r.read {
		symbols = append(symbols, c.Terminal(read))
	}
	for _, action := range c.Moves[r.move].Write {
		symbols = append(symbols, grammar.Symbol{Kind: grammar.Action, Name: action})
	}
	return symbols
}

func (c *converter) name(a *answer) {
	var t Triple
	if a.top != whole && a.state < len(c.States) {
		t.From = c.States[a.state]
	}
	if a.top != whole && a.top != bottom {
		t.Top = a.top
	}
	if a.end.state < len(c.States) {
		t.To = c.States[a.end.state]
	}
	c.rights[a] = []grammar.Symbol{c.Nonterminal(t)}
	c.pending = append(c.pending, a)
}
