package earley

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// An item's first way uses only items that were there before it, so following
// first ways always ends, even in a grammar with cycles.

type builder struct {
	*grammar.Analysis
	first  map[*node]*grammar.Tree // subtrees are shared: those of ε can be exponentially many
	single map[*node]bool          // the complete items known to have only one tree
}

func (p *parser) trees(roots []*node) []*grammar.Tree {
	b := &builder{p.Analysis, map[*node]*grammar.Tree{}, map[*node]bool{}}
	trees := []*grammar.Tree{b.firstTree(roots[0])}
	if len(roots) > 1 {
		return append(trees, b.firstTree(roots[1]))
	}
	if other := b.secondTree(roots[0]); other != nil {
		return append(trees, other)
	}
	return trees
}

func (b *builder) firstTree(done *node) *grammar.Tree {
	if b.first[done] == nil {
		b.first[done] = b.tree(done, nil)
	}
	return b.first[done]
}

// tree follows the first way of each item back from a complete one, but the second way of fork.
func (b *builder) tree(done, fork *node) *grammar.Tree {
	t := &grammar.Tree{Symbol: b.Productions[done.Production].Left}
	for n := done; n.Dot > 0; {
		w := n.ways[0]
		if n == fork {
			w = n.ways[1]
		}
		child := &grammar.Tree{Symbol: b.Symbols[b.Bodies[n.Production][n.Dot-1]]}
		if w.over != nil {
			child = b.firstTree(w.over)
		}
		t.Children = append(t.Children, child)
		n = w.before
	}
	slices.Reverse(t.Children)
	return t
}

// secondTree returns a tree that departs from the first at one place, or nil if there is no such place.
func (b *builder) secondTree(done *node) *grammar.Tree {
	if done == nil || b.single[done] {
		return nil
	}
	for n := done; n.Dot > 0; n = n.ways[0].before {
		if len(n.ways) > 1 {
			return b.tree(done, n)
		}
		if child := b.secondTree(n.ways[0].over); child != nil {
			t := b.tree(done, nil)
			t.Children[n.Dot-1] = child
			return t
		}
	}
	b.single[done] = true
	return nil
}
