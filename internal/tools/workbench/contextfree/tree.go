package contextfree

import (
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// Tree is a parse tree, prepared for display. A node for an ε-production has one child, the leaf ε.
type Tree struct {
	Symbol   string  `json:"symbol"`
	Children []*Tree `json:"children,omitempty"`

	// Only an annotated tree has these two fields.
	Takes       string `json:"takes,omitempty"`       // earlier values that the node pops from the semantic stack
	Translation string `json:"translation,omitempty"` // the values that the node leaves on the semantic stack
}

func newTree(t *grammar.Tree) *Tree {
	if t.Symbol.Kind == grammar.Nonterminal && len(t.Children) == 0 {
		return &Tree{Symbol: t.Symbol.Name, Children: []*Tree{{Symbol: grammar.Epsilon}}}
	}
	return &Tree{Symbol: t.Symbol.String(), Children: workbench.Map(t.Children, newTree)}
}

// labelAndChildren describes a node to package draw. An annotated node has a label such as E'(13) = 8.
func (t *Tree) labelAndChildren() (string, []*Tree) {
	switch {
	case t.Takes != "":
		return t.Symbol + "(" + t.Takes + ") = " + t.Translation, t.Children
	case t.Translation != "":
		return t.Symbol + " = " + t.Translation, t.Children
	}
	return t.Symbol, t.Children
}

// haveMoreNodesThan reports whether the trees together have more than count nodes.
func haveMoreNodesThan(trees []*grammar.Tree, count int) bool { return subtractNodes(trees, count) < 0 }

// subtractNodes subtracts the number of nodes in trees from count, but stops as soon as count is
// negative. A full count could take exponential time, because trees can share the subtrees that derive ε.
func subtractNodes(trees []*grammar.Tree, count int) int {
	for i := 0; i < len(trees) && count >= 0; i++ {
		count = subtractNodes(trees[i].Children, count-1)
	}
	return count
}
