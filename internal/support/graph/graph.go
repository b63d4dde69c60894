// Package graph searches directed graphs. A graph is given as a function, next, which returns
// the nodes that a node has edges to.
package graph

import "slices"

// Reachable returns the nodes in from, and every node that a path from them leads to.
func Reachable[Node comparable](from []Node, next func(Node) []Node) map[Node]bool {
	reached := map[Node]bool{}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		if node := queue[0]; !reached[node] {
			reached[node] = true
			queue = append(queue, next(node)...)
		}
	}
	return reached
}

// Components returns the strongly connected components that can be reached from the nodes in
// from. A component is a largest group of nodes that all lead to each other, such as two
// functions that call each other. Each component comes after the components that it leads to.
//
// This is Tarjan's algorithm: a depth-first search, which keeps a node on a stack until its
// component is complete.
func Components[Node comparable](from []Node, next func(Node) []Node) (components [][]Node) {
	var stack []Node
	position := map[Node]int{} // on the stack, for every node that has been visited
	done := map[Node]bool{}    // the nodes of the complete components

	// visit returns the lowest position on the stack that a path from node leads to.
	var visit func(node Node) int
	visit = func(node Node) int {
		if known, visited := position[node]; visited {
			return known
		}
		own := len(stack)
		position[node] = own
		stack = append(stack, node)
		lowest := own
		for _, to := range next(node) {
			if !done[to] {
				lowest = min(lowest, visit(to))
			}
		}
		if lowest == own { // no path leads below node, so node and all above it are a component
			components = append(components, slices.Clone(stack[own:]))
			for _, member := range stack[own:] {
				done[member] = true
			}
			stack = stack[:own]
		}
		return lowest
	}
	for _, node := range from {
		visit(node)
	}
	return components
}
