package draw

import (
	"slices"
	"strings"
	"testing"
)

func TestNoEdgeCrossesALabelOfASmallMachine(t *testing.T) {
	moves := "a, Z / A Z\nb, A / ε"
	g := Graph{Nodes: []Node{{Label: "p", Start: true}, {Label: "q"}, {Label: "r"}, {Label: "s"}}}
	for _, e := range [][2]int{{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}, {2, 3}, {3, 0}, {1, 3}} {
		g.Edges = append(g.Edges, Edge{e[0], e[1], moves})
	}
	nodes := nodeBoxes(g)
	dx, dy := spacing(g, nodes)
	for i, at := range []complex128{0, complex(dx, dy/2), complex(dx, -dy/2), complex(2*dx, 0)} {
		nodes[i].centre = at
	}
	routes := routeAll(g, nodes)
	for i, r := range routes {
		if n := r.cost(g.Edges[i], nodes, slices.Concat(routes[:i], routes[i+1:])); n >= lineCost {
			t.Errorf("edge %d costs %d", i, n)
		}
	}
	for line := range strings.Lines(Capture(func(w *Writer) { TikZGraph(w, g) })) {
		if strings.Contains(line, `\\`) && !strings.Contains(line, "align=") {
			t.Error(line)
		}
	}
}
