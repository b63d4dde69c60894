package repl

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"lispkit/eval"
)

// typist types lines, and echoes them after their prompts as a terminal would.
type typist struct {
	lines  []string
	screen *strings.Builder
}

func (r *typist) read(prompt, _ string) (string, error) {
	if len(r.lines) == 0 {
		return "", io.EOF
	}
	line := r.lines[0]
	r.lines = r.lines[1:]
	r.screen.WriteString(strings.TrimRight(prompt+line, " ") + "\n")
	if line == "^C" {
		return "", errDropped
	}
	return strings.ReplaceAll(line, "↵", "\n"), nil // as one paste
}

func (*typist) remember(string) {}
func (*typist) close()          {}

func converse(t *testing.T, o Options, lines ...string) string {
	screen := &strings.Builder{}
	if err := newSession(o, screen, screen).loop(&typist{lines, screen}); err != nil {
		t.Fatal(err)
	}
	return screen.String()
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
		t.Run(filepath.Base(path), func(t *testing.T) { replay(t, Options{Strict: strings.Contains(path, "strict")}, transcript) })
	}
}

func TestDocs(t *testing.T) {
	for _, page := range readAll(t, "../README.md", "../docs/*.md") {
		for _, block := range regexp.MustCompile("(?s)```text\n(lispkit> .*?)```").FindAllStringSubmatch(page, -1) {
			replay(t, Options{}, block[1])
		}
	}
}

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
		":save s.lk", "x = 3", ":save s.lk", ":reset", "x", ":load s.lk", "list(x, f(), g())", "x = 4", ":save! s.lk", ":reset", ":load s.lk", "x",
	), "saved 6 definitions", "already exists", "'x' is not defined", "(2 1 21)", "saved", "\n4\n")
}

func TestAFailedLoadChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	screen := &strings.Builder{}
	s := newSession(Options{}, screen, screen)
	for _, step := range []struct{ file, line string }{{"x = 2 $ y = 3 $ z = 1 / 0", ":load a b.lk"}, {"x = 5 $ y = 6", ":reload"}} {
		if err := os.WriteFile("a b.lk", []byte(step.file), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := s.loop(&typist{[]string{"x = 1", step.line, ":env"}, screen}); err != nil {
			t.Fatal(err)
		}
	}
	contains(t, screen.String(), "division by zero", ":env\nx = 1\nlispkit>", "2 definitions", "x = 5\ny = 6\n")
}

func TestTheSessionOutlivesEveryLimit(t *testing.T) {
	contains(t, converse(t, Options{Limits: eval.Limits{MaxDepth: 1000, MaxMemory: 200 << 20}},
		"x = 7", "f = lambda() 1 + f()", "f()", "g = lambda(l) g(cons(1, l))", "g(nil)", "h = lambda(n) h(n * n)", "h(2)",
		strings.Repeat("(", 200_000), "length(range(0, 500000)) + x",
	), "--max-depth", "--max-memory", "2^24", "100,000", "\n500007\n")
	contains(t, converse(t, Options{Timeout: 200 * time.Millisecond}, "f = lambda() f()", "f()", "f"), "--timeout", "\n<function f()>")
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
	s := newSession(Options{}, io.Discard, io.Discard)
	s.in.Define("legs", eval.Int(4))
	for text, want := range map[string][]string{
		"1 + le":                             {"legs", "length", "leq", "let", "letrec"},
		"lambda(zebra zoo) z":                {"zebra", "zoo"},
		"let zip = let zap = 1 in 2 end + z": {"zip"},
		":re":                                {":reload ", ":reset "},
		":ast js":                            {"json"},
		":help fil":                          {"filter"},
		":load ../examples/qu":               {"queens.lk", "quicksort.lk"},
		"":                                   {"  "},
	} {
		if _, got := s.complete(text); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestHistoryKeepsWhatOthersWrote(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(`"1 +\n\t2"`+"\r\nadded by hand"), 0o600); err != nil {
		t.Fatal(err)
	}
	appendHistory(path, `"a\" # é`)
	if got, want := readHistory(path), []string{"1 +\n\t2", "added by hand", `"a\" # é`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
