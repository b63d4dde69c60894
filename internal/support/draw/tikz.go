package draw

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// These pictures use TikZ alone, without its libraries, so every node is given its place.

const maxTikZLabel = 30

// picture keeps a drawing of some width, in cm, within what TeX can measure.
func picture(out *Writer, width, height float64, options string, write func()) {
	const most = 200
	fitted(out, func() {
		out.Printf("\\begin{tikzpicture}[scale=%.2f, %s]\n", min(1, most/max(width, height, 1)), options)
		write()
		out.Print("\\end{tikzpicture}%\n")
	})
}

// TikZTree draws a tree. Each subtree gets a strip as wide as its leaves, and its root is centred over its children.
func TikZTree[T any](out *Writer, root T, branches func(T) (string, []T)) {
	type node struct {
		label         string
		x             float64
		depth, parent int
	}
	var nodes []node
	var place func(n T, left float64, depth, parent int) (right float64)
	place = func(n T, left float64, depth, parent int) float64 {
		label, children := branches(n)
		label = Shorten(label, maxTikZLabel)
		self := len(nodes)
		nodes = append(nodes, node{label: label, depth: depth, parent: parent})
		right, centres := left, []float64{}
		for i := 0; i < len(children) && len(nodes) <= maxLaTeXNodes; i++ {
			child := len(nodes)
			right = place(children[i], right, depth+1, self)
			centres = append(centres, nodes[child].x)
		}
		if lack := 0.5 + 0.19*float64(utf8.RuneCountInString(label)) - (right - left); lack > 0 {
			for i := self + 1; i < len(nodes); i++ {
				nodes[i].x += lack / 2
			}
			nodes[self].x = (left + right + lack) / 2
			return right + lack
		}
		nodes[self].x = (centres[0] + centres[len(centres)-1]) / 2
		return right
	}
	width := place(root, 0, 0, -1)
	if len(nodes) > maxLaTeXNodes {
		tooLargeToDraw(out)
		return
	}
	picture(out, width, float64(len(nodes)), "inner sep=2pt", func() {
		for i, n := range nodes {
			out.Printf("  \\node (n%d) at (%.2f,%d) {\\strut %s};\n", i, n.x, -n.depth, escapeLaTeX(n.label))
			if n.parent >= 0 {
				out.Printf("  \\draw (n%d.south) -- (n%d.north);\n", n.parent, i)
			}
		}
	})
}

// TikZGraph draws an automaton from left to right, with each state in the column of its distance from the start.
func TikZGraph(out *Writer, g Graph) {
	if len(g.Nodes) > maxLaTeXNodes {
		tooLargeToDraw(out)
		return
	}
	column, row, heights := layers(g)
	shape := "circle, minimum size=8mm, inner sep=1pt, align=center"
	if g.Boxes {
		shape = "rounded corners, align=left"
	}
	nodes := nodeBoxes(g)
	dx, dy := spacing(g, nodes)
	options := ">=stealth, auto, state/.style={draw, fill=white, " + shape + "}"
	picture(out, dx*float64(len(heights)), dy*float64(slices.Max(heights)), options, func() {
		for i, n := range g.Nodes {
			style := "state"
			if n.Accepting {
				style += ", double"
			}
			x, y := dx*float64(column[i]), dy*(float64(heights[column[i]]-1)/2-float64(row[i]))
			nodes[i].centre = complex(x, y)
			out.Printf("  \\node[%s] (s%d) at (%.1f,%.1f) {%s};\n", style, i, x, y, tikZLines(n.Label))
			if n.Start {
				out.Printf("  \\draw[<-] (s%d.west) -- ++(-0.6,0);\n", i)
			}
		}
		for i, r := range routeAll(g, nodes) {
			e := g.Edges[i]
			if strings.Contains(e.Label, "\n") {
				r.place += ", align=center" // without which TikZ ignores a line break
			}
			out.Printf("  \\draw[->] (s%d) to[%s] node[inner sep=2pt%s] {%s} (s%d);\n", e.From, r.shape, r.place, tikZLines(e.Label), e.To)
		}
	})
}

func nodeBoxes(g Graph) (nodes []box) {
	for _, n := range g.Nodes {
		b := textBox(n.Label)
		if !g.Boxes {
			radius := max(0.4, math.Hypot(b.halfWidth, b.halfHeight))
			b.halfWidth, b.halfHeight = radius, radius
		}
		nodes = append(nodes, b)
	}
	return nodes
}

// spacing leaves room between the columns, and between the rows, for the largest node and the largest label.
func spacing(g Graph, nodes []box) (dx, dy float64) {
	var node, label box
	for _, b := range nodes {
		node = box{halfWidth: max(node.halfWidth, b.halfWidth), halfHeight: max(node.halfHeight, b.halfHeight)}
	}
	for _, e := range g.Edges {
		b := textBox(e.Label)
		label = box{halfWidth: max(label.halfWidth, b.halfWidth), halfHeight: max(label.halfHeight, b.halfHeight)}
	}
	gap := 1.1
	if len(g.Edges) > 2*len(g.Nodes) {
		gap *= 2
	}
	return gap + 2*(node.halfWidth+label.halfWidth), gap + 2*(node.halfHeight+label.halfHeight)
}

func tikZLines(label string) string {
	lines := strings.Split(label, "\n")
	for i, line := range lines {
		lines[i] = escapeLaTeX(Shorten(line, maxTikZLabel))
	}
	return strings.Join(lines, `\\`)
}

// layers searches breadth first. It returns the column and the row of each node, and the height of each column.
func layers(g Graph) (column, row, heights []int) {
	column, row = slices.Repeat([]int{-1}, len(g.Nodes)), make([]int, len(g.Nodes))
	var queue []int
	put := func(node, at int) {
		if column[node] >= 0 {
			return
		}
		if at == len(heights) {
			heights = append(heights, 0)
		}
		column[node], row[node] = at, heights[at]
		heights[at]++
		queue = append(queue, node)
	}
	for root := slices.IndexFunc(g.Nodes, func(n Node) bool { return n.Start }); root >= 0; root = slices.Index(column, -1) {
		for put(root, 0); len(queue) > 0; queue = queue[1:] {
			for _, e := range g.Edges {
				if e.From == queue[0] {
					put(e.To, column[e.From]+1)
				}
			}
		}
	}
	return column, row, heights
}
