package lexer_test

import (
	"fmt"
	"strings"
	"testing"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

func program(functions int) *source.File {
	var b strings.Builder
	for i := range functions {
		fmt.Fprintf(&b, "# Merge two sorted lists.\nmerge%d = lambda(a b)\n  if eq(a, nil) then b\n"+
			"  else if leq(car(a), car(b)) then cons(car(a), merge%[1]d(cdr(a), b))\n  else \"text\" + %[1]d * 31 $\n", i)
	}
	return source.NewFile("f", b.String())
}

func scan(file *source.File) {
	for s := lexer.NewScanner(file); s.Next().Kind != lexer.EOF; {
	}
}

func TestScanningDoesNotAllocate(t *testing.T) {
	file := program(100)
	if n := testing.AllocsPerRun(3, func() { scan(file) }); n > 0 {
		t.Fatalf("%v allocations", n)
	}
}

func BenchmarkScanner(b *testing.B) {
	file := program(10_000)
	b.SetBytes(int64(len(file.Text)))
	b.ReportAllocs()
	for b.Loop() {
		scan(file)
	}
}

func FuzzScanner(f *testing.F) {
	for _, seed := range []string{"let x = ~1 in \"a\" end $ # c", "“a” 3.14 (* /* // '", "\xff\xfea\x00", "\xe0\x00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.NewFile("f", text)
		s, end := lexer.NewScanner(file), source.Pos(0)
		for token := range s.All() {
			if token.Span.Start < end || token.Span.End <= token.Span.Start {
				t.Fatalf("token %v after offset %d", token, end)
			}
			if end = token.Span.End; token.Kind == lexer.Illegal && !strings.HasPrefix(s.Explain(token).Error(), "f:") {
				t.Fatal("an error has no place")
			}
		}
	})
}
