package scope_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/lexer/source"
	"lispkit/parser"
)

type given map[string]scope.Kind

func (g given) Kind(name string) scope.Kind { return g[name] }
func (g given) All() []string               { return slices.Collect(maps.Keys(g)) }

func resolve(t *testing.T, text string) (*ast.Script, *scope.Names, error) {
	script, _ := parser.Parse(t.Context(), source.NewFile("f", text), parser.Options{})
	outside := given{"old": scope.Earlier, "map": scope.Prelude}
	names, err := scope.Resolve(t.Context(), scope.Options{Outside: outside}, script)
	return script, names, err
}

// uses says of each use, in order, in which column its name is bound; 0 is outside the script.
func uses(names *scope.Names) string {
	var said []string
	for _, name := range slices.SortedFunc(maps.Keys(names.Of), func(a, b *ast.Name) int { return int(a.Span.Start - b.Span.Start) }) {
		switch b := names.Of[name]; {
		case b.File == nil:
			said = append(said, name.Text+"0")
		case b.Name.Span != name.Span:
			said = append(said, fmt.Sprint(name.Text, b.Name.Span.Start+1))
		}
	}
	return strings.Join(said, " ")
}

func TestEachUseFindsItsBinding(t *testing.T) {
	for text, want := range map[string]string{
		"lambda(x) x + (lambda(x) x)(x)":     "x8 x23 x8",
		"x = 1 $ let x = x in x end $ x":     "x1 x13 x1",
		"x = 1 $ letrec x = x in x end":      "x16 x16",
		"x = 1 $ x = x + 1 $ x":              "x1 x9",
		"f = 1 $ f = lambda() f":             "f9",
		"map = map(old, nil) $ map":          "map0 old0 map1",
		"a = lambda() b and b = lambda() a":  "b20 a1",
		"lambda(x) nowhere(x, cons(x))":      "x8 x8",
		"f = ( $ g = lambda(y) f(y ? y) $ g": "f1 y20 y20 g9",
	} {
		if _, names, _ := resolve(t, text); uses(names) != want {
			t.Errorf("%s: got %s, want %s", text, uses(names), want)
		}
	}
}

func TestNamesAreFoundPastTheLastErrorReported(t *testing.T) {
	_, names, err := resolve(t, "x = 1 $"+strings.Repeat(" y $", 50)+" x")
	if len(source.Diagnostics(err)) != source.MaxErrors || uses(names) != "x1" {
		t.Errorf("got %s and %v", uses(names), err)
	}
}

func TestCapturesNeedsAndEarlyReads(t *testing.T) {
	script, names, err := resolve(t, "k = 1 $ f = lambda(a b) lambda(c) map(a, k + c + k + v) and v = old + 1")
	if err != nil {
		t.Fatal(err)
	}
	texts := func(bindings []*scope.Binding) (all string) {
		for _, b := range bindings {
			all += b.Name.Text + " "
		}
		return all
	}
	f, v := script.Entries[1].Bindings[0], script.Entries[1].Bindings[1]
	inner := f.Value.(*ast.Lambda).Body.(*ast.Lambda)
	got := fmt.Sprint(texts(names.Captures[inner]), "| ", texts(names.Of[f.Name].Needs), "| ", names.Of[f.Name].ReadEarly, names.Of[v.Name].ReadEarly)
	if want := "a v | map k v | false true"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
