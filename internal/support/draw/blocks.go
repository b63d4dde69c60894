package draw

import (
	"strings"

	"lispkit/internal/support/remedy"
)

// BlockKind says what a block is.
type BlockKind string

// The kinds.
const (
	HeadingBlock  BlockKind = "heading"
	LineBlock     BlockKind = "line"
	ItemBlock     BlockKind = "item"
	VerbatimBlock BlockKind = "verbatim"
	TableBlock    BlockKind = "table"
	PictureBlock  BlockKind = "picture" // whose text is Graphviz's
)

// Block is a part of a page in the style Blocks.
type Block struct {
	Kind     BlockKind        `json:"kind"`
	Text     string           `json:"text"`
	Table    *Table           `json:"table,omitempty"`
	LaTeX    string           `json:"latex,omitempty"` // of a table or a picture
	Remedies []remedy.Offered `json:"remedies,omitempty"`
}

// More than this takes a browser seconds to lay out, and cannot be read.
const maxBlockCells, maxPictureLines = 20_000, 1200

func (p *Page) add(kind BlockKind, text string) {
	p.Blocks = append(p.Blocks, Block{Kind: kind, Text: text})
}

func (p *Page) addTable(t Table) {
	if len(t.Rows)*len(t.Header) > maxBlockCells {
		p.add(LineBlock, "The table is too large to show here.")
	} else {
		p.Blocks = append(p.Blocks, Block{Kind: TableBlock, Table: &t, LaTeX: inLaTeX(func(p *Page) { p.Table(t) })})
	}
}

func inLaTeX(write func(*Page)) string {
	return Capture(func(w *Writer) { write(&Page{Writer: w, Style: LaTeX}) })
}

func (p *Page) addPicture(write func(*Writer), again func(*Page)) {
	text := EscapeLines(Capture(write))
	if strings.Count(text, "\n") > maxPictureLines {
		p.add(LineBlock, "The picture is too large to draw here.")
	} else {
		p.Blocks = append(p.Blocks, Block{Kind: PictureBlock, Text: text, LaTeX: inLaTeX(again)})
	}
}

// Graph draws a graph, in the styles that have pictures. The others do not make it.
func (p *Page) Graph(graph func() Graph) {
	switch p.Style {
	case LaTeX:
		p.begin()
		TikZGraph(p.Writer, graph())
	case Blocks:
		g := graph()
		g.Title = ""
		p.addPicture(func(w *Writer) { Graphs(w, g) }, func(p *Page) { p.Graph(graph) })
	}
}
