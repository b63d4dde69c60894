package grammar

import (
	"encoding/binary"
	"slices"
)

// Listing sentences cannot go far, as their number doubles with each terminal.
// So the strings of one length are kept as a tree of their prefixes, in which
// equal subtrees are one node. Two sets are then equal just if they are the same node.

// Difference is the outcome of comparing two languages.
type Difference struct {
	Witness []string // the first of the shortest sentences that just one has
	Found   bool
	InFirst bool
	Length  int // they have the same sentences of less than this length
}

// Compare looks at each length up to maxLength, until it has taken so many steps. Terminals are equal if their names are.
func Compare(first, second *Grammar, maxLength, steps int) (d Difference) {
	s := &stringSets{nodes: make([][]branch, 2), ids: map[string]node{}, unions: map[[2]node]node{}, products: map[[2]node]node{}, room: steps}
	sides := []*deriver{{Analysis: Number(first), stringSets: s}, {Analysis: Number(second), stringSets: s}}
	for _, t := range slices.Concat(sides[0].Terminals, sides[1].Terminals) {
		s.alphabet = append(s.alphabet, t.Name)
	}
	slices.Sort(s.alphabet)
	for ; d.Length <= maxLength; d.Length++ {
		a, b := sides[0].extend(d.Length), sides[1].extend(d.Length)
		if s.room < 0 {
			break
		}
		if d.Found = a != b; d.Found {
			d.Witness, d.InFirst = s.distinguish(a, b)
			break
		}
	}
	return d
}

// node is a set of strings, all of one length.
type node int32

const nothing, justEmpty node = 0, 1

// branch is the strings that start with a terminal, without it.
type branch struct {
	terminal int
	rest     node
}

type stringSets struct {
	alphabet         []string
	nodes            [][]branch // each in the order of the alphabet
	ids              map[string]node
	unions, products map[[2]node]node
	room             int // once it is below 0, the results mean nothing
}

func (s *stringSets) node(branches []branch) node {
	var key []byte
	for _, b := range branches {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(b.terminal)), uint64(b.rest))
	}
	s.room -= 8 + len(branches)
	if s.ids[string(key)] == nothing {
		s.ids[string(key)] = node(len(s.nodes))
		s.nodes = append(s.nodes, branches)
	}
	return s.ids[string(key)]
}

func (s *stringSets) union(a, b node) node {
	a, b = min(a, b), max(a, b)
	if a == nothing || a == b || s.room < 0 {
		return b
	}
	if s.unions[[2]node{a, b}] == nothing {
		var merged []branch
		pairUp(s.nodes[a], s.nodes[b], func(terminal int, x, y node) { merged = append(merged, branch{terminal, s.union(x, y)}) })
		s.unions[[2]node{a, b}] = s.node(merged)
	}
	return s.unions[[2]node{a, b}]
}

// pairUp visits, in order, each terminal that either has.
func pairUp(xs, ys []branch, visit func(terminal int, x, y node)) {
	for len(xs)+len(ys) > 0 {
		switch {
		case len(ys) == 0 || len(xs) > 0 && xs[0].terminal < ys[0].terminal:
			visit(xs[0].terminal, xs[0].rest, nothing)
			xs = xs[1:]
		case len(xs) == 0 || ys[0].terminal < xs[0].terminal:
			visit(ys[0].terminal, nothing, ys[0].rest)
			ys = ys[1:]
		default:
			visit(xs[0].terminal, xs[0].rest, ys[0].rest)
			xs, ys = xs[1:], ys[1:]
		}
	}
}

func (s *stringSets) product(a, b node) node {
	switch {
	case a == nothing || b == nothing || s.room < 0:
		return nothing
	case a == justEmpty || b == justEmpty:
		return max(a, b)
	case s.products[[2]node{a, b}] == nothing:
		branches := slices.Clone(s.nodes[a])
		for i := range branches {
			branches[i].rest = s.product(branches[i].rest, b)
		}
		s.products[[2]node{a, b}] = s.node(branches)
	}
	return s.products[[2]node{a, b}]
}

// distinguish returns the first string that is in just one of two different sets.
func (s *stringSets) distinguish(a, b node) (witness []string, inFirst bool) {
	for a != justEmpty && b != justEmpty {
		length := len(witness)
		pairUp(s.nodes[a], s.nodes[b], func(terminal int, x, y node) {
			if x != y && len(witness) == length {
				witness, a, b = append(witness, s.alphabet[terminal]), x, y
			}
		})
	}
	return witness, a == justEmpty
}

// deriver knows what a grammar derives, by length.
type deriver struct {
	*Analysis
	*stringSets
	derived [][]node   // by symbol
	tails   [][][]node // by production, for what follows each place in it
}

// extend finds the strings of length n, given all that are shorter. Through ε and unit rules they depend on each other.
func (d *deriver) extend(n int) (sentences node) {
	if n == 0 {
		d.derived = make([][]node, len(d.Symbols))
		for _, body := range d.Bodies {
			d.tails = append(d.tails, make([][]node, len(body)+1))
		}
	}
	for s, symbol := range d.Symbols {
		d.derived[s] = append(d.derived[s], nothing)
		if d.IsTerminal(s) && n == 1 {
			code, _ := slices.BinarySearch(d.alphabet, symbol.Name)
			d.derived[s][n] = d.node([]branch{{code, justEmpty}})
		}
	}
	d.UntilStable(func(p int) bool {
		left := d.Lefts[p]
		if d.room < 0 || !d.reachable[left] {
			return false
		}
		before := d.derived[left][n]
		d.derived[left][n] = d.union(before, d.derive(p, n))
		return d.derived[left][n] != before
	})
	return d.derived[d.StartID()][n]
}

func (d *deriver) derive(p, n int) node {
	body, tails := d.Bodies[p], d.tails[p]
	for i := len(body); i >= 0; i-- {
		all := nothing
		if i == len(body) && n == 0 {
			all = justEmpty
		}
		for k := 0; k <= n && i < len(body); k++ {
			all = d.union(all, d.product(d.derived[body[i]][k], tails[i+1][n-k]))
		}
		d.room -= 1 + n/8
		tails[i] = append(tails[i][:n], all)
	}
	return tails[0][n]
}
