// Package prelude is the source of the functions that every script can use.
package prelude

import (
	"context"
	_ "embed"
	"strings"

	"lispkit/ast"
	"lispkit/lexer/source"
	"lispkit/parser"
)

//go:embed prelude.lk
var text string

// The names of the functions that a compiler may treat specially.
const (
	List        = "list"
	Null        = "null"
	Not         = "not"
	Less        = "lt"
	Nth         = "nth"
	Expect      = "expect"
	ExpectError = "expectError"
	All         = "all"
	Debug       = "debug"
	Needs       = "needs" // needs(what, value) is how the prelude rejects an argument
)

// FileName is the file name that the prelude's source has in messages.
const FileName = "<prelude>"

// Unlimited is the heap limit for loading the prelude. The prelude is small, and must load
// whatever limit the user has set.
const Unlimited = 1 << 62

// Parse returns the definitions that are written in LispKit.
func Parse() *ast.Script {
	file := &source.File{Name: FileName, Text: text}
	script, err := parser.Parse(context.Background(), file, parser.Options{MaxMemory: Unlimited})
	if err != nil {
		panic("the prelude is broken: " + err.Error())
	}
	return script
}

// Help maps the name of each public function to its description, which is the comment in
// prelude.lk that begins "# name(".
func Help() map[string]string {
	help := map[string]string{}
	for line := range strings.Lines(text) {
		comment, isComment := strings.CutPrefix(line, "# ")
		name, _, isCall := strings.Cut(comment, "(")
		if isComment && isCall && !strings.Contains(name, " ") {
			help[name] = strings.TrimSpace(comment)
		}
	}
	return help
}
