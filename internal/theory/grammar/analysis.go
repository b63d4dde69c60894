package grammar

// Analysis is what the parsers and transformations need to know of a grammar.
// Inside it, symbols are numbered: the terminals, End, then the non-terminals.
type Analysis struct {
	*Grammar
	Terminals    []Symbol // in order of first appearance, then End
	Nonterminals []Symbol // in the order of their rules

	symbols []Symbol
	id      map[Symbol]int
	lefts   []int   // for each production
	bodies  [][]int // for each production, without actions
	byLeft  [][]int // for each symbol, its productions

	shortest  []int // for each symbol, the length of its shortest string, or endless
	shortcut  []int // and the production that starts deriving it
	reachable []bool
	first     []bitset // without ε: see nullable
	follow    []bitset
}

// Analyse numbers the symbols of g and computes their sets.
func Analyse(g *Grammar) *Analysis {
	a := numberSymbols(g)
	a.findFirst()
	a.findFollow()
	return a
}

// numberSymbols is Analyse without FIRST and FOLLOW.
func numberSymbols(g *Grammar) *Analysis {
	a := &Analysis{Grammar: g, id: map[Symbol]int{}}
	number := func(s Symbol) int {
		if _, known := a.id[s]; !known {
			a.id[s] = len(a.symbols)
			a.symbols = append(a.symbols, s)
		}
		return a.id[s]
	}
	for _, p := range g.Productions {
		for _, s := range only(Terminal, p.Right) {
			number(s)
		}
	}
	terminals := number(End()) + 1
	for _, p := range g.Productions {
		a.lefts = append(a.lefts, number(p.Left))
	}
	for _, p := range g.Productions {
		var ids []int
		for _, s := range body(p.Right) {
			ids = append(ids, number(s))
		}
		a.bodies = append(a.bodies, ids)
	}
	a.byLeft = make([][]int, len(a.symbols))
	for p, left := range a.lefts {
		a.byLeft[left] = append(a.byLeft[left], p)
	}
	a.Terminals, a.Nonterminals = a.symbols[:terminals:terminals], a.symbols[terminals:]
	a.findShortest()
	a.reachable = a.reach([]int{a.start()}, func(p int) []int { return a.bodies[p] })
	return a
}

func (a *Analysis) start() int            { return a.lefts[0] }
func (a *Analysis) end() int              { return len(a.Terminals) - 1 }
func (a *Analysis) isTerminal(s int) bool { return s < len(a.Terminals) }

// untilStable applies update to every production, again and again, until it reports no change.
func (a *Analysis) untilStable(update func(p int) (changed bool)) {
	// Going down and up by turns carries news along a chain in one round, whichever way it points.
	for changed, down := true, false; changed; down = !down {
		changed = false
		for i := range a.bodies {
			if !down {
				i = len(a.bodies) - 1 - i
			}
			changed = update(i) || changed
		}
	}
}

// reach marks the symbols from, and all that next leads to from their productions.
func (a *Analysis) reach(from []int, next func(p int) []int) []bool {
	seen := make([]bool, len(a.symbols))
	var queue []int
	visit := func(symbols []int) {
		for _, s := range symbols {
			if !seen[s] {
				seen[s] = true
				queue = append(queue, s)
			}
		}
	}
	for visit(from); len(queue) > 0; queue = queue[1:] {
		for _, p := range a.byLeft[queue[0]] {
			visit(next(p))
		}
	}
	return seen
}

func (a *Analysis) nonterminalsWhere(test func(s int) bool) (found []Symbol) {
	for _, s := range a.Nonterminals {
		if test(a.id[s]) {
			found = append(found, s)
		}
	}
	return found
}
