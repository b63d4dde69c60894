package scope_test

import (
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
	"lispkit/parser"
)

type warningCase struct {
	name, script string
	want         []want.Error
}

// warningsIn returns the warnings about scripts, which may have errors too.
func warningsIn(t *testing.T, scripts ...*ast.Script) source.Errors {
	t.Helper()
	names, _ := scope.Resolve(t.Context(), outside("old"), scripts...)
	warnings := names.Warnings(prelude.Help(), scripts...)
	for _, d := range warnings {
		if !d.Warning {
			t.Errorf("%v is not marked as a warning", d)
		}
	}
	return warnings
}

func checkWarnings(t *testing.T, cases []warningCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			want.Errors(t, warningsIn(t, parse(t, "f", c.script, parser.Options{})), c.want...)
		})
	}
}

func TestWarningsOfAWrongNumberOfArguments(t *testing.T) {
	checkWarnings(t, []warningCase{
		{"a definition", "f = lambda(a b) a $ f(1)", []want.Error{
			{
				At: "1:21", On: "f(1)", Says: "f(a, b) takes 2 arguments, but is given 1",
				Note: "1:1: it is defined here",
			},
		}},
		{"a local function", "let f = lambda() 1 in f(1) end", []want.Error{
			{At: "1:23", Says: "f() takes 0 arguments, but is given 1", Note: "1:5: it is defined here"},
		}},
		{"a function that is bound after the call", "g = lambda() f() and f = lambda(a) a", []want.Error{
			{At: "1:14", Says: "f(a) takes 1 argument, but is given 0"},
		}},
		{"a call inside another call", "abs(abs())", []want.Error{{At: "1:5", Says: "abs(n) takes 1 argument"}}},
		{
			"a definition, the prelude and a lambda",
			"f = lambda(a b) a $ g = lambda() f(1) + nth(nil) + (lambda(x) x)()", []want.Error{
				{At: "1:34", Says: "f(a, b) takes 2 arguments, but is given 1"},
				{At: "1:41", Says: "nth(l, i) takes 2 arguments, but is given 1"},
				{At: "1:52", Says: "this lambda takes 1 argument, but is given 0"},
			},
		},
		{"a script that has an error too", "f = lambda(a) b $ f()", []want.Error{{At: "1:19", Says: "f(a) takes 1"}}},
		{"each version of a function", "f = lambda(a) a $ f(1) $ f = lambda() 1 $ f() $ f(1)", []want.Error{
			{At: "1:49", Says: "f() takes 0", Note: "1:26: it is defined here"},
		}},
		{"not the right number", "f = lambda(a b) a $ f(1, 2) + nth(nil, 0) + (lambda() 1)()", nil},
		{"not list, which takes any number", "list() $ list(1, 2, 3)", nil},
		{"not a parameter that hides a function", "f = lambda(x) x $ g = lambda(f) f(1, 2)", nil},
		{"not a parameter that hides the prelude", "lambda(abs) abs(1, 2)", nil},
		{"not a function that is computed", "f = compose(abs, abs) $ f(1, 2) $ compose(f, f)(1, 2)", nil},
		{"not a function defined before the script", "old(1, 2)", nil},
		{"not an unbound name", "nowhere(1, 2)", nil},
		{"not an operator, for which this is an error", "car(1, 2)", nil},
	})
}

// preludes describes the warning that name, at the place at, is not the user's own function.
// The user's function must be defined at the start of line 2.
func preludes(at, name string) want.Error {
	return want.Error{
		At: at, On: name, Says: "this is the prelude's '" + name + "', because yours is defined further down",
		Hint: "to use yours, move it above this", Note: "2:1: yours is defined here",
	}
}

func TestWarningsOfThePreludeInPlaceOfALaterFunction(t *testing.T) {
	checkWarnings(t, []warningCase{
		{
			"a call above the definition",
			"total = lambda(n) sum(range(1, n)) $\nrange = lambda(a b) list(a, b) $\ntotal(4)",
			[]want.Error{preludes("1:23", "range")},
		},
		{"a use as a value", "map(abs, nil) $\nabs = lambda(n) n", []want.Error{preludes("1:5", "abs")}},
		{
			"the first of two definitions is named", "abs(1) $\nabs = lambda(n) n $\nabs = lambda(n) 0",
			[]want.Error{preludes("1:1", "abs")},
		},
		{
			"a call that fits the later function gets only this warning", "abs(1, 2) $\nabs = lambda(a b) a",
			[]want.Error{preludes("1:1", "abs")},
		},
		{"not a use below the definition", "abs = lambda(n) abs(n) $ abs(1)", nil},
		{"not if the later definition is no function", "max(1, 2) $ max = 3", nil},
		{"not if the later function is local", "abs(1) $ let abs = lambda(n) n in abs end", nil},
		{"not a name defined before the script", "old(1) $ old = lambda(n) n", nil},
		{"not an unbound name", "f(1) $ f = lambda(n) n", nil},
		{
			"not an alias that keeps the prelude's function",
			"theirs = sort $ sort = lambda(a b) theirs(a) $ f = lambda(x) x $ g = lambda(f) f(1, 2) $ list(1, 2, 3)",
			nil,
		},
	})
}

func TestWarningsOfEscapesInStrings(t *testing.T) {
	escape := func(at, text string) []want.Error {
		return []want.Error{{At: at, On: text, Says: text + " is two characters here", Hint: "a line end is chr(10)"}}
	}
	checkWarnings(t, []warningCase{
		{"a line end", `"ab\n"`, escape("1:4", `\n`)},
		{"a line end at the start", `"\nab"`, escape("1:2", `\n`)},
		{"a tab at the start", `s = "\tab"`, escape("1:6", `\t`)},
		{"after a character of two bytes", `"è\t"`, escape("1:3", `\t`)},
		{"once in a string", `"\n\n\t"`, escape("1:2", `\n`)},
		{"not another letter", `"a\b"`, nil},
		{"not a backslash at the end", `"n\"`, nil},
		{"not a real line end", "\"a\nb\"", nil},
	})
}

func TestTheHintForAnEscapeFollowsTheDialect(t *testing.T) {
	warnings := warningsIn(t, parse(t, "f", `let s = "\n" in s end $`, strict))
	want.Errors(t, warnings,
		want.Error{At: "1:10", Says: "two characters", Hint: "type the line end or the tab itself"})
}

func TestWarningsAcrossScripts(t *testing.T) {
	library := parse(t, "library", "f = lambda(a) abs(a)", parser.Options{})
	main := parse(t, "main", "abs = lambda(n) f()", parser.Options{})
	want.Errors(t, warningsIn(t, library, main),
		want.Error{At: "main:1:17", Says: "f(a) takes 1 argument", Note: "library:1:1: it is defined here"})
}

func TestOnlyTheFirstWarningsAreReported(t *testing.T) {
	got := warningsIn(t, parse(t, "f", strings.Repeat("1 + abs() $\n", 50), parser.Options{}))
	if len(got) != source.MaxErrors || got[len(got)-1].String() != "f:20:5" {
		t.Errorf("got %v", got)
	}
}

func TestWrongCalls(t *testing.T) {
	wrongAbs := func(at string) []want.Error { return []want.Error{{At: at, Says: "abs(n) takes 1 argument"}} }
	for _, c := range []warningCase{
		{
			"a call of the script's own function", "f = lambda() 1 $ f(1)",
			[]want.Error{{At: "1:18", Says: "f() takes 0"}},
		},
		{"inside a call of another function", "list(abs())", wrongAbs("1:6")},
		{"inside a call of a lambda", "(lambda(x) x)(abs())", wrongAbs("1:15")},
		{"after the excepted call", "list(expectError(lambda() 1), abs())", wrongAbs("1:31")},
		{"the excepted call itself", "expectError()", []want.Error{{At: "1:1", Says: "expectError(f) takes 1"}}},
		{"not inside the excepted call", "expectError(lambda() abs())", nil},
		{"no other kind of warning", `abs("\n") $ abs = lambda(n) n`, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, names := resolve(t, c.script)
			want.Errors(t, names.WrongCalls(prelude.Help(), script, "expectError"), c.want...)
		})
	}
}
