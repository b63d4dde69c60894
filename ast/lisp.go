package ast

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"lispkit/internal/support/draw"
)

const (
	lineWidth = 80
	// Past this column nothing is indented further, or output would grow quadratically.
	maxIndent = 60
)

// group is a list in the Lisp form that has no node in the tree, such as the bindings of a
// let.
type group struct {
	Extent
	items []Node
}

// lispList returns the Lisp form of n: either an atom, or the items of a list. If the list
// must be broken over several lines, head is how many items stay on the first.
func lispList(n Node) (atom string, items []Node, head int) {
	word := func(s string) Node { return &Name{Text: s} }
	switch n := n.(type) {
	case *group:
		return "", n.items, 1
	case *Entry:
		if n.Expr != nil {
			return lispList(n.Expr)
		}
		if len(n.Bindings) == 1 {
			return lispList(n.Bindings[0])
		}
	case *Call:
		return "", append([]Node{n.Func}, nodes(n.Args)...), 1
	case *Lambda:
		return "", []Node{word("lambda"), &group{items: nodes(n.Params)}, n.Body}, 2
	case *Let:
		bindings := &group{}
		for _, b := range n.Bindings {
			bindings.items = append(bindings.items, &group{items: []Node{b.Name, b.Value}})
		}
		return "", []Node{word(n.keyword()), bindings, n.Body}, 2
	case *If, *Binding:
		head = 1
	}
	label, children := Branches(n)
	if children == nil {
		return label, nil, 0
	}
	return "", append([]Node{word(label)}, children...), head + 1
}

// roomAfter returns how many of room columns are left after n is written on one line. The
// result is negative if n does not fit.
func roomAfter(n Node, room int) int {
	atom, items, _ := lispList(n)
	if atom != "" {
		return room - runewidth.StringWidth(atom)
	}
	room -= max(len(items)+1, 2)
	for i := 0; i < len(items) && room >= 0; i++ {
		room = roomAfter(items[i], room)
	}
	return room
}

func writeLisp(out *draw.Writer, n Node) {
	layOut(out, n, 0, 0)
	out.Print("\n")
}

// layOut pretty-prints n, starting at column. closers is how many ')' will follow on the
// same line. Each level of recursion indents further, so maxIndent also limits its depth.
func layOut(out *draw.Writer, n Node, column, closers int) {
	atom, items, head := lispList(n)
	if atom != "" || column > maxIndent || roomAfter(n, lineWidth-column-closers) >= 0 {
		writePieces(out, []piece{{node: n}}, func(n Node) []piece {
			atom, items, _ := lispList(n)
			if atom != "" {
				return []piece{text(atom)}
			}
			return listOf("(", " ", ")", items)
		})
		return
	}
	out.Print("(")
	at, indent := column+1, column+1
	for i, item := range items {
		word, isWord := item.(*Name)
		if i == 0 && isWord {
			indent++
		}
		if i >= head {
			out.Print("\n", strings.Repeat(" ", indent))
			at = indent
		} else if i > 0 {
			out.Print(" ")
		}
		if i == len(items)-1 {
			layOut(out, item, at, closers+1)
		} else {
			layOut(out, item, at, 0)
		}
		if isWord {
			at += len(word.Text) + 1
		}
	}
	out.Print(")")
}
