package eval

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lispkit/internal/lang/value"
	"lispkit/internal/testing/sample"
	"lispkit/parser"
)

// Each case of the machine's loop has guards, which send unusual operands to the slow path. A missing
// guard gives a wrong value in silence. These tests give every case every sort of operand, on each
// side, and compare the outcome with that of the plain evaluator.

// operands returns expressions for values on both sides of each guard.
func operands() []string {
	all := []string{
		"0", "3", "~7", "4294967296", "9223372036854775807", "~9223372036854775808",
		"18446744073709551616", "~18446744073709551616", "(18446744073709551615 + 1)", // two equal ones, at different addresses
		fmt.Sprint("~", -value.TagBig), // a small integer that looks like a large one
		"true", `"s"`, "nil", "list(1)", "abs",
	}
	if testing.Short() {
		return all
	}
	return slices.Concat(all, sample.Edges, []string{"false", `"a long string"`, `implode(list("a long", " string"))`})
}

// warmUp makes a call, which gives the machine its stack of calls. Until then, every call takes the slow path.
const warmUp = "(lambda() 0)() $ "

// In these scripts, A and B stand for two operands, and OP for an operation on the variables x and y.
func TestOperationsOnTwoOperands(t *testing.T) {
	comparisons := []string{"leq(x, y)", "lt(x, y)", "eq(x, y)"}
	all := append([]string{"x + y", "x - y", "x * y", "x / y", "x % y", "cons(x, y)"}, comparisons...)
	// The callee makes a call after its base case, so that it is not inlined.
	const baseCase = "f = lambda(x y) if OP then 1 else (lambda(g) g(2))(abs) $ f(A, B)"
	for _, c := range []struct {
		name       string
		operations []string
		script     string
	}{
		{"an instruction", all, "(lambda(x y) OP)(A, B)"},
		{"an instruction with a constant on the right", all, "let y = B in (lambda(x) OP)(A) end"},
		{"an instruction with a constant on the left", all, "let x = A in (lambda(y) OP)(B) end"},
		{"an inlined call", all, "f = lambda(x y) OP $ (lambda(a b) list(f(a, b), a, b))(A, B)"},
		{"a base case that the caller tries", comparisons, baseCase},
		{"a base case with a constant", comparisons, "y = B $ " + strings.Replace(baseCase, "(x y)", "(x unused)", 1)},
		{"the first test of a loop", comparisons, "y = B $ f = lambda(x n) if OP then n else if eq(n, 1) then 2 else f(A, 1) $ f(5, 0)"},
	} {
		for _, operation := range c.operations {
			t.Run(c.name+": "+operation, func(t *testing.T) {
				for _, a := range operands() {
					for _, b := range operands() {
						script := strings.NewReplacer("OP", operation, "A", a, "B", b).Replace(c.script)
						mustAgree(t, warmUp+script)
					}
				}
			})
		}
	}
}

func TestOperationsOnOneOperand(t *testing.T) {
	more := []string{
		"false", "list(list(1), 2)", "list(1, list(2))", "list(1, 2, 3)", "lambda() 1", "lambda(a) a", "lambda(a b) b", "list",
		fmt.Sprint("~", -value.TagList), fmt.Sprint("~", -value.TagFunc), fmt.Sprint("~", -value.TagBool),
	}
	for name, operation := range map[string]string{
		"minus": "-x", "if": "if x then 1 else 2", "not": "not(x)", "atom": "atom(x)", "null": "null(x)",
		"car": "car(x)", "cdr": "cdr(x)", "the tail of cons": "cons(1, x)",
		"a path that starts with car": "cdr(car(x))", "a path that starts with cdr": "car(car(cdr(x)))",
		"the list of nth": "list(nth(x, 0), nth(x, 2))", "the index of nth": "list(nth(list(4, 5, 6, 7), x))", "a constant index of nth": "list(nth(list(4, 5, 6, 7), A))",
		"an inlined test that is turned round": "let p = lambda(n) if eq(n, 0) then false else true in if p(x) then 1 else 2 end",
		"a call":                               "list(x(5))", "a tail call": "x(5)",
	} {
		t.Run(name, func(t *testing.T) {
			for _, a := range append(operands(), more...) {
				for _, script := range []string{"(lambda(x) OP)(A)", "f = lambda(x) OP $ (lambda(a) list(f(a), a))(A)"} {
					mustAgree(t, warmUp+strings.ReplaceAll(strings.Replace(script, "OP", operation, 1), "A", a))
				}
			}
		})
	}
}

func TestABaseCaseWhoseOperandGrowsLarge(t *testing.T) {
	const script = "h = lambda(a b) if leq(a, b) then 0 else 1 + h(a, b * 1000000000000) $ h(1000000000000000000, 1)"
	if got := evalText(t.Context(), New(Limits{}), script); got != "2" {
		t.Error(got)
	}
}

// Each kind of call checks that its frame fits the stack, and that the stack of calls has room.
// These recursions fill both several times, with each kind of call as the one that reaches the end.
func TestCallsThatOutgrowTheStack(t *testing.T) {
	wide := func(last string) string { return "sum(list(" + strings.Repeat("n, ", 300) + last + "))" }
	const f, g = warmUp + "f = lambda(n) if eq(n, 0) then 0 else ", warmUp + "f = lambda(g n) if eq(n, 0) then 0 else "
	checkValues(t, parser.Options{}, []valueCase{
		{"a call", f + "1 + f(n - 1) $ f(900)", "0\n900"},
		{"a call of a closure", g + "1 + g(g, n - 1) $ f(f, 900)", "0\n900"},
		{"a large frame", f + wide("f(n - 1)") + " $ f(20)", "0\n63000"},
		{"a large frame of a closure", g + wide("g(g, n - 1)") + " $ f(f, 20)", "0\n63000"},
		{"a tail call", f + wide("g(n)") + " and g = lambda(n) f(n - 1) $ f(20)", "0\n63000"},
		{"a tail call of a closure", f + wide("(lambda(h m) h(m))(f, n - 1)") + " $ f(20)", "0\n63000"},
		{"an inlined call", "four = lambda(a) list(a, a, a, a) $ " + f + "sum(four(n)) + f(n - 1) $ f(300)", "0\n180600"},
	})
}
