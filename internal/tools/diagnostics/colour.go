package diagnostics

import "github.com/fatih/color"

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
