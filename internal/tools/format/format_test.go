package format_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/ast"
	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/format"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func formatted(text string, options parser.Options) string {
	return seeded.Must(format.Source(context.Background(), source.NewFile("f", text), options))
}

func tree(text string, options parser.Options) string {
	var b strings.Builder
	_ = ast.Fprint(&b, seeded.Must(parser.Parse(context.Background(), source.NewFile("f", text), options)), ast.Lisp)
	return b.String()
}

// kept lists the tokens, the comments and the blank lines between them.
func kept(text string) (all []string) {
	file, end := source.NewFile("f", text), source.Pos(0)
	for t := range lexer.NewScanner(file).All() {
		if end > 0 && strings.Count(file.Text[end:t.Span.Start], "\n") > 1 {
			all = append(all, "")
		}
		all, end = append(all, strings.TrimRight(file.Slice(t.Span), " \t")), t.Span.End
	}
	return all
}

func faithful(text string) (out string, ok bool) {
	out = formatted(text, parser.Options{})
	return out, slices.Equal(kept(out), kept(text)) && tree(out, parser.Options{}) == tree(text, parser.Options{}) && formatted(out, parser.Options{}) == out
}

func TestGolden(t *testing.T) {
	got := formatted(string(seeded.Must(os.ReadFile("testdata/awkward.input"))), parser.Options{})
	if want, _ := os.ReadFile("testdata/awkward.golden"); got != string(want) {
		t.Errorf("got\n%s", got)
	}
}

func TestTheExamplesAndThePreludeAreFormatted(t *testing.T) {
	for _, pattern := range []string{"examples/*.lk", "examples/*/*.lk", "internal/lang/prelude/*.lk"} {
		paths, _ := filepath.Glob("../../../" + pattern)
		if paths == nil {
			t.Errorf("nothing matches %s", pattern)
		}
		for _, path := range paths {
			if text := string(seeded.Must(os.ReadFile(path))); formatted(text, parser.Options{}) != text {
				t.Errorf("run lispkit fmt -w on %s", path)
			}
		}
	}
}

func TestOnlyTheLayoutChanges(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		d := seeded.NewDice(t)
		text, rarity := "", seeded.Pick(d, 1, 5, 40, 1<<30)
		for _, token := range append(kept(sample.Script(d)), "") {
			if d.IntN(rarity) == 0 {
				text += seeded.Pick(d, "# c\n", "\n# d \n", "\n\n", "#\n\n\n#e\n", "\n")
			}
			text += token + " "
		}
		out, ok := faithful(text)
		if !ok || strings.Contains(out, " \n") || strings.Contains(out, "\n\n\n") {
			t.Fatalf("%s\ngave\n%s", text, out)
		}
		for line := range strings.Lines(out) { // only a deep or unbreakable line may be long
			if len(line) > 81 && rarity == 1<<30 && !strings.HasPrefix(line, strings.Repeat(" ", 16)) && strings.Contains(line, " + ") {
				t.Fatalf("too long: %s", line)
			}
		}
	})
}

func TestTheOriginalDialectGainsCommas(t *testing.T) {
	const text = "letrec f = lambda(a b) cons(a cons(b nil)) in f(1 (2 + 3)) end $"
	got := formatted(text, parser.Options{Original: true})
	if got != "letrec f = lambda(a b) cons(a, cons(b, nil)) in f(1, (2 + 3)) end $\n" || tree(got, parser.Options{Strict: true}) != tree(text, parser.Options{Original: true}) {
		t.Error(got)
	}
}

func TestOutputGrowsLinearly(t *testing.T) {
	seeded.Slow(t)
	const n = 20_000
	for _, text := range []string{strings.Repeat("f(1,", n) + "1" + strings.Repeat(")", n), "1" + strings.Repeat("+1", n), "f" + strings.Repeat("(1)", n)} {
		if size := len(formatted(text, parser.Options{})); size > 200*n {
			t.Errorf("%.20s takes %d bytes", text, size)
		}
	}
}

func FuzzFormat(f *testing.F) {
	f.Add(string(seeded.Must(os.ReadFile("testdata/awkward.input"))))
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.Map(func(r rune) rune { return max(r, '\n') }, strings.ReplaceAll(text, "\x1a", "")) // so that it decodes as itself
		if _, err := parser.Parse(context.Background(), source.NewFile("f", text), parser.Options{}); err != nil {
			return
		}
		if out, ok := faithful(text); !ok {
			t.Fatalf("%q gave %q", text, out)
		}
	})
}

func TestAnElseStaysUnderItsOwnIf(t *testing.T) {
	const inner = "  if b then 2\n  else if c then 3\n  else 4\n"
	for _, gap := range []string{"  # why\n", "\n  # why\n", "\n\n"} {
		if want := "if a then 1\nelse" + gap + inner; formatted(want, parser.Options{}) != want {
			t.Errorf("got\n%s", formatted(want, parser.Options{}))
		}
	}
}
