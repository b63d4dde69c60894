package eval

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"testing"
)

func TestTrace(t *testing.T) {
	const shapes = "sq = lambda(x) x * x $ area = lambda(r) 3 * sq(r) $ total = lambda(l) sum(map(area, l)) $ total(list(2))"
	for _, c := range []struct {
		name, script string
		only         []string
		want         string
	}{
		{"calls nest, and the prelude's are left out", shapes, nil, "total((2))\n  area(2)\n    sq(2)\n    = 4\n  = 12\n= 12\n"},
		{"only some functions", shapes, []string{"area", "sq"}, "area(2)\n  sq(2)\n  = 4\n= 12\n"},
		{"only one", shapes, []string{"sq"}, "sq(2)\n= 4\n"},
		{
			"a tail call takes its caller's place, and a lambda says where it is",
			"f = lambda(n) if eq(n, 0) then 0 else f(n - 1) $ map(lambda(x) 1 + f(x), list(1))", nil,
			"lambda(1)  [written at f:1:54]\n  f(1)\n  f(0)  [tail call]\n  = 0\n= 1\n",
		},
		{"several arguments", `f = lambda(a b) b $ f(1, "s")`, nil, "f(1, \"s\")\n= \"s\"\n"},
		{
			"a call inside expectError is indented, and has no result",
			"g = lambda() car(nil) $ f = lambda() expectError(g) $ f()", nil, "f()\n  g()\n= true\n",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			var trace strings.Builder
			in := New(Limits{})
			in.TraceOnly(&trace, c.only...)
			if _, err := in.Eval(t.Context(), mustParse(c.script)); err != nil || trace.String() != c.want {
				t.Errorf("got %v and\n%s", err, &trace)
			}
		})
	}
}

func TestADeepTraceShowsItsDepthAsANumber(t *testing.T) {
	var trace strings.Builder
	in := New(Limits{})
	in.Trace(&trace)
	evalText(t.Context(), in, count+"count(21)")
	indent := "\n" + strings.Repeat("  ", 20)
	if want := indent + "count(1)" + indent + "[21] count(0)" + indent + "[21] = 0" + indent + "= 1\n"; !strings.Contains(trace.String(), want) {
		t.Error(&trace)
	}
}

func TestDebugWritesItsLabelAndValue(t *testing.T) {
	var out strings.Builder
	in := New(Limits{})
	in.Debug(&out)
	got := evalText(t.Context(), in, `car(debug("the list", list("a", 1))) $ debug(2, 3)`)
	if got != "3" || out.String() != "the list: (\"a\" 1)\n2: 3\n" {
		t.Errorf("got %s and\n%s", got, &out)
	}
}

var errFull = errors.New("the disk is full")

// fullAt fails the write that holds some text.
type fullAt string

func (f fullAt) Write(p []byte) (int, error) {
	if strings.Contains(string(p), string(f)) {
		return 0, errFull
	}
	return len(p), nil
}

func TestOutputThatCannotBeWrittenEndsTheRun(t *testing.T) {
	for name, watch := range map[string]func(*Interpreter){
		"a trace":           func(in *Interpreter) { in.Trace(fullAt("f")) },
		"debug's label":     func(in *Interpreter) { in.Debug(fullAt("label")) },
		"debug's value":     func(in *Interpreter) { in.Debug(fullAt("7")) },
		"debug's last byte": func(in *Interpreter) { in.Debug(fullAt("\n")) },
	} {
		t.Run(name, func(t *testing.T) {
			in := New(Limits{})
			watch(in)
			if _, err := in.Eval(t.Context(), mustParse(`f = lambda() debug("label", 7) $ expectError(f)`)); !errors.Is(err, errFull) {
				t.Error(err)
			}
		})
	}
}

func TestOnFailureGetsTheCallsInProgress(t *testing.T) {
	const functions = "g = lambda(x y) car(x) $ f = lambda(n) 1 + g(n, 2) $ "
	for _, c := range []struct {
		name, script string
		most         int
		want         string
	}{
		{"not after a success", "1", 9, "not called"},
		{"none outside a function", "car(nil)", 9, ""},
		{"innermost first", functions + "f(1)", 9, "g at f:1:5 map[x:1 y:2]; f at f:1:30 map[n:1]; "},
		{"only as many as are wanted", functions + "f(1)", 1, "g at f:1:5 map[x:1 y:2]; "},
		{"not those of the prelude", "map(lambda(x) 1 + sum(x), list(5))", 9, " at f:1:5 map[x:5]; "},
		{
			"those inside an expectError that met a limit", "f = lambda(n) 1 + f(n + 1) $ g = lambda(k) expectError(lambda() f(k)) $ g(0)", 9,
			"f at f:1:5 map[n:1]; f at f:1:5 map[n:0]; g at f:1:34 map[k:0]; ",
		},
		{"only the first of those", "f = lambda(n) 1 + f(n + 1) $ expectError(lambda() f(0))", 1, "f at f:1:5 map[n:2]; "},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, in := "not called", New(Limits{MaxDepth: 4})
			in.OnFailure(func(calls iter.Seq[Frame]) {
				got = ""
				for call := range calls {
					got += fmt.Sprintf("%s at %v %v; ", call.Name, call.At, call.Arguments)
					if strings.Count(got, ";") == c.most {
						break
					}
				}
			})
			evalText(t.Context(), in, c.script)
			if got != c.want {
				t.Errorf("got %s", got)
			}
		})
	}
}
