package grammar

import "slices"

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

// Recursions lists the strongly connected components below the start, each after those that it uses. It is Tarjan's algorithm.
func (a *Analysis) Recursions() (all []Recursion) {
	descents := a.descents()
	order, low := make([]int, len(a.Symbols)), make([]int, len(a.Symbols))
	isDone := make([]bool, len(a.Symbols))
	var open []int
	var visit func(s int)
	visit = func(s int) {
		open = append(open, s)
		order[s], low[s] = len(open), len(open)
		for _, d := range descents[s] {
			if order[d.to] == 0 {
				visit(d.to)
			}
			if !isDone[d.to] {
				low[s] = min(low[s], low[d.to])
			}
		}
		if low[s] < order[s] {
			return
		}
		members := open[order[s]-1:]
		open = open[:order[s]-1]
		all = append(all, a.recursionOf(members, descents, isDone))
		for _, member := range members {
			isDone[member] = true
		}
	}
	visit(a.StartID())
	return all
}

// recursionOf relies on this: whatever the members lead to is done, or is one of them.
func (a *Analysis) recursionOf(members []int, descents [][]descent, isDone []bool) (r Recursion) {
	for _, s := range slices.Sorted(slices.Values(members)) {
		r.Members = append(r.Members, a.Symbols[s])
		for _, d := range descents[s] {
			r.GrowsLeft = r.GrowsLeft || d.left && !isDone[d.to]
			r.GrowsRight = r.GrowsRight || d.right && !isDone[d.to]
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
