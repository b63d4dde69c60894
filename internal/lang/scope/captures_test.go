package scope_test

import (
	"slices"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
)

func TestWhatEachLambdaCaptures(t *testing.T) {
	// want has the captures of each lambda in brackets, in source order.
	for _, c := range []struct{ name, script, want string }{
		{"not its own parameters or locals", "lambda(x) let y = x in y end", "[]"},
		{"an outer parameter", "lambda(x y) lambda() y", "[][y]"},
		{"a variable of an outer let", "let x = 1 in lambda() x end", "[x]"},
		{"each variable once, in the order of use", "lambda(a b) lambda() b + a + b", "[][b a]"},
		{"what an inner lambda needs", "lambda(x) lambda(y) lambda(z) x + y", "[][x][x y]"},
		{"once, if used before an inner lambda", "lambda(x) lambda() x + (lambda() x)()", "[][x][x]"},
		{"once, if used after an inner lambda", "lambda(x) lambda() (lambda() x)() + x", "[][x][x]"},
		{"the same variable as its neighbour", "lambda(x) list(lambda() x, lambda() 1, lambda() x)", "[][x][][x]"},
		{"the same variable as a deeper neighbour", "lambda(x) list(lambda() lambda() x, lambda() x)", "[][x][x][x]"},
		{"not a variable that it hides", "lambda(x) lambda(x) x", "[][]"},
		{"its own name in a letrec", "letrec f = lambda() f in f end", "[f]"},
		{"not an earlier global", "k = 1 $ lambda() map(k, old)", "[]"},
		{"not an earlier function", "f = lambda() f $ g = lambda() f", "[f][]"},
		{
			"a global of its own entry",
			"k = 1 $ f = lambda(a b) lambda(c) map(a, k + c + k + v) and v = old + 1", "[v][a v]",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, names := resolve(t, c.script)
			got := ""
			for _, entry := range script.Entries {
				scope.Walk(entry, func(n ast.Node) bool {
					if lambda, ok := n.(*ast.Lambda); ok {
						got += "[" + spell(names.Captures[lambda]) + "]"
					}
					return true
				})
			}
			if got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestWhichVariablesMayBeReadBeforeTheyAreSet(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"a value that is computed later", "letrec a = b and b = 1 + 1 in a end", "b"},
		{"a value in its own right side", "letrec a = a + 1 in a end", "a"},
		{"a computed value that a function uses", "letrec v = 1 + 1 and f = lambda() v in f end", "v"},
		{"a literal after a computed value", "letrec a = b and b = 1 in a end", "b"},
		{"even if a later read is safe", "letrec a = b and b = 1 + 1 and c = b in b end", "b"},
		{"a definition joined by and", "f = lambda() v and v = old + 1", "v"},
		{"not a value that was computed before", "letrec a = 1 + 1 and b = a in b end", ""},
		{"not a function", "letrec a = f() and f = lambda() f in a end", ""},
		{"not a literal before the computed values", "letrec f = lambda() k and k = 1 and v = k in f end", ""},
		{"not in the body of the letrec", "letrec a = 1 + 1 in lambda() a end", ""},
		{"not a variable of a let", "let a = 1 + 1 in a end", ""},
		{"not a definition that uses its old value", "x = 1 + 1 $ x = x + 1 $ x", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, names := resolve(t, c.script)
			early := slices.DeleteFunc(names.Bindings, func(b *scope.Binding) bool { return !b.ReadEarly })
			if got := spell(early); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestTheGlobalsThatEachEntryUses(t *testing.T) {
	// want has the globals of each entry in brackets.
	for _, c := range []struct{ name, script, want string }{
		{"globals of every kind", "k = 1 $ map(k, old)", "[][map k old]"},
		{"no parameter or local", "lambda(x) let y = x in y end", "[]"},
		{"each global once in an entry", "k = 1 $ k + k $ k $ f = lambda() k + k", "[][k][k][k]"},
		{"its own name, if it is recursive", "f = lambda() f()", "[f]"},
		{"those of each definition joined by and", "f = lambda() abs(v) and v = old + 1", "[abs v old]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, names := resolve(t, c.script)
			got := ""
			for _, entry := range script.Entries {
				got += "[" + spell(names.GlobalsOf(entry)) + "]"
			}
			if got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestEachDefinitionOfAnEntryHasItsOwnNeeds(t *testing.T) {
	script, names := resolve(t, "k = 1 $ f = lambda(a) map(a, k + k + v) and v = old + k")
	f, v := names.Of[script.Entries[1].Bindings[0].Name], names.Of[script.Entries[1].Bindings[1].Name]
	if spell(f.Needs) != "map k v" || spell(v.Needs) != "old k" {
		t.Errorf("f needs %s, and v needs %s", spell(f.Needs), spell(v.Needs))
	}
}

func TestSchedule(t *testing.T) {
	// want is the literals, the lambdas and the rest, with a bar between them.
	for _, c := range []struct{ name, bindings, want string }{
		{"every kind of literal", `a = 1 and b = "s" and c = true and d = nil and e = car`, "abcde||"},
		{"a name is not a literal", "a = old", "||a"},
		{"a literal after a lambda is ready", "f = lambda() 1 and a = 1", "a|f|"},
		{"a literal after a computation waits", "a = 1 and b = 1 + 1 and c = 1", "a||bc"},
		{"a lambda after a computation is ready", "a = 1 + 1 and f = lambda() 1 and b = f()", "|f|ab"},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, _ := resolve(t, c.bindings)
			literals, lambdas, rest := scope.Schedule(script.Entries[0].Bindings)
			groups := make([]string, 3)
			for i, group := range [][]*ast.Binding{literals, lambdas, rest} {
				for _, name := range scope.NamesOf(group) {
					groups[i] += name.Text
				}
			}
			if got := strings.Join(groups, "|"); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}
