package grammar

import "slices"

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
	ByFirst []bool   // for each production of the cell; false if it is there through FOLLOW
	Prefix  []Symbol // for CommonPrefix
	Example Example
	// If a production is there through FOLLOW, Origin puts the terminal after
	// Chain[0], and each symbol of Chain can end with the next. For End it is nil.
	Origin *Production
	Chain  []Symbol
}

// Explain examines a conflict.
func (t *LL1) Explain(c Cell) Explanation {
	var e Explanation
	left, terminal, productions := t.id[c.Nonterminal], t.id[c.Terminal], t.At(c)
	byFirst := 0
	firstWith := map[int]int{}
	for _, p := range productions {
		starts := t.newSet()
		t.addFirst(starts, p)
		e.ByFirst = append(e.ByFirst, starts.has(terminal))
		if starts.has(terminal) {
			byFirst++
		}
		if len(t.bodies[p]) == 0 {
			continue
		}
		if q, shared := firstWith[t.bodies[p][0]]; shared && e.Prefix == nil {
			e.Prefix = commonPrefix(body(t.Productions[p].Right), body(t.Productions[q].Right))
		}
		firstWith[t.bodies[p][0]] = p
	}
	switch {
	case t.canLead(productions...)[left]:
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
	e.Example = t.example(r.symbols())
	for ; mustFollow && r != nil && r.node%2 == 1 && e.Origin == nil; r = r.before {
		e.Chain = append(e.Chain, t.symbols[r.node/2])
		if r.before != nil && r.before.node%2 == 0 {
			e.Origin = &t.Productions[r.production]
		}
	}
	slices.Reverse(e.Chain)
	return e
}

// routeTo finds the least input after which goal is on top of the stack and,
// if mustFollow, terminal can come after it. A node of the search is twice a
// non-terminal, plus one if terminal can come after it there.
func (t *LL1) routeTo(goal, terminal int, mustFollow bool) *route {
	node := func(s int, followed bool) int {
		if followed {
			return 2*s + 1
		}
		return 2 * s
	}
	isGoal := func(n int) bool { return n/2 == goal && (n%2 == 1 || !mustFollow) }
	return nearest(node(t.start(), terminal == t.end()), isGoal, func(from int, add func(route)) {
		for _, p := range t.byLeft[from/2] {
			symbols := t.bodies[p]
			lengths := make([]int, len(symbols)+1)
			for i, s := range symbols {
				lengths[i+1] = addLengths(lengths[i], t.shortest[s])
			}
			followed := from%2 == 1
			for i, s := range slices.Backward(symbols) {
				if !t.isTerminal(s) {
					add(route{node: node(s, followed), length: lengths[i], read: symbols[:i], production: p})
				}
				followed = t.first[s].has(terminal) || followed && t.nullable(s)
			}
		}
	})
}

func commonPrefix(a, b []Symbol) []Symbol {
	n := 0
	for n < min(len(a), len(b)) && a[n].like(b[n]) {
		n++
	}
	return a[:n:n]
}
