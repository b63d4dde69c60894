package scope_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/lexer/source"
	"lispkit/parser"
)

var strict = parser.Options{Strict: true}

// given is an Outside that maps each name to its kind.
type given map[string]scope.Kind

func (g given) Kind(name string) scope.Kind { return g[name] }
func (g given) All() []string               { return slices.Collect(maps.Keys(g)) }

// outside returns the prelude, and the names that the user has defined before the script.
func outside(earlier ...string) scope.Options {
	names := given{}
	for name := range prelude.Help() {
		names[name] = scope.Prelude
	}
	for _, name := range earlier {
		names[name] = scope.Earlier
	}
	return scope.Options{Outside: names}
}

func parse(t *testing.T, file, text string, dialect parser.Options) *ast.Script {
	t.Helper()
	script, err := parser.Parse(t.Context(), source.NewFile(file, text), dialect)
	if err != nil {
		t.Fatal(err)
	}
	return script
}

// resolve resolves a script of the default dialect that must have no error. The name old is
// defined before the script.
func resolve(t *testing.T, text string) (*ast.Script, *scope.Names) {
	t.Helper()
	script := parse(t, "f", text, parser.Options{})
	names, err := scope.Resolve(t.Context(), outside("old"), script)
	if err != nil {
		t.Fatal(err)
	}
	return script, names
}

// errorsIn returns the errors of resolving text, whose syntax must be right.
func errorsIn(t *testing.T, text string, dialect parser.Options, earlier ...string) error {
	t.Helper()
	_, err := scope.Resolve(t.Context(), outside(earlier...), parse(t, "f", text, dialect))
	return err
}

// spell joins the names of bindings with spaces.
func spell(bindings []*scope.Binding) string {
	texts := make([]string, len(bindings))
	for i, b := range bindings {
		texts[i] = b.Name.Text
	}
	return strings.Join(texts, " ")
}
