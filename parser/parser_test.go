package parser_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/support/limit"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/diagnostics"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func parse(text string, options parser.Options) (*ast.Script, error) {
	return parser.Parse(context.Background(), source.NewFile("f", text), options)
}

func TestUnfinishedInputSaysWhatItAwaits(t *testing.T) {
	for text, want := range map[string]string{
		"let x = 1": "in", "let x =": "in", "let x = 1 in": "end", "f(1,": ")", "if a": "then", "if a then b": "else",
		"1 +": "...", "lambda(x": ")", "x = lambda(x) # why": "...", `f("a`: `"`, "let x = (1 in": "", "1 2": "",
	} {
		_, err := parse(text, parser.Options{})
		if errs := source.Diagnostics(err); len(errs) != 1 || errs[0].Awaits != want {
			t.Errorf("%s: got %v awaiting %q, want %q", text, errs, errs[0].Awaits, want)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	seeded.Slow(t)
	for _, shape := range [][2]string{{"(", ")"}, {"cons(1,", ")"}, {"-", ""}, {"let x=1 in ", " end"}, {"if a then b else ", ""}, {"", "(1)"}} {
		nest := func(n int) string { return strings.Repeat(shape[0], n) + "x" + strings.Repeat(shape[1], n) }
		if _, err := parse(nest(100_000), parser.Options{}); err != nil {
			t.Errorf("%q at the limit: %v", shape, err)
		}
		if _, err := parse(nest(100_001), parser.Options{}); err == nil || !strings.Contains(err.Error(), "100,000") {
			t.Errorf("%q past the limit: %v", shape, err)
		}
	}
}

func TestParsingObeysTheLimits(t *testing.T) {
	chain := "1" + strings.Repeat("+1", 1_000_000)
	if _, err := parse(chain, parser.Options{MaxMemory: 16 << 20}); !errors.Is(err, limit.ErrMemory) {
		t.Errorf("got %v, want the heap limit", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := parser.Parse(ctx, source.NewFile("f", chain), parser.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
	if _, err := parse(strings.Repeat(" ", source.MaxSize+1), parser.Options{}); err == nil || !strings.Contains(err.Error(), "64 MiB") {
		t.Errorf("got %v, want the size limit", err)
	}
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
