package earley

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// An item's first way uses only items that were there before it, so following
// first ways always ends, even in a grammar with cycles.

type builder struct {
	*grammar.Analysis
	first  map[*Node]*grammar.Tree // subtrees are shared: those of ε can be exponentially many
	single map[*Node]bool          // the complete items known to have only one tree
}

func (p *parser) trees(roots []*Node) []*grammar.Tree {
	b := &builder{p.Analysis, map[*Node]*grammar.Tree{}, map[*Node]bool{}}
	trees := []*grammar.Tree{b.firstTree(roots[0])}
	if len(roots) > 1 {
		return append(trees, b.firstTree(roots[1]))
	}
	if other := b.secondTree(roots[0]); other != nil {
		return append(trees, other)
	}
	return trees
}

func (b *builder) firstTree(done *Node) *grammar.Tree {
	if b.first[done] == nil {
		b.first[done] = b.tree(done, nil)
	}
	return b.first[done]
}

// tree follows the first way of each item back from a complete one, but the second way of fork.
func (b *builder) tree(done, fork *Node) *grammar.Tree {
	t := &grammar.Tree{Symbol: b.Productions[done.Production].Left, Production: done.Production}
	for n := done; n.Dot > 0; {
		w := n.Ways[0]
		if n == fork {
			w = n.Ways[1]
		}
		child := &grammar.Tree{Symbol: b.Symbols[b.Bodies[n.Production][n.Dot-1]]}
		if w.Over != nil {
			child = b.firstTree(w.Over)
		}
		t.Children = append(t.Children, child)
		n = w.Before
	}
	slices.Reverse(t.Children)
	return t
}

// secondTree returns a tree that departs from the first at one place, or nil if there is no such place.
func (b *builder) secondTree(done *Node) *grammar.Tree {
	if done == nil || b.single[done] {
		return nil
	}
	for n := done; n.Dot > 0; n = n.Ways[0].Before {
		if len(n.Ways) > 1 {
			return b.tree(done, n)
		}
		if child := b.secondTree(n.Ways[0].Over); child != nil {
			t := b.tree(done, nil)
			t.Children[n.Dot-1] = child
			return t
		}
	}
	b.single[done] = true
	return nil
}
