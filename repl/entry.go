package repl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/editing"
)

// entry is the text being edited, with a line end between its rows.
type entry struct {
	text   string
	cursor int // a byte offset
}

func atEndOf(text string) entry { return entry{text, len(text)} }

func (e *entry) before() string { return e.text[:e.cursor] }
func (e *entry) after() string  { return e.text[e.cursor:] }

// replace puts text in place of a range, and the cursor after it.
func (e *entry) replace(from, to int, text string) {
	e.text = e.text[:from] + text + e.text[to:]
	e.cursor = from + len(text)
}

func (e *entry) insert(text string) { e.replace(e.cursor, e.cursor, text) }

// rowAt returns the range of the row that holds an offset, without its line end.
func (e *entry) rowAt(offset int) (start, end int) {
	start = strings.LastIndexByte(e.text[:offset], '\n') + 1
	rest, _, _ := strings.Cut(e.text[offset:], "\n")
	return start, offset + len(rest)
}

// indentation returns the blanks that the cursor's row starts with. In a string they would change the value.
func (e *entry) indentation() string {
	start, _ := e.rowAt(e.cursor)
	if editing.InString(e.before()) || editing.InString(e.text[:start]) {
		return ""
	}
	left := e.text[start:e.cursor]
	return left[:len(left)-len(strings.TrimLeft(left, " \t"))]
}

// isAccent reports whether r is drawn on the character before it, so that the cursor takes the two as one.
func isAccent(r rune) bool { return unicode.IsMark(r) && runewidth.RuneWidth(r) == 0 }

// previous returns where the character before the cursor starts.
func (e *entry) previous() int {
	base := strings.TrimRightFunc(e.before(), isAccent)
	last, size := utf8.DecodeLastRuneInString(base)
	if last == '\n' && len(base) < e.cursor {
		return len(base)
	}
	return len(base) - size
}

// next returns where the character at an offset ends.
func (e *entry) next(offset int) int {
	first, size := utf8.DecodeRuneInString(e.text[offset:])
	if first == '\n' {
		return offset + size
	}
	return len(e.text) - len(strings.TrimLeftFunc(e.text[offset+size:], isAccent))
}

func notNamePart(r rune) bool { return !editing.IsNamePart(r) }

// wordStart returns where the word before the cursor starts. It leaves the row only from the row's start.
func (e *entry) wordStart() int {
	start, _ := e.rowAt(max(e.cursor-1, 0))
	left := strings.TrimRightFunc(e.text[start:e.cursor], notNamePart)
	return start + len(strings.TrimRightFunc(left, editing.IsNamePart))
}

// wordEnd returns where the word after the cursor ends.
func (e *entry) wordEnd() int {
	return len(e.text) - len(strings.TrimLeftFunc(strings.TrimLeftFunc(e.after(), notNamePart), editing.IsNamePart))
}

// column returns how far right of its prompt the cursor is.
func (e *entry) column() int {
	start, _ := e.rowAt(e.cursor)
	_, width := displayText(e.text[start:e.cursor], 0)
	return width
}

// moveTo puts the cursor in the row that holds an offset, as near to a column as it can.
func (e *entry) moveTo(offset, column int) {
	start, end := e.rowAt(offset)
	e.cursor = start
	for reached := 0; e.cursor < end; {
		next := e.next(e.cursor)
		_, reached = displayText(e.text[e.cursor:next], reached)
		if reached > column {
			return
		}
		e.cursor = next
	}
}

// displayText returns part of a row as it is shown from a column on, and the column after it.
func displayText(text string, column int) (string, int) {
	const tabStop = 4
	var b strings.Builder
	for _, r := range text {
		if ' ' <= r && r <= '~' { // worth a short cut, as each key draws the whole entry
			b.WriteRune(r)
			column++
			continue
		}
		shown := draw.Escape(string(r))
		if r == '\t' {
			shown = strings.Repeat(" ", tabStop-column%tabStop)
		}
		b.WriteString(shown)
		column += runewidth.StringWidth(shown)
	}
	return b.String(), column
}
