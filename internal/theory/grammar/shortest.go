package grammar

import (
	"slices"
)

const (
	// Lengths stop growing at huge, since they can double with each rule.
	huge    = 1 << 28
	endless = huge + 1 // the length of what derives no string of terminals

	maxExample = 200 // terminals
)

func (a *Analysis) findShortest() {
	a.Shortest = slices.Repeat([]int{endless}, len(a.Symbols))
	a.shortcut = make([]int, len(a.Symbols))
	for t := range a.Terminals {
		a.Shortest[t] = 1
	}
	a.UntilStable(func(p int) bool {
		n, left := a.Length(a.Bodies[p]), a.Lefts[p]
		shorter := n < a.Shortest[left]
		if shorter {
			a.Shortest[left], a.shortcut[left] = n, p
		}
		return shorter
	})
}

// Nullable reports whether a symbol can derive ε.
func (a *Analysis) Nullable(s int) bool { return a.Shortest[s] == 0 }

// Length returns the length of the shortest string that symbols derive.
func (a *Analysis) Length(symbols []int) (n int) {
	for _, s := range symbols {
		n = AddLengths(n, a.Shortest[s])
	}
	return n
}

// AddLengths adds lengths without overflow.
func AddLengths(m, n int) int {
	if m == endless || n == endless {
		return endless
	}
	return min(m+n, huge)
}

// Example is a shortest input that brings a parser to a conflict.
type Example struct {
	Exists bool
	Length int      // of what is read before the lookahead
	Read   []Symbol // that part, unless it is too long to show
}

// Example spells out the shortest string that symbols derive.
func (a *Analysis) Example(symbols []int) Example {
	e := Example{Exists: true, Length: a.Length(symbols)}
	if e.Length <= maxExample {
		e.Read = a.spellShortest(nil, symbols)
	}
	return e
}

// spellShortest appends to some terminals the shortest string that symbols derive.
func (a *Analysis) spellShortest(terminals []Symbol, symbols []int) []Symbol {
	for _, s := range symbols {
		if a.IsTerminal(s) {
			terminals = append(terminals, a.Symbols[s])
		} else if !a.Nullable(s) {
			terminals = a.spellShortest(terminals, a.Bodies[a.shortcut[s]])
		}
	}
	return terminals
}

// ShortestSentence returns the length of the shortest sentence, if there is any.
func (a *Analysis) ShortestSentence() (int, bool) {
	return a.Shortest[a.StartID()], a.Shortest[a.StartID()] != endless
}
