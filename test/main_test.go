// Package test runs the lispkit command, from the top of the repository.
package test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"lispkit/internal/host/cli"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// TestMain puts the command on PATH, as lispkit.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) != "lispkit" { // the tests' own settings must reach the command
		_, _ = os.Unsetenv("NO_COLOR"), os.Unsetenv("COLUMNS")
		if err := os.Chdir(".."); err != nil {
			panic(err)
		}
	}
	testscript.Main(m, map[string]func(){"lispkit": func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }})
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func glob(t *testing.T, patterns ...string) (paths []string) {
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(pattern)
		if paths = append(paths, matches...); matches == nil {
			t.Fatalf("nothing matches %s", pattern)
		}
	}
	return paths
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func lispkit(stdin string, args ...string) (stdout, stderr string, status int) {
	var out, errs strings.Builder
	cmd := exec.Command("lispkit", args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &out, &errs
	status = exitStatus(cmd.Run())
	return out.String(), errs.String(), status
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "test/testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N ARG... runs lispkit, which must exit with N.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := exitStatus(ts.Exec("lispkit", args[1:]...)); strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
		},
	})
}

func TestEncodings(t *testing.T) {
	const script, want = "# è\n\"è\" $\nlist(1,\n2)\n", "\"è\"\n(1 2)\n"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text, _ := enc.NewEncoder().String(strings.ReplaceAll(script, "\n", lineEnd))
			for _, flag := range []string{"-", "-i"} {
				if stdout, stderr, _ := lispkit(text, flag); stdout != want || stderr != "" {
					t.Errorf("%s and %q with %s: got %q%s", name, lineEnd, flag, stdout, stderr)
				}
			}
		}
	}
}

func TestOrdinaryProgramsGetNoWarning(t *testing.T) {
	for _, path := range append(examples(t), glob(t, "bench/*.lk", "bench/*/*.lk")...) {
		if _, stderr, status := lispkit("", "--check", path); stderr != "" || status != 0 {
			t.Errorf("%s: %s", path, stderr)
		}
	}
}

func examples(t *testing.T) []string { return glob(t, "examples/*.lk", "examples/strict/*.lk") }

func expectedOutput(t *testing.T, example string) string {
	return read(t, strings.TrimSuffix(example, ".lk")+".out")
}

func TestExamples(t *testing.T) {
	for _, path := range examples(t) {
		for _, strict := range []bool{false, strings.Contains(path, "strict")} {
			if stdout, stderr, _ := lispkit("", path, "--strict="+strconv.FormatBool(strict)); stdout != expectedOutput(t, path) || stderr != "" {
				t.Errorf("%s printed\n%s%s", path, stdout, stderr)
			}
		}
	}
}

func TestLispKitInLispKit(t *testing.T) {
	for _, path := range glob(t, "examples/strict/*.lk") {
		if stdout, stderr, _ := lispkit("", "examples/lispkit/main.lk", "@"+path); stdout != expectedOutput(t, path) || stderr != "" {
			t.Errorf("%s printed\n%s%s", path, stdout, stderr)
		}
	}
	for _, path := range glob(t, "examples/lispkit/checks/*.lk") {
		if stdout, stderr, status := lispkit("", "test", path); status != 0 || stderr != "" {
			t.Error(stdout, stderr)
		}
	}
}

func TestTheExampleInTheCoursesFormIsStrict(t *testing.T) {
	if stdout, stderr, status := lispkit("", "test", "--strict", "examples/marking/checks.lk", "examples/marking/class/course.lk"); status != 0 {
		t.Error(stdout, stderr)
	}
}

func TestExampleGrammarsTranslateBothWays(t *testing.T) {
	for _, c := range [][3]string{
		{"calculator", "13 - 5 - 4", "4"},
		{"calculator", "2*(3+4)/7", "2"},
		{"postfix", "v * ( v + v )", "v v v add mult"},
		{"types", "( 2 + 2 ) == 4", "BOOL"},
		{"types", "true + 1 == 2", "ERROR"},
		{"tree", "a * (b + c)", "(* a (+ b c))"},
	} {
		natural := read(t, "examples/grammars/"+c[0]+".grammar")
		repaired, _, _ := lispkit(natural, "grammar", "transform", "-", "--left-recursion", "--left-factor")
		for _, way := range [][2]string{{natural, "slr"}, {repaired, "ll1"}, {repaired, "slr"}} {
			stdout, stderr, _ := lispkit(way[0], "grammar", "translate", "-", c[1], "--method", way[1], "--lex", "examples/grammars/tokens.rules")
			if stdout != c[2]+"\n" || stderr != "" {
				t.Errorf("%s by %s on %s: got %s%s", c[0], way[1], c[1], stdout, stderr)
			}
		}
	}
}
