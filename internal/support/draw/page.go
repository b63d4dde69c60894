package draw

import (
	"io"
	"strings"

	"lispkit/internal/support/remedy"

	"github.com/mattn/go-runewidth"
)

// Style is the markup of a page.
type Style uint8

// The styles.
const (
	Plain Style = iota
	Markdown
	LaTeX
	Blocks // nothing is written: the parts are kept, for a web page
)

// Page writes headings, paragraphs, tables and trees.
type Page struct {
	*Writer
	Style   Style
	Width   int // for plain text
	Spell   remedy.Speller
	Blocks  []Block
	started bool
}

// NewPage starts a page on w.
func NewPage(w io.Writer, style Style, width int) *Page {
	return &Page{Writer: NewWriter(w), Style: style, Width: width, Spell: remedy.Plainly}
}

// begin comes before anything is written.
func (p *Page) begin() {
	if !p.started && p.Style == LaTeX {
		p.Print(latexPreamble)
	}
	p.started = true
}

// Break separates what follows from what came before.
func (p *Page) Break() {
	if p.started {
		p.Print("\n")
	}
	p.begin()
}

// Heading starts a section.
func (p *Page) Heading(text string) {
	p.Break()
	switch p.Style {
	case Blocks:
		p.add(HeadingBlock, Escape(text))
	case Markdown:
		p.Print("### ", escapeMarkdown(text), "\n\n")
	case LaTeX:
		p.Print("\\subsubsection*{", escapeLaTeX(text), "}\n")
	default:
		p.Line(text)
	}
}

// Tree draws a tree: as a picture in the styles that have them, and otherwise with box characters.
func Tree[T any](p *Page, root T, branches func(T) (string, []T)) {
	switch p.Style {
	case LaTeX:
		p.begin()
		TikZTree(p.Writer, root, branches)
	case Blocks:
		p.addPicture(func(w *Writer) { Dot(w, []T{root}, branches) }, func(p *Page) { Tree(p, root, branches) })
	default:
		p.Verbatim(func(w *Writer) { Box(w, root, branches) })
	}
}

// Line writes a sentence, wrapped to the width.
func (p *Page) Line(text string) { p.wrapped("", text) }

// Item writes an indented line, or an item of a list.
func (p *Page) Item(text string) { p.wrapped("  ", text) }

// Lines writes several sentences.
func (p *Page) Lines(texts []string) {
	for _, text := range texts {
		p.Line(text)
	}
}

// Advise writes advice, if there is any, as an item.
func (p *Page) Advise(advice remedy.Text) {
	if advice != nil {
		p.Item(advice.Spell(p.Spell))
	}
	if advice != nil && p.Style == Blocks {
		p.Blocks[len(p.Blocks)-1].Remedies = advice.Offers(p.Spell)
	}
}

// Code is Verbatim for a text at hand.
func (p *Page) Code(text string) { p.Verbatim(func(w *Writer) { w.Print(text) }) }

func (p *Page) wrapped(indent, text string) {
	p.begin()
	switch {
	case p.Style == Blocks && indent == "":
		p.add(LineBlock, Escape(text))
	case p.Style == Blocks:
		p.add(ItemBlock, Escape(text))
	case p.Style == LaTeX:
		p.Print("\\noindent", strings.Repeat("\\quad", len(indent)/2), " ", escapeLaTeX(text), "\\par\n")
	case p.Style == Plain:
		p.hang(indent, len(indent)+4, Escape(text))
	case indent == "":
		p.Print(escapeMarkdownLine(text), "\n\n")
	default:
		p.Print("- ", escapeMarkdownLine(text), "\n")
	}
}

// hang writes lead and text, and indents the lines that text runs over to.
func (p *Page) hang(lead string, indent int, text string) {
	p.Print(lead, wrap(text, runewidth.StringWidth(lead), indent, p.Width), "\n")
}

// Verbatim keeps the layout of what write writes.
func (p *Page) Verbatim(write func(*Writer)) {
	p.begin()
	var text strings.Builder
	var to io.Writer = p.Writer
	if p.Style != Plain {
		to = &text
	}
	out := NewWriter(Escaping(to))
	write(out)
	_ = out.Flush() // the page keeps the error
	switch p.Style {
	case Blocks:
		p.add(VerbatimBlock, text.String())
	case LaTeX:
		p.latexLines(text.String())
	case Markdown: // the fence must be longer than any run of backquotes in the text
		fence := "````"
		for strings.Contains(text.String(), fence) {
			fence += fence
		}
		p.Print(fence, "\n", text.String(), fence, "\n")
	}
}

// pad fills text with spaces to a width.
func pad(text string, width int) string {
	return text + strings.Repeat(" ", max(width-runewidth.StringWidth(text), 0))
}
