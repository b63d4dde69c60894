package draw

import (
	"fmt"
	"math"
	"math/cmplx"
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
	longest, tallest := 1, 1
	for _, n := range g.Nodes {
		lines := strings.Split(n.Label, "\n")
		tallest = max(tallest, len(lines))
		for _, line := range lines {
			longest = max(longest, min(utf8.RuneCountInString(line), maxTikZLabel))
		}
	}
	dx, dy, shape := 1.9+0.18*float64(longest), 2+0.18*float64(longest), "circle, minimum size=8mm, inner sep=1pt, align=center"
	if g.Boxes {
		dy, shape = 1.4+0.45*float64(tallest), "rounded corners, align=left"
	}
	options := ">=stealth, auto, state/.style={draw, fill=white, " + shape + "}"
	picture(out, dx*float64(len(heights)), dy*float64(slices.Max(heights)), options, func() {
		boxes := make([]box, len(g.Nodes))
		for i, n := range g.Nodes {
			style := "state"
			if n.Accepting {
				style += ", double"
			}
			y := dy * (float64(heights[column[i]]-1)/2 - float64(row[i]))
			boxes[i] = box{complex(dx*float64(column[i]), y), dx/2 - 0.45, 0.4 + 0.22*float64(1+strings.Count(n.Label, "\n"))}
			out.Printf("  \\node[%s] (s%d) at (%.1f,%.1f) {%s};\n", style, i, real(boxes[i].centre), y, tikZLines(n.Label))
			if n.Start {
				out.Printf("  \\draw[<-] (s%d.west) -- ++(-0.6,0);\n", i)
			}
		}
		for _, e := range g.Edges {
			shape := edgeShape(g, e, boxes)
			out.Printf("  \\draw[->] (s%d) to[%s] node[inner sep=2pt] {%s} (s%d);\n", e.From, shape, tikZLines(e.Label), e.To)
		}
	})
}

func tikZLines(label string) string {
	lines := strings.Split(label, "\n")
	for i, line := range lines {
		lines[i] = escapeLaTeX(Shorten(line, maxTikZLabel))
	}
	return strings.Join(lines, `\\`)
}

// box is the room that a node takes. A complex number is a point, and turns by being multiplied.
type box struct {
	centre                complex128
	halfWidth, halfHeight float64
}

func (b box) covers(p complex128) bool {
	return math.Abs(real(p-b.centre)) < b.halfWidth && math.Abs(imag(p-b.centre)) < b.halfHeight
}

// edgeShape bends an edge as little as will keep it off the other nodes, and off the edge that comes back.
func edgeShape(g Graph, e Edge, boxes []box) string {
	if e.From == e.To {
		return "out=115, in=65, min distance=9mm"
	}
	bends := []int{0, 18, -18, 30, -30, 45, -45, 60, -60, 80, -80}
	if slices.ContainsFunc(g.Edges, func(back Edge) bool { return back.From == e.To && back.To == e.From }) {
		bends = []int{18, 30, 45, 60, 80}
	}
	if real(boxes[e.From].centre) == real(boxes[e.To].centre) { // straight up, it would run through a loop
		bends = []int{35, 45, 60, 80}
	}
	first := slices.IndexFunc(bends, func(degrees int) bool { return isClear(e, boxes, degrees) })
	return fmt.Sprint("bend left=", bends[max(first, 0)])
}

// isClear follows the Bézier curve that TikZ draws for a bend.
func isClear(e Edge, boxes []box, degrees int) bool {
	const looseness, steps = 0.3915, 40
	from, to := boxes[e.From].centre, boxes[e.To].centre
	turn := cmplx.Rect(looseness, float64(degrees)*math.Pi/180)
	first, second := from+(to-from)*turn, to-(to-from)*cmplx.Conj(turn)
	for step := range steps {
		t := complex(float64(step)/steps, 0)
		u := 1 - t
		point := u*u*u*from + 3*u*u*t*first + 3*u*t*t*second + t*t*t*to
		for i, b := range boxes {
			if i != e.From && i != e.To && b.covers(point) {
				return false
			}
		}
	}
	return true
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
