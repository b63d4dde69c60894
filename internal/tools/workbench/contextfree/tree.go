package contextfree

import (
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// Tree is a parse tree, in which ε is a leaf.
type Tree struct {
	Symbol   string  `json:"symbol"`
	Children []*Tree `json:"children,omitempty"`
}

func newTree(t *grammar.Tree) *Tree {
	if t.Symbol.Kind == grammar.Nonterminal && len(t.Children) == 0 {
		return &Tree{t.Symbol.Name, []*Tree{{Symbol: grammar.Epsilon}}}
	}
	return &Tree{t.Symbol.String(), workbench.Each(t.Children, newTree)}
}

func (t *Tree) branches() (string, []*Tree) { return t.Symbol, t.Children }

// roomAfter counts nodes down from room, and gives up below 0: shared ε-subtrees can be exponentially many.
func roomAfter(trees []*grammar.Tree, room int) int {
	for i := 0; i < len(trees) && room >= 0; i++ {
		room = roomAfter(trees[i].Children, room-1)
	}
	return room
}
