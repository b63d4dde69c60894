package grammar

import (
	"slices"

	"lispkit/internal/support/queue"
)

// Route is a way to a node of some graph, told backwards.
type Route struct {
	Node, Length int
	Before       *Route
	Read         []int // the symbols passed on the last edge
	Production   int   // and the production it is in, if any
}

// Symbols returns all that is passed on the way.
func (r *Route) Symbols() (all []int) {
	for ; r != nil; r = r.Before {
		all = slices.Concat(r.Read, all)
	}
	return all
}

// Nearest is Dijkstra's algorithm. It returns the shortest route from start to a goal, or nil.
func Nearest(start int, goal func(node int) bool, edges func(from int, add func(Route))) *Route {
	routes, done := queue.New(func(a, b *Route) bool { return a.Length < b.Length }), map[int]bool{}
	for routes.Put(&Route{Node: start}); routes.Len() > 0; {
		r := routes.Take()
		if goal(r.Node) {
			return r
		}
		if done[r.Node] {
			continue
		}
		done[r.Node] = true
		edges(r.Node, func(next Route) {
			if next.Length != endless && !done[next.Node] {
				next.Length = AddLengths(next.Length, r.Length)
				next.Before = r
				routes.Put(&next)
			}
		})
	}
	return nil
}
