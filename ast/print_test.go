package ast_test

import (
	"encoding/json"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func printed(t *testing.T, text string, format ast.Format) string {
	script, err := parser.Parse(t.Context(), source.NewFile("f", text), parser.Options{})
	var b strings.Builder
	if err == nil {
		err = ast.Fprint(&b, script, format)
	}
	if err != nil {
		return b.String() + err.Error()
	}
	return strings.TrimSuffix(b.String(), "\n")
}

func TestLKC(t *testing.T) {
	for text, want := range map[string]string{
		`letrec f = lambda(a b) if a then nil else -b in f(true, "x") end`: `LETRECC (CALL (VAR "f") [BOO True,STRI "x"]) ` +
			`[(VAR "f",LAMBDAC [VAR "a",VAR "b"] (IFC (VAR "a") NIL (SUB (NUM 0) (VAR "b"))))]`,
		"cons(car(a) * 2, cdr(b) / 3 % 4)": `CONSC (MULT (CARC (VAR "a")) (NUM 2)) (REM (DIV (CDRC (VAR "b")) (NUM 3)) (NUM 4))`,
		"eq(atom(false), leq(~0, 007))":    `EQC (ATOMC (BOO False)) (LEQC (NUM 0) (NUM 7))`,
		"\"è1\\\n\"":                       `STRI "\232\&1\\\n"`,
		"1 $ x = 1":                        "f:1:5: error: the LKC type cannot hold a definition",
		"map(car, l)":                      "f:1:5: error: the LKC type cannot hold an operator used as a value",
		"cons(1)":                          "f:1:1: error: the LKC type cannot hold cons with the wrong number of arguments: it takes 2",
	} {
		if got := printed(t, text, ast.LKC); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestLispFormBreaksPastColumn80(t *testing.T) {
	name := strings.Repeat("x", 74)
	if got := printed(t, "f(1, "+name+")", ast.Lisp); got != "(f 1 "+name+")" {
		t.Errorf("80 columns: got\n%s", got)
	}
	if got := printed(t, "f(10, "+name+")", ast.Lisp); got != "(f\n  10\n  "+name+")" {
		t.Errorf("81 columns: got\n%s", got)
	}
	if got := printed(t, "(lambda() car())()", ast.Lisp); got != "((lambda () (car)))" {
		t.Errorf("empty lists: got %s", got)
	}
}

func TestJSONHasRanges(t *testing.T) {
	type position struct{ Line, Column int }
	type node struct {
		Type        string
		Value       any
		Range       struct{ Start, End position }
		Left, Right *node
	}
	var entries []node
	if err := json.Unmarshal([]byte(printed(t, "(\"é\\\" + 2)\n * 3 $ let f = lambda(x) -x in if true then f(nil) else car end $ y = 1", ast.JSON)), &entries); err != nil {
		t.Fatal(err)
	}
	product := entries[0]
	if len(entries) != 3 || product.Range.Start != (position{1, 1}) || product.Range.End != (position{2, 5}) ||
		product.Left.Left.Value != `é\` || product.Left.Right.Range.Start != (position{1, 9}) || entries[2].Type != "definition" {
		t.Fatalf("got %+v", entries)
	}
}

func TestOutputGrowsLinearly(t *testing.T) {
	seeded.Slow(t)
	for name, text := range map[string]func(n int) string{
		"nested": func(n int) string { return strings.Repeat("cons(1,", n) + "nil" + strings.Repeat(")", n) },
		"chain":  func(n int) string { return "1" + strings.Repeat("+1", n) },
	} {
		for _, format := range ast.Formats() {
			small, large := len(printed(t, text(3_000), format)), len(printed(t, text(30_000), format))
			if format == ast.LaTeX {
				if got := printed(t, text(3_000), format); !strings.Contains(got, "left out") {
					t.Errorf("%s is more than TeX can draw, and gives %.200s", name, got)
				}
			} else if large < 8*small || large > 12*small {
				t.Errorf("%s as %s: %d bytes, then %d at ten times the size", name, format, small, large)
			}
		}
	}
}
