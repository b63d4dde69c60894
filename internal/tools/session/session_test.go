package session

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lispkit/eval"
	"lispkit/internal/host/files"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// user types lines, which are echoed after their prompts as on a terminal.
type user struct {
	*Session
	screen  strings.Builder
	history []string
}

func newUser(o Options) *user {
	u := &user{}
	o.Out, o.Err, o.Files, o.Recalls = &u.screen, &u.screen, files.Disk{}, true
	o.Remember = func(entry string) { u.history = append(u.history, entry) }
	u.Session = New(o)
	return u
}

// types feeds the lines to the session, and returns the whole screen. A ↵ is a newline inside a
// paste.
func (u *user) types(t *testing.T, lines ...string) string {
	for _, line := range lines {
		prompts := Prompts(u.Open())
		u.screen.WriteString(strings.TrimRight(prompts[len(prompts)-1]+line, " ") + "\n")
		if line == "^C" {
			u.Drop("")
			continue
		}
		u.Feed(t.Context(), strings.ReplaceAll(line, "↵", "\n")) // as one paste
		if hint := u.LetHint(u.Open()); hint != "" {
			u.errs.Hint(hint)
		}
	}
	return u.screen.String()
}

// converse types the lines into a new session, ends the input, and returns the screen.
func converse(t *testing.T, o Options, lines ...string) string {
	u := newUser(o)
	u.types(t, lines...)
	u.Finish(t.Context())
	return u.screen.String()
}

// replay types what follows each prompt of a transcript, and expects the same transcript.
func replay(t *testing.T, o Options, transcript string) {
	t.Helper()
	var lines []string
	for _, m := range regexp.MustCompile(`(?m)^(?:lispkit| +\S+)>(?: (.*))?$`).FindAllStringSubmatch(transcript, -1) {
		lines = append(lines, m[1])
	}
	if got := converse(t, o, lines...); got != transcript || lines == nil {
		t.Errorf("got\n%s\nwant\n%s", got, transcript)
	}
}

func readAll(t *testing.T, patterns ...string) map[string]string {
	texts := map[string]string{}
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			texts[path] = string(data)
		}
	}
	if len(texts) == 0 {
		t.Fatal("nothing matches", patterns)
	}
	return texts
}

func TestTranscripts(t *testing.T) {
	for path, transcript := range readAll(t, "testdata/*.txt") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			replay(t, Options{Strict: strings.Contains(path, "strict")}, transcript)
		})
	}
}

func TestDocs(t *testing.T) {
	for _, page := range readAll(t, "../../../README.md", "../../../docs/*.md") {
		for _, block := range regexp.MustCompile("(?s)```text\n(lispkit> .*?)```").FindAllStringSubmatch(page, -1) {
			replay(t, Options{}, block[1])
		}
	}
}

// contains checks that screen has all the texts, in this order.
func contains(t *testing.T, screen string, texts ...string) {
	t.Helper()
	rest := screen
	for _, text := range texts {
		var found bool
		if _, rest, found = strings.Cut(rest, text); !found {
			t.Fatalf("no %q in its turn in\n%s", text, screen)
		}
	}
}

func TestSaveRebuildsTheDefinitions(t *testing.T) {
	t.Chdir(t.TempDir())
	contains(t, converse(t, Options{},
		"x = 1", "f = lambda() x # early", "x = x + 1", "bad = car(nil)", "99", "20", "lambda() it + 1", "g = it",
		":save s.lk", "x = 3", ":save s.lk", ":reset", "x", ":load s.lk", "list(x, f(), g())",
		"x = 4", ":save! s.lk", ":reset", ":load s.lk", "x",
	), "saved 6 definitions", "already exists", "'x' is not defined", "(2 1 21)", "saved", "\n4\n")
}

func TestAFailedLoadChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(Options{})
	for _, step := range []struct{ file, line string }{
		{"x = 2 $ y = 3 $ z = 1 / 0", ":load a b.lk"},
		{"x = 5 $ y = 6", ":reload"},
	} {
		if err := os.WriteFile("a b.lk", []byte(step.file), 0o600); err != nil {
			t.Fatal(err)
		}
		u.types(t, "x = 1", step.line, ":env")
	}
	contains(t, u.screen.String(), "division by zero", ":env\nx = 1\nlispkit>", "2 definitions", "x = 5\ny = 6\n")
}

func TestTheSessionOutlivesEveryLimit(t *testing.T) {
	seeded.Slow(t)
	contains(t, converse(t, Options{Limits: eval.Limits{MaxDepth: 1000, MaxMemory: 200 << 20}},
		"x = 7", "f = lambda() 1 + f()", "f()", "g = lambda(l) g(cons(1, l))", "g(nil)", "h = lambda(n) h(n * n)", "h(2)",
		strings.Repeat("(", 200_000), "length(range(0, 500000)) + x",
	), "--max-depth", "--max-memory", "2^24", "100,000", "\n500007\n")
	screen := converse(t, Options{Timeout: 200 * time.Millisecond}, "f = lambda() f()", "f()", "f")
	contains(t, screen, "--timeout", "\n<function f()>")
}

func TestHugeValuesAreCut(t *testing.T) {
	for _, huge := range []string{
		"range(0, 100000)",
		"foldl(lambda(l i) list(l, l), 0, range(0, 99))",
		"foldl(lambda(l i) list(l), 0, range(0, 100000))",
		"foldl(lambda(n i) n * n, 2, range(0, 15))",
		"foldl(lambda(n i) n * n, 2, range(0, 23))",
	} {
		if screen := converse(t, Options{}, huge); len(screen) > 8000 || !strings.Contains(screen, ":print shows all") {
			t.Errorf("%s: %d bytes, ending %q", huge, len(screen), screen[len(screen)-60:])
		}
	}
	contains(t, converse(t, Options{}, "range(0, 100000)", ":print"), "cut", " 99998 99999)\n")
}

func TestTimeAndDeepTraces(t *testing.T) {
	screen := converse(t, Options{}, "f = lambda(n) if eq(n, 0) then 0 else 1 + f(n - 1)", ":trace f(30)", ":time f(2)")
	contains(t, screen, "\n"+strings.Repeat(" ", 40)+"[30] f(0)\n", ":time f(2)\n2\ntime: ")
}

func TestCompletion(t *testing.T) {
	s := newUser(Options{})
	s.in.Define("legs", eval.Int(4))
	for text, want := range map[string][]string{
		"1 + le":                                {"legs", "length", "leq", "let", "letrec"},
		"lambda(zebra zoo) z":                   {"zebra", "zip", "zoo"},
		"letrec zed = let zap = 1 in 2 end + z": {"zed", "zip"},
		"let zed = 1\n  :he":                    {":help "},
		"let zed = 1\nin ze":                    {"zed"},
		"é":                                     nil,
		":re":                                   {":read ", ":reload ", ":reset "},
		":ast js":                               {"json"},
		":help fil":                             {"filter"},
		":load ../../../examples/qu":            {"queens.lk", "quicksort.lk"},
		"":                                      {"  "},
	} {
		if _, got := s.Complete(text); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestPastesAreCutWhereALineCannotGoOn(t *testing.T) {
	for paste, want := range map[string]string{
		"x = 5↵↵-3↵x":                       "defined x -3 5",
		"x = 5↵-3↵x":                        "defined x 2",
		"x = 5↵ ↵# less↵-3↵x":               "defined x -3 5",
		"x = 5↵# less↵-3↵x":                 "defined x 2",
		"x = 5↵↵* 3↵↵and y = 1↵x":           "defined x, y 15",
		"f = abs↵↵(1 + 2) * 3":              "defined f 9",
		"f = lambda(x)↵↵(x + 1) * 2↵↵f(1)":  "defined f 4",
		"let x = 5↵↵-3 in x end":            "2",
		"if true then 1 else↵↵-2":           "1",
		"\"a↵↵:env↵b\"":                     `"a :env b"`,
		"↵# first↵↵:ast 1↵+ 2↵↵-3↵:print↵4": "(+ 1 2) -3 -3 4",
		"max(1,↵:help nil↵2)":               "nil: the empty list. 2",
	} {
		_, got, _ := strings.Cut(converse(t, Options{}, paste), "\n")
		if got = strings.Join(strings.Fields(got), " "); got != want {
			t.Errorf("%s: got %s, want %s", paste, got, want)
		}
	}
}

func TestAWrongPasteStopsAndIsKept(t *testing.T) {
	u := newUser(Options{})
	screen := u.types(t, strings.Repeat("this is prose↵", 30)+"x = 1")
	if strings.Count(screen, "error:") != 20 || strings.Contains(screen, "defined x") || !strings.HasSuffix(u.history[20], "x = 1") {
		t.Errorf("got %s\nand history %q", screen, u.history)
	}
}

func TestALateLineIsJoinedInTheHistory(t *testing.T) {
	u := newUser(Options{})
	u.types(t, "a = 1 # one", "and b = 2", "and c = 3")
	if got := u.history[len(u.history)-1]; got != "a = 1 # one\nand b = 2\nand c = 3" {
		t.Errorf("got %q", got)
	}
	for _, lines := range [][]string{
		{"* 2"}, {"1 $", "* 2"}, {"1", "and x = 2"}, {"1", "+ 1 2"}, {"x = 1", "- y"}, {"1", ":env", "* 2"},
	} {
		screen := converse(t, Options{}, lines...)
		if strings.Contains(screen, "already run") || !strings.Contains(screen, "error") {
			t.Errorf("got %s", screen)
		}
	}
}

func TestReplay(t *testing.T) {
	for _, c := range []struct {
		before, paste string
		want          []string
	}{
		{"", "lispkit> 1\n1\nlispkit> f(\n      )>   2)\n3", []string{"1\n", "f(\n  2)\n"}},
		{"", Banner + "\nlispkit> x = 5\ndefined x\n\nlispkit>\nlispkit> -3", []string{"x = 5\n", "-3"}},
		{"", "    lispkit> \"a\n          \"> b\"\n    \"a\n    b\"\n", []string{"\"a\nb\"\n"}},
		{"", "f = lambda(n)\n    ...> n\ndefined f\n", []string{"f = lambda(n)\nn\n"}},
		{"", "lispkit> car(^C\nlispkit> 2\n", []string{"2\n"}},
		{"", "list(1,\n      \"> two\")\n", nil},
		{"", "s = \"one\nlispkit> two\"\n", nil},
		{"s = \"", "lispkit> two\n", nil},
	} {
		if got, _ := Replay(c.before, c.paste); !slices.Equal(got, c.want) {
			t.Errorf("%q: got %q, want %q", c.paste, got, c.want)
		}
	}
}

func TestPromptsAgreeWithTheParser(t *testing.T) {
	s := newUser(Options{})
	for path, text := range readAll(t, "../../../examples/*.lk") {
		for token := range lexer.NewScanner(&source.File{Text: text}).All() {
			start := text[:token.Span.End] + "\n"
			prompts, p := Prompts(start), s.parsePiece(start)
			if got := strings.Trim(prompts[len(prompts)-1], " >"); p.unfinished() && got != p.errs[0].Awaits {
				t.Fatalf("%s, at byte %d: the prompt is %s, but the parser awaits %s", path, token.Span.End, got, p.errs[0].Awaits)
			}
		}
	}
}

// After :update, a session must be what a script of its latest definitions would be.
func TestUpdateAgreesWithStartingAfresh(t *testing.T) {
	seeded.Check(t, 200, func(rt *rapid.T) {
		d, u := seeded.NewDice(rt), newUser(Options{})
		latest := make([]string, 6)
		define := func(i int) {
			value := strconv.Itoa(d.IntN(100))
			for j := range i {
				if d.IntN(2) == 0 {
					value += fmt.Sprintf(" + f%d()", j)
				}
			}
			latest[i] = fmt.Sprintf(seeded.Pick(d, "f%d = lambda() %s", "f%d = let v = %s in lambda() v end"), i, value)
			u.types(t, latest[i])
		}
		for i := range latest {
			define(i)
		}
		for range 4 {
			define(d.IntN(len(latest)))
		}
		const all = "list(f0(), f1(), f2(), f3(), f4(), f5())"
		_, got, _ := strings.Cut(u.types(t, ":update", ":update", all), "up to date\nlispkit> "+all)
		if _, want, _ := strings.Cut(converse(t, Options{}, append(latest, all)...), all); got != want {
			rt.Fatalf("want %s, got\n%s", want, u.screen.String())
		}
	})
}

func TestUpdateAfterALoad(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(Options{})
	for _, step := range [][]string{
		{"go = 1 $ a = lambda() go $ go = 2 $ k = 10", ":load l.lk", "b = lambda() k + a()"},
		{"go = 1 $ a = lambda() go $ go = 2 $ k = 20", ":reload", ":update", "b()", ":save s.lk", ":reset", ":load s.lk", "b()"},
	} {
		if err := os.WriteFile("l.lk", []byte(step[0]), 0o600); err != nil {
			t.Fatal(err)
		}
		u.types(t, step[1:]...)
	}
	contains(t, u.screen.String(), "4 definitions\nlispkit> b =", "b still uses the old a and k;",
		"updated b\n", "\n21\n", ":reset", "\n21\n")
}

func TestASessionNeedsNoFilesOrEditor(t *testing.T) {
	var out strings.Builder
	New(Options{Out: &out, Err: &out}).Feed(t.Context(), "x = 6\n:load a\n:save a\n:edit\nx * 7")
	contains(t, out.String(), ":load is not available", ":save is not available", ":edit is not available", "42")
}

func FuzzFeed(f *testing.F) {
	f.Add("x = 5\n\n-3\nlet y = (\n:ast tree 1 +\n2) in \"a\n:q\" end\n* 2\n:update")
	f.Fuzz(func(t *testing.T, text string) {
		text = source.NewFile("", text).Text
		s := New(Options{Out: io.Discard, Err: io.Discard, Timeout: 20 * time.Millisecond})
		s.Waits(text)
		s.Complete(text)
		Colour(text, 1)
		Replay("", text)
		if len(Prompts(text)) != strings.Count(text, "\n")+1 {
			t.Error("not one prompt for each line")
		}
		s.Feed(t.Context(), text)
		for line := range strings.SplitSeq(text, "\n") {
			s.Feed(t.Context(), line)
		}
		s.Finish(t.Context())
		if s.Open() != "" && !s.Over() {
			t.Errorf("%q is still open", s.Open())
		}
	})
}

func TestSECDTakesOnlyTheDefinitionsThatItNeeds(t *testing.T) {
	screen := converse(t, Options{}, "k = 2", "unused = explode", "f = lambda(x) k * x", "k = 5", "20 + 1", ":secd f(it)", ":s")
	contains(t, screen, "-- f(x)", "Mult", "\n]\n42\n", "the usage is :save")
}

func TestEditOpensADefinitionAsItWasWritten(t *testing.T) {
	edit := func(text string) (string, error) { return strings.Replace(text, "n  +  1", "n + 2", 1), nil }
	screen := converse(t, Options{Edit: edit},
		"f = lambda(n) n  +  1", "g = 0", ":edit f", "f(1)", ":edit ff", ":edit g", ":sh g", ":s")
	contains(t, screen, "f = lambda(n) n + 2\ndefined f", "\n3\n", "no definition of", "nothing was changed", "g = 0\n", ":save")
}
