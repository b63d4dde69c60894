package report

import (
	"errors"
	"io"
	"os"

	"github.com/chzyer/readline"
	"github.com/fatih/color"
)

// Colour is whether a stream is coloured.
type Colour bool

// Paint styles text, if c is set.
func (c Colour) Paint(text string, attributes ...color.Attribute) string {
	if !c || len(attributes) == 0 {
		return text
	}
	// The library would decide from standard output alone.
	style := color.New(attributes...)
	style.EnableColor()
	return style.Sprint(text)
}

// When is the value of --color.
type When string

// The choices.
const (
	Auto   When = "auto"
	Always When = "always"
	Never  When = "never"
)

// For decides for one stream.
func (w When) For(out io.Writer) Colour {
	if w != Auto {
		return w == Always
	}
	return Colour(Width(out) > 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb")
}

func (w When) String() string { return string(w) }

// Set reads the flag.
func (w *When) Set(text string) error {
	if *w = When(text); *w != Auto && *w != Always && *w != Never {
		return errors.New("expected auto, always or never")
	}
	return nil
}

// Type names the flag's argument in help.
func (*When) Type() string { return "WHEN" }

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
