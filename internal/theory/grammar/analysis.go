package grammar

// Analysis is what the parsers and transformations need to know of a grammar.
// Inside it, symbols are numbered: the terminals, End, then the non-terminals.
type Analysis struct {
	*Grammar
	Terminals    []Symbol // in order of first appearance, then End
	Nonterminals []Symbol // in the order of their rules

	Symbols []Symbol // by number
	ID      map[Symbol]int
	Lefts   []int   // for each production
	Bodies  [][]int // for each production, without actions
	ByLeft  [][]int // for each symbol, its productions

	Shortest   []int // for each symbol, the length of its shortest string, or endless
	FirstSets  []Set // without ε: see Nullable
	FollowSets []Set

	shortcut        []int // for each symbol, the production that starts deriving its shortest string
	reachable       []bool
	productiveFirst []Set // found when first needed
}

// Analyse numbers the symbols of g and computes their sets.
func Analyse(g *Grammar) *Analysis {
	a := newAnalysis(g, g.EndToken)
	a.FirstSets = a.firstSets(everyProduction)
	// The rules of an unreachable symbol are in no derivation, so they say nothing of what follows what.
	a.FollowSets = a.followSets(func(p int) bool { return a.reachable[a.Lefts[p]] })
	return a
}

// Number is Analyse without FIRST and FOLLOW. To it, a token that stands for End is an ordinary terminal.
func Number(g *Grammar) *Analysis { return newAnalysis(g, Symbol{}) }

func newAnalysis(g *Grammar, endToken Symbol) *Analysis {
	a := &Analysis{Grammar: g, ID: map[Symbol]int{}}
	number := func(s Symbol) int {
		if _, known := a.ID[s]; !known {
			a.ID[s] = len(a.Symbols)
			a.Symbols = append(a.Symbols, s)
		}
		return a.ID[s]
	}
	for _, p := range g.Productions {
		for _, s := range Only(Terminal, p.Right) {
			if s != endToken {
				number(s)
			}
		}
	}
	terminals := number(End()) + 1
	if endToken.Name != "" {
		a.ID[endToken] = terminals - 1
	}
	for _, p := range g.Productions {
		a.Lefts = append(a.Lefts, number(p.Left))
	}
	for _, p := range g.Productions {
		var ids []int
		for _, s := range Body(p.Right) {
			ids = append(ids, number(s))
		}
		a.Bodies = append(a.Bodies, ids)
	}
	a.ByLeft = make([][]int, len(a.Symbols))
	for p, left := range a.Lefts {
		a.ByLeft[left] = append(a.ByLeft[left], p)
	}
	a.Terminals, a.Nonterminals = a.Symbols[:terminals:terminals], a.Symbols[terminals:]
	a.findShortest()
	a.reachable = a.reach([]int{a.StartID()}, func(p int) []int { return a.Bodies[p] })
	return a
}

// StartID is the number of the start symbol.
func (a *Analysis) StartID() int { return a.Lefts[0] }

// EndID is the number of End.
func (a *Analysis) EndID() int { return len(a.Terminals) - 1 }

// IsTerminal is true of End too.
func (a *Analysis) IsTerminal(s int) bool { return s < len(a.Terminals) }

// UntilStable applies update to every production, again and again, until it reports no change.
func (a *Analysis) UntilStable(update func(p int) (changed bool)) {
	// Going down and up by turns carries news along a chain in one round, whichever way it points.
	for changed, down := true, false; changed; down = !down {
		changed = false
		for i := range a.Bodies {
			if !down {
				i = len(a.Bodies) - 1 - i
			}
			changed = update(i) || changed
		}
	}
}

// reach marks the symbols from, and all that next leads to from their productions.
func (a *Analysis) reach(from []int, next func(p int) []int) []bool {
	seen := make([]bool, len(a.Symbols))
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
		for _, p := range a.ByLeft[queue[0]] {
			visit(next(p))
		}
	}
	return seen
}

func (a *Analysis) nonterminalsWhere(test func(s int) bool) (found []Symbol) {
	for _, s := range a.Nonterminals {
		if test(a.ID[s]) {
			found = append(found, s)
		}
	}
	return found
}
