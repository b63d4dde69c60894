package eval

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"lispkit/internal/support/limit"
	"lispkit/internal/testing/seeded"
)

const (
	count      = "count = lambda(n) if eq(n, 0) then 0 else 1 + count(n - 1) $ "
	deep       = "deep = lambda(n) if eq(n, 0) then length(range(0, 1000000)) else 0 + deep(n - 1) $ "
	nest       = "nest = lambda(n l) if eq(n, 0) then l else nest(n - 1, list(l)) $ "
	square     = "square = lambda(n k) if eq(k, 0) then n else square(n * n, k - 1) $ "
	deadLocals = `let a = range(0, 1200000) in let n = length(a) in let b = range(0, n) in let m = length(b) in
		let c = range(0, m) in let k = length(c) in letrec f = lambda() g() and g = lambda() k in
		3 * n + m + f() end end end end end end end`
	shared = "shared = foldl(lambda(l i) list(l, l), nil, range(0, 100)) $ "
)

type limitCase struct {
	limits     Limits
	text, want string // want is the value, or some words of the error
}

func checkLimits(t *testing.T, cases map[string]limitCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			v, err := withCallBack(withoutGarbage(c.limits)).Eval(t.Context(), mustParse(c.text))
			wantsError := strings.Contains(c.want, "--max") || strings.Contains(c.want, "2^24")
			if err == nil && v.Brief(200) != c.want || err != nil && (!wantsError || !strings.Contains(err.Error(), c.want)) {
				t.Fatalf("got %s, %v, want %s", v.Brief(200), err, c.want)
			}
		})
	}
}

func TestTheDepthLimit(t *testing.T) {
	const loop = "f = lambda(n) if eq(n, 0) then 7 else "
	checkLimits(t, map[string]limitCase{
		"at the limit":                    {Limits{MaxDepth: 100}, count + "count(99)", "99"},
		"past the limit":                  {Limits{MaxDepth: 100}, count + "count(100)", "the limit is 100 calls in progress (--max-depth)"},
		"a negative limit is the default": {Limits{MaxDepth: -1}, count + "count(1000)", "1000"},
		"a loop takes no depth":           {Limits{MaxDepth: 1}, loop + "f(n - 1) $ f(1000)", "7"},
		"nor do tail calls of closures": {
			Limits{MaxDepth: 1}, loop + "let k = g in k(n - 1) end and g = lambda(n) (lambda() f(n))() $ f(1000)", "7",
		},
		"nor does a loop through compose": {
			Limits{MaxDepth: 4}, "call = compose(lambda(p) car(p)(cdr(p)), reverse) $ " + loop + "call(list(n - 1, lambda(l) f(car(l)))) $ f(1000)", "7",
		},
		"nor do the prelude's loops":         {Limits{MaxDepth: 4}, "sum(map(abs, filter(atom, range(0, 1000))))", "499500"},
		"the calls around expectError count": {Limits{MaxDepth: 100}, count + "f = lambda(n) if eq(n, 0) then expectError(lambda() count(60)) else car(list(f(n - 1))) $ f(60)", "--max-depth"},
	})
}

func TestTheHeapLimit(t *testing.T) {
	small := Limits{MaxMemory: 3 << 20} // a list of 70,000 integers fits, but two do not
	const garbage = "deep = lambda(n) if eq(n, 0) then length(range(0, 70000)) else 0 + deep(n - 1) $ "
	const doubled = `doubled = lambda(s n) if eq(n, 0) then s else doubled(implode(list(s, s)), n - 1) $ `
	checkLimits(t, map[string]limitCase{
		"a growing list":                               {small, "f = lambda(l) f(cons(1, l)) $ f(nil)", "3 MiB was reached (--max-memory)"},
		"one that an inlined function makes":           {small, "add = lambda(l) list(1, l) $ f = lambda(l) f(add(l)) $ f(nil)", "--max-memory"},
		"growing closures":                             {small, "f = lambda(k) f(lambda() k) $ f(0)", "--max-memory"},
		"growing numbers":                              {small, square + "f = lambda(l) f(cons(car(l) + 1, l)) $ f(list(square(2, 16)))", "--max-memory"},
		"a growing stack":                              {small, count + "count(1900000)", "--max-memory"},
		"a long range":                                 {small, "range(0, 1000000)", "--max-memory"},
		"a doubling string":                            {small, doubled + `doubled("a", 30)`, "--max-memory"},
		"a string that is too long is never made":      {small, doubled + `s = doubled("a", 18) $ kind(implode(map(lambda(i) s, range(0, 40))))`, "--max-memory"},
		"showing too much":                             {small, shared + "show(shared)", "--max-memory"},
		"exploding too much":                           {small, doubled + `explode(doubled("a", 19))`, "--max-memory"},
		"inside expectError":                           {small, "expectError(lambda() range(0, 1000000))", "--max-memory"},
		"inside a call back from Go":                   {small, "expectError(lambda() back(lambda() range(0, 1000000)))", "--max-memory"},
		"garbage does not count":                       {small, "f = lambda(n l) if eq(n, 0) then n else f(n - 1, list(n, n)) $ f(200000, nil)", "0"},
		"nor what deeper calls have left on the stack": {small, garbage + "deep(60) $ deep(50) $ deep(40) $ deep(30)", "70000"},
		"nor what is left under frames":                {small, garbage + "sum(map(deep, list(90, 80, 70, 1, 11, 21, 31)))", "490000"},
		"nor a local that is no longer needed":         {small, strings.ReplaceAll(deadLocals, "1200000", "70000"), "350000"},
		"nor an earlier value":                         {small, "range(0, 70000) $ range(0, 70000) $ range(0, 70000) $ 1", "1"},
		"nor a replaced definition":                    {small, strings.Repeat("x = range(0, 40000) $ ", 6) + "length(x)", "40000"},
		"the end of a list does not keep its start":    {small, "length(map(lambda(i) drop(199, range(0, 200)), range(0, 7000)))", "7000"},
		"nor an earlier item": {
			small, `go = lambda(n kept) if eq(n, 0) then length(kept) else go(n - 1, cons(cdr(cdr(list("tag", range(0, 20000), n))), kept)) $ go(15, nil)`, "15",
		},
	})
}

func TestAnErrorAtTheHeapLimitLeavesOutTheArgumentsThatItDropped(t *testing.T) {
	in := withoutGarbage(Limits{MaxMemory: 3 << 20})
	var arguments map[string]Value
	in.OnFailure(func(calls iter.Seq[Frame]) { arguments = slices.Collect(calls)[0].Arguments })
	_, err := in.Eval(t.Context(), mustParse("f = lambda(unused n) length(range(0, n)) $ f(list(1), 1000000)"))
	if got := callsIn(err); got != "note: f was running, with n = 1000000, …\n1 × f(list(1), 1000000) with n = 1000000, …" {
		t.Error(got)
	}
	if got := fmt.Sprint(arguments); got != "map[n:1000000]" {
		t.Error(got)
	}
}

func TestDefinitionsCountTowardsTheHeapLimit(t *testing.T) {
	in := withoutGarbage(Limits{MaxMemory: 3 << 20})
	long := ` = "` + strings.Repeat("x", 200_000) + `"`
	defined := 0
	for defined < 100 && evalText(t.Context(), in, fmt.Sprint("a", defined, long)) == "nil" {
		defined++
	}
	if defined < 5 || defined > 20 {
		t.Errorf("%d definitions of 200 kB fit in 3 MiB", defined)
	}
}

func TestANameCanBeDefinedAgainWhenTheHeapIsFull(t *testing.T) {
	in := withoutGarbage(Limits{MaxMemory: 3 << 20})
	in.Define("large", List(make([]Value, 200_000)...))
	for _, step := range []struct {
		script string
		want   error
	}{{"range(0, 50000)", ErrMemory}, {"another = 0", ErrMemory}, {"large = 0", nil}, {"range(0, 50000)", nil}} {
		if _, err := in.Eval(t.Context(), mustParse(step.script)); !errors.Is(err, step.want) {
			t.Errorf("%s: got %v, want %v", step.script, err, step.want)
		}
	}
}

func TestLimitsAtFullSize(t *testing.T) {
	seeded.Slow(t)
	checkLimits(t, map[string]limitCase{
		"a million deep":       {Limits{}, count + "count(1000000)", "1000000"},
		"a raised depth limit": {Limits{MaxDepth: 3_000_001}, count + "count(3000000)", "3000000"},
		"runaway":              {Limits{}, "f = lambda() 1 + f() $ f()", "--max-depth"},
		"runaway, large frames": {
			Limits{}, "f = lambda(n) " + strings.Repeat("(n+1)+(", 5000) + "f(n)" + strings.Repeat(")", 5000) + " $ f(1)", "--max-depth",
		},
		"a growing list":              {Limits{MaxMemory: 64 << 20}, "f = lambda(l) f(cons(1, l)) $ f(nil)", "64 MiB was reached (--max-memory)"},
		"garbage in dead slots":       {Limits{MaxMemory: 100 << 20}, deep + "deep(60) $ deep(50) $ deep(40) $ deep(30) $ deep(20)", "1000000"},
		"garbage under frames":        {Limits{MaxMemory: 100 << 20}, deep + "sum(map(deep, list(90, 80, 70, 60, 50, 1, 11, 21, 31, 41, 51, 61)))", "12000000"},
		"dead locals of an entry":     {Limits{MaxMemory: 64 << 20}, deadLocals, "6000000"},
		"dead locals of a definition": {Limits{MaxMemory: 64 << 20}, "x = " + deadLocals + " $ x", "6000000"},
		"earlier values":              {Limits{MaxMemory: 100 << 20}, "range(0, 2500000) $ range(0, 2500000) $ 1", "1"},
		"earlier definitions":         {Limits{MaxMemory: 64 << 20}, strings.Repeat("x = range(0, 500000) $ ", 12) + "length(x)", "500000"},
		"live definitions":            {Limits{MaxMemory: 64 << 20}, "a = range(0, 1000) and b = " + deadLocals + " and c = lambda() a $ length(c())", "1000"},
		"the ends of many lists":      {Limits{MaxMemory: 40 << 20}, "length(map(lambda(i) drop(199, range(0, 200)), range(0, 100000)))", "100000"},
		"the ends of joined lists":    {Limits{MaxMemory: 40 << 20}, "length(map(lambda(i) drop(199, append(range(0, 200), nil)), range(0, 100000)))", "100000"},
		"growing closures":            {Limits{MaxMemory: 64 << 20}, "f = lambda(k) f(lambda() k) $ f(0)", "--max-memory"},
		"growing numbers":             {Limits{MaxMemory: 64 << 20}, square + "f = lambda(l) f(cons(car(l) + 1, l)) $ f(list(square(2, 20)))", "--max-memory"},
		"a doubling string":           {Limits{MaxMemory: 64 << 20}, `f = lambda(s) f(implode(list(s, s))) $ f("ab")`, "--max-memory"},
		"showing too much":            {Limits{MaxMemory: 64 << 20}, shared + "show(shared)", "--max-memory"},
		"exploding too much":          {Limits{MaxMemory: 64 << 20}, `f = lambda(s n) if eq(n, 0) then s else f(implode(list(s, s)), n - 1) $ explode(f("a", 23))`, "--max-memory"},
		"compare a million deep":      {Limits{}, nest + "compare(nest(1000000, 1), nest(1000000, 2))", "-1"},
		"a growing stack":             {Limits{MaxMemory: 64 << 20}, count + "count(1900000)", "--max-memory"},
		"garbage is not live":         {Limits{MaxMemory: 64 << 20}, "f = lambda(n l) if eq(n, 0) then n else f(n - 1, list(n, n)) $ f(3000000, nil)", "0"},
		"repeated squaring":           {Limits{}, square + "square(2, 24)", "2^24 bits"},
		"the largest integer":         {Limits{}, square + "h = square(2, 23) $ top = h * (h - 1) + (h - 1) $ top % 10", "5"},
		"one more":                    {Limits{}, square + "h = square(2, 23) $ h * (h - 1) + h", "2^24 bits"},
		"a huge literal":              {Limits{}, strings.Repeat("9", 5_050_447), "2^24 bits"},
		"a long literal":              {Limits{}, "(" + strings.Repeat("9", 10_000) + " + 1) / 1" + strings.Repeat("0", 9_998), "100"},
		"a flat chain":                {Limits{}, "1" + strings.Repeat("+1", 1_000_000), "1000001"},
		"deep lets":                   {Limits{}, "x = 0 $ " + strings.Repeat("let x = x + 1 in ", 99_999) + "x" + strings.Repeat(" end", 99_999), "99999"},
		"a deep literal":              {Limits{}, "length(" + strings.Repeat("cons(1,", 99_999) + "nil" + strings.Repeat(")", 100_000), "99999"},
		"eq a million deep":           {Limits{}, nest + "eq(nest(1000000, 1), nest(1000000, 1))", "true"},
	})
}

func TestPreludeTakesAMillionItemsAndNoStack(t *testing.T) {
	seeded.Slow(t)
	got := evalText(t.Context(), New(Limits{MaxDepth: 50}), `l = range(0, 1000000) $ list(
		length(append(l, l)), sum(map(abs, l)), car(reverse(l)), length(filter(atom, l)), foldl(max, 0, l),
		foldr(min, 5, l), nth(l, 999999), member(-1, l), eq(sort(reverse(l)), l),
		length(take(999999, l)), drop(999999, l), length(concat(zip(l, l))), any(null, l), all(atom, l),
		car(sortBy(lambda(x) -x, l)), length(explode(implode(map(show, l)))))`)
	if want := "(2000000 499999500000 999999 1000000 999999 0 999999 false true 999999 (999999) 2000000 false true 999999 5888890)"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}

func TestPrintingAMillionDeep(t *testing.T) {
	seeded.Slow(t)
	v, err := New(Limits{}).Eval(t.Context(), mustParse(nest+"nest(1000000, 1)"))
	if err != nil || v.String() != strings.Repeat("(", 1000000)+"1"+strings.Repeat(")", 1000000) {
		t.Fatal("wrong text, or", err)
	}
}

func TestAFailedRunKeepsNothing(t *testing.T) {
	seeded.Slow(t)
	in := New(Limits{MaxMemory: 128 << 20})
	evalText(t.Context(), in, "x = 1")
	_, err := in.Eval(t.Context(), mustParse("x = 2 $ f = lambda(l) f(cons(1, l)) $ f(nil)"))
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	if got := evalText(t.Context(), in, "x"); !errors.Is(err, limit.ErrMemory) || got != "1" || len(in.Names()) != 1 || memory.HeapAlloc > 64<<20 {
		t.Fatalf("after %v: x is %s, the names are %v, and %d bytes are live", err, got, in.Names(), memory.HeapAlloc)
	}
}

func TestShortRunsMeetTheHeapLimit(t *testing.T) {
	seeded.Slow(t)
	const memory = 32 << 20
	for name, right := range map[string]string{
		"lists": "range(0, 20000)", "strings": `"` + strings.Repeat("x", 500_000) + `"`,
		"code": "lambda(x) list(x" + strings.Repeat(", x + 1", 2000) + ")",
	} {
		in, refused := withoutGarbage(Limits{MaxMemory: memory}), 0
		for i := 0; i < 300 && refused < 20; i++ {
			if strings.Contains(evalText(t.Context(), in, fmt.Sprintf("a%d = %s", i, right)), "heap limit") {
				refused++
			}
		}
		var stats runtime.MemStats
		runtime.GC()
		if runtime.ReadMemStats(&stats); refused < 20 || stats.HeapAlloc > memory*11/10 {
			t.Errorf("%s: %d were refused, and %d bytes are live", name, refused, stats.HeapAlloc)
		}
		for i := range 10 {
			evalText(t.Context(), in, fmt.Sprintf("a%d = 0", i))
		}
		if got := evalText(t.Context(), in, "length(range(a0, 40000))"); got != "40000" {
			t.Errorf("%s: after making room: %s", name, got)
		}
	}
}

func TestCallsFromGoMeetTheHeapLimit(t *testing.T) {
	in, list := withoutGarbage(Limits{MaxMemory: 3 << 20}), List()
	grow, err := in.Eval(t.Context(), mustParse("lambda(l) cons(range(0, 20000), l)"))
	for i := 0; i < 300 && err == nil; i++ {
		list, err = in.Call(t.Context(), grow, list)
	}
	if !errors.Is(err, limit.ErrMemory) {
		t.Fatal(err)
	}
}

// It is the race detector that would see a fault here.
func TestAClosureIsSharedBeforeItsLetrecEnds(t *testing.T) {
	in, got := New(Limits{}), make(chan Value)
	in.Define("share", Func("share", []string{"f"}, func(_ context.Context, args []Value) (Value, error) {
		go func() {
			for other := New(Limits{}); ; {
				if v, err := other.Call(context.Background(), args[0]); err == nil {
					got <- v
					return
				}
			}
		}()
		time.Sleep(time.Millisecond) // for the other to read first, without the order that waiting for it would give
		return String("set"), nil
	}))
	evalText(t.Context(), in, "letrec f = lambda() x and x = share(f) in 0 end")
	if v := <-got; v.String() != `"set"` {
		t.Fatal(v)
	}
}

func TestInterpretersRunAtOnce(t *testing.T) {
	double, err := New(Limits{}).Eval(t.Context(), mustParse("lambda(l) map(lambda(x) 2 * x, l)"))
	if err != nil {
		t.Fatal(err)
	}
	var wg sync.WaitGroup
	for n := range 4 {
		wg.Go(func() {
			in := New(Limits{})
			in.Define("double", double) // even values can be shared
			in.Define("n", Int(int64(n)))
			if got, want := evalText(t.Context(), in, count+"count(50000) + n * sum(double(range(0, 1001)))"), fmt.Sprint(50000+n*1001000); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
	wg.Wait()
}

// BenchmarkScaling parses, checks and runs each shape of source at two sizes.
func BenchmarkScaling(b *testing.B) {
	each := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i+1, i)
		}
		return text.String()
	}
	for _, shape := range []struct {
		name string
		text func(n int) string
	}{
		{"list", func(n int) string { return "list(" + each(n, "%d, %d, ") + "0)" }},
		{"definitions", func(n int) string { return "f0 = abs $" + each(n, "f%d = lambda(x) f%d(x) + 1 $\n") }},
		{"lets", func(n int) string {
			return "x0 = 0 $" + each(n, "let x%d = x%d + 1 in\n") + "0" + strings.Repeat(" end", n)
		}},
		{"errors", func(n int) string { return each(n, "x%d = y%d $\n") }},
	} {
		for _, n := range []int{9_000, 90_000} {
			text := shape.text(n)
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					evalText(b.Context(), New(Limits{}), text)
				}
			})
		}
	}
}

func TestCallsBackCountTowardsTheDepth(t *testing.T) {
	for depth, want := range map[int]string{100: "the limit is 100 calls in progress", 0: "calls back from Go"} {
		in := withCallBack(New(Limits{MaxDepth: depth}))
		if got := evalText(t.Context(), in, "f = lambda() 1 + back(f) $ f()"); !strings.HasPrefix(got, "f:1:18: error: recursion too deep") || !strings.Contains(got, want) {
			t.Errorf("got %.200s", got)
		}
		if got := evalText(t.Context(), in, "f = lambda(n) if eq(n, 0) then 0 else 1 + back(lambda() f(n - 1)) $ f(40)"); got != "40" {
			t.Errorf("got %.200s", got)
		}
	}
}
