package draw

import (
	"io"
	"strings"

	"github.com/mattn/go-runewidth"
)

// Page writes headings, paragraphs and tables, as plain text or as Markdown.
type Page struct {
	*Writer
	Markdown bool
	Width    int // for plain text
	started  bool
}

// NewPage starts a page on w.
func NewPage(w io.Writer, markdown bool, width int) *Page {
	return &Page{Writer: NewWriter(w), Markdown: markdown, Width: width}
}

// Break separates what follows from what came before.
func (p *Page) Break() {
	if p.started {
		p.Print("\n")
	}
	p.started = true
}

// Heading starts a section.
func (p *Page) Heading(text string) {
	p.Break()
	if p.Markdown {
		p.Print("### ", escapeMarkdown(text), "\n\n")
	} else {
		p.Line(text)
	}
}

// Line writes a sentence, wrapped to the width.
func (p *Page) Line(text string) { p.wrapped("", text) }

// Item writes an indented line, or an item of a list.
func (p *Page) Item(text string) { p.wrapped("  ", text) }

func (p *Page) wrapped(indent, text string) {
	p.started = true
	switch {
	case !p.Markdown:
		p.hang(indent, len(indent)+4, Escape(text))
	case indent == "":
		p.Print(escapeMarkdownLine(text), "\n\n")
	default:
		p.Print("- ", escapeMarkdownLine(text), "\n")
	}
}

// hang writes lead and text, and indents the lines that text runs over to.
func (p *Page) hang(lead string, indent int, text string) {
	p.Print(lead)
	column := runewidth.StringWidth(lead)
	for i, word := range strings.Split(text, " ") {
		width := runewidth.StringWidth(word)
		if i > 0 && column+1+width > p.Width {
			p.Print("\n", strings.Repeat(" ", indent))
			column = indent
		} else if i > 0 {
			p.Print(" ")
			column++
		}
		p.Print(word)
		column += width
	}
	p.Print("\n")
}

// Verbatim keeps the layout of what write writes.
func (p *Page) Verbatim(write func(*Writer)) {
	p.started = true
	var text strings.Builder
	var to io.Writer = p.Writer
	if p.Markdown { // the fence must be longer than any run of backquotes in the text
		to = &text
	}
	out := NewWriter(Escaping(to))
	write(out)
	_ = out.Flush() // the page keeps the error
	if p.Markdown {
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
