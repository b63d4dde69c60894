package eval

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func mustParse(text string) *ast.Script { return mustParseIn(parser.Options{}, text) }

func mustParseIn(dialect parser.Options, text string) *ast.Script {
	script, err := parser.Parse(context.Background(), source.NewFile("f", text), dialect)
	if err != nil {
		panic(fmt.Sprint(text, "\n", err))
	}
	return script
}

// evalText returns the start of the last value of a script, or else its error.
func evalText(ctx context.Context, in *Interpreter, text string) string {
	v, err := in.Eval(ctx, mustParse(text))
	if err != nil {
		return err.Error()
	}
	return v.Brief(200)
}

// printed returns the values of a script's expressions, one to a line.
func printed(t *testing.T, in *Interpreter, script *ast.Script) (string, error) {
	var lines []string
	err := in.Run(t.Context(), script, func(v Value) error {
		lines = append(lines, v.String())
		return nil
	})
	return strings.Join(lines, "\n"), err
}

// withoutGarbage is New, after a collection. Garbage would count as the host's, and so loosen the limit.
func withoutGarbage(limits Limits) *Interpreter {
	runtime.GC()
	return New(limits)
}

// withText returns an interpreter that has the text library, and stops a runaway recursion soon.
func withText() *Interpreter {
	in := New(Limits{MaxDepth: 10_000})
	in.UseText()
	return in
}

// withCallBack defines back(f), a Go function that calls f().
func withCallBack(in *Interpreter) *Interpreter {
	in.Define("back", Func("back", []string{"f"}, func(ctx context.Context, args []Value) (Value, error) {
		return in.Call(ctx, args[0])
	}))
	return in
}

type valueCase struct{ name, script, want string }

func checkValues(t *testing.T, dialect parser.Options, cases []valueCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if got, err := printed(t, withText(), mustParseIn(dialect, c.script)); got != c.want || err != nil {
				t.Errorf("%s\n got %s, %v\nwant %s", c.script, got, err, c.want)
			}
		})
	}
}

// errorCase is a script that fails. An empty hint means that there must be none.
type errorCase struct{ name, script, at, says, hint string }

func checkErrors(t *testing.T, dialect parser.Options, cases []errorCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			_, err := printed(t, withText(), mustParseIn(dialect, c.script))
			want.Errors(t, err, want.Error{At: c.at, Says: c.says, Hint: c.hint})
		})
	}
}
