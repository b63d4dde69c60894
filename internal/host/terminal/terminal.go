// Package terminal controls a text terminal: it finds the size, switches modes, decodes keys, and
// draws the text that is being edited. It knows nothing of LispKit.
package terminal

import (
	"os"

	"golang.org/x/term"
)

// IsTerminal reports whether f is a terminal.
func IsTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// Size is a window's size in characters.
type Size struct{ Columns, Rows int }

// The traditional size of a terminal, which is assumed when the real size is unknown.
const defaultColumns, defaultRows = 80, 24

// SizeOf returns the size of the terminal f, or the default size if f does not report one.
func SizeOf(f *os.File) Size {
	columns, rows, err := term.GetSize(int(f.Fd()))
	if err != nil || columns <= 0 {
		columns = defaultColumns
	}
	if rows <= 0 {
		rows = defaultRows
	}
	return Size{columns, rows}
}

// SupportsEscapes reports whether f is a terminal that obeys escape sequences.
func SupportsEscapes(f *os.File) bool {
	return IsTerminal(f) && os.Getenv("TERM") != "dumb" && enableEscapes(f)
}

// WidthOf returns a function that gives the current width of the terminal f, or nil if f is not a terminal.
func WidthOf(f *os.File) func() int {
	if !IsTerminal(f) {
		return nil
	}
	return func() int { return SizeOf(f).Columns }
}
