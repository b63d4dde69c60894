package draw

import (
	"slices"
)

// Graph is an automaton to be drawn by Graphviz.
type Graph struct {
	Title string
	Boxes bool // for nodes with several lines of text
	Nodes []Node
	Edges []Edge
}

// Node is a state.
type Node struct {
	Label            string
	Start, Accepting bool
}

// Edge joins two nodes, given by index.
type Edge struct {
	From, To int
	Label    string
}

// Graphs writes automata as one picture.
func Graphs(out *Writer, graphs ...Graph) {
	out.Print("digraph automaton {\n  rankdir=LR;\n")
	for k, g := range slices.Backward(graphs) { // Graphviz stacks them from the bottom
		out.Printf("  subgraph cluster_%d {\n    label=%s;\n    peripheries=0;\n", k, dotString(g.Title, `\n`))
		for i, n := range g.Nodes {
			label, style := dotString(n.Label, `\n`), "shape=circle"
			if g.Boxes {
				label = dotString(n.Label+"\n", `\l`)
				style = "shape=box"
			}
			if n.Accepting {
				style += ", peripheries=2"
			}
			out.Printf("    n%d_%d [label=%s, %s];\n", k, i, label, style)
			if n.Start {
				out.Printf("    start%d_%d [shape=none, label=\"\", width=0];\n    start%[1]d_%[2]d -> n%[1]d_%[2]d;\n", k, i)
			}
		}
		for _, e := range g.Edges {
			out.Printf("    n%d_%d -> n%[1]d_%[3]d [label=%s];\n", k, e.From, e.To, dotString(e.Label, `\n`))
		}
		out.Print("  }\n")
	}
	out.Print("}\n")
}
