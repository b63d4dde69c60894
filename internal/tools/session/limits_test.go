package session_test

import (
	"strings"
	"testing"
	"time"

	"lispkit/eval"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
)

func TestCtrlC(t *testing.T) {
	check(t, []example{
		{name: "it stops the rest of the line, and loses no definition", screen: `
			lispkit> x = 1 $ ` + interrupt + ` $ x = 2
			defined x
			[...]interrupted[...]
			lispkit> x
			1`},
		{
			name:  "it stops the rest of a paste",
			given: "x = 1",
			screen: `
				lispkit> ` + interrupt + `↵x = 2
				[...]interrupted[...]
				hint: the lines after that were not run
				lispkit> x
				1`,
		},
		{
			name: "it stops :update",
			given: `
				k = 0
				a = if eq(k, 0) then 0 else ` + interrupt + `
				b = k
				k = 1`,
			screen: `
				lispkit> :update
				[...]a and b still use an old value; to change that, define them again
				[...]interrupted[...]`,
		},
		{name: "it undoes a :load", screen: `
			[write a.lk] x = 1 $ ` + interrupt + `
			lispkit> :load a.lk
			[...]interrupted[...]
			lispkit> :env
			nothing is defined yet; try x = 5`},
	})
}

func TestTheTimeLimitStopsWhateverRunsForEver(t *testing.T) {
	const forever = "letrec f = lambda() f() in f() end"
	t.Chdir(t.TempDir())
	writeFile(t, "forever.lk", "x = "+forever)
	for _, c := range []struct{ name, typed string }{
		{"an entry", forever},
		{"a command", ":time " + forever},
		{"a #load line", `#load "forever.lk"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			expect(t, newUser(t, session.Options{Timeout: time.Millisecond}).types(c.typed), "[...]--timeout[...]")
		})
	}
}

func TestTheSessionOutlivesEveryLimit(t *testing.T) {
	seeded.Slow(t)
	limited := session.Options{Limits: eval.Limits{MaxDepth: 1000, MaxMemory: 200 << 20}}
	for _, c := range []struct{ name, typed, says string }{
		{"the depth of calls", "f = lambda() 1 + f() $ f()", "--max-depth"},
		{"the heap", "g = lambda(l) g(cons(1, l)) $ g(nil)", "--max-memory"},
		{"the size of an integer", "h = lambda(n) h(n * n) $ h(2)", "2^24"},
		{"the nesting of an entry", strings.Repeat("(", 200_000), "100,000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := newUser(t, limited)
			expect(t, u.types("x = 7", c.typed), "[...]"+c.says+"[...]")
			expect(t, u.types("length(range(0, 500000)) + x"), "500007\n")
		})
	}
}

func TestAfterTheTimeLimit(t *testing.T) {
	seeded.Slow(t)
	t.Chdir(t.TempDir())
	writeFile(t, "checks.lk", "spin(1) $ true")
	for _, c := range []struct{ name, runaway, next, want string }{
		{"the definitions remain", "spin(7)", "spin", "<function spin(n)>\n"},
		{":frame shows the call", "spin(7)", ":frame 1 n * 6", "42\n"},
		{":frame shows the call inside expectError", "expectError(lambda() spin(8))", ":frame 1", "[...]n = 8\n"},
		{"the next check of :test still runs", "", ":test checks.lk", "[...]1 of 2[...]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := newUser(t, session.Options{Timeout: 200 * time.Millisecond})
			expect(t, u.types("spin = lambda(n) spin(n)", c.runaway, c.next), c.want)
		})
	}
}
