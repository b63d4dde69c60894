package value_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"lispkit/internal/lang/value"
)

func anonymous() value.Value {
	return value.Closure(&value.Signature{Params: []string{"x"}, Arity: 1, At: lambdaIn("f.lk")}, 0)
}

func TestPrintedForms(t *testing.T) {
	for _, c := range []struct {
		name  string
		value any
		want  string
	}{
		{"a negative integer", -7, "-7"},
		{"a big integer", twoToThe(64), "18446744073709551616"},
		{"the booleans", list(true, false), "(true false)"},
		{"the empty string", "", `""`},
		{"a string has no escapes", "a\\b\nè", "\"a\\b\nè\""},
		{"the empty list", list(), "nil"},
		{"a list of one item", list(1), "(1)"},
		{"nil as an item", list(list(), 1, list()), "(nil 1 nil)"},
		{"a list as the first item", list(list(list(1), 2), 3), "(((1) 2) 3)"},
		{"a list as the last item", list(1, list(2, list(3))), "(1 (2 (3)))"},
		{"a function with a name", function("max", "a", "b"), "<function max(a, b)>"},
		{"an anonymous function", anonymous(), "<function (x) at f.lk:2:3>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := of(c.value).String(); got != c.want {
				t.Errorf("String gives %s, want %s", got, c.want)
			}
			if got := of(c.value).Brief(100); got != c.want {
				t.Errorf("Brief gives %s, want %s", got, c.want)
			}
		})
	}
}

func TestStylesOfPrinting(t *testing.T) {
	v := list(1, "a", list("", "strawberry"), anonymous(), function("f", "y"))
	for _, c := range []struct {
		name  string
		write func(context.Context, io.Writer) error
		want  string
	}{
		{"Print keeps everything", v.Print, `(1 "a" ("" "strawberry") <function (x) at f.lk:2:3> <function f(y)>)`},
		{"Display drops the quotes", v.Display, `(1 a ( strawberry) <function (x) at f.lk:2:3> <function f(y)>)`},
		{"Show drops the places", v.Show, `(1 "a" ("" "strawberry") <function (x)> <function f(y)>)`},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got strings.Builder
			if err := c.write(t.Context(), &got); err != nil || got.String() != c.want {
				t.Errorf("got %s, %v; want %s", &got, err, c.want)
			}
		})
	}
}

func TestLargeValuesPrintInFull(t *testing.T) {
	const size = 100_000
	for _, c := range []struct {
		name  string
		value any
		want  string
	}{
		{"a deep list", nested(size, 1), strings.Repeat("(", size) + "1" + strings.Repeat(")", size)},
		{"a long string", strings.Repeat("a", size), `"` + strings.Repeat("a", size) + `"`},
		{"a huge integer in a list", list(tenToThe(size), 2), "(1" + strings.Repeat("0", size) + " 2)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := of(c.value).String(); got != c.want {
				t.Errorf("got %d characters that start with %.30s", len(got), got)
			}
		})
	}
}

func TestPrintingStopsWhenInterrupted(t *testing.T) {
	for name, v := range map[string]value.Value{
		"a short value":   of(1),
		"an endless list": endless(),
		"a huge integer":  list(twoToThe(1<<18), 2),
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			cancel()
			var out strings.Builder
			err := v.Print(ctx, &out)
			if !errors.Is(err, context.Canceled) || !strings.HasSuffix(message(err), "interrupted") || out.Len() > 0 {
				t.Errorf("got %v, after writing %.30q", err, out.String())
			}
		})
	}
}

// impatient is a context that is cancelled as soon as some work waits on it.
type impatient struct {
	context.Context
	cancel context.CancelFunc
}

func (c impatient) Done() <-chan struct{} {
	c.cancel()
	return c.Context.Done()
}

func TestAHugeIntegerCanBeInterruptedWhileItsDigitsAreComputed(t *testing.T) {
	for _, c := range []struct {
		name string
		bits uint
		want error
	}{
		{"a huge integer", 1<<18 + 1, context.Canceled},
		{"a smaller integer is printed without waiting", 1 << 18, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			if err := of(twoToThe(c.bits-1)).Print(impatient{ctx, cancel}, io.Discard); !errors.Is(err, c.want) {
				t.Errorf("got %v, want %v", err, c.want)
			}
		})
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestPrintingStopsWhenTheWriterFails(t *testing.T) {
	for name, v := range map[string]value.Value{
		"a short value":   of(1),
		"a long string":   of(strings.Repeat("a", 10_000)),
		"an endless list": endless(),
	} {
		t.Run(name, func(t *testing.T) {
			if err := v.Print(t.Context(), closedPipe{}); !errors.Is(err, io.ErrClosedPipe) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestBrief(t *testing.T) {
	for _, c := range []struct {
		name  string
		value any
		room  int
		want  string
	}{
		{"a value that just fits", list(1, 2, 3), 7, "(1 2 3)"},
		{"one character too many", list(1, 2, 3), 6, "(1 2 …"},
		{"a cut just after an item", list(1, 2, 3), 4, "(1 …"},
		{"a cut among closing parentheses", nested(3, 1), 5, "(((1…"},
		{"room for the dots alone", 12, 1, "…"},
		{"a string that just fits", "abc", 5, `"abc"`},
		{"a string whose closing quote does not fit", "abc", 4, `"ab…`},
		{"characters are counted, not bytes", "😀😀😀", 5, `"😀😀😀"`},
		{"a cut never splits a character", strings.Repeat("😀", 100), 5, `"😀😀😀…`},
		{"an endless list", endless(), 5, "((((…"},
		{"the largest integer that shows its digits", twoToThe(1<<16 - 1), 10, twoToThe(1<<16 - 1).String()[:9] + "…"},
		{"a larger integer shows its length", twoToThe(1 << 16), 30, "<about 19729 digits>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := of(c.value).Brief(c.room); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestBriefWithLetsTheCallerWriteFunctions(t *testing.T) {
	got := list(1, function("f", "x")).BriefWith(30, func(s *value.Signature) string { return "[" + s.Name + "]" })
	if want := "(1 [f])"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDescribe(t *testing.T) {
	for _, c := range []struct {
		name  string
		value any
		want  string
	}{
		{"an integer", 3, "the integer 3"},
		{"a boolean", true, "the boolean true"},
		{"a string", "a", `the string "a"`},
		{"a list", list(1, 2), "the list (1 2)"},
		{"the empty list", list(), "the empty list nil"},
		{"a function", function("f", "x"), "<function f(x)>"},
		{"50 characters are shown whole", tenToThe(49), "the integer 1" + strings.Repeat("0", 49)},
		{"51 characters are cut", tenToThe(50), "the integer 1" + strings.Repeat("0", 48) + "…"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := value.Describe(of(c.value)); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}
