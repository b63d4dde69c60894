package eval

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/eval/internal/plain"
	"lispkit/internal/lang/value"
	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer/source"
)

// shown returns all that a user sees of a run. A traced run uses only the baseline code.
func shown(t *testing.T, text string, limits Limits, isTraced bool) string {
	in := New(limits)
	if isTraced {
		in.Trace(io.Discard)
	}
	var out strings.Builder
	err := in.Run(t.Context(), mustParse(text), func(v Value) error {
		fmt.Fprintln(&out, v)
		return nil
	})
	for _, d := range source.Diagnostics(err) {
		fmt.Fprintln(&out, "error:", d, d.Span, d.Hint)
		for _, note := range d.Notes {
			fmt.Fprintln(&out, note.Span, note.Message)
		}
		for _, call := range d.Calls {
			fmt.Fprintf(&out, "%+v\n", call)
		}
	}
	return out.String()
}

func TestOptimisingChangesNoValueAndNoError(t *testing.T) {
	outcomes := map[string]int{}
	seeded.Check(t, 4000, func(r *rapid.T) {
		d := seeded.NewDice(r)
		text, limits := sample.Symbolic(d), Limits{MaxDepth: seeded.Pick(d, 0, 0, 20+d.IntN(12))}
		if d.IntN(3) == 0 {
			text = sample.Script(d)
			if _, stopped := (&plain.Interpreter{MaxSteps: maxSteps}).Run(mustParse(text)); stopped == plain.TooLong {
				return
			}
		}
		got, want := shown(t, text, limits, false), shown(t, text, limits, true)
		if got != want {
			r.Fatalf("%s\nwith %+v got\n%s\nwant\n%s", text, limits, got, want)
		}
		switch {
		case strings.Contains(got, "too deep"):
			outcomes["too deep"]++
		case strings.Contains(got, "error:"):
			outcomes["error"]++
		default:
			outcomes["value"]++
		}
	})
	if min(outcomes["too deep"], outcomes["error"], outcomes["value"]) < 50 && !testing.Short() {
		t.Errorf("the programs do not end in every way: %v", outcomes)
	}
}

func TestALetInAnArgumentIsNotTakenForOne(t *testing.T) {
	const second = "second = lambda(a b) if eq(a, 0) then a else list(b, b) $"
	for call, want := range map[string]string{"second(let z = x in 1 end, 2)": "((2 2) 7)\n", "second(1, let z = x in 3 end)": "((3 3) 7)\n"} {
		if got := shown(t, second+"(lambda(x) list("+call+", x))(7)", Limits{}, false); got != want {
			t.Errorf("%s: got %s", call, got)
		}
	}
}

func TestCallsThatAreLeftOutStillCountAsDepth(t *testing.T) {
	text := "f0 = lambda(x) car(x) $"
	for i := range 60 {
		text += fmt.Sprintf("f%d = lambda(x) let y = f%d(x) in y end $", i+1, i)
	}
	for depth := 1; depth < 70; depth++ {
		if got := shown(t, text+"f60(list(7))", Limits{MaxDepth: depth}, false); (got == "7\n") != (depth > 60) {
			t.Errorf("at depth %d: %s", depth, got)
		}
	}
}

func TestStringsOfEveryLengthKeepTheirTextAndOrder(t *testing.T) {
	in := New(Limits{})
	for _, a := range sample.Strings {
		for _, b := range sample.Strings {
			in.Define("a", String(a))
			in.Define("b", String(b))
			in.Define("n", Int(value.String(a).N))
			text := "(lambda(x y z) list(eq(x, y), eq(x, b), eq(list(x), list(y)), compare(x, y), eq(x, z), eq(z, a), atom(x), kind(x)))(implode(explode(a)), b, n)"
			want := fmt.Sprintf(`(%[1]v %[1]v %[1]v %d false false true "string")`, a == b, strings.Compare(a, b))
			if got, err := in.Eval(t.Context(), mustParse(text)); err != nil || got.String() != want {
				t.Errorf("%q and %q: got %v, %v, want %s", a, b, got, err, want)
			}
		}
		if got, _ := value.String(a).Text(); got != a {
			t.Errorf("got %q, want %q", got, a)
		}
	}
}

// The closure of a tail call waits in slot 0 while its arguments are made, and collecting early must leave it there.
func TestCollectingOnOneCoreChangesNoResult(t *testing.T) {
	seeded.Slow(t)
	asTheCommand(t, 1)
	text := `grow = lambda(d) if eq(d, 0) then nil else list(grow(d - 1), grow(d - 1)) $
		count = lambda(t) if null(t) then 1 else 1 + count(car(t)) + count(car(cdr(t))) $
		apply = lambda(f) f(grow(17)) $
		sum(map(lambda(k) apply(lambda(t) k + count(t)), range(0, 20)))`
	if got, want := shown(t, text, Limits{}, false), fmt.Sprintln(20*(1<<18-1)+190); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
