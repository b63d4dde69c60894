package eval

import (
	"context"
	"maps"
	"slices"
	"sync"

	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/value"
)

// Prelude describes each function of the prelude, by name.
func Prelude() map[string]string { return prelude.Help() }

// UseText adds to the prelude the functions that a script asks for with #load "text".
func (in *Interpreter) UseText() { in.text = true }

// loadPrelude returns the prelude's functions by name. The first call in a process compiles them.
func (in *Interpreter) loadPrelude() map[string]value.Value {
	if in.isPrelude {
		return nil
	}
	loaded.once.Do(func() {
		loaded.values = runPrelude()
		loaded.withText = maps.Clone(loaded.values)
		for _, fn := range vm.TextLibrary() {
			loaded.withText[fn.Signature().Name] = fn
		}
	})
	if in.text {
		return loaded.withText
	}
	return loaded.values
}

// loaded is the prelude of every interpreter. Its values never change.
var loaded struct {
	once             sync.Once
	values, withText map[string]value.Value
}

// runPrelude runs prelude.lk, and returns its public functions. Where a function is written both there
// and in Go, the one in Go is taken.
func runPrelude() map[string]value.Value {
	loader := New(Limits{MaxMemory: prelude.Unlimited})
	loader.isPrelude = true
	for _, fn := range vm.Library() {
		loader.globals[fn.Signature().Name] = fn
	}
	script := prelude.Parse()
	script.Entries = slices.DeleteFunc(script.Entries, func(e *ast.Entry) bool {
		_, inGo := loader.globals[e.Bindings[0].Name.Text]
		return inGo
	})
	if _, err := loader.Eval(context.Background(), script); err != nil {
		panic("the prelude is broken: " + err.Error())
	}
	public := prelude.Help()
	maps.DeleteFunc(loader.globals, func(name string, _ value.Value) bool { return public[name] == "" })
	return loader.globals
}
