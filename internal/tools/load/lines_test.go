package load_test

import (
	"slices"
	"testing"

	"lispkit/internal/testing/want"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

func malformed(at string) want.Error {
	return want.Error{At: at, Says: "this is only a comment: a #load takes one path", Hint: `as in #load "util.lk"`}
}

func tooLate(at string) want.Error {
	return want.Error{At: at, Says: "this #load comes too late", Hint: "move it above the first entry"}
}

// checkPaths fails the test unless text loads just the given paths, with just the given warnings.
func checkPaths(t *testing.T, text string, paths []string, warnings ...want.Error) {
	t.Helper()
	got, gotWarnings := load.Paths(source.NewFile("f", text))
	if !slices.Equal(got, paths) {
		t.Errorf("the paths are %q, want %q", got, paths)
	}
	want.Errors(t, gotWarnings, warnings...)
	for _, d := range gotWarnings {
		if !d.Warning {
			t.Errorf("%v is not marked as a warning", d)
		}
	}
}

func TestLinesThatLoadAFile(t *testing.T) {
	for _, c := range []struct{ name, line, path string }{
		{"the usual form", `#load "a.lk"`, "a.lk"},
		{"no space", `#load"a.lk"`, "a.lk"},
		{"a tab and spaces", "#load\t \"a.lk\"  ", "a.lk"},
		{"no-break spaces", "#load\u00a0\"a.lk\"\u00a0", "a.lk"},
		{"a dollar", `#load "a.lk" $`, "a.lk"},
		{"a comment with quotes", `#load "a.lk" # not "b.lk"`, "a.lk"},
		{"a dollar and a comment", `#load "a.lk"$# why`, "a.lk"},
		{"any characters in the path", `#load "my file #2"`, "my file #2"},
		{"backslashes separate folders", `#load "..\lib\a.lk"`, "../lib/a.lk"},
	} {
		t.Run(c.name, func(t *testing.T) {
			checkPaths(t, c.line, []string{c.path})
			if !load.IsDirective(c.line) {
				t.Error("IsLine is false")
			}
		})
	}
}

func TestMalformedLinesGetAWarning(t *testing.T) {
	for name, line := range map[string]string{
		"no quotes":                  `#load util.lk`,
		"an extension in capitals":   `#load UTIL.LK`,
		"the text library, unquoted": `#load text`,
		"single quotes":              `#load 'util.lk'`,
		"curly quotes":               `#load “util”`,
		"angle brackets":             `#load <util>`,
		"parentheses":                `#load("util.lk");`,
		"a colon":                    `#load: util.lk`,
		"no closing quote":           `#load "util`,
		"no opening quote":           `#load util.lk"`,
		"two paths":                  `#load "a.lk" "b.lk"`,
		"two paths without quotes":   `#load a.lk, b.lk`,
		"no quotes, and a comment":   `#load util.lk # the helpers`,
		"code after the path":        `#load "text" words("a")`,
	} {
		t.Run(name, func(t *testing.T) {
			warning := malformed("1:1")
			warning.On = line
			checkPaths(t, line, nil, warning)
			if !load.IsDirective(line) {
				t.Error("IsLine is false")
			}
		})
	}
}

func TestOrdinaryCommentsGetNoWarning(t *testing.T) {
	for name, line := range map[string]string{
		"a sentence":                    `#load the data`,
		"a sentence that names a file":  `#load util.lk before this`,
		"a sentence about text":         `#load text from the user`,
		"one word":                      `#load everything`,
		"the keyword alone":             `#load`,
		"a longer word":                 `#loading "x.lk"`,
		"a longer word that ends in lk": `#loader.lk`,
		"a space after the #":           `# load "x.lk"`,
		"a #load that is commented out": `##load "x.lk"`,
		"a comment that mentions #load": `# use #load "x.lk"`,
	} {
		t.Run(name, func(t *testing.T) {
			checkPaths(t, line, nil)
			if load.IsDirective(line) {
				t.Error("IsLine is true")
			}
		})
	}
}

func TestWhereALineMayStand(t *testing.T) {
	for _, c := range []struct {
		name, text string
		paths      []string
		warnings   []want.Error
	}{
		{"nowhere", "1 + 2", nil, nil},
		{
			"among comments and blank lines", "# one\n\n" + loads("b") + "# two\n  " + loads("a") + "1",
			[]string{"b", "a"}, nil,
		},
		{"below an entry", loads("a") + "1 $\n" + loads("b"), []string{"a"}, []want.Error{tooLate("3:1")}},
		{"below an entry and a comment", "1 $\n# more\n" + loads("b"), nil, []want.Error{tooLate("3:1")}},
		{"inside the first entry", "x = " + loads("a") + "1", nil, []want.Error{tooLate("1:5")}},
		{"malformed, and below an entry", "1 $\n#load a.lk", nil, []want.Error{malformed("2:1")}},
		{"inside a string", "\"\n#load a.lk\n\"", nil, nil},
	} {
		t.Run(c.name, func(t *testing.T) { checkPaths(t, c.text, c.paths, c.warnings...) })
	}
}

func TestAProgramWarnsOfTheLinesOfAllItsFiles(t *testing.T) {
	const slips = `#load util.lk
#load 'util.lk'
#load "a.lk" "b.lk"
#load "text" words("a")
#load the data
#loading "x.lk"
# load "x.lk"
1 $
#load "own.lk"
#load more data
`
	p := files{"main.lk": slips, "a.lk": "#load b.lk"}.request("a.lk").Load(t.Context())
	want.Errors(t, p.Warnings(t.Context()), malformed("a.lk:1:1"),
		malformed("main.lk:1:1"), malformed("2:1"), malformed("3:1"), malformed("4:1"), tooLate("9:1"))
	if got := run(t, p); got != "1" || p.UsesText {
		t.Errorf("the values are %s, and Text is %v", got, p.UsesText)
	}
}

func TestLineWritesAWholeLine(t *testing.T) {
	if got := load.Directive("lib/a.lk"); got != "#load \"lib/a.lk\"\n" {
		t.Errorf("got %q", got)
	}
}
