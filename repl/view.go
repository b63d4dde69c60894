package repl

import (
	"strings"

	"github.com/fatih/color"

	"lispkit/internal/host/terminal"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/session"
	"lispkit/lexer/source"
)

// This file turns the editor's state into text for the screen, with prompts and colours.

var styles = map[editing.Class][]color.Attribute{
	editing.Keyword:  {color.FgBlue, color.Bold},
	editing.Operator: {color.FgCyan},
	editing.String:   {color.FgGreen},
	editing.Constant: {color.FgYellow},
	editing.Comment:  {color.Faint},
	editing.Invalid:  {color.FgRed},
	editing.Paired:   {color.ReverseVideo},
	editing.Command:  {color.Bold},
}

// view returns the entry as it is shown during editing, split at the cursor.
func (e *editor) view() terminal.View {
	p := e.newPainter(source.Pos(e.cursor))
	before := p.upTo(e.cursor)
	after := p.upTo(len(e.text))
	return terminal.View{Before: before, After: after, Footer: e.footer()}
}

// finalView returns the entry as it stays on the screen after editing.
func (e *editor) finalView() string { return e.newPainter(editing.NoCursor).upTo(len(e.text)) }

// footer returns what is shown below the entry: the completion menu, the search, or a note.
func (e *editor) footer() string {
	switch {
	case e.menu != nil:
		return e.menu.view(e.size(), e.colour)
	case e.search != nil && (e.search.found || e.search.query == ""):
		return "search: " + draw.Escape(e.search.query)
	case e.search != nil:
		return "not found: " + draw.Escape(e.search.query)
	case e.note != "":
		return e.colour.Paint(e.note, color.Faint)
	}
	return ""
}

// painter goes through an entry, adding its prompts and colours.
type painter struct {
	text    string
	colour  diagnostics.Colour
	prompts []string       // the prompts of the rows not yet started
	marks   []editing.Mark // the coloured spans not yet finished
	done    int            // how many bytes of text have been written
	column  int            // counted from the end of the prompt
	out     strings.Builder
}

func (e *editor) newPainter(cursor source.Pos) *painter {
	p := &painter{text: e.text, colour: e.colour, prompts: session.Prompts(e.text)}
	if e.colour {
		p.marks = session.Colour(e.text, cursor)
	}
	p.startRow()
	return p
}

func (p *painter) startRow() {
	p.out.WriteString(p.prompts[0])
	p.prompts = p.prompts[1:]
	p.column = 0
}

// upTo returns the painted text from where the last call stopped up to the offset end.
func (p *painter) upTo(end int) string {
	for len(p.marks) > 0 && int(p.marks[0].Span.Start) < end {
		m := p.marks[0]
		p.write(int(m.Span.Start), nil)
		p.write(min(int(m.Span.End), end), styles[m.Class])
		if int(m.Span.End) > end {
			break
		}
		p.marks = p.marks[1:]
	}
	p.write(end, nil)
	painted := p.out.String()
	p.out.Reset()
	return painted
}

// write paints the text up to the offset end in one style, with a prompt after each newline.
func (p *painter) write(end int, style []color.Attribute) {
	for p.done < end {
		line, _, ended := strings.Cut(p.text[p.done:end], "\n")
		var shown string
		shown, p.column = displayText(line, p.column)
		p.out.WriteString(p.colour.Paint(shown, style...))
		p.done += len(line)
		if ended {
			p.done++
			p.out.WriteByte('\n')
			p.startRow()
		}
	}
}
