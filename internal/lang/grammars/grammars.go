// Package grammars holds LispKit's grammars, in the format that "lispkit grammar" reads.
package grammars

import (
	"embed"

	"lispkit/lexer/source"
)

//go:embed *.grammar
var files embed.FS

// Names lists the grammars.
func Names() []string { return []string{"lispkit", "original", "strict"} }

// File returns the grammar called lispkit, strict or original, and nil for any other name.
func File(name string) *source.File {
	text, err := files.ReadFile(name + ".grammar")
	if err != nil {
		return nil
	}
	return source.NewFile(name, string(text))
}
