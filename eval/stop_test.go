package eval

import (
	"context"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"
)

func TestEndlessWorkStopsWithItsContext(t *testing.T) {
	for name, text := range map[string]string{
		"a loop":                 "f = lambda() f() $ f()",
		"tail calls":             "f = lambda() g() and g = lambda() f() $ f()",
		"tail calls of closures": "(lambda(f) f(f))(lambda(f) f(f))",
		"calls":                  "f = lambda(n) if eq(n, 0) then 1 else f(n - 1) + f(n - 1) $ f(100)",
		"calls of closures":      "f = lambda(g n) if eq(n, 0) then 1 else g(g, n - 1) + g(g, n - 1) $ f(f, 100)",
		"arithmetic":             square + "h = square(3, 22) $ f = lambda(n) f(h * h / h) $ f(0)",
		"expectError":            "f = lambda() f() $ expectError(f)",
		"a call back from Go":    "f = lambda() f() $ expectError(lambda() back(f))",
		"printing":               shared + "shared",
		"eq":                     shared + "eq(shared, shared)",
		"compare":                shared + "compare(shared, shared)",
		"sort":                   shared + "sort(list(shared, shared))",
		"expect":                 shared + "expect(shared, shared)",
		"show":                   shared + "show(shared)",
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
			defer cancel()
			err := withCallBack(New(Limits{})).Run(ctx, mustParse(text), func(v Value) error { return v.Print(ctx, io.Discard) })
			if !errors.Is(err, context.DeadlineExceeded) || !strings.Contains(err.Error(), "--timeout") {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestAnInterruptedRunSaysWhatWasRunning(t *testing.T) {
	for _, c := range []valueCase{
		{"a loop", "f = lambda(n) f(n) $ g = lambda(k) 1 + f(k + stop()) $ g(1)", `^note: f was running, with n = 1\n`},
		{"tail calls of two functions", "a = lambda(x) b(x) and b = lambda(x) a(x) $ f = lambda() 1 + a(8 + stop()) $ f()", `^note: [ab] was running, with x = 8\n`},
		{"a loop without parameters", "f = lambda() f() $ stop() + f()", `^note: f was running$`},
		{"a lambda", "(lambda(f) f(f))(let x = stop() in lambda(g) g(g) end)", `^note: this lambda was running, with [fg] = `},
	} {
		t.Run(c.name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			in := New(Limits{})
			in.Define("stop", Func("stop", nil, func(context.Context, []Value) (Value, error) {
				cancel()
				return Int(0), nil
			}))
			_, err := in.Eval(ctx, mustParse(c.script))
			if !errors.Is(err, context.Canceled) || !regexp.MustCompile(c.want).MatchString(callsIn(err)) {
				t.Errorf("got %v and\n%s", err, callsIn(err))
			}
		})
	}
}
