package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// View is what is being edited. Its texts hold no control characters but line ends and colours.
type View struct {
	Before, After string // the cursor
	Footer        string // stays in sight below the rest
}

// Screen draws a view at the cursor, each time over the last.
//
// Long lines are left for the terminal to wrap. They can then be copied
// whole, and on a resize the terminal wraps them again just as wrap does,
// which is how the top of the last drawing is found.
type Screen struct {
	Out  io.Writer
	Size func() Size

	top         int    // the first row of the view that is in sight
	lastDrawing string // the last drawing
	cursor      int    // and the cursor's offset in it
}

// Draw shows v, scrolled so that the cursor is in sight.
func (s *Screen) Draw(v View) error {
	size := s.Size()
	if v.After == "" || v.After[0] == '\n' {
		v.After = " " + v.After // for the cursor to stand on, if need be in a new row
	}
	footer, footerRows := "", 0
	if v.Footer != "" && size.Rows > 1 {
		rows := wrap(v.Footer, size.Columns)
		footerRows = min(len(rows), size.Rows/2)
		footer = "\n" + withColourReset(v.Footer[:rows[footerRows-1].end])
	}

	text := v.Before + v.After
	rows := wrap(text, size.Columns)
	cursorRow := rowOf(rows, len(v.Before))
	height := min(len(rows), size.Rows-footerRows)
	s.top = min(max(s.top, cursorRow-height+1), cursorRow, len(rows)-height)
	first, last := rows[s.top], rows[s.top+height-1]

	out := s.eraseSequence()
	s.lastDrawing = withColourReset(first.style+text[first.start:last.end]) + footer
	s.cursor = len(first.style) + len(v.Before) - first.start
	out += s.lastDrawing
	// Writing the cursor's row again puts it right even where the terminal has other widths than ours.
	out += cursorUp(s.top+height-1-cursorRow+footerRows) + "\r"
	out += withColourReset(rows[cursorRow].style + v.Before[rows[cursorRow].start:])
	return s.write(out)
}

// unstyled ends any colour that text leaves on.
func withColourReset(text string) string {
	if strings.Contains(text, "\x1b") {
		return text + "\x1b[0m"
	}
	return text
}

// Finish replaces the drawing by text, however long, and moves below it.
func (s *Screen) Finish(text string) error {
	out := s.eraseSequence() + text + "\n"
	s.top, s.lastDrawing, s.cursor = 0, "", 0
	return s.write(out)
}

// Clear empties the window.
func (s *Screen) Clear() error {
	s.lastDrawing, s.cursor = "", 0
	return s.write("\x1b[H\x1b[2J")
}

func (s *Screen) write(text string) error {
	_, err := io.WriteString(s.Out, text)
	return err
}

// erase returns what removes the last drawing.
func (s *Screen) eraseSequence() string {
	rows := wrap(s.lastDrawing, s.Size().Columns)
	// Not from the corner in one go: tmux would take that for a clear, and save the window in its scrollback.
	return cursorUp(rowOf(rows, s.cursor)) + "\r\x1b[2K\x1b[C\x1b[J\r"
}

func cursorUp(rows int) string {
	if rows == 0 {
		return ""
	}
	return fmt.Sprintf("\x1b[%dA", rows)
}

// row is the part of a text that takes one row of the window.
type row struct {
	start, end int
	style      string // the colour in force at its start
}

func rowOf(rows []row, offset int) int {
	next := slices.IndexFunc(rows, func(r row) bool { return r.start > offset })
	if next < 0 {
		return len(rows) - 1
	}
	return next - 1
}

// wrap breaks text into rows as a terminal does.
func wrap(text string, columns int) (rows []row) {
	var current row
	var next row // how a row would start after the last character seen
	column, style := 0, ""
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == '\x1b' {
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
