package session

import (
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"lispkit/eval"
	"lispkit/internal/support/draw"
)

// A long value is cut short at whichever of these limits it reaches first. Each is about one screen
// of text. Higher limits would push the user's entry off the screen, and lower limits would cut
// ordinary results.
const (
	maxShownLines = 40
	maxShownChars = 3000
)

// usableWidth returns how many columns a line of output may fill. The last column stays empty,
// because some terminals move to the next line as soon as it is filled.
func (s *Session) usableWidth() int { return s.options.Width() - 1 }

// show prints the value of an expression, laid out to fit the screen.
func (s *Session) show(v eval.Value) error {
	l := &layout{width: s.usableWidth(), charsLeft: maxShownChars, linesLeft: maxShownLines}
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
	charsLeft, linesLeft int  // how many more characters and lines may be written
	cut                  bool // part of the value was left out
}

func (l *layout) write(text string) {
	l.text.WriteString(text)
	l.column += runewidth.StringWidth(text)
	l.charsLeft -= utf8.RuneCountInString(text)
}

// oneLine returns the text of v without line breaks, and reports whether the text fits in the rest
// of the current line. closers is the number of closing parentheses that must fit after the text.
func (l *layout) oneLine(v eval.Value, closers int) (string, bool) {
	room := l.width - l.column - closers
	text := v.Brief(max(room, 0) + 2) // v may be huge, so print only a little more than can fit
	return text, runewidth.StringWidth(text) <= room && !isCut(v, text)
}

// isCut reports whether text, the result of v.Brief, leaves out a part of v. Brief ends a cut text
// with "…", and writes a huge integer as a count of its digits.
func isCut(v eval.Value, text string) bool {
	hidesDigits := v.Kind() != eval.StringKind && strings.Contains(text, " digits>")
	return strings.HasSuffix(text, "…") || hidesDigits
}

// value writes v. closers is the number of closing parentheses that will follow it.
func (l *layout) value(v eval.Value, closers int) {
	if text, ok := l.oneLine(v, closers); ok {
		l.write(text)
		return
	}
	if !isPair(v) {
		text := v.Brief(max(l.charsLeft, minValueWidth))
		l.write(text)
		l.cut = isCut(v, text)
		return
	}
	l.write("(")
	maxIndent := l.width / 2 // with deeper indentation, a nested list would have no room for its items
	indent := min(l.column, maxIndent)
	// The last item must leave room for ")". So the loop writes each item only after it has seen
	// whether another item follows.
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
		if l.charsLeft <= 0 || l.linesLeft <= 1 { // the last line is kept for the "…"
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
