package repl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/editing"
)

// entry is the text being edited, and the cursor. Its lines are called rows.
type entry struct {
	text   string
	cursor int // a byte offset
}

// atEndOf returns an entry that holds text, with the cursor at its end.
func atEndOf(text string) entry { return entry{text, len(text)} }

func (e *entry) before() string { return e.text[:e.cursor] }
func (e *entry) after() string  { return e.text[e.cursor:] }

// replace puts text in place of a range, and the cursor after it.
func (e *entry) replace(from, to int, text string) {
	e.text = e.text[:from] + text + e.text[to:]
	e.cursor = from + len(text)
}

func (e *entry) insert(text string) { e.replace(e.cursor, e.cursor, text) }

// rowAt returns the start and end of the row that holds an offset, without its newline.
func (e *entry) rowAt(offset int) (start, end int) {
	start = strings.LastIndexByte(e.text[:offset], '\n') + 1
	rest, _, _ := strings.Cut(e.text[offset:], "\n")
	return start, offset + len(rest)
}

// indentation returns the spaces and tabs at the start of the cursor's row, to be copied to a new
// row. Inside a string it returns "", because they would become part of the string.
func (e *entry) indentation() string {
	start, _ := e.rowAt(e.cursor)
	if editing.InString(e.before()) || editing.InString(e.text[:start]) {
		return ""
	}
	left := e.text[start:e.cursor]
	return left[:len(left)-len(strings.TrimLeft(left, " \t"))]
}

// isAccent reports whether r is a combining mark, which is drawn on the character before it. The
// cursor moves over the two as one.
func isAccent(r rune) bool { return unicode.IsMark(r) && runewidth.RuneWidth(r) == 0 }

// previous returns where the character before the cursor starts.
func (e *entry) previous() int {
	base := strings.TrimRightFunc(e.before(), isAccent)
	last, size := utf8.DecodeLastRuneInString(base)
	if last == '\n' && len(base) < e.cursor { // accents at the start of a row have no letter to belong to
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

// wordStart returns where the word before the cursor starts. It goes to the row above only if the
// cursor is at the start of its row.
func (e *entry) wordStart() int {
	start, _ := e.rowAt(max(e.cursor-1, 0))
	left := strings.TrimRightFunc(e.text[start:e.cursor], notNamePart)
	return start + len(strings.TrimRightFunc(left, editing.IsNamePart))
}

// wordEnd returns where the word after the cursor ends.
func (e *entry) wordEnd() int {
	fromWord := strings.TrimLeftFunc(e.after(), notNamePart)
	afterWord := strings.TrimLeftFunc(fromWord, editing.IsNamePart)
	return len(e.text) - len(afterWord)
}

// column returns the cursor's column on the screen, counted from the end of the prompt.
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

// displayText returns a part of a row as the screen shows it, with tabs expanded and control
// characters escaped. It takes the column where text starts, and also returns the column after it.
func displayText(text string, column int) (string, int) {
	const tabStop = 4
	var b strings.Builder
	for _, r := range text {
		if ' ' <= r && r <= '~' { // a fast path for ASCII, because every key redraws the whole entry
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
