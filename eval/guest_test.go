package eval

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"testing"
	"time"

	"lispkit/internal/support/limit"
)

const allocating = "sum(map(lambda(f) f(), map(lambda(x) lambda() x, range(0, 200000))))"

func withCores(t *testing.T, cores int) {
	before := runtime.GOMAXPROCS(cores)
	t.Cleanup(func() { runtime.GOMAXPROCS(before) })
}

func asTheCommand(t *testing.T, cores int) {
	withCores(t, cores)
	limit.OwnProcess(true)
	t.Cleanup(func() { limit.OwnProcess(false) })
}

// goroutinesDuring counts them at the end of a run that has allocated much.
func goroutinesDuring(t *testing.T) (n int) {
	in := New(Limits{})
	in.Define("count", Func("count", nil, func(context.Context, []Value) (Value, error) {
		n = runtime.NumGoroutine()
		return Int(0), nil
	}))
	if got := evalText(t.Context(), in, allocating+" + count()"); got != "19999900000" {
		t.Fatal(got)
	}
	return n
}

func TestOnlyTheCommandStartsGoroutinesAndTheyEnd(t *testing.T) {
	withCores(t, 2)
	before := runtime.NumGoroutine()
	if during := goroutinesDuring(t); during > before {
		t.Errorf("as a library: %d goroutines, and then %d", before, during)
	}
	asTheCommand(t, 2)
	if during := goroutinesDuring(t); during <= before {
		t.Errorf("as the command: %d goroutines, and then %d", before, during)
	}
	for deadline := time.Now().Add(time.Minute); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("they have not ended")
		}
	}
}

func TestOnlyTheCommandOnOneCoreCollectsEarly(t *testing.T) {
	const garbage = "f = lambda(n l) if eq(n, 0) then 0 else f(n - 1, list(n, n, n)) $ "
	for _, c := range []struct {
		name         string
		setUp        func(*testing.T, int)
		cores, depth int
		want         bool
	}{
		{"the command on one core", asTheCommand, 1, 0, true},
		{"not on two", asTheCommand, 2, 0, false},
		{"not in a deep recursion", asTheCommand, 1, 20_000, false},
		{"not a library", withCores, 1, 0, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.setUp(t, c.cores)
			script := fmt.Sprintf(garbage+"g = lambda(n) if eq(n, 0) then f(1500000, nil) else 1 + g(n - 1) $ g(%d)", c.depth)
			var before, after runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&before)
			evalText(t.Context(), New(Limits{}), script)
			runtime.ReadMemStats(&after)
			if forced := after.NumForcedGC - before.NumForcedGC; (forced > 0) != c.want || after.NumGC == before.NumGC {
				t.Errorf("%d of %d were forced", forced, after.NumGC-before.NumGC)
			}
		})
	}
}

func TestTheHostsOwnMemoryDoesNotCount(t *testing.T) {
	hosts := make([]byte, 100<<20)
	if got := evalText(t.Context(), New(Limits{MaxMemory: 40 << 20}), allocating); got != "19999900000" {
		t.Error(got)
	}
	runtime.KeepAlive(hosts)
}

func TestACallerCanTellEachLimit(t *testing.T) {
	limits := []error{ErrDepth, ErrMemory, ErrIntegerSize}
	for text, want := range map[string]error{
		"f = lambda() 1 + f() $ f()":           ErrDepth,
		"f = lambda() 1 + back(f) $ f()":       ErrDepth,
		"f = lambda(l) f(cons(1, l)) $ f(nil)": ErrMemory,
		"f = lambda(n) f(n * n) $ f(2)":        ErrIntegerSize,
		"car(nil) $ 1 / 0":                     nil,
	} {
		in := withCallBack(withoutGarbage(Limits{MaxDepth: 100, MaxMemory: 16 << 20}))
		_, err := in.Eval(t.Context(), mustParse(text))
		for _, limit := range limits {
			if err == nil || errors.Is(err, limit) != (limit == want) {
				t.Errorf("%s: %v, against %v", text, err, limit)
			}
		}
	}
}
