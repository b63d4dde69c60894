package load_test

import (
	"testing"

	"lispkit/ast"
	"lispkit/internal/testing/want"
	"lispkit/internal/tools/load"
	"lispkit/parser"
)

func TestWhichErrorsAProgramReports(t *testing.T) {
	syntax := func(at string) want.Error {
		return want.Error{At: at, Says: "expected an expression", Hint: "a value must follow"}
	}
	for _, c := range []struct {
		name  string
		files files
		want  []want.Error
	}{
		{"unbound names alone are left to the run", files{"main.lk": "nowhere"}, nil},
		{
			"a syntax error comes with the unbound names", files{"main.lk": "nowhere $ 1 + $"},
			[]want.Error{{At: "1:1", Says: "'nowhere' is not defined"}, syntax("1:15")},
		},
		{
			"loaded names are not unbound",
			files{"main.lk": loads("a.lk", "text") + "words(x) $ 1 + $", "a.lk": "x = 1"},
			[]want.Error{syntax("main.lk:3:16")},
		},
		{
			"a syntax error in a library points into it", files{"main.lk": loads("a.lk") + "x", "a.lk": "x = 1 + $"},
			[]want.Error{syntax("a.lk:1:9")},
		},
		{
			"a missing file hides the other errors", files{"main.lk": loads("gone.lk") + "nowhere $ 1 + $"},
			[]want.Error{{At: "1:1", Says: "cannot read gone.lk"}},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			want.Errors(t, c.files.request().Load(t.Context()).Err(t.Context(), interpreter()), c.want...)
		})
	}
}

func TestAppendingToScriptsLeavesTheProgramAlone(t *testing.T) {
	for name, main := range map[string]*ast.Script{"with a main script": {}, "without one": nil} {
		t.Run(name, func(t *testing.T) {
			all := []*ast.Script{{}, nil, nil}
			p := load.Program{Libraries: all[:1], Main: main}
			_ = append(p.Scripts(), &ast.Script{})
			if all[1] != nil {
				t.Error("the array behind Libraries was changed")
			}
		})
	}
}

func TestOneEntryKeepsTheFileAndTheDialect(t *testing.T) {
	request := files{"main.lk": "let x = 1 in x end $"}.request()
	request.Options = parser.Options{Original: true}
	script := request.Load(t.Context()).Main
	first, other := script.Entries[0], &ast.Entry{}
	one := load.OneEntry(script, other)
	if one.File != script.File || !one.Original || len(one.Entries) != 1 || one.Entries[0] != other {
		t.Errorf("got %+v", one)
	}
	if script.Entries[0] != first {
		t.Error("the script itself was changed")
	}
}

// hidden describes the warning that a.lk's definition of name hides the expected one.
func hidden(at, name, expected string) []want.Error {
	return []want.Error{{
		At: at, On: name,
		Says: "this '" + name + "' is not " + expected + ", but that of a.lk, which this file does not load",
		Hint: "load that file in this one; if not, give its " + name + " another name",
		Note: "a.lk:1:1: it is defined here",
	}}
}

func TestWarningsOfANameFromAFileThatIsNotLoaded(t *testing.T) {
	const length, size = "length = lambda(x) 0", "size = lambda(l) length(l)"
	both := loads("a.lk", "b.lk")
	for _, c := range []struct {
		name      string
		files     files
		libraries []string
		want      []want.Error
	}{
		{
			name:  "it hides the prelude's",
			files: files{"main.lk": both + "size(list(1, 2)) + length(nil)", "a.lk": length, "b.lk": size},
			want:  hidden("b.lk:1:18", "length", "the prelude's"),
		},
		{
			name:  "it hides the text library's",
			files: files{"main.lk": both, "a.lk": "words = 1", "b.lk": loads("text") + "w = words"},
			want:  hidden("b.lk:2:5", "words", "that of text"),
		},
		{
			name:  "it hides that of a loaded file, which hides the prelude's",
			files: files{"main.lk": loads("c.lk") + both, "c.lk": length, "a.lk": length, "b.lk": loads("c.lk") + size},
			want:  hidden("b.lk:2:18", "length", "that of c.lk"),
		},
		{
			name: "it hides that of a loaded file",
			files: files{
				"main.lk": loads("c.lk") + both, "c.lk": "x = 1", "a.lk": "x = 2",
				"b.lk": loads("c.lk") + "y = x",
			},
			want: hidden("b.lk:2:5", "x", "that of c.lk"),
		},
		{
			name:      "it comes from a library of the request",
			files:     files{"main.lk": loads("b.lk"), "a.lk": length, "b.lk": size},
			libraries: []string{"a.lk"},
			want:      hidden("b.lk:1:18", "length", "the prelude's"),
		},
		{
			name:  "only its first use in a file gets the warning",
			files: files{"main.lk": both, "a.lk": length, "b.lk": size + " $ n = length(nil)"},
			want:  hidden("b.lk:1:18", "length", "the prelude's"),
		},
		{
			name:  "not if the file is loaded",
			files: files{"main.lk": both, "a.lk": length, "b.lk": loads("a.lk") + size},
		},
		{
			name:  "not if the file is loaded through another",
			files: files{"main.lk": both, "a.lk": length, "b.lk": loads("c.lk") + size, "c.lk": loads("a.lk")},
		},
		{
			name:      "not if the request loads the file for the main script",
			files:     files{"main.lk": "length(nil)", "a.lk": length},
			libraries: []string{"a.lk"},
		},
		{
			name:  "not if the name has no other meaning",
			files: files{"main.lk": both, "a.lk": "x = 1 $ x = 2", "b.lk": "y = x"},
		},
		{
			name:  "not if its other meaning is not loaded either",
			files: files{"main.lk": loads("c.lk") + both, "c.lk": "x = 1", "a.lk": "x = 2", "b.lk": "y = x"},
		},
		{
			name:  "not if the text library is not loaded either",
			files: files{"main.lk": both, "a.lk": "words = 1", "b.lk": "w = words"},
		},
		{
			name:  "not if the other file runs later",
			files: files{"main.lk": loads("b.lk", "a.lk"), "a.lk": length, "b.lk": size},
		},
		{
			name:  "not for the file's own definition",
			files: files{"main.lk": both, "a.lk": length, "b.lk": length + " $ " + size},
		},
		{
			name:  "not for a parameter",
			files: files{"main.lk": both, "a.lk": length, "b.lk": "f = lambda(length) length"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := c.files.request(c.libraries...).Load(t.Context())
			want.Errors(t, p.Err(t.Context(), interpreter()))
			want.Errors(t, p.Warnings(t.Context()), c.want...)
		})
	}
}

func TestScriptsThatRanEarlierCanHideANameButGetNoWarning(t *testing.T) {
	f := files{"a.lk": "length = lambda(x) 0", "b.lk": "n = length(nil)"}
	earlier := f.request("a.lk", "b.lk").Load(t.Context()).Scripts()
	p := files{"main.lk": "length(nil)"}.request().Load(t.Context())
	want.Errors(t, p.Warnings(t.Context(), earlier...), hidden("main.lk:1:1", "length", "the prelude's")...)
}
