package parser_test

import (
	"testing"

	"lispkit/internal/lang/hint"
	"lispkit/internal/testing/want"
	"lispkit/parser"
)

// checkFix applies the edit that comes with the only error of text, as an editor would.
// The result must be fixed, and must parse.
func checkFix(t *testing.T, options parser.Options, text, fixed string) {
	t.Helper()
	advice := hint.Of(onlyError(t, text, options))
	if advice == nil || advice.Fix == nil {
		t.Fatal("the error has no fix")
	}
	got := text[:advice.Fix.Span.Start] + advice.Fix.Text + text[advice.Fix.Span.End:]
	if got != fixed {
		t.Errorf("got %q, want %q", got, fixed)
	}
	_, err := parse(got, options)
	want.Errors(t, err)
}

func TestFixesMendTheScript(t *testing.T) {
	for _, c := range []struct{ name, text, fixed string }{
		{"add a comma", "f(1 2)", "f(1, 2)"},
		{"add a comma in a program of the course", "let a = f(1 2) in a end", "let a = f(1, 2) in a end"},
		{"remove the last comma", "f(1,)", "f(1)"},
		{"add a parenthesis", "let x = (1 in x end", "let x = (1) in x end"},
		{"remove a parenthesis", "f(1))", "f(1)"},
		{"add an end", "let x = 1 in x $", "let x = 1 in x end $"},
		{"remove an end", "if a then b else c end", "if a then b else c "},
		{"add an and", "let x = 1\ny = 2 in x end", "let x = 1\nand y = 2 in x end"},
		{"turn a comma into and", "let x = 1, y = 2 in x end", "let x = 1 and y = 2 in x end"},
		{"remove the last and", "let x = 1 and in x end", "let x = 1  in x end"},
		{"add a $", "x = 1 # one\ny = 2", "x = 1 $ # one\ny = 2"},
		{"remove a $", "1 $$ 2", "1 $ 2"},
		{"write nil for ()", "f(( ))", "f(nil)"},
		{"pass a lambda for +", "f(+, 1)", "f(lambda(a b) a + b, 1)"},
		{"pass a lambda for -", "f(-, 1)", "f(lambda(a b) a - b, 1)"},
		{"join let and rec", "let rec f = 1 in f end", "letrec f = 1 in f end"},
		{"remove val", "let val x = 1 in x end", "let x = 1 in x end"},
		{"remove return", "lambda(x) return x", "lambda(x)  x"},
		{"write else if for elif", "if a then 1 elif b then 2 else 3", "if a then 1 else if b then 2 else 3"},
		{"write else if for elseif", "if a then 1 elseif b then 2 else 3", "if a then 1 else if b then 2 else 3"},
		{"write % for mod", "7 mod 2", "7 % 2"},
		{"write / for div", "7 div 2", "7 / 2"},
		{"write underscores for hyphens", "a-long-name = 1", "a_long_name = 1"},
		{"correct a misspelt keyword", "lamda(x) x", "lambda(x) x"},
		{"put a keyword in lower case", "LET x = 1 in x end", "let x = 1 in x end"},
		{"retype the italic letters of a PDF", "let x = 1 𝑖𝑛 x end", "let x = 1 in x end"},
	} {
		t.Run(c.name, func(t *testing.T) { checkFix(t, defaultDialect, c.text, c.fixed) })
	}
}

func TestAFixAddsTheFinalDollarOfAStrictProgram(t *testing.T) {
	checkFix(t, strictDialect, "let x = 1 in x end\n", "let x = 1 in x end $\n")
}
