package draw

import (
	"slices"
	"strconv"
)

// maxLevels is how deep Box indents. Without a limit, output would grow quadratically.
const maxLevels = 32

// Box draws a tree with box characters. A node too deep to indent shows its depth instead.
func Box[T any](out *Writer, root T, branches func(T) (string, []T)) {
	type row struct {
		node          T
		depth         int
		prefix, below string
	}
	stack := []row{{node: root}}
	for len(stack) > 0 && out.OK() {
		r := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		label, children := branches(r.node)
		if r.depth > maxLevels {
			r.prefix = "… [" + strconv.Itoa(r.depth) + "] "
		}
		out.Print(r.prefix, Escape(label), "\n")
		for i, child := range slices.Backward(children) {
			next := row{node: child, depth: r.depth + 1}
			switch {
			case next.depth > maxLevels:
			case i == len(children)-1:
				next.prefix = r.below + "└── "
				next.below = r.below + "    "
			default:
				next.prefix = r.below + "├── "
				next.below = r.below + "│   "
			}
			stack = append(stack, next)
		}
	}
}

// Dot writes trees as one Graphviz graph.
func Dot[T any](out *Writer, roots []T, branches func(T) (string, []T)) {
	out.Print("digraph tree {\n  ordering=out;\n  node [shape=box, style=rounded, height=0.3, width=0.3];\n  edge [arrowhead=none];\n")
	queue := slices.Clone(roots)
	for id := 0; len(queue) > 0 && out.OK(); id++ {
		label, children := branches(queue[0])
		out.Printf("  n%d [label=%s];\n", id, dotString(label, `\n`))
		for i := range children {
			out.Printf("  n%d -> n%d;\n", id, id+len(queue)+i)
		}
		queue = append(queue[1:], children...)
	}
	out.Print("}\n")
}
