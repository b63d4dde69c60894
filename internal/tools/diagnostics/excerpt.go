package diagnostics

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// A line of more than this many characters is cut around the marker.
const maxLine = 100

// excerpt shows the first line of a location, and marks the location in it.
func (p Printer) excerpt(b *strings.Builder, at source.Location, tint color.Attribute) {
	if at.File == nil || at.File.Text == "" {
		return
	}
	line := at.File.Line(at.Span.Start)
	end := min(at.Span.End, line.End)
	text := at.File.Text
	before, marked, after := text[line.Start:at.Span.Start], text[at.Span.Start:end], text[end:line.End]
	if whole := at.File.Slice(line); head(whole, maxLine) != whole {
		if cut := head(marked, maxLine/3); cut != marked {
			marked, after = cut, "…"
		}
		before = tail(before, maxLine/3)
		after = head(after, maxLine/3)
	}
	before = visible(before, 0)
	indent := runewidth.StringWidth(before)
	marked = visible(marked, indent)
	width := runewidth.StringWidth(marked)

	number := strconv.Itoa(at.File.Position(at.Span.Start).Line)
	paint := p.Colour.Paint
	fmt.Fprintf(b, "  %s %s%s%s\n", paint(number+" |", color.FgBlue), before, marked, visible(after, indent+width))
	fmt.Fprintf(b, "  %s %*s%s\n", paint(strings.Repeat(" ", len(number))+" |", color.FgBlue),
		indent, "", paint(strings.Repeat("^", max(width, 1)), tint, color.Bold))
}

func head(s string, n int) string {
	for i := range s {
		n--
		if n < 0 {
			return s[:i] + "…"
		}
	}
	return s
}

func tail(s string, n int) string {
	start := len(s)
	for ; n > 0 && start > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(s[:start])
		start -= size
	}
	if start > 0 {
		return "…" + s[start:]
	}
	return s
}

// visible turns tabs into spaces, for text that starts at a column, and hides control characters.
func visible(s string, column int) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '\t':
			b.WriteString("    "[(column+runewidth.StringWidth(b.String()))%4:])
		case draw.IsControl(r):
			b.WriteRune(utf8.RuneError)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
