package grammar

import (
	"slices"

	"lispkit/internal/support/graph"
)

// A grammar has self-embedding if A ⇒* α A β, with something on both sides. Only that lets it
// count, as in aⁿbⁿ: without it, the language is regular. Useless symbols are left out here, and
// so are those that derive nothing but ε.

// Recursion is some non-terminals that all lead to each other, and the sides on which their strings grow as they do.
type Recursion struct {
	Members               []Symbol
	GrowsLeft, GrowsRight bool
}

// descent is a step from a left side to a non-terminal of its right side.
type descent struct {
	production, position, to int
	left, right              bool // there are terminals to come on that side
}

// Substantial tells, for each symbol, whether it derives some string other than ε.
func (a *Analysis) Substantial() []bool {
	is := make([]bool, len(a.Symbols))
	for t := range a.Terminals {
		is[t] = true
	}
	a.UntilStable(func(p int) bool {
		isNews := !is[a.Lefts[p]] && a.IsProductive(p) && slices.ContainsFunc(a.Bodies[p], func(s int) bool { return is[s] })
		is[a.Lefts[p]] = is[a.Lefts[p]] || isNews
		return isNews
	})
	return is
}

func (a *Analysis) descents() [][]descent {
	substantial := a.Substantial()
	all := make([][]descent, len(a.Symbols))
	for p, body := range a.Bodies {
		if !a.IsProductive(p) {
			continue
		}
		var places []int
		for i, s := range body {
			if substantial[s] {
				places = append(places, i)
			}
		}
		for k, i := range places {
			if !a.IsTerminal(body[i]) {
				all[a.Lefts[p]] = append(all[a.Lefts[p]], descent{p, i, body[i], k > 0, k < len(places)-1})
			}
		}
	}
	return all
}

// Recursions lists the strongly connected components below the start, each after those that it uses.
func (a *Analysis) Recursions() (all []Recursion) {
	descents := a.descents()
	next := func(s int) (below []int) {
		for _, d := range descents[s] {
			below = append(below, d.to)
		}
		return below
	}
	for _, members := range graph.Components([]int{a.StartID()}, next) {
		all = append(all, a.recursionOf(members, descents))
	}
	return all
}

func (a *Analysis) recursionOf(members []int, descents [][]descent) (r Recursion) {
	slices.Sort(members)
	for _, s := range members {
		r.Members = append(r.Members, a.Symbols[s])
		for _, d := range descents[s] {
			_, isMember := slices.BinarySearch(members, d.to)
			r.GrowsLeft = r.GrowsLeft || d.left && isMember
			r.GrowsRight = r.GrowsRight || d.right && isMember
		}
	}
	return r
}

// SelfEmbedding returns the forms of a derivation A ⇒ … ⇒ α A β, or nil if there is none. Of a long one, nil stands for the middle.
func (a *Analysis) SelfEmbedding() (forms [][]Symbol) {
	const mostShown = 4
	recursions := a.Recursions()
	i := slices.IndexFunc(recursions, func(r Recursion) bool { return r.GrowsLeft && r.GrowsRight })
	if i < 0 {
		return nil
	}
	start := recursions[i].Members[0]
	path := a.embeddingPath(a.ID[start])
	form, at := []Symbol{start}, 0
	forms = [][]Symbol{{start}}
	if len(path) > mostShown {
		forms = append(forms, nil)
	}
	for step, d := range path {
		form = slices.Replace(form, at, at+1, Body(a.Productions[d.production].Right)...)
		at += d.position
		if len(path) <= mostShown || step == len(path)-1 {
			forms = append(forms, slices.Clone(form))
		}
	}
	return forms
}

// embeddingPath searches breadth first, for a way back to a symbol that has grown on both sides.
func (a *Analysis) embeddingPath(symbol int) (path []descent) {
	type place struct {
		symbol      int
		left, right bool
	}
	type arrival struct {
		from place
		by   descent
	}
	start, goal := place{symbol: symbol}, place{symbol, true, true}
	descents, came := a.descents(), map[place]arrival{start: {}}
	for queue := []place{start}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, d := range descents[from.symbol] {
			to := place{d.to, from.left || d.left, from.right || d.right}
			if _, seen := came[to]; !seen {
				came[to] = arrival{from, d}
				queue = append(queue, to)
			}
		}
	}
	for at := goal; at != start; at = came[at].from {
		path = append(path, came[at].by)
	}
	slices.Reverse(path)
	return path
}
