package parser_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/testing/want"
	"lispkit/internal/tools/diagnostics"
	"lispkit/lexer/source"
	"lispkit/parser"
)

var (
	defaultDialect  = parser.Options{}
	strictDialect   = parser.Options{Strict: true}
	originalDialect = parser.Options{Original: true}
)

func parse(text string, options parser.Options) (*ast.Script, error) {
	return parser.Parse(context.Background(), source.NewFile("f", text), options)
}

// lisp prints the tree of each entry on a line of its own, so that 1 + 2 becomes (+ 1 2).
func lisp(script *ast.Script) string {
	var b strings.Builder
	if err := ast.Fprint(&b, script, ast.Lisp); err != nil {
		panic(err)
	}
	return strings.TrimSuffix(b.String(), "\n")
}

// treeCase is a correct script, with its tree as the function lisp prints it.
type treeCase struct{ name, text, tree string }

func checkTrees(t *testing.T, options parser.Options, cases []treeCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			script, err := parse(c.text, options)
			want.Errors(t, err)
			if got := lisp(script); got != c.tree {
				t.Errorf("got %s, want %s", got, c.tree)
			}
		})
	}
}

// errorCase is a wrong script, with all the errors that must be reported for it.
type errorCase struct {
	name, text string
	errors     reported
}

type reported []want.Error

func checkErrors(t *testing.T, options parser.Options, cases []errorCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			_, err := parse(c.text, options)
			want.Errors(t, err, c.errors...)
		})
	}
}

// onlyError parses text, and fails the test unless the text has exactly one error.
func onlyError(t *testing.T, text string, options parser.Options) *source.Diagnostic {
	t.Helper()
	_, err := parse(text, options)
	all := source.Diagnostics(err)
	if len(all) != 1 {
		t.Fatalf("got %d errors, want 1: %v", len(all), err)
	}
	return all[0]
}

func BenchmarkParser(b *testing.B) {
	text := strings.Repeat("# Merge two sorted lists.\nmerge = lambda(a b)\n  if eq(a, nil) then b\n"+
		"  else if leq(car(a), car(b)) then cons(car(a), merge(cdr(a), b))\n  else \"text\" + 17 * 31 $\n", 10_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := parse(text, parser.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"letrec f = lambda(a, b) if a then -b else f(1)(\"s\") % ~2 in f end $", "x = 1 and y = [2] $ (define (f x) 3.5)"} {
		f.Add(seed, false)
		f.Add(seed, true)
	}
	f.Fuzz(func(t *testing.T, text string, strict bool) {
		script, err := parse(text, parser.Options{Strict: strict, Original: strict && len(text)%2 == 0})
		if err != nil {
			var b strings.Builder
			if (diagnostics.Printer{Out: &b}).Print(err); !strings.HasPrefix(b.String(), "f:") || strings.Contains(b.String(), "\x1b") {
				t.Fatalf("bad report %q", b.String())
			}
			return
		}
		for _, format := range ast.Formats() {
			if err := ast.Fprint(io.Discard, script, format); err != nil && format != ast.LKC {
				t.Fatal(err)
			}
		}
	})
}
