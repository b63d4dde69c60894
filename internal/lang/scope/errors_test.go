package scope_test

import (
	"errors"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// unbound describes the error for a name that is not defined, with a part of its hint.
func unbound(at, name, hint string) want.Error {
	return want.Error{At: at, On: name, Says: "'" + name + "' is not defined", Hint: hint}
}

// boundTwice describes the error for a name that was first bound at another place.
func boundTwice(at, name, first string) want.Error {
	return want.Error{
		At: at, On: name, Says: "'" + name + "' is bound twice in one group",
		Hint: "rename one of them", Note: first + ": it was first bound here",
	}
}

func TestErrors(t *testing.T) {
	type all = []want.Error
	long := strings.Repeat("x", 61)
	for _, c := range []struct {
		name, script string
		want         all
	}{
		{
			"an unbound name in a branch that never runs", "if true then 1 else nowhere",
			all{unbound("1:21", "nowhere", "")},
		},
		{"a helper that is private to the prelude", "reverseOnto", all{unbound("1:1", "reverseOnto", "")}},
		{"a parameter outside its lambda", "(lambda(x) x)(x)", all{unbound("1:15", "x", "")}},
		{"a local after its let", "let x = 1 in x end + x", all{unbound("1:22", "x", "")}},
		{"a local after its letrec", "letrec x = 1 in x end $ x", all{unbound("1:25", "x", "")}},
		{"each use of an unbound name", "x + x", all{unbound("1:1", "x", ""), unbound("1:5", "x", "")}},
		{
			"errors come in source order", "a = x + 1 and f = lambda() y",
			all{unbound("1:5", "x", ""), unbound("1:28", "y", "")},
		},
		{"a very long name is cut", long, all{{At: "1:1", On: long, Says: "'" + long[:59] + "…' is not defined"}}},

		{"a name twice in a let", "let x = 1 and x = 2 in x end", all{boundTwice("1:15", "x", "1:5")}},
		{"a name twice in a letrec", "letrec x = 1 and x = 2 in x end", all{boundTwice("1:18", "x", "1:8")}},
		{"a parameter twice", "lambda(a a) a", all{boundTwice("1:10", "a", "1:8")}},
		{"a name twice in one definition", "a = 1 and b = 2 and a = 3", all{boundTwice("1:21", "a", "1:1")}},
		{"the same name in two entries is fine", "a = 1 $ a = 2", nil},
		{"the same name in nested groups is fine", "a = lambda(a) let a = a in a end", nil},
		{"names that differ in case are fine", "lambda(a A) a", nil},

		{
			"too few arguments for an operator", "cons(1)",
			all{{At: "1:1", On: "cons(1)", Says: "'cons' takes 2 arguments, but was given 1"}},
		},
		{
			"too many arguments for an operator", "1 + car(1, 2)",
			all{{At: "1:5", On: "car(1, 2)", Says: "'car' takes 1 argument, but was given 2"}},
		},
		{"every operator with its arguments is fine", "eq(atom(car(cdr(cons(1, nil)))), leq(1, 2))", nil},
		{"an operator as a value is fine", "map(car, nil)", nil},
		{"a wrong call of a function is left to the warnings", "abs(1, 2)", nil},
	} {
		t.Run(c.name, func(t *testing.T) { want.Errors(t, errorsIn(t, c.script, parser.Options{}), c.want...) })
	}
}

func TestOnlyTheFirstErrorsAreReported(t *testing.T) {
	for name, entry := range map[string]string{"unbound names": "y $\n", "wrong calls": "car() $\n"} {
		t.Run(name, func(t *testing.T) {
			got := source.Diagnostics(errorsIn(t, strings.Repeat(entry, 50), parser.Options{}))
			if len(got) != source.MaxErrors || got[len(got)-1].String() != "f:20:1" {
				t.Errorf("got %v", got)
			}
		})
	}
}

func TestAnUnboundNameCanBeReadFromItsError(t *testing.T) {
	for name, script := range map[string]string{"without a hint": "nowhere", "with a hint": "lengthh"} {
		t.Run(name, func(t *testing.T) {
			got, _ := errors.AsType[scope.Undefined](errorsIn(t, script, parser.Options{}))
			if string(got) != script || got.Error() != script+" is not defined" {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestTheCallerCanRefuseIntegers(t *testing.T) {
	options := outside()
	options.CheckInt = func(file *source.File, e *ast.Int) *source.Diagnostic {
		if e.Decimal == "13" {
			return file.Errorf(e.Span, "unlucky")
		}
		return nil
	}
	_, err := scope.Resolve(t.Context(), options, parse(t, "f", "a = 13 $ 12 + x + 13", parser.Options{}))
	want.Errors(t, err,
		want.Error{At: "1:5", Says: "unlucky"}, unbound("1:15", "x", ""), want.Error{At: "1:19", Says: "unlucky"})
}
