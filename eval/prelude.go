package eval

import (
	"context"
	_ "embed"
	"maps"
	"strings"

	"lispkit/eval/internal/vm"
	"lispkit/internal/value"
	"lispkit/lexer/source"
	"lispkit/parser"
)

//go:embed prelude.lk
var preludeSource string

// The functions that the compiler knows, and replaces by instructions.
const preludeList, preludeNull, preludeNot, preludeLess = "list", "null", "not", "lt"

// Prelude describes each function of the prelude, by name.
func Prelude() map[string]string {
	help := map[string]string{}
	for line := range strings.Lines(preludeSource) {
		if comment, ok := strings.CutPrefix(line, "# "); ok {
			if name, _, ok := strings.Cut(comment, "("); ok && !strings.Contains(name, " ") {
				help[name] = strings.TrimSpace(comment)
			}
		}
	}
	return help
}

func (in *Interpreter) loadPrelude() map[string]value.Value {
	if in.prelude != nil {
		return in.prelude
	}
	// The user's limits are not the prelude's: it is small, and must load.
	const unlimited = 1 << 62
	loader := New(Limits{MaxMemory: unlimited})
	loader.hidden, loader.prelude = true, map[string]value.Value{}
	for _, fn := range vm.Library() {
		loader.globals[fn.Signature().Name] = fn
	}
	script, err := parser.Parse(context.Background(), &source.File{Name: "prelude.lk", Text: preludeSource}, parser.Options{MaxMemory: unlimited})
	if err == nil {
		_, err = loader.Eval(context.Background(), script)
	}
	if err != nil {
		panic("the prelude is broken: " + err.Error())
	}
	public := Prelude()
	maps.DeleteFunc(loader.globals, func(name string, _ value.Value) bool { return public[name] == "" })
	in.prelude = loader.globals
	return in.prelude
}
