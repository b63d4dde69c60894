package plain

import (
	"fmt"
	"runtime/debug"
	"testing"

	"lispkit/internal/testing/seeded"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func TestScripts(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20)) // so that a tail call must take no stack
	for text, want := range map[string]string{
		"let x = 1 in let x = 2 and y = x in y end end":                                               "[1] ",
		"x = 1 $ f = lambda() x $ x = x + 1 $ f() $ x":                                                "[1 2] ",
		"letrec odd = lambda(n) if eq(n, 0) then false else not(odd(n - 1)) and a = odd(3) in a end":  "[true] ",
		"f = lambda(n) if eq(n, 0) then nil else let m = n - 1 in f(m) end $ f(100000)":               "[nil] ",
		"~7 / 2 $ map(car, list(list(1))) $ letrec f = lambda() b and a = f() and b = 1 + 1 in a end": "[-4 (1)] before it has a value",
	} {
		script := seeded.Must(parser.Parse(t.Context(), source.NewFile("f", text), parser.Options{}))
		values, fault := (&Interpreter{MaxSteps: 1e7}).Run(script)
		if got := fmt.Sprint(values, " ", fault); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}
