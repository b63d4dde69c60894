package ast

import (
	"fmt"
	"io"
	"slices"

	"lispkit/internal/support/draw"
)

// Format is a way to print a tree.
type Format string

// The formats.
const (
	Lisp  Format = "lisp"  // (* a (+ b c))
	Tree  Format = "tree"  // drawn with box characters
	Dot   Format = "dot"   // for Graphviz
	JSON  Format = "json"  // with source ranges
	LKC   Format = "lkc"   // as the course's Haskell type shows it
	LaTeX Format = "latex" // a picture in TikZ
)

// Formats lists the formats.
func Formats() []Format { return []Format{Lisp, Tree, Dot, JSON, LKC, LaTeX} }

// Fprint prints every entry of s. It stops at the first error from w.
func Fprint(w io.Writer, s *Script, format Format) error {
	out := draw.NewWriter(draw.Escaping(w))
	entries := nodes(s.Entries)
	switch format {
	case Lisp:
		for _, e := range entries {
			writeLisp(out, e)
		}
	case Tree:
		for _, e := range entries {
			draw.Box(out, e, Branches)
		}
	case LaTeX:
		page := draw.NewPage(out, draw.LaTeX, 0)
		for _, e := range entries {
			draw.Tree(page, e, Branches)
		}
		_ = page.Flush() // out keeps the error
	case Dot:
		draw.Dot(out, entries, Branches)
	case JSON:
		writePieces(out, listOf("[", ",\n", "]\n", entries), func(n Node) []piece { return jsonPieces(s.File, n) })
	case LKC:
		if err := writeLKC(out, s); err != nil {
			return err
		}
	default:
		return fmt.Errorf("there is no tree format named %q", format)
	}
	return out.Flush()
}

// piece is one part of the output: a node that is still to be printed or, if node is nil,
// plain text.
type piece struct {
	node Node
	text string
}

func text(s string) piece { return piece{text: s} }

func listOf(open, separator, end string, items []Node) []piece {
	pieces := []piece{text(open)}
	for i, item := range items {
		if i > 0 {
			pieces = append(pieces, text(separator))
		}
		pieces = append(pieces, piece{node: item})
	}
	return append(pieces, text(end))
}

// writePieces writes pieces, calling expand to replace each node with its own pieces. It
// uses an explicit stack, because a tree can be too deep for recursion.
func writePieces(out *draw.Writer, pieces []piece, expand func(Node) []piece) {
	slices.Reverse(pieces)
	for len(pieces) > 0 && out.OK() {
		next := pieces[len(pieces)-1]
		pieces = pieces[:len(pieces)-1]
		if next.node == nil {
			out.Print(next.text)
			continue
		}
		more := expand(next.node)
		slices.Reverse(more)
		pieces = append(pieces, more...)
	}
}

func nodes[T Node](list []T) []Node {
	all := make([]Node, len(list))
	for i, n := range list {
		all[i] = n
	}
	return all
}
