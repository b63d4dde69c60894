package eval

import (
	"testing"

	"lispkit/parser"
)

func TestTheCoursesLanguage(t *testing.T) {
	checkValues(t, parser.Options{Strict: true}, []valueCase{
		{"* binds tighter than +", "let w = 4 and h = 9 in w * h + w * 2 end $", "44"},
		{"- goes from left to right", "let z = 0 in 13 - 5 - 4 end $", "4"},
		{"/ goes from left to right", "let z = 0 in 100 / 10 / 5 end $", "2"},
		{"/ rounds down", "let z = 0 in cons(~7 / 2, cons(7 / ~2, cons(007, nil))) end $", "(-4 -4 7)"},
		{"no spaces are needed around a number", "let x=5in x end$", "5"},
		{"a name may start like a keyword", "let falsetto = 1 and letrecord = 2 and End = 3 in falsetto + letrecord + End end $", "6"},
		{"a string may hold any character", `let s = "a$b # c\" in cons(s, cons("", nil)) end $`, `("a$b # c\" "")`},
		{"integers have any size", "letrec pow = lambda(b e) if eq(e, 0) then 1 else b * pow(b, e - 1) in pow(2, 100) end $", "1267650600228229401496703205376"},
		{"car and cdr take a list apart", "let l = cons(1, cons(2, nil)) in car(cdr(l)) end $", "2"},
		{"a function may have no parameters", "let k = lambda() 3 in k() end $", "3"},
		{"the right sides of a let do not see its names", "let x = 1 in let x = 2 and y = x in y end end $", "1"},
		{"scope is lexical", "let n = 1 in let f = lambda() n in let n = 2 in f() end end end $", "1"},
		{"the functions of a letrec call each other", "letrec ev = lambda(n) if eq(n, 0) then true else od(n - 1) and od = lambda(n) if eq(n, 0) then false else ev(n - 1) in ev(1001) end $", "false"},
		{"a right side of a letrec sees those before it", "letrec a = 2 and b = a + 1 in b end $", "3"},
		{"lists and functions are no atoms", `let f = lambda(x) x in cons(atom(1), cons(atom("s"), cons(atom(nil), cons(atom(f), nil)))) end $`, "(true true false false)"},
		{"a function prints its name and parameters", "let f = lambda(x) x in f end $", "<function f(x)>"},
	})
}

func TestTheOriginalDialect(t *testing.T) {
	checkValues(t, parser.Options{Original: true}, []valueCase{
		{"spaces separate arguments", `let l = cons("x" cons("y" nil)) in l end $`, `("x" "y")`},
		{"a recursive function of two arguments", "letrec last = lambda(l d) if eq(l nil) then d else last(cdr(l) car(l)) in last(cons(4 cons(9 nil)) 0) end $", "9"},
		{"( after a name starts a call, even after a space", "let f = lambda(a) a + 1 and g = lambda(b) b * 2 in f(g (5)) end $", "11"},
		{"( after a call starts the next argument", "let f = lambda(a b) a - b in f(f(5 1) (2)) end $", "2"},
	})
}

func TestExpressions(t *testing.T) {
	checkValues(t, parser.Options{}, []valueCase{
		{"arithmetic", "1 + 2 * 3", "7"},
		{"a recursion over a list", "letrec total = lambda(l) if eq(l, nil) then 0 else car(l) + total(cdr(l)) in total(list(1, 2, 3)) end", "6"},
		{"a closure keeps the variables around it", "(lambda(a, b) lambda(c) a * b + c)(2, 3)(4)", "10"},
		{"if and let are operands", "1 + (if leq(1, 2) then 10 else 20) + let k = 5 in k end", "16"},
		{"the remainder has the sign of the divisor", "list(-7 / 2, -7 % 2, 7 % -2, 1 - -1)", "(-4 1 -1 2)"},
		{"an operator is a function", "map(car, list(list(1, 2), list(3)))", "(1 3)"},
		{"every operator is one", `map(lambda(f) f(1, 1), list(eq, leq)) $ map(atom, list(1, nil)) $ map(cdr, list(list(1, 2)))`, "(true true)\n(true false)\n((2))"},
		{"arithmetic goes on past 64 bits", "list(9223372036854775807 + 1, ~9223372036854775808 / ~1, -~9223372036854775808, 3037000500 * 3037000500)", "(9223372036854775808 9223372036854775808 9223372036854775808 9223372037000250000)"},
		{"a large integer that becomes small equals a small one", "eq(18446744073709551616 - 18446744073709551615, 1)", "true"},
		{"eq compares lists by their items", `list(eq(list(1, list("a")), list(1, list("a"))), eq(1, true), eq(nil, car), list())`, "(true false false nil)"},
		{"a let hides the prelude", "let map = 3 and list = 4 in map + list end", "7"},
		{"the branch that is not taken does not run", "if true then 1 else car(nil)", "1"},
		{"a list of constants, and one with a variable", `f = lambda(x) list(list(1, "a"), list(x, 2), list()) $ f(7)`, `((1 "a") (7 2) nil)`},
		{"a list whose only code is a constant, from a let", `(lambda(x) list(let y = 1 + 1 in y end, let z = 5 in z end))(0)`, "(2 5)"},
		{"list is a function too", `(lambda(f) list(f(), f(1), f(1, 2, 3)))(list)`, "(nil (1) (1 2 3))"},
		{"a closure of three variables", `(lambda(a b c) lambda() lambda() list(a, b, c))(1, 2, 3)()()`, "(1 2 3)"},
	})
}

func TestDefinitions(t *testing.T) {
	checkValues(t, parser.Options{}, []valueCase{
		{"each expression gives a value", "#!/usr/bin/env lispkit\ncittà = 2 $ # two\nmy_x = città + 1 $\nmy_x $ my_x * 2", "3\n6"},
		{"a script may have no entry", "# nothing to run", ""},
		{"a name may have an accent", "città = 1 $ città", "1"},
		{"a function keeps the old value of a name", "x = 1 $ f = lambda() x $ x = x + 1 $ list(x, f())", "(2 1)"},
		{"definitions joined by and call each other", "ev = lambda(n) if eq(n, 0) then true else od(n - 1) and od = lambda(n) if eq(n, 0) then false else ev(n - 1) $ od(7)", "true"},
		{"the lambdas of a letrec are ready first", "letrec k = f() and f = lambda() 5 and g = lambda() k + j and j = 1 in g() end", "6"},
		{"a closure may capture a variable that is set later", "letrec p = list(lambda() q) and q = 8 in car(p)() end", "8"},
		{"a definition may be captured before it is set", "p = list(lambda() q) and q = 4 + 4 $ car(p)() $ q", "8\n8"},
		{"closures of a letrec that capture a variable and each other", "(lambda(k) letrec f = lambda() g() and g = lambda() h() and h = lambda() k in f() end)(5)", "5"},
		{"the prelude does not see the user's definitions", "reverse = 1 $ not = lambda(x) x $ list(map(abs, list(1, 2)), not(5))", "((1 2) 5)"},
		{"a definition may use the prelude's function of its name", "length = length(list(1, 2)) $ length", "2"},
		{"and may keep it in a closure", "map = compose(map, abs) $ kind(map)", `"function"`},
		{"but a later addition to the prelude is not seen", "take = list(1, lambda() take) $ car(nth(take, 1)())", "1"},
		{"the user's own null, lt and nth are ordinary functions", "null = lambda(x) 1 $ lt = lambda(a b) 2 $ nth = lambda(l i) 3 $ (lambda(l) list(null(l), lt(0, 1), nth(l, 0)))(list(9))", "(1 2 3)"},
	})
}

// A tail call reuses its caller's frame, so these would read an argument that is already overwritten.
func TestTailCallsPassTheRightArguments(t *testing.T) {
	const three = "three = lambda(a b c) append(list(a, b), list(c)) $ "
	checkValues(t, parser.Options{}, []valueCase{
		{"swapped", "f = lambda(n a b) if eq(n, 0) then list(a, b) else f(n - 1, b, a) $ f(3, 1, 2)", "(2 1)"},
		{"rotated", three + "(lambda(a b c) three(b, c, a))(1, 2, 3)", "(2 3 1)"},
		{"left in place", three + "(lambda(a b c) three(a, b, c))(1, 2, 3)", "(1 2 3)"},
		{"more than the caller has", three + "(lambda(a) three(a + 1, a + 2, 7))(1)", "(2 3 7)"},
		{"from a function without parameters", three + "(lambda() three(1, 2, 3))()", "(1 2 3)"},
		{"the first from an if", three + "f = lambda(a b c) three(if a then 1 else 2, b, c) $ f(true, 0, 0) $ f(false, 0, 0)", "(1 0 0)\n(2 0 0)"},
		{"the first from a let", three + "(lambda(a b c) three(let t = a in if t then 1 else 2 end, b, c))(true, 0, 0)", "(1 0 0)"},
		{"the first from a comparison", three + "(lambda(a b c) three(eq(a, 1), b, c))(1, 0, 0)", "(true 0 0)"},
		{"a captured variable, after the callee has replaced the closure", "(lambda(k) lambda(f) f(k))(5)(lambda(x) x + 1)", "6"},
		{"a closure of the argument that is replaced", "f = lambda(n k) if eq(n, 0) then k() else f(0, lambda() n) $ f(4, nil)", "4"},
		{"a local variable that a later argument reads", three + "(lambda(a) let t = a * 2 in three(a, 0, t) end)(4)", "(4 0 8)"},
	})
}
