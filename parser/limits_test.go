package parser_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"lispkit/internal/support/limit"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
	"lispkit/parser"
)

const maxNesting = 100_000

// tooDeep is the error for a script of one line that passes the nesting limit at this column.
func tooDeep(column int) want.Error {
	return want.Error{At: fmt.Sprint("1:", column), Says: "deeper than the limit of 100,000", Hint: "written flat"}
}

func TestNestingLimit(t *testing.T) {
	for _, c := range []struct {
		name, before, after string // the text on each side of one level
		column              int    // where the level that is too deep is found
		slow                bool
	}{
		{name: "chained calls", after: "()", column: 2*maxNesting + 2},
		{name: "negations", before: "-", column: maxNesting + 1},
		{name: "parentheses", before: "(", after: ")", column: maxNesting + 2, slow: true},
		{name: "arguments", before: "cons(1,", after: ")", column: 7*maxNesting + 5, slow: true},
		{name: "lets", before: "let x=1 in ", after: " end", column: 11*maxNesting + 7, slow: true},
		{name: "ifs", before: "if a then b else ", column: 17*maxNesting + 4, slow: true},
		{name: "chained calls with arguments", after: "(1)", column: 3*maxNesting + 2, slow: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.slow {
				seeded.Slow(t)
			}
			nest := func(levels int) string {
				return strings.Repeat(c.before, levels) + "x" + strings.Repeat(c.after, levels)
			}
			_, err := parse(nest(maxNesting), defaultDialect)
			want.Errors(t, err)
			_, err = parse(nest(maxNesting+1), defaultDialect)
			want.Errors(t, err, tooDeep(c.column))
		})
	}
}

func TestHowDepthIsCounted(t *testing.T) {
	calls := func(n int) string { return strings.Repeat("()", n) }
	checkErrors(t, defaultDialect, []errorCase{
		{"a call puts the deepest argument before it one level down", "f(g" + calls(maxNesting-1) + ", 1)()", reported{
			tooDeep(2*maxNesting + 6)}},
		{"the operands of a sum do not add up", "-(f) + g" + calls(maxNesting), nil},
		{"an entry with an error leaves no depth behind", "((+ $ f" + calls(maxNesting), reported{
			{At: "1:3", Says: "expected an expression", Hint: "infix"}}},
		{"nothing is read after the limit", "f" + calls(maxNesting+1) + " $ 1 +", reported{
			tooDeep(2*maxNesting + 2)}},
	})
}

// longSum has enough tokens for the parser to check its limits several times.
var longSum = "1" + strings.Repeat("+1", 20_000)

func TestMemoryLimit(t *testing.T) {
	// Count the whole heap. Otherwise collecting the garbage of earlier tests could make room for the parse.
	limit.OwnProcess(true)
	defer limit.OwnProcess(false)
	script, err := parse("x = 1 $ 1 2 $ "+longSum, parser.Options{MaxMemory: 64 << 10})
	if !errors.Is(err, limit.ErrMemory) || len(source.Diagnostics(err)) != 1 {
		t.Errorf("got %v, want only the heap limit", err)
	}
	if len(script.Entries) > 0 {
		t.Errorf("%d entries still take up memory", len(script.Entries))
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := parser.Parse(ctx, source.NewFile("f", longSum), defaultDialect); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}

func TestSizeLimit(t *testing.T) {
	seeded.Slow(t)
	spaces := strings.Repeat(" ", source.MaxSize)
	checkErrors(t, defaultDialect, []errorCase{
		{"64 MiB are accepted", spaces, nil},
		{"one more byte is refused", spaces + " ", reported{{At: "1:1", Says: "size limit of 64 MiB"}}},
	})
}

func TestAtMostTwentyErrorsAreReported(t *testing.T) {
	for _, c := range []struct {
		name               string
		mistakes, reported int
		tree               string // of the correct entry that follows the mistakes
	}{
		{"after 19 errors the parser goes on", 19, 19, "last"},
		{"at the 20th error the parser stops", 20, 20, ""},
		{"the 21st error is not reported", 21, 20, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, err := parse(strings.Repeat("1 2 $ ", c.mistakes)+"last", defaultDialect)
			if got := len(source.Diagnostics(err)); got != c.reported {
				t.Errorf("got %d errors, want %d", got, c.reported)
			}
			if got := lisp(script); got != c.tree {
				t.Errorf("got the tree %q, want %q", got, c.tree)
			}
		})
	}
}
