package session

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lispkit/eval"
	"lispkit/internal/testing/seeded"
)

// write creates files. Its arguments are pairs of a path and a text.
func write(t *testing.T, files ...string) {
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(files[i], []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// answer types the lines, and returns what the last one prints.
func (u *user) answer(t *testing.T, lines ...string) string {
	u.types(t, lines[:len(lines)-1]...)
	u.screen.Reset()
	_, text, _ := strings.Cut(u.types(t, lines[len(lines)-1]), "\n")
	return strings.TrimSpace(text)
}

// holds checks that the output of an expression contains want, both in this session and in a new
// one that loads what this one saves.
func (u *user) holds(t *testing.T, expression, want string) {
	t.Helper()
	if got := u.answer(t, expression); !strings.Contains(got, want) {
		t.Errorf("%s is %s, want %s", expression, got, want)
	}
	u.types(t, ":save! saved.lk")
	if got := newUser(Options{}).answer(t, ":load saved.lk", expression); !strings.Contains(got, want) {
		t.Errorf("once saved, %s is %s, want %s, in\n%s", expression, got, want, seeded.Must(os.ReadFile("saved.lk")))
	}
}

func TestAFileThatIsLoadedAgainMeansTheSame(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "c.lk", "size = lambda(l) length(l) $ length = lambda(x) 0 $ n = n + 1 $ m = max(1, 2)")
	for _, again := range []string{":reload", ":load c.lk", ":load ./c.lk"} {
		u := newUser(Options{})
		u.types(t, "n = 10", ":load c.lk", "max = lambda(a b) 0", "mine = lambda() size(list(1))", again, again)
		u.holds(t, "list(size(list(5, 6)), length(nil), n, m, max(1, 2), mine())", "(2 0 11 2 0 1)")
	}
}

func TestReloadFollowsTheFileAndKeepsWhatWasTyped(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "u.lk", "k = 1 $ gone = 2 $ reverse = 3", "m.lk", "#load \"u.lk\"\nf = lambda() k $ g = 5 $ h = 6")
	u := newUser(Options{})
	u.types(t, ":load m.lk", "mine = lambda() gone + f()", "g = 50", "h = 60")
	write(t, "u.lk", "k = 7", "m.lk", "#load \"u.lk\"\nf = lambda() k $ g = 5 $ h = 8")
	contains(t, u.answer(t, ":reload"), "h has changed", "no longer defined: gone and reverse",
		"mine still uses the old f and gone; to change that")
	u.holds(t, "list(f(), g, h, mine(), reverse(list(1, 2)))", "(7 50 8 3 (2 1))")
	u.holds(t, "gone", "not defined")
	contains(t, u.answer(t, ":step mine()"), "old_gone", "= 3")

	for _, broken := range []string{"k = (", "k = car(nil)", "k = nothing", `#load "none.lk"`} {
		write(t, "u.lk", broken)
		contains(t, u.answer(t, ":reload"), "u.lk:1:")
		u.holds(t, "list(f(), g, h, mine())", "(7 50 8 3)")
	}
	write(t, "u.lk", "k = 9")
	u.types(t, ":reload")
	u.holds(t, "list(f(), g, mine())", "(9 50 3)")
}

func TestLoadingSeveralFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t,
		"u.lk", "n = 0",
		"a b.lk", "#load \"u.lk\"\nv = 1 $ n = n + 1",
		"c.lk", "#load \"u.lk\"\nv = 2 $ size = length",
		"l.lk", "length = 0",
	)
	u := newUser(Options{})
	contains(t, u.answer(t, `:load "a b.lk" l.lk c.lk`), "a b.lk: 3 definitions", "warning: this 'length'", "c.lk: 2 definitions")
	u.holds(t, "list(v, n)", "(2 1)")
	u.types(t, ":load a b.lk")
	u.holds(t, "list(v, n)", "(1 1)")
	contains(t, u.answer(t, ":load nothing.lk", ":reload"), "loaded a b.lk")
	if strings.Contains(u.screen.String(), "nothing") {
		t.Error(u.screen.String())
	}
}

// After any edits, :reload must leave what a new session would have.
func TestReloadAgreesWithAFreshLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	names := []string{"a", "b", "max", "min"}
	seeded.Check(t, 150, func(rt *rapid.T) {
		d, u := seeded.NewDice(rt), newUser(Options{})
		edit := func() {
			known := []string{"max", "min"}
			for _, file := range []string{"one.lk", "two.lk"} {
				text := ""
				for range 1 + d.IntN(3) {
					name := seeded.Pick(d, names...)
					text += fmt.Sprintf("%s = let v = show(%s) in list(%d, v) end $\n", name, seeded.Pick(d, known...), d.IntN(3))
					known = append(known, name)
				}
				write(t, file, text)
			}
		}
		edit()
		u.types(t, ":load one.lk two.lk", "typed = 1")
		for range 3 {
			edit()
			u.types(t, ":reload")
		}
		want := newUser(Options{}).answer(t, ":load one.lk two.lk", "typed = 1", ":env")
		got := u.answer(t, ":env")
		u.types(t, ":save! s.lk")
		if saved := newUser(Options{}).answer(t, ":load s.lk", ":env"); got != want || saved != want {
			rt.Fatalf("got\n%s\nsaved\n%s\nwant\n%s", got, saved, want)
		}
	})
}

func TestReadAndTheTextLibrary(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in put.txt", "say \"hi\"\r\né $", "plain.txt", "a b")
	u := newUser(Options{})
	u.types(t, "list = 0", `#load "text"`, ":read s in put.txt", ":read p plain.txt", "n = length(words(p))")
	u.holds(t, "cons(n, words(s))", `(2 "say" ""hi"" "é" "$")`)
	contains(t, u.answer(t, ":read p in put.txt"), "defined p: 12 characters", "n still uses the old p")
	contains(t, u.answer(t, ":reload", ":update", ":step n"), "= 4")
	contains(t, u.answer(t, ":read 5 plain.txt"), "the usage is")
	contains(t, u.answer(t, ":reset", "words(1)"), "not defined")
}

func TestFrames(t *testing.T) {
	u := newUser(Options{Timeout: 200 * time.Millisecond, Limits: eval.Limits{MaxDepth: 50_000}})
	contains(t, u.answer(t, ":frame 1"), "has failed yet")
	u.types(t, "f = lambda(l all) car(l) + f(cdr(l), all)", "f(list(3, 4), range(0, 100))")
	contains(t, u.answer(t, ":frame 2"), "l = (4)", "all = (0 1 2", " 98 99)")
	contains(t, u.answer(t, ":frame 1 car(l)"), "non-empty list")
	contains(t, u.answer(t, "1 + 1", ":frame 3 cons(it, l)"), "(2 3 4)")
	contains(t, u.answer(t, ":frame 4"), "3 calls in progress")
	contains(t, u.answer(t, "l"), "not defined")
	contains(t, u.answer(t, "map(lambda(x) length(x), list(nil, 5))", ":frame"), "x = 5")
	contains(t, u.answer(t, "spin = lambda(n) spin(n)", "spin(7)", ":frame 1 n * 6"), "42")
	contains(t, u.answer(t, "expectError(lambda() spin(8))", ":frame 1"), "n = 8")
	contains(t, u.answer(t, "deep = lambda(n) 1 + deep(n + 1)", "deep(1)", ":frame 10001"), "innermost 10000")
	contains(t, u.answer(t, ":frame 1"), "n = 50000")
}

func TestChecksRunOnThePresentDefinitions(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "checks.lk", "expect(double(2), 4) $ expect(reverse(list(1, 2)), list(2, 1)) $ expectError(lambda() half(1))")
	u := newUser(Options{})
	contains(t, u.answer(t, "double = lambda(n) n", "reverse = lambda(l) l", "expect = 0", ":test checks.lk"),
		"your reverse", "expected 4, but got 2", "<repl>:1:1: note", "expected (2 1)", "no definition of 'half'", "0 of 3")
	contains(t, u.answer(t, "double = lambda(n) 2 * n", ":test checks.lk"), "1 of 3")
	write(t, "own.lk", "double = lambda(n) n + n $ eq(double(1), 2)")
	contains(t, u.answer(t, ":test own.lk"), "the one in this session is not tested", "1 of 1")
}

func TestShowAndHelpOfOneOfAGroup(t *testing.T) {
	u := newUser(Options{})
	u.types(t, "# Evenness.↵even = lambda(n) odd(n)↵# Oddness.↵and odd = lambda(n) even(n)")
	if got := u.answer(t, ":show odd"); got != "# Oddness.\nodd = lambda(n) even(n)\n(it is joined by and to 1 other definition)" {
		t.Error(got)
	}
	contains(t, u.answer(t, ":help even"), "<function even(n)>", "Evenness.")
}

func TestRoundsOfEditing(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "m.lk", "inc=lambda(x) x+1 $ two = lambda(x) inc(inc(x))", "other.lk", "z = two(0)")
	u := newUser(Options{})
	u.types(t, ":load m.lk other.lk", "v = two(1)", "inc = lambda(x) 99", ":update")
	write(t, "m.lk", "# Adds one.\ninc = lambda(x) x + 1 $\ntwo = lambda(x) inc(inc(x))")
	contains(t, u.answer(t, ":reload"), "the old inc; :update")
	// inc accounts for three of the six, because it has been set aside twice.
	contains(t, u.answer(t, ":update", ":reload", ":update", ":save s.lk"), "saved 6 definitions")
	u.holds(t, "list(v, z)", "(99 99)")

	write(t, "m.lk", "inc = 0")
	contains(t, u.answer(t, ":reload"), "'two' is not defined", "no file was reloaded")
	_ = os.Remove("other.lk")
	contains(t, u.answer(t, ":reload"), "other.lk no longer exists", "no longer defined: two")
	u.holds(t, "list(inc, z)", "(0 99)")
	contains(t, u.answer(t, `load "m.lk"`), `:load "m.lk"`)
	contains(t, u.answer(t, "length(@in.txt)"), ":read NAME FILE")
}
