package diagnostics_test

import (
	"fmt"
	"strings"
	"testing"

	"lispkit/eval"
	"lispkit/internal/tools/diagnostics"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// errorsOf returns what a user sees of a script's errors.
func errorsOf(t *testing.T, text string) string {
	script, err := parser.Parse(t.Context(), source.NewFile("f.lk", text), parser.Options{})
	if err == nil {
		_, err = eval.New(eval.Limits{}).Eval(t.Context(), script)
	}
	var out strings.Builder
	diagnostics.Printer{Out: &out}.Print(err)
	return out.String()
}

func TestHowAnErrorLooks(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"the marker lines up under tabs and wide characters", "\tlist(\"漢字\",\t名前)", `
f.lk:1:13: error: '名前' is not defined
  1 |     list("漢字",    名前)
    |                     ^^^^
`},
		{"a long line is cut around the marker", strings.Repeat("1 + ", 50) + "x" + strings.Repeat(" + 2", 50), `
f.lk:1:201: error: 'x' is not defined
  1 | … 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + x + 2 + 2 + 2 + 2 + 2 + 2 + 2 + 2 …
    |                                   ^
`},
		{
			"calls in progress are folded, also when they alternate",
			"f = lambda(n) if eq(n, 0) then -range(0, 99) else 1 + g(n)\nand g = lambda(n) 1 + f(n - 1) $\nf(500)", `
f.lk:1:32: error: '-' needs an integer, but got the list (0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 1…
  1 | f = lambda(n) if eq(n, 0) then -range(0, 99) else 1 + g(n)
    |                                ^^^^^^^^^^^^^
calls in progress, innermost first:
  f(n - 1) at f.lk:2:23 (500 times)
      innermost with n = 0
      outermost with n = 499
  g(n) at f.lk:1:55 (500 times)
      innermost with n = 1
      outermost with n = 500
  f(500) at f.lk:3:1
      with n = 500
`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := errorsOf(t, c.script); "\n"+got != c.want {
				t.Errorf("got\n%s", got)
			}
		})
	}
}

func TestOnlyTheFirstTwentyErrorsAreShown(t *testing.T) {
	got := errorsOf(t, strings.Repeat("x $ ", 30))
	if strings.Count(got, "error: ") != 20 || !strings.Contains(got, "only the first 20") {
		t.Error(got)
	}
}

func TestALongHintIsGivenOnce(t *testing.T) {
	var text string
	for i := range 8 {
		text += fmt.Sprintf("rule%d = lambda() rule%d() $\n", i, (i+1)%8)
	}
	if got := errorsOf(t, text); strings.Count(got, "hint:") != 1 || strings.Count(got, "error:") != 7 {
		t.Error(got)
	}
}
