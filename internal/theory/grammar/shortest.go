package grammar

import (
	"container/heap"
	"slices"
)

const (
	// Lengths stop growing at huge, since they can double with each rule.
	huge    = 1 << 28
	endless = huge + 1 // the length of what derives no string of terminals

	maxExample = 200 // terminals
)

func (a *Analysis) findShortest() {
	a.shortest = slices.Repeat([]int{endless}, len(a.symbols))
	a.shortcut = make([]int, len(a.symbols))
	for t := range a.Terminals {
		a.shortest[t] = 1
	}
	a.untilStable(func(p int) bool {
		n, left := a.length(a.bodies[p]), a.lefts[p]
		shorter := n < a.shortest[left]
		if shorter {
			a.shortest[left], a.shortcut[left] = n, p
		}
		return shorter
	})
}

func (a *Analysis) nullable(s int) bool { return a.shortest[s] == 0 }

// length returns the length of the shortest string that symbols derive.
func (a *Analysis) length(symbols []int) (n int) {
	for _, s := range symbols {
		n = addLengths(n, a.shortest[s])
	}
	return n
}

func addLengths(m, n int) int {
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

func (a *Analysis) example(symbols []int) Example {
	e := Example{Exists: true, Length: a.length(symbols)}
	var spell func(symbols []int)
	spell = func(symbols []int) {
		for _, s := range symbols {
			if a.isTerminal(s) {
				e.Read = append(e.Read, a.symbols[s])
			} else if !a.nullable(s) {
				spell(a.bodies[a.shortcut[s]])
			}
		}
	}
	if e.Length <= maxExample {
		spell(symbols)
	}
	return e
}

// route is a way to a node of some graph, told backwards.
type route struct {
	node, length int
	before       *route
	read         []int // the symbols passed on the last edge
	production   int   // and the production it is in, if any
}

func (r *route) symbols() (all []int) {
	for ; r != nil; r = r.before {
		all = slices.Concat(r.read, all)
	}
	return all
}

// nearest is Dijkstra's algorithm. It returns the shortest route from start to a goal, or nil.
func nearest(start int, goal func(node int) bool, edges func(from int, add func(route))) *route {
	queue, done := &routes{{node: start}}, map[int]bool{}
	for queue.Len() > 0 {
		r := heap.Pop(queue).(*route)
		if goal(r.node) {
			return r
		}
		if done[r.node] {
			continue
		}
		done[r.node] = true
		edges(r.node, func(next route) {
			if next.length != endless && !done[next.node] {
				next.length = addLengths(next.length, r.length)
				next.before = r
				heap.Push(queue, &next)
			}
		})
	}
	return nil
}

type routes []*route

func (q *routes) Len() int           { return len(*q) }
func (q *routes) Less(i, j int) bool { return (*q)[i].length < (*q)[j].length }
func (q *routes) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *routes) Push(r any)         { *q = append(*q, r.(*route)) }

func (q *routes) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
