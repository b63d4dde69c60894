package eval

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func TestReadingAValue(t *testing.T) {
	function := func(text string) Value { return seeded.Must(New(Limits{}).Eval(t.Context(), mustParse(text))) }
	for _, c := range []struct {
		name  string
		value Value
		want  string
	}{
		{"the zero Value", Value{}, "integer: Int 0"},
		{"a large integer", BigInt(new(big.Int).Lsh(big.NewInt(1), 64)), "integer: Int 18446744073709551616"},
		{"true", Bool(true), "boolean: Bool true"},
		{"false", Bool(false), "boolean: Bool false"},
		{"a string", String("é"), "string: Text é"},
		{"a list", List(Int(1), List()), "list: Items [1 nil]"},
		{"a function", function("lambda(a b) a"), "function: Arity 2"},
		{"a function without parameters", function("lambda() 1"), "function: Arity 0"},
		{"a function of any number", function("list"), "function:"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := c.value.Kind().String() + ":"
			if n, ok := c.value.Int(); ok {
				got += fmt.Sprint(" Int ", n)
			}
			if b, ok := c.value.Bool(); ok {
				got += fmt.Sprint(" Bool ", b)
			}
			if text, ok := c.value.Text(); ok {
				got += " Text " + text
			}
			if items := slices.Collect(c.value.Items()); items != nil {
				got += fmt.Sprint(" Items ", items)
			}
			if c.value.Arity() >= 0 {
				got += fmt.Sprint(" Arity ", c.value.Arity())
			}
			if got != c.want {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestKindsHaveNames(t *testing.T) {
	if got := fmt.Sprint(IntKind, FuncKind, Kind(9)); got != "integer function Kind(9)" {
		t.Error(got)
	}
}

func TestScriptsInTurnOnOneInterpreter(t *testing.T) {
	for _, c := range []struct {
		name        string
		scripts     []string
		last, names string
	}{
		{"a later script sees a definition", []string{"b = 1 $ a = 2", "a + b"}, "3", "a b"},
		{"a function keeps the old value", []string{"k = 1 $ f = lambda() k", "k = 2", "list(k, f())"}, "(2 1)", "f k"},
		{"a definition hides the prelude's", []string{"abs = 5", "abs"}, "5", "abs"},
		{"a script that fails defines nothing", []string{"x = 1", "x = 2 $ y = 3 $ car(nil)", "x"}, "1", "x"},
		{"Eval gives the last expression", []string{"1 $ 2 $ x = 3"}, "2", "x"},
		{"or nil if there is none", []string{"x = 3"}, "nil", "x"},
		{"the prelude's private functions are hidden", []string{"upTo"}, "f:1:1: error: 'upTo' is not defined", ""},
		{"the text library is not there by default", []string{"words"}, "f:1:1: error: 'words' is not defined", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			last, in := "", New(Limits{})
			for _, script := range c.scripts {
				last = evalText(t.Context(), in, script)
			}
			if names := strings.Join(in.Names(), " "); last != c.last || names != c.names {
				t.Errorf("got %s, and the names %s", last, names)
			}
		})
	}
}

func TestCheckRunsNothing(t *testing.T) {
	in := New(Limits{})
	in.Define("total", Int(1))
	want.Errors(t, in.Check(t.Context(), mustParse("x = car(nil)"), mustParse("x + total")))
	want.Errors(t, in.Check(t.Context(), mustParse("totl")), want.Error{At: "1:1", Says: "not defined", Hint: "'total'"})
	want.Errors(t, in.Check(t.Context(), mustParse("1 + "+strings.Repeat("9", 5_100_000))), want.Error{At: "1:5", Says: "2^24 bits"})
}

func TestAnEntryWithASyntaxErrorDoesNotRun(t *testing.T) {
	script, _ := parser.Parse(t.Context(), source.NewFile("f", "x = 1 +"), parser.Options{})
	_, err := New(Limits{}).Eval(t.Context(), script)
	want.Errors(t, err, want.Error{At: "1:1", Says: "this entry has errors"})
}

func TestCall(t *testing.T) {
	for _, c := range []struct {
		name, function string
		args           []Value
		want           string
	}{
		{"a lambda", "lambda(a b) a - b", []Value{Int(5), Int(2)}, "3"},
		{"more arguments than a new stack holds", "list", make([]Value, 1000), "(0 0 0"},
		{"an error has its place in the function", "lambda(a) car(a)", []Value{Int(5)}, "f:1:15: error: 'car' needs"},
		{"an error of the prelude has no place", "length", []Value{Int(5)}, "lispkit: error: this call needs a list"},
		{"nor has the wrong number of arguments", "lambda(a) a", nil, "lispkit: error: <function (a) at f:1:1> takes 1 argument, but was given 0"},
		{"nor has a value that is no function", "5", nil, "lispkit: error: this call needs a function"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := New(Limits{})
			v, err := in.Call(t.Context(), seeded.Must(in.Eval(t.Context(), mustParse(c.function))), c.args...)
			got := v.String()
			if err != nil {
				got = err.Error()
			}
			if !strings.HasPrefix(got, c.want) {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestAGoFunction(t *testing.T) {
	in := withCallBack(New(Limits{}))
	in.Define("not", Func("not", []string{"x"}, func(context.Context, []Value) (Value, error) { return Int(7), nil }))
	in.Define("save", Func("save", nil, func(context.Context, []Value) (Value, error) { return Value{}, errFull }))
	for _, c := range []valueCase{
		{"may have the name of a prelude function", "not(true)", "7"},
		{"fails at its call", "1 + save()", "f:1:5: error: save: the disk is full"},
		{"may be expected to fail", "expectError(save)", "true"},
		{"may call back", "back(lambda() 1 + back(lambda() 2))", "3"},
		{"passes on the error of a call back", "back(lambda() 1 / 0)", "f:1:1: error: back: f:1:17: error: division by zero: 1 / 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := evalText(t.Context(), in, c.script); got != c.want {
				t.Errorf("got %s", got)
			}
		})
	}
	if _, err := in.Eval(t.Context(), mustParse("save()")); !errors.Is(err, errFull) {
		t.Errorf("errors.Is does not find the function's error in %v", err)
	}
}
