package ll

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// Cause is the kind of an LL(1) conflict.
type Cause string

// The causes, from the most specific.
const (
	LeftRecursion Cause = "left recursion"
	CommonPrefix  Cause = "common prefix"
	FirstFirst    Cause = "FIRST/FIRST"
	FirstFollow   Cause = "FIRST/FOLLOW"
	TwoNullable   Cause = "two ways to derive ε"
)

// Explanation says why a cell has several productions.
type Explanation struct {
	Cause   Cause
	ByFirst []bool           // for each production of the cell; false if it is there through FOLLOW
	Prefix  []grammar.Symbol // for CommonPrefix
	Example grammar.Example
	// If a production is there through FOLLOW, Origin puts the terminal after
	// Chain[0], and each symbol of Chain can end with the next. For End it is nil.
	Origin *grammar.Production
	Chain  []grammar.Symbol
}

// Explain examines a conflict.
func (t *LL1) Explain(c Cell) Explanation {
	var e Explanation
	left, terminal, productions := t.ID[c.Nonterminal], t.ID[c.Terminal], t.At(c)
	byFirst := 0
	firstWith := map[int]int{}
	for _, p := range productions {
		starts := t.NewSet()
		t.AddFirst(starts, p)
		e.ByFirst = append(e.ByFirst, starts.Has(terminal))
		if starts.Has(terminal) {
			byFirst++
		}
		if len(t.Bodies[p]) == 0 {
			continue
		}
		if q, shared := firstWith[t.Bodies[p][0]]; shared && e.Prefix == nil {
			e.Prefix = grammar.SharedPrefix(grammar.Body(t.Productions[p].Right), grammar.Body(t.Productions[q].Right))
		}
		firstWith[t.Bodies[p][0]] = p
	}
	switch {
	case t.CanLead(productions...)[left]:
		e.Cause = LeftRecursion
	case e.Prefix != nil:
		e.Cause = CommonPrefix
	default:
		e.Cause = []Cause{TwoNullable, FirstFollow, FirstFirst}[min(byFirst, 2)]
	}

	mustFollow := byFirst < len(productions)
	r := t.routeTo(left, terminal, mustFollow)
	if r == nil {
		return e
	}
	e.Example = t.Example(r.Symbols())
	for ; mustFollow && r != nil && r.Node%2 == 1 && e.Origin == nil; r = r.Before {
		e.Chain = append(e.Chain, t.Symbols[r.Node/2])
		if r.Before != nil && r.Before.Node%2 == 0 {
			e.Origin = &t.Productions[r.Production]
		}
	}
	slices.Reverse(e.Chain)
	return e
}

// routeTo finds the least input after which goal is on top of the stack and,
// if mustFollow, terminal can come after it. A node of the search is twice a
// non-terminal, plus one if terminal can come after it there.
func (t *LL1) routeTo(goal, terminal int, mustFollow bool) *grammar.Route {
	node := func(s int, followed bool) int {
		if followed {
			return 2*s + 1
		}
		return 2 * s
	}
	isGoal := func(n int) bool { return n/2 == goal && (n%2 == 1 || !mustFollow) }
	return grammar.Nearest(node(t.StartID(), terminal == t.EndID()), isGoal, func(from int, add func(grammar.Route)) {
		for _, p := range t.ByLeft[from/2] {
			symbols := t.Bodies[p]
			lengths := make([]int, len(symbols)+1)
			for i, s := range symbols {
				lengths[i+1] = grammar.AddLengths(lengths[i], t.Shortest[s])
			}
			followed := from%2 == 1
			for i, s := range slices.Backward(symbols) {
				if !t.IsTerminal(s) {
					add(grammar.Route{Node: node(s, followed), Length: lengths[i], Read: symbols[:i], Production: p})
				}
				followed = t.FirstSets[s].Has(terminal) || followed && t.Nullable(s)
			}
		}
	})
}
