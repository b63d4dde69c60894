package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// The ANSI escape sequences that Screen writes.
const (
	resetColour = "\x1b[0m"
	cursorHome  = "\x1b[H"
	cursorRight = "\x1b[C"
	eraseRow    = "\x1b[2K"
	eraseBelow  = "\x1b[J" // from the cursor to the end of the window
	eraseWindow = "\x1b[2J"
)

// View is the text that is being edited. Its only control characters are newlines and colour sequences.
type View struct {
	Before, After string // the text before the cursor, and the text after it
	Footer        string // shown below the text, such as a menu; it does not scroll away
}

// Screen draws a View in the terminal. Each drawing replaces the previous one.
//
// Screen does not break long lines, but lets the terminal wrap them, so that the user can copy a line
// whole. After a resize the terminal wraps the lines again. The function wrap predicts the result,
// and so Screen can still find the top of its previous drawing.
type Screen struct {
	Out  io.Writer
	Size func() Size

	top         int    // the first row of the view that is visible; more than 0 if the view has scrolled
	lastDrawing string // the text that the last Draw wrote
	cursor      int    // the offset of the cursor in lastDrawing
}

// Draw shows v. If v is taller than the window, it scrolls v so that the cursor is visible.
func (s *Screen) Draw(v View) error {
	size := s.Size()
	if v.After == "" || v.After[0] == '\n' {
		v.After = " " + v.After // the cursor needs a cell to stand on, which may start a new row
	}
	footer, footerRows := "", 0
	if v.Footer != "" && size.Rows > 1 {
		rows := wrap(v.Footer, size.Columns)
		footerRows = min(len(rows), size.Rows/2) // leave at least half of the window for the text
		footer = "\n" + withColourReset(v.Footer[:rows[footerRows-1].end])
	}

	text := v.Before + v.After
	rows := wrap(text, size.Columns)
	cursorRow := rowOf(rows, len(v.Before))
	height := min(len(rows), size.Rows-footerRows)
	s.top = max(s.top, cursorRow-height+1) // scroll down if the cursor is below the window
	s.top = min(s.top, cursorRow)          // scroll up if it is above the window
	s.top = min(s.top, len(rows)-height)   // do not scroll past the end of the text
	first, last := rows[s.top], rows[s.top+height-1]

	out := s.eraseSequence()
	s.lastDrawing = withColourReset(first.style+text[first.start:last.end]) + footer
	s.cursor = len(first.style) + len(v.Before) - first.start
	out += s.lastDrawing
	// To place the cursor, go up to its row and write the text before it again. Counting columns
	// would fail if the terminal disagreed with us about the width of a character.
	rowsBelowCursor := s.top + height - 1 - cursorRow + footerRows
	out += cursorUp(rowsBelowCursor) + "\r"
	out += withColourReset(rows[cursorRow].style + v.Before[rows[cursorRow].start:])
	return s.write(out)
}

// withColourReset appends a colour reset to text that has colours, so that they do not affect later output.
func withColourReset(text string) string {
	if strings.Contains(text, "\x1b") {
		return text + resetColour
	}
	return text
}

// Finish replaces the drawing with the whole of text, even if that is taller than the window, and
// moves the cursor to the next line.
func (s *Screen) Finish(text string) error {
	out := s.eraseSequence() + text + "\n"
	s.top, s.lastDrawing, s.cursor = 0, "", 0
	return s.write(out)
}

// Clear empties the window.
func (s *Screen) Clear() error {
	s.lastDrawing, s.cursor = "", 0
	return s.write(cursorHome + eraseWindow)
}

func (s *Screen) write(text string) error {
	_, err := io.WriteString(s.Out, text)
	return err
}

// eraseSequence returns the escape sequences that erase the last drawing, and leave the cursor where it began.
func (s *Screen) eraseSequence() string {
	rows := wrap(s.lastDrawing, s.Size().Columns)
	// Erase the first row, and then the rest from the second column on. If one eraseBelow started in the
	// window's top left corner, tmux would treat it as clearing the window, and copy the window to its scrollback.
	return cursorUp(rowOf(rows, s.cursor)) + "\r" + eraseRow + cursorRight + eraseBelow + "\r"
}

func cursorUp(rows int) string {
	if rows == 0 {
		return ""
	}
	return fmt.Sprintf("\x1b[%dA", rows)
}

// row is the part of a text that fills one row of the window.
type row struct {
	start, end int    // byte offsets in the text
	style      string // the colour sequence that is in effect at start
}

// rowOf returns the index of the row that contains a byte offset.
func rowOf(rows []row, offset int) int {
	next := slices.IndexFunc(rows, func(r row) bool { return r.start > offset })
	if next < 0 {
		return len(rows) - 1
	}
	return next - 1
}

// wrap splits text into the rows that it would fill in a terminal with so many columns.
func wrap(text string, columns int) (rows []row) {
	var current row
	var next row // the row to start if the next character does not fit in the current row
	column, style := 0, ""
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == '\x1b' { // a colour sequence, which takes no space
			size = strings.IndexByte(text[i:], 'm') + 1
			style = text[i : i+size]
			i += size
			continue
		}
		width := runewidth.RuneWidth(r)
		switch {
		case r == '\n':
			rows = append(rows, row{current.start, i, current.style})
			current, column = row{start: i + 1, style: style}, 0
		case column+width > columns && column > 0:
			rows = append(rows, row{current.start, next.start, current.style})
			current, column = next, 0
		}
		column += width
		i += size
		next = row{start: i, style: style}
	}
	return append(rows, row{current.start, len(text), current.style})
}
