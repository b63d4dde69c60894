package eval

import (
	"fmt"
	"strings"
	"testing"

	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func TestAnOperandOfTheWrongKind(t *testing.T) {
	checkErrors(t, parser.Options{}, []errorCase{
		{"on the left", `"é" + 1`, "1:1", "'+' needs an integer", ""},
		{"on the right", "1 * nil", "1:5", "'*' needs an integer", ""},
		{"in the middle of a chain", "1 + 2 - true + 3", "1:9", "'-' needs an integer", ""},
		{"of a minus sign", "1 + -nil", "1:5", "'-' needs an integer", ""},
		{"a number and a string get no hint about joining", `1 + "a"`, "1:5", "'+' needs an integer", ""},
		{"two strings", `"a" + "b"`, "1:1", "'+' needs an integer", "implode"},
		{"on the left of lt", `lt("a", 1)`, "1:4", "'lt' needs an integer", ""},
		{"on the right of lt", `lt(1, "a")`, "1:7", "'lt' needs an integer", ""},
		{"on the right of leq", `leq(1, "a")`, "1:8", "'leq' needs an integer", ""},
		{"car of nil", "car(nil)", "1:5", "'car' needs a non-empty list", "test for the end"},
		{"cdr of a number", "cdr(5)", "1:5", "'cdr' needs a non-empty list", ""},
		{"a number as a condition", "if 1 then 2 else 3", "1:4", "'if' needs a boolean, but", "only true and false"},
		{"a call as a condition", "if abs(1) then 2 else 3", "1:4", "'if' needs a boolean, but", "only true and false"},
		{"not of a number", "not(1)", "1:5", "'not' needs a boolean", ""},
		{"two functions in eq", "eq(car, cdr)", "1:1", "'eq' cannot compare two functions", ""},
		{"a dotted pair", "cons(1, 2)", "1:9", "'cons' needs a list", "no dotted pairs"},
		{"null for nil", "cons(1, null)", "1:9", "'cons' needs a list", "the empty list is nil"},
		{"null for a number is only a function", "1 + null", "1:5", "'+' needs an integer", "call"},
		{"so is the user's own null", "null = lambda(x) x $ cons(1, null)", "1:30", "'cons' needs a list", "call"},
		{"and another prelude function", "cons(1, abs)", "1:9", "'cons' needs a list", "call"},
		{"a lambda as a tail", "cons(1 + 1, lambda() 2)", "1:13", "'cons' needs a list", "list(1 + 1, lambda() 2)"},
		{"a lambda of two lines as a tail", "cons(1, lambda()\n2)", "1:9", "'cons' needs a list", "list(1, f)"},
		{"a head that just fits before a lambda", "cons(" + strings.Repeat("1", 40) + ", lambda() 2)", "1:48", "'cons' needs a list", "11, lambda() 2)"},
		{"a long head before a lambda", "cons(" + strings.Repeat("1", 41) + ", lambda() 2)", "1:49", "'cons' needs a list", "list(x, lambda() 2)"},
		{"a lambda as another operand", "1 + (lambda() 2)", "1:6", "'+' needs an integer", "call"},
		{"a recursion that ends without a list", "f = lambda(l) if eq(l, nil) then 0 else cons(car(l), f(cdr(l))) $ f(list(1))", "1:54", "'cons' needs a list", "what f returned"},
		{"a call of another function as a tail", "f = lambda(n) cons(n, abs(n)) $ f(1)", "1:23", "'cons' needs a list", "no dotted pairs"},
		{"a call as a tail, outside any function", "cons(1, abs(1))", "1:9", "'cons' needs a list", "no dotted pairs"},
		{"a recursion inside a sum", "f = lambda(n) if eq(n, 0) then nil else 1 + f(0) $ f(1)", "1:45", "'+' needs an integer", ""},
		{"the user's function gets no hint about the order", "f = lambda(n l) 1 + car(l) $ f(nil, 1)", "1:25", "'car' needs", ""},
	})
	checkErrors(t, parser.Options{Original: true}, []errorCase{
		{"the hint is in the script's dialect", "let x = cons(1 2) in x end $", "1:16", "'cons' needs a list", "cons(1 cons(2 nil))"},
	})
}

func TestWhatAnErrorUnderlines(t *testing.T) {
	for _, c := range []struct{ name, script, at, on string }{
		{"the left operand", "list(1) + 2", "1:1", "list(1)"},
		{"the last operand of a chain", "1 + 2 + nil", "1:9", "nil"},
		{"the operator that divides by zero", "10 / 0", "1:4", "/"},
		{"an argument", "car(1 + 2)", "1:5", "1 + 2"},
		{"what is called", "abs(1)(2)", "1:1", "abs(1)"},
		{"the whole call of the prelude", "1 + length(5)", "1:5", "length(5)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := printed(t, New(Limits{}), mustParse(c.script))
			want.Errors(t, err, want.Error{At: c.at, On: c.on})
		})
	}
}

func TestDivisionByZero(t *testing.T) {
	checkErrors(t, parser.Options{}, []errorCase{
		{"points at the operator", "1 / 0", "1:3", "division by zero: 1 / 0", ""},
		{"by a remainder", "(lambda(x) 7 % x)(0)", "1:14", "division by zero", ""},
		{"even if the value is not used", "let unused = 1 / 0 in 5 end", "1:16", "division by zero", ""},
	})
}

func TestACallThatCannotBeMade(t *testing.T) {
	checkErrors(t, parser.Options{}, []errorCase{
		{"too few arguments", "let f = lambda(a b) a in f(1) end", "1:26", "takes 2 arguments, but was given 1", "all its arguments at once"},
		{"too few, for a definition", "add = lambda(a b) a + b $ add(1)", "1:27", "<function add(a, b)> takes 2", "lambda("},
		{"no argument", "f = lambda(a b) a $ f()", "1:21", "was given 0", ""},
		{"too many", "f = lambda(a) a $ f(1, 2)", "1:19", "takes 1 argument, but was given 2", ""},
		{"too few, for the prelude", "max(1)", "1:1", "takes 2 arguments, but was given 1", ""},
		{"too few, for a function that becomes an instruction", "lt(1)", "1:1", "takes 2 arguments, but was given 1", ""},
		{"too many, for such a function", "not(true, 1)", "1:1", "takes 1 argument, but was given 2", ""},
		{"a number", "let five = 5 in five(1) end", "1:17", "only a function can be called, and this is the integer 5", "to multiply"},
		{"a number that a call gave", "abs(1)(2)", "1:1", "only a function can be called", ""},
		{"a list", "l = list(1) $ l(0)", "1:15", "only a function can be called", ""},
		{"a value that hides the prelude's function", "sum = 0 $ sum(list(1))", "1:11", "only a function can be called", "hides the prelude's"},
	})
}

func TestAVariableThatIsReadTooEarly(t *testing.T) {
	checkErrors(t, parser.Options{}, []errorCase{
		{"by an earlier right side", "letrec a = later + 1 and later = 2 in a end", "1:12", "'later' is used before it has a value", "from left to right"},
		{"by a function that an earlier right side calls", "letrec f = lambda() b and a = f() and b = 1 + 1 in a end", "1:21", "'b' is used before", "from left to right"},
		{"by its own right side", "letrec x = x + 1 in x end", "1:12", "'x' is used before", "its own right side"},
		{"by a call in its own right side", "letrec x = abs(x) in x end", "1:16", "'x' is used before", "its own right side"},
		{"as the tail of itself", "letrec ones = cons(1, ones) in ones end", "1:23", "'ones' is used before", "lambda() ones"},
		{"as an item of itself", "letrec ones = list(1, ones) in ones end", "1:23", "'ones' is used before", "lambda() ones"},
	})
}

// callsIn describes the notes of an error, and then its calls in progress, one to a line.
func callsIn(err error) string {
	var lines []string
	for _, d := range source.Diagnostics(err) {
		for _, note := range d.Notes {
			lines = append(lines, "note: "+note.Message)
		}
		for _, call := range d.Calls {
			line := fmt.Sprint(call.Count, " × …")
			if call.File != nil {
				line = fmt.Sprint(call.Count, " × ", call.File.Slice(call.Span), " ", call.Innermost)
			}
			if call.Outermost != call.Innermost {
				line += ", outermost " + call.Outermost
			}
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return strings.Join(lines, "\n")
}

func TestAnErrorShowsTheCallsInProgress(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"none outside a function", "car(nil)", ""},
		{"a function without parameters", "f = lambda() car(nil) $ f()", "1 × f()"},
		{
			"a recursion is folded", "f = lambda(n l) 1 + f(n + 1, cdr(l)) $ f(0, list(7, 8))",
			"2 × f(n + 1, cdr(l)) with n = 2, l = nil, outermost with n = 1, l = (8)\n1 × f(0, list(7, 8)) with n = 0, l = (7 8)",
		},
		{
			"a recursion that fails in the prelude", "rev = lambda(l) if eq(l, nil) then nil else append(rev(cdr(l)), car(l)) $ rev(list(1, 2, 3))",
			"2 × rev(cdr(l)) with l = (3), outermost with l = (2 3)\n1 × rev(list(1, 2, 3)) with l = (1 2 3)",
		},
		{"a loop shows its latest arguments", "f = lambda(n l) f(n + 1, cdr(l)) $ f(0, list(7, 8))", "1 × f(0, list(7, 8)) now with n = 2, l = nil"},
		{"and none of the round that failed to start", "f = lambda(a b) f(b, 6 / a) $ f(7, 1)", "1 × f(7, 1) now with a = 0, b = 6"},
		{"nor its last parameter", "g = lambda(a b) a $ f = lambda(a) g(1, car(nil)) $ f(7)", "1 × f(7) with a = 7"},
		{"a tail call replaces its caller", "g = lambda(x) car(x) $ f = lambda(y) g(y + 1) $ f(1)", "1 × g(y + 1) with x = 2"},
		{"also that of a closure", "f = lambda(g) g(2) $ f(lambda(x) car(x))", "1 × g(2) with x = 2"},
		{"a tail call that cannot be made shows no arguments", "f = lambda(x) x(2) $ f(1)", "1 × f(1)"},
		{"a tail call of the prelude keeps its caller", "f = lambda(x) sum(x) $ f(1)", "1 × f(1) with x = 1"},
		{"a base case that fails", "f = lambda(x) if leq(x, 0) then 0 else 1 $ g = lambda() 1 + f(nil) $ g()", "1 × f(nil) with x = nil\n1 × g()"},
		{"an inlined call", "f = lambda(x) car(x) $ g = lambda(y) 1 + f(y) $ g(5)", "1 × f(y) with x = 5\n1 × g(5) with y = 5"},
		{"a lambda that the prelude calls", "map(lambda(x) 1 / x, list(1, 0))", "1 × map(lambda(x) 1 / x, list(1, 0)) in the lambda at f:1:5, with x = 0"},
		{"a named function that the prelude calls", "f = lambda(x) 1 / x $ any(f, list(0))", "1 × any(f, list(0)) in f, with x = 0"},
		{"a function that compose has tail-called", "f = lambda(x) 1 / x $ g = compose(f, abs) $ g(0)", "1 × g(0) in f, with x = 0"},
		{"a long argument is cut", "f = lambda(l) 1 + l $ f(range(0, 1000))", "1 × f(range(0, 1000)) with l = (0 1 2 3 4 5 6 7 8 9 10 11 12…"},
		{
			"only eight arguments are shown", "f = lambda(a b c d e g h i j) car(a) $ f(1, 2, 3, 4, 5, 6, 7, 8, 9)",
			"1 × f(1, 2, 3, 4, 5, 6, 7, 8, 9) with a = 1, b = 2, c = 3, d = 4, e = 5, g = 6, h = 7, i = 8, …",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := printed(t, New(Limits{}), mustParse(c.script))
			if got := callsIn(err); got != c.want || err == nil {
				t.Errorf("%v\n got %s\nwant %s", err, got, c.want)
			}
		})
	}
}

func TestAnErrorListsOnlyTenPlacesOfCalls(t *testing.T) {
	script := "f0 = lambda() car(nil) $"
	for i := range 12 {
		script += fmt.Sprintf("f%d = lambda() 1 + f%d() $", i+1, i)
	}
	_, err := printed(t, New(Limits{}), mustParse(script+"f12()"))
	if got := callsIn(err); !strings.HasPrefix(got, "1 × f0()\n") || !strings.HasSuffix(got, "1 × f9()\n3 × …") {
		t.Error(got)
	}
}
