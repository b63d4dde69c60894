package session

import (
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"lispkit/eval"
	"lispkit/internal/support/draw"
)

// A long value is cut short at whichever of these limits it reaches first.
const (
	maxShownLines = 40
	maxShownChars = 3000
)

// show prints the value of an expression, laid out to fit the screen.
func (s *Session) show(v eval.Value) error {
	l := &layout{width: s.options.Width() - 1, charsLeft: maxShownChars, linesLeft: maxShownLines}
	l.value(v, 0)
	s.println(draw.EscapeLines(l.text.String()))
	if l.cut {
		s.println(s.options.Colour.Paint("(the value was cut; :print shows all of it)", color.Faint))
	}
	return s.out.err
}

// layout is a pretty-printer for values. If a list does not fit on one line, its atoms fill as many
// lines as they need, and each list inside it gets a line of its own.
type layout struct {
	text                 strings.Builder
	width, column        int
	charsLeft, linesLeft int  // how many more may be written
	cut                  bool // part of the value was left out
}

func (l *layout) write(text string) {
	l.text.WriteString(text)
	l.column += runewidth.StringWidth(text)
	l.charsLeft -= utf8.RuneCountInString(text)
}

// oneLine returns v as one line. It also reports whether that fits on the current line, with room
// after it for the number of closing parentheses given by closers.
func (l *layout) oneLine(v eval.Value, closers int) (string, bool) {
	room := l.width - l.column - closers
	text := v.Brief(max(room, 0) + 2)
	return text, runewidth.StringWidth(text) <= room && !isCut(v, text)
}

// isCut reports whether text, the result of v.Brief, leaves out a part of v.
func isCut(v eval.Value, text string) bool {
	return strings.HasSuffix(text, "…") || v.Kind() != eval.StringKind && strings.Contains(text, " digits>")
}

// value writes v. closers is the number of closing parentheses that will follow it.
func (l *layout) value(v eval.Value, closers int) {
	if text, ok := l.oneLine(v, closers); ok {
		l.write(text)
		return
	}
	if !isPair(v) {
		text := v.Brief(max(l.charsLeft, 20))
		l.write(text)
		l.cut = isCut(v, text)
		return
	}
	l.write("(")
	indent := min(l.column, l.width/2)
	// Each item is written once the next is known, so that the last can leave room for ")".
	var item eval.Value
	count := 0
	afterList := false // the previous item was a list
	writeItem := func(closers int) {
		if count > 1 {
			_, fits := l.oneLine(item, closers+1)
			if fits && !afterList && !isPair(item) {
				l.write(" ")
			} else {
				l.text.WriteString("\n" + strings.Repeat(" ", indent))
				l.column = indent
				l.linesLeft--
			}
		}
		if l.charsLeft <= 0 || l.linesLeft <= 1 {
			l.write("…")
			l.cut = true
			return
		}
		l.value(item, closers)
		afterList = isPair(item)
	}
	for next := range v.Items() {
		if count > 0 {
			writeItem(0)
			if l.cut {
				return
			}
		}
		item = next
		count++
	}
	writeItem(closers + 1)
	if !l.cut {
		l.write(")")
	}
}

// isPair reports whether v is a list with at least one item.
func isPair(v eval.Value) bool {
	for range v.Items() {
		return true
	}
	return false
}
