package session

import (
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"lispkit/eval"
	"lispkit/internal/support/draw"
)

// A value is cut at whichever of these it reaches first.
const (
	maxShownLines = 40
	maxShownChars = 3000
)

func (s *Session) show(v eval.Value) error {
	l := &layout{width: s.options.Width() - 1, chars: maxShownChars, lines: maxShownLines}
	l.value(v, 0)
	s.println(draw.EscapeLines(l.text.String()))
	if l.cut {
		s.println(s.options.Colour.Paint("(the value was cut; :print shows all of it)", color.Faint))
	}
	return s.out.err
}

// layout fits a value to a width: atoms fill lines, and a list inside a long one gets its own.
type layout struct {
	text          strings.Builder
	width, column int
	chars, lines  int // that may still be written
	cut           bool
}

func (l *layout) write(text string) {
	l.text.WriteString(text)
	l.column += runewidth.StringWidth(text)
	l.chars -= utf8.RuneCountInString(text)
}

// flat returns v on one line, if there is room for it and some closing parentheses.
func (l *layout) flat(v eval.Value, closers int) (string, bool) {
	room := l.width - l.column - closers
	text := v.Brief(max(room, 0) + 2)
	return text, runewidth.StringWidth(text) <= room && !isCut(v, text)
}

// isCut reports whether the brief text of an atom leaves something out.
func isCut(v eval.Value, text string) bool {
	return strings.HasSuffix(text, "…") || v.Kind() != eval.StringKind && strings.Contains(text, " digits>")
}

func (l *layout) value(v eval.Value, closers int) {
	if text, ok := l.flat(v, closers); ok {
		l.write(text)
		return
	}
	if !isPair(v) {
		text := v.Brief(max(l.chars, 20))
		l.write(text)
		l.cut = isCut(v, text)
		return
	}
	l.write("(")
	indent := min(l.column, l.width/2)
	// Each item is written once the next is known, so that the last can leave room for ")".
	var item eval.Value
	count, afterList := 0, false
	place := func(closers int) {
		if count > 1 {
			if _, fits := l.flat(item, closers+1); fits && !afterList && !isPair(item) {
				l.write(" ")
			} else {
				l.text.WriteString("\n" + strings.Repeat(" ", indent))
				l.column = indent
				l.lines--
			}
		}
		if l.chars <= 0 || l.lines <= 1 {
			l.write("…")
			l.cut = true
			return
		}
		l.value(item, closers)
		afterList = isPair(item)
	}
	for next := range v.Items() {
		if count > 0 {
			place(0)
			if l.cut {
				return
			}
		}
		item = next
		count++
	}
	place(closers + 1)
	if !l.cut {
		l.write(")")
	}
}

func isPair(v eval.Value) bool {
	for range v.Items() {
		return true
	}
	return false
}
