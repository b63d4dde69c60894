package draw

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"unicode/utf8"
)

// This finds how each edge of a TikZ picture should bend, and where its label goes.
// Lengths are in cm. A complex number is a point, and turns by being multiplied.

// box is the room that a node or a label takes.
type box struct {
	centre                complex128
	halfWidth, halfHeight float64
}

func textBox(label string) box {
	lines, longest := strings.Split(label, "\n"), 1
	for _, line := range lines {
		longest = max(longest, min(utf8.RuneCountInString(line), maxTikZLabel))
	}
	return box{halfWidth: 0.08 + 0.09*float64(longest), halfHeight: 0.21 * float64(len(lines))}
}

func (b box) covers(p complex128) bool { return b.overlaps(box{centre: p}) }

func (b box) overlaps(other box) bool {
	d := other.centre - b.centre
	return math.Abs(real(d)) < b.halfWidth+other.halfWidth && math.Abs(imag(d)) < b.halfHeight+other.halfHeight
}

// border is about where a line that leaves the centre in a direction crosses the outline.
func (b box) border(direction complex128) complex128 {
	return b.centre + complex(real(direction)*b.halfWidth, imag(direction)*b.halfHeight)
}

// route is one way to draw an edge.
type route struct {
	shape, place string // TikZ's options for the curve and for the label
	points       []complex128
	label        box
}

func unit(degrees int) complex128 { return cmplx.Rect(1, float64(degrees)*math.Pi/180) }

// bezier gives the point and the direction of a curve, at t from 0 to 1.
func bezier(p [4]complex128, at float64) (point, tangent complex128) {
	t, u := complex(at, 0), complex(1-at, 0)
	point = u*u*u*p[0] + 3*u*u*t*p[1] + 3*u*t*t*p[2] + t*t*t*p[3]
	tangent = u*u*(p[1]-p[0]) + 2*u*t*(p[2]-p[1]) + t*t*(p[3]-p[2])
	return point, tangent / complex(cmplx.Abs(tangent), 0)
}

// routesAlong tries the label at some places along a curve. TikZ's auto puts it on the left, and swap on the right.
func routesAlong(curve [4]complex128, shape string, text box, places []float64, sides []bool) (all []route) {
	const steps = 24
	var points []complex128
	for step := range steps + 1 {
		point, _ := bezier(curve, float64(step)/steps)
		points = append(points, point)
	}
	away := func(part, size float64) float64 {
		if math.Abs(part) < 0.05 {
			return 0
		}
		return math.Copysign(size, part)
	}
	for _, at := range places {
		for _, swap := range sides {
			point, tangent := bezier(curve, at)
			normal, place := tangent*1i, ""
			if at != 0.5 {
				place += fmt.Sprint(", pos=", at)
			}
			if swap {
				normal, place = -normal, place+", swap"
			}
			text.centre = point + complex(away(real(normal), text.halfWidth), away(imag(normal), text.halfHeight))
			all = append(all, route{shape, place, points, text})
		}
	}
	return all
}

// candidates lists the routes of an edge, the plainest first.
func candidates(g Graph, e Edge, nodes []box) (all []route) {
	const looseness, loopSize = 0.3915, 0.9
	from, to, text := nodes[e.From], nodes[e.To], textBox(e.Label)
	if e.From == e.To {
		for _, side := range []int{90, 270, 0, 45, 315, 135, 225} {
			out, in := unit(side+25), unit(side-25)
			start, end := from.border(out), from.border(in)
			shape := fmt.Sprintf("out=%d, in=%d, min distance=9mm", side+25, side-25)
			all = append(all, routesAlong([4]complex128{start, start + loopSize*out, end + loopSize*in, end}, shape, text, []float64{0.5}, []bool{false})...)
		}
		return all
	}
	bends := []int{0, 18, -18, 30, -30, 45, -45, 60, -60, 80, -80, 100, -100}
	if slices.ContainsFunc(g.Edges, func(back Edge) bool { return back.From == e.To && back.To == e.From }) {
		bends = []int{18, 30, 45, 60, 80} // which keeps the two apart
	}
	for _, bend := range bends {
		ahead := cmplx.Rect(1, cmplx.Phase(to.centre-from.centre))
		out, in := ahead*unit(bend), -ahead*unit(-bend)
		start, end := from.border(out), to.border(in)
		reach := complex(looseness*cmplx.Abs(end-start), 0)
		curve := [4]complex128{start, start + reach*out, end + reach*in, end}
		all = append(all, routesAlong(curve, fmt.Sprint("bend left=", bend), text, []float64{0.5, 0.35, 0.65, 0.2, 0.8}, []bool{bend < 0, bend >= 0})...)
	}
	return all
}

// What a route pays for each thing that it runs into. A label that is near another edge may be taken for that one's.
const (
	nearCost  = 1
	lineCost  = 20
	labelCost = 60
	nodeCost  = 200
)

func (b box) grown(by float64) box { return box{b.centre, b.halfWidth + by, b.halfHeight + by} }

func (r route) crosses(b box) bool { return slices.ContainsFunc(r.points, b.covers) }

func (r route) cost(e Edge, nodes []box, others []route) (sum int) {
	const margin = 0.3
	for i, node := range nodes {
		if node.overlaps(r.label) || i != e.From && i != e.To && r.crosses(node.grown(margin/2)) {
			sum += nodeCost
		}
	}
	for _, other := range others {
		switch {
		case r.label.overlaps(other.label):
			sum += labelCost
		case other.crosses(r.label) || r.crosses(other.label):
			sum += lineCost
		case other.crosses(r.label.grown(margin)) || r.crosses(other.label.grown(margin)) || r.label.grown(margin/2).overlaps(other.label):
			sum += nearCost
		}
	}
	if r.crosses(r.label.grown(-0.07)) { // its own curve may touch it
		sum += lineCost
	}
	return sum
}

// routeAll gives each edge in turn its best route among the others, and goes round again, since early choices knew less.
func routeAll(g Graph, nodes []box) []route {
	const rounds, mostEdges = 3, 100 // past that, the edges only avoid the nodes
	routes := make([]route, len(g.Edges))
	for range rounds {
		for i, e := range g.Edges {
			var others []route
			if len(g.Edges) <= mostEdges {
				others = slices.DeleteFunc(slices.Concat(routes[:i], routes[i+1:]), func(r route) bool { return r.points == nil })
			}
			fewest := math.MaxInt
			for _, r := range candidates(g, e, nodes) {
				if n := r.cost(e, nodes, others); n < fewest {
					routes[i], fewest = r, n
				}
				if fewest == 0 {
					break
				}
			}
		}
		if len(g.Edges) > mostEdges {
			break
		}
	}
	return routes
}
