package report

import (
	"io"
	"os"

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
