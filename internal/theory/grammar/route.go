package grammar

import (
	"container/heap"
	"slices"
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
	queue, done := &routes{{Node: start}}, map[int]bool{}
	for queue.Len() > 0 {
		r := heap.Pop(queue).(*Route)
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
				heap.Push(queue, &next)
			}
		})
	}
	return nil
}

type routes []*Route

func (q *routes) Len() int           { return len(*q) }
func (q *routes) Less(i, j int) bool { return (*q)[i].Length < (*q)[j].Length }
func (q *routes) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *routes) Push(r any)         { *q = append(*q, r.(*Route)) }

func (q *routes) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
