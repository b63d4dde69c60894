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

// The functions that a compiler may treat by name.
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

// FileName is that of the prelude's source.
const FileName = "<prelude>"

// Unlimited is the heap limit for the prelude itself, which is small and must load.
const Unlimited = 1 << 62

// Parse returns the definitions that are written in LispKit.
func Parse() *ast.Script {
	script, err := parser.Parse(context.Background(), &source.File{Name: FileName, Text: text}, parser.Options{MaxMemory: Unlimited})
	if err != nil {
		panic("the prelude is broken: " + err.Error())
	}
	return script
}

// Help describes each public function, by name.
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
