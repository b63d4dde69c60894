// Package terminal speaks to a terminal: its size and modes, the keys that
// come from it, and the rows drawn on it. It knows nothing of LispKit.
package terminal

import (
	"os"

	"golang.org/x/term"
)

// Is reports whether f is a terminal.
func Is(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// Size is a window's size in characters.
type Size struct{ Columns, Rows int }

// SizeOf returns the size of f's window, or the usual size if it has none.
func SizeOf(f *os.File) Size {
	columns, rows, err := term.GetSize(int(f.Fd()))
	if err != nil || columns <= 0 {
		columns = 80
	}
	if rows <= 0 {
		rows = 24
	}
	return Size{columns, rows}
}

// IsCapable reports whether f is a terminal that obeys escape sequences.
func IsCapable(f *os.File) bool {
	return Is(f) && os.Getenv("TERM") != "dumb" && enableEscapes(f)
}

// WidthOf returns a function that measures f's window, or nil if f is no terminal.
func WidthOf(f *os.File) func() int {
	if !Is(f) {
		return nil
	}
	return func() int { return SizeOf(f).Columns }
}
