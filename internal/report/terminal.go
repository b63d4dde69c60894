package report

import (
	"io"
	"os"

	"github.com/chzyer/readline"
)

// IsTerminal reports whether f is a terminal.
func IsTerminal(f *os.File) bool { return readline.IsTerminal(int(f.Fd())) }

// Width returns the columns of the terminal that out is, or 0 if it is none.
func Width(out io.Writer) int {
	f, ok := out.(*os.File)
	if !ok || !IsTerminal(f) {
		return 0
	}
	if columns, _, err := readline.GetSize(int(f.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}
