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

// view is the entry as it is shown while it is edited.
func (e *editor) view() terminal.View {
	p := e.newPainter(source.Pos(e.cursor))
	return terminal.View{Before: p.upTo(e.cursor), After: p.upTo(len(e.text)), Footer: e.footer()}
}

// finalView is the entry as it is left on the screen.
func (e *editor) finalView() string { return e.newPainter(editing.NoCursor).upTo(len(e.text)) }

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
	prompts []string       // those still to come
	marks   []editing.Mark // likewise
	done    int
	column  int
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
	p.prompts, p.column = p.prompts[1:], 0
}

// upTo returns what is shown from where the last call stopped.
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
	defer p.out.Reset()
	return p.out.String()
}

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
