package scope_test

import (
	"context"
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

// uses lists each use of a name, with the column where the name is bound. For
// lambda(x) x + old it returns "x8 old0": column 0 means outside the script.
func uses(names *scope.Names) string {
	byPosition := func(a, b *ast.Name) int { return int(a.Span.Start - b.Span.Start) }
	var said []string
	for _, name := range slices.SortedFunc(maps.Keys(names.Of), byPosition) {
		switch b := names.Of[name]; {
		case b.File == nil:
			said = append(said, name.Text+"0")
		case b.Name != name:
			said = append(said, fmt.Sprint(name.Text, b.Name.Span.Start+1))
		}
	}
	return strings.Join(said, " ")
}

func TestEachUseFindsItsBinding(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"in every kind of expression", "lambda(x) if x then -x else x(x, 1 + x * x)", "x8 x8 x8 x8 x8 x8"},
		{"an inner parameter hides an outer one", "lambda(x) x + (lambda(x) x)(x)", "x8 x23 x8"},
		{"a parameter hides the prelude only in its lambda", "(lambda(map) map)(map)", "map9 map0"},
		{"the right side of a let sees the outer name", "x = 1 $ let x = x in x end $ x", "x1 x13 x1"},
		{"a let's right side does not see its neighbour", "x = 1 $ let x = 2 and y = x in y end", "x1 y23"},
		{"the right side of a letrec sees its own name", "x = 1 $ letrec x = x in x end", "x16 x16"},
		{"a letrec's right side sees a later neighbour", "letrec a = b and b = 1 in a end", "b18 a8"},
		{"a new value can be made from the old one", "x = 1 $ x = x + 1 $ x", "x1 x9"},
		{"or from a value defined before the script", "old = old + 1 $ old", "old0 old1"},
		{"a neighbour sees the new value", "x = 1 $ x = x + 1 and y = x", "x1 x9"},
		{"a function calls its new self", "f = 1 $ f = lambda() f", "f9"},
		{"a first definition sees itself", "s = list(lambda() s)", "list0 s1"},
		{"definitions joined by and see each other", "a = lambda() b and b = lambda() a", "b20 a1"},
		{"a function keeps the definition that it saw", "x = 1 $ f = lambda() x $ x = 2 $ x", "x1 x26"},
		{"a core prelude function can define its own name", "map = map(old, nil) $ map", "map0 old0 map1"},
		{"another prelude function cannot", "take = list(1, lambda() take)", "list0 take1"},
		{"nor can one whose name is part of a core name", "sortBy = list(sortBy)", "list0 sortBy1"},
		{"a function with a core name calls itself", "map = lambda() map", "map1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, names := resolve(t, c.script); uses(names) != c.want {
				t.Errorf("got %s, want %s", uses(names), c.want)
			}
		})
	}
}

func TestNamesAreResolvedInAScriptWithErrors(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"beside an unbound name and a wrong call", "lambda(x) nowhere(x, cons(x))", "x8 x8"},
		{"in entries with syntax errors", "f = ( $ g = lambda(y) f(y ? y) $ g", "f1 y20 y20 g9"},
		{"after a name that is bound twice", "x = 1 $ (lambda(x x) 0)(x)", "x1"},
		{"past the last error that is reported", "x = 1 $" + strings.Repeat(" y $", 50) + " x", "x1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, _ := parser.Parse(t.Context(), source.NewFile("f", c.script), parser.Options{})
			if names, _ := scope.Resolve(t.Context(), outside(), script); uses(names) != c.want {
				t.Errorf("got %s, want %s", uses(names), c.want)
			}
		})
	}
}

func TestEachVariableHasOneBindingOfItsKind(t *testing.T) {
	script, names := resolve(t, "f = lambda(p) let l = old in letrec r = abs in p(l, r, old, abs, f) end end")
	want := map[string]scope.Kind{
		"f": scope.Definition, "p": scope.Parameter, "l": scope.Local, "r": scope.Local,
		"old": scope.Earlier, "abs": scope.Prelude,
	}
	if len(names.Bindings) != len(want) {
		t.Errorf("the bindings are %s", spell(names.Bindings))
	}
	for name, b := range names.Of {
		if b.Name.Text != name.Text || b.Kind != want[name.Text] || names.Bindings[b.ID] != b {
			t.Errorf("%s has the binding %+v", name.Text, b)
		}
		if isInScript := b.Kind != scope.Earlier && b.Kind != scope.Prelude; (b.File == script.File) != isInScript {
			t.Errorf("%s has the file %v", name.Text, b.File)
		}
	}
}

func TestAScriptSeesOnlyTheScriptsBeforeIt(t *testing.T) {
	library, main := parse(t, "library", "x = 1", parser.Options{}), parse(t, "main", "x", parser.Options{})
	use := main.Entries[0].Expr.(*ast.Name)
	names, err := scope.Resolve(t.Context(), outside(), library, main)
	if err != nil || names.Of[use].File != library.File {
		t.Errorf("after the library, got %v, %v", names.Of[use], err)
	}
	names, err = scope.Resolve(t.Context(), outside(), main, library)
	if err == nil || names.Of[use] != nil {
		t.Errorf("before the library, got %v, %v", names.Of[use], err)
	}
}

func TestTheStrictDialectSeesEarlierDefinitions(t *testing.T) {
	if err := errorsIn(t, "let x = old in x end $", strict, "old"); err != nil {
		t.Error(err)
	}
}

func TestReadyMadeOutsides(t *testing.T) {
	onlyPrelude := scope.OnlyPrelude{"map": "map(f, l)", "abs": ""}
	for _, c := range []struct {
		name            string
		outside         scope.Outside
		abs, other      scope.Kind
		wantSuggestions []string
	}{
		{"Anything", scope.Anything{}, scope.Earlier, scope.Earlier, nil},
		{"OnlyPrelude", onlyPrelude, scope.Prelude, scope.Unbound, []string{"abs", "map"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			abs, other, all := c.outside.Kind("abs"), c.outside.Kind("other"), c.outside.All()
			if abs != c.abs || other != c.other || !slices.Equal(all, c.wantSuggestions) {
				t.Errorf("got the kinds %v and %v, and the names %v", abs, other, all)
			}
		})
	}
}

// Several of these scripts have unbound names, which do not stop a tree from being printed.
func TestResolvingLeavesTheTreeAsItWas(t *testing.T) {
	for _, c := range []struct {
		name, script string
		format       ast.Format
		want         string
	}{
		{"a product of a sum", "a * (b + c)", ast.Lisp, "(* a (+ b c))"},
		{"a chain of operators", "1 - 2 - 3", ast.Lisp, "(- (- 1 2) 3)"},
		{"a let", "let x = 5 and y = ~6 in f(x, -y) end", ast.Lisp, "(let ((x 5) (y -6)) (f x (- y)))"},
		{
			"a letrec", "letrec f = lambda(a b) if a then b else nil in f end $",
			ast.Lisp, "(letrec ((f (lambda (a b) (if a b nil)))) f)",
		},
		{
			"definitions", `x = 1 $ x = 1 and y = cons("s", nil)`,
			ast.Lisp, "(= x 1)\n" + `(and (= x 1) (= y (cons "s" nil)))`,
		},
		{
			"bindings that run in another order", "a = b + 1 and b = lambda() 1",
			ast.Lisp, "(and (= a (+ b 1)) (= b (lambda () 1)))",
		},
		{
			"the course's form of a let", "let x = 5 in x + ~2 end $",
			ast.LKC, `LETC (ADD (VAR "x") (NUM (-2))) [(VAR "x",NUM 5)]`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			script := parse(t, "f", c.script, parser.Options{})
			_, _ = scope.Resolve(t.Context(), outside(), script)
			var got strings.Builder
			if err := ast.Fprint(&got, script, c.format); err != nil || got.String() != c.want+"\n" {
				t.Errorf("got %q, %v; want %s", &got, err, c.want)
			}
		})
	}
}

func TestLongWorkCanBeInterrupted(t *testing.T) {
	var params []string
	for i := range 150 {
		params = append(params, fmt.Sprint("p", i))
	}
	for name, text := range map[string]string{
		"many expressions": strings.Repeat("1 + ", 10_000) + "1",
		"many captures": "lambda(" + strings.Join(params, " ") + ") " + strings.Repeat("lambda() ", 100) +
			strings.Join(params, " + "),
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			cancel()
			_, err := scope.Resolve(ctx, outside(), parse(t, "f", text, parser.Options{}))
			if err == nil || !strings.HasSuffix(err.Error(), "error: interrupted") {
				t.Errorf("got %v", err)
			}
		})
	}
}
