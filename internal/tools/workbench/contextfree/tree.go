package contextfree

import (
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// Tree is a parse tree, in which ε is a leaf.
type Tree struct {
	Symbol   string  `json:"symbol"`
	Children []*Tree `json:"children,omitempty"`
	// In an annotated tree, the values that the node takes from the semantic stack, and those that it leaves.
	Takes       string `json:"takes,omitempty"`
	Translation string `json:"translation,omitempty"`
}

func newTree(t *grammar.Tree) *Tree {
	if t.Symbol.Kind == grammar.Nonterminal && len(t.Children) == 0 {
		return &Tree{Symbol: t.Symbol.Name, Children: []*Tree{{Symbol: grammar.Epsilon}}}
	}
	return &Tree{Symbol: t.Symbol.String(), Children: workbench.Each(t.Children, newTree)}
}

func (t *Tree) labelAndChildren() (string, []*Tree) {
	switch {
	case t.Takes != "":
		return t.Symbol + "(" + t.Takes + ") = " + t.Translation, t.Children
	case t.Translation != "":
		return t.Symbol + " = " + t.Translation, t.Children
	}
	return t.Symbol, t.Children
}

// roomAfter counts nodes down from room, and gives up below 0: shared ε-subtrees can be exponentially many.
func subtractNodes(trees []*grammar.Tree, room int) int {
	for i := 0; i < len(trees) && room >= 0; i++ {
		room = subtractNodes(trees[i].Children, room-1)
	}
	return room
}
