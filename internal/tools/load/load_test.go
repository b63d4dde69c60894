package load_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"lispkit/ast"
	"lispkit/internal/support/suggest"
	"lispkit/internal/testing/want"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func TestWhatIsLoadedAndInWhichOrder(t *testing.T) {
	for _, c := range []struct {
		name          string
		files         files
		libraries     []string
		order, values string
	}{
		{
			name:  "a script that loads nothing",
			files: files{"main.lk": "1 $ 2", "unused.lk": "x = 1"},
			order: "main.lk", values: "1 2",
		},
		{
			name: "a path starts from the folder of the file that has it",
			files: files{
				"main.lk": "#!/usr/bin/env lispkit\n#load the helpers\n" + `#load "lib\more.lk" $` + "\n" +
					`#load "lib/util.lk"  # again` + "\nquadruple(3) + double(1) $",
				"lib/more.lk": loads("util.lk") + "quadruple = lambda(n) double(double(n)) $",
				"lib/util.lk": "double = lambda(n) 2 * n $ 99 $",
				"util.lk":     "double = 0",
			},
			order: "lib/util.lk lib/more.lk main.lk", values: "14",
		},
		{
			name:  "the expressions of a loaded file are skipped",
			files: files{"main.lk": loads("a.lk") + "x + y", "a.lk": "x = 1 $ car(nil) $ nowhere $ y = 2"},
			order: "a.lk main.lk", values: "3",
		},
		{
			name:  "files run in the order of their lines",
			files: files{"main.lk": loads("b.lk", "a.lk") + "x", "a.lk": "x = 1", "b.lk": "x = 2"},
			order: "b.lk a.lk main.lk", values: "1",
		},
		{
			name: "two files can load the same file",
			files: files{
				"main.lk": loads("a.lk", "b.lk") + "x + y",
				"a.lk":    loads("c.lk") + "x = x + 1", "b.lk": loads("c.lk") + "y = 10", "c.lk": "x = 1",
			},
			order: "c.lk a.lk b.lk main.lk", values: "12",
		},
		{
			name: "a file is loaded once, by whatever name it is reached",
			files: files{
				"main.lk":       loads("once/../once/count.lk", "once/./start.lk") + "x",
				"once/count.lk": loads("start.lk") + "x = x + 1", "once/start.lk": "x = 1",
			},
			libraries: []string{"once/count.lk", "./once/count.lk"},
			order:     "once/start.lk once/count.lk main.lk", values: "2",
		},
		{
			name: "the request's libraries come first",
			files: files{
				"main.lk": loads("a.lk") + "x", "a.lk": "x = x + 1", "b.lk": "x = 1", "c.lk": "x = x * 10",
			},
			libraries: []string{"b.lk", "c.lk"},
			order:     "b.lk c.lk a.lk main.lk", values: "11",
		},
		{
			name:      "libraries without a main script",
			files:     files{"a.lk": loads("b.lk") + "1", "b.lk": "x = 1"},
			libraries: []string{"a.lk"},
			order:     "b.lk a.lk",
		},
		{name: "nothing at all"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := c.files.request(c.libraries...).Load(t.Context())
			if got := order(p); got != c.order {
				t.Errorf("the order is %q, want %q", got, c.order)
			}
			if got := run(t, p); got != c.values {
				t.Errorf("the values are %q, want %q", got, c.values)
			}
			want.Errors(t, p.Warnings(t.Context()))
		})
	}
}

func TestTheTextLibrary(t *testing.T) {
	const own = "words = lambda(x) 7"
	for _, c := range []struct {
		name      string
		files     files
		libraries []string
		isLoaded  bool
		values    string
	}{
		{"is not loaded unless asked for", files{"main.lk": "1"}, nil, false, "1"},
		{"is loaded by the main script", files{"main.lk": loads("text") + `words("a b")`}, nil, true, `("a" "b")`},
		{
			"is loaded by a library", files{"main.lk": loads("a.lk") + `words("a")`, "a.lk": loads("text")},
			nil, true, `("a")`,
		},
		{"is loaded by the request", files{"main.lk": `words("a")`}, []string{"text"}, true, `("a")`},
		{
			"does not hide the user's own name", files{"main.lk": `list(words(1), lines("a"))`, "own.lk": own},
			[]string{"own.lk", "text"}, true, `(7 ("a"))`,
		},
		{
			"gives way to a file named text in a request", files{"main.lk": "words(1)", "text": own},
			[]string{"text"}, false, "7",
		},
		{
			"wins over a file named text in a #load",
			files{"main.lk": loads("text") + `words("a")`, "text": own}, nil, true, `("a")`,
		},
		{"is not meant by ./text", files{"main.lk": loads("./text") + "words(1)", "text": own}, nil, false, "7"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := c.files.request(c.libraries...).Load(t.Context())
			if got := run(t, p); got != c.values {
				t.Errorf("the values are %q, want %q", got, c.values)
			}
			_, hasHelp := p.Prelude()["words"]
			_, isDefined := p.Prepare(interpreter()).Lookup("words")
			if p.UsesText != c.isLoaded || hasHelp != c.isLoaded || isDefined != c.isLoaded {
				t.Errorf("Text is %v; words has help: %v; words is defined: %v", p.UsesText, hasHelp, isDefined)
			}
		})
	}
}

func TestFilesThatCannotBeLoaded(t *testing.T) {
	const share = "move what they share into a file of its own"
	const builtIn = `the built-in library is loaded with #load "text"`
	for _, c := range []struct {
		name      string
		files     files
		libraries []string
		want      want.Error
	}{
		{
			name:  "a missing file",
			files: files{"main.lk": "# A comment.\n" + loads("gone.lk") + "f(1)"},
			want:  want.Error{At: "main.lk:2:1", On: `#load "gone.lk"`, Says: "cannot read gone.lk: no such file"},
		},
		{
			name: "a misspelt file, in a library",
			files: files{
				"main.lk": loads("lib/a.lk"), "lib/a.lk": "# One slip.\n" + loads("utl.lk") + "double(1)",
				"lib/util.lk": "",
			},
			want: want.Error{At: "lib/a.lk:2:1", Says: "cannot read lib/utl.lk", Hint: `did you mean "util.lk"?`},
		},
		{
			name:  "a suggestion keeps the folder as it was written",
			files: files{"main.lk": loads("my/lib/utl.lk"), "my/lib/util.lk": ""},
			want:  want.Error{At: "main.lk:1:1", Says: "cannot read", Hint: `did you mean "my/lib/util.lk"?`},
		},
		{
			name:  "the text library with an extension",
			files: files{"main.lk": loads("text.lk")},
			want:  want.Error{At: "main.lk:1:1", Says: "cannot read text.lk", Hint: builtIn},
		},
		{
			name:  "the text library with a capital",
			files: files{"main.lk": loads("Text")},
			want:  want.Error{At: "main.lk:1:1", Says: "cannot read Text", Hint: builtIn},
		},
		{
			name:  "a name that only starts like the text library's",
			files: files{"main.lk": loads("texts.lk")},
			want:  want.Error{At: "main.lk:1:1", Says: "cannot read texts.lk"},
		},
		{
			name:      "a missing library of the request has no place",
			files:     files{"main.lk": "f(1)"},
			libraries: []string{"nothing.lk"},
			want:      want.Error{At: "lispkit", Says: "cannot read nothing.lk"},
		},
		{
			name:  "a file that loads itself by another name",
			files: files{"main.lk": loads("./main.lk")},
			want:  want.Error{At: "main.lk:1:1", Says: "this file loads itself"},
		},
		{
			name:  "a library that loads itself",
			files: files{"main.lk": loads("a.lk"), "a.lk": loads("a.lk")},
			want:  want.Error{At: "a.lk:1:1", Says: "this file loads itself"},
		},
		{
			name:  "two files that load each other",
			files: files{"main.lk": loads("b.lk"), "b.lk": loads("main.lk")},
			want: want.Error{
				At: "b.lk:1:1", Says: "in a cycle: main.lk loads b.lk, which loads main.lk",
				Hint: share, Note: "main.lk:1:1: the cycle starts here",
			},
		},
		{
			name: "a cycle names only the files that are on it",
			files: files{
				"main.lk": loads("a.lk"), "fine.lk": "",
				"a.lk": loads("fine.lk", "b.lk"), "b.lk": loads("c.lk"), "c.lk": loads("fine.lk", "a.lk"),
			},
			want: want.Error{
				At: "c.lk:2:1", Says: "in a cycle: a.lk loads b.lk, which loads c.lk, which loads a.lk",
				Hint: share, Note: "a.lk:2:1: the cycle starts here",
			},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			want.Errors(t, c.files.request(c.libraries...).Load(t.Context()).Err(t.Context(), interpreter()), c.want)
		})
	}
}

func TestLoadingGoesOnAfterErrors(t *testing.T) {
	f := files{"main.lk": loads("gone.lk", "broken.lk", "main.lk", "good.lk"), "broken.lk": "x = )", "good.lk": "y = 1"}
	p := f.request("nothing.lk").Load(t.Context())
	if order(p) != "broken.lk good.lk main.lk" || len(p.LoadErrors) != 3 || len(p.SyntaxErrors) != 1 {
		t.Errorf("got %s, with the faults\n%v\nand the syntax errors\n%v", order(p), p.LoadErrors, p.SyntaxErrors)
	}
}

// The command's exit status depends on the cause: a wrong #load is a mistake in the program,
// and a wrong -l is a mistake on the command line.
func TestOnlyALibraryOfTheRequestKeepsTheCauseOfItsError(t *testing.T) {
	p := files{"main.lk": loads("utl.lk"), "util.lk": ""}.request("utl.lk").Load(t.Context())
	near := suggest.Near("util.lk")
	if len(p.LoadErrors) != 2 || !errors.Is(p.LoadErrors[0], near) || errors.Is(p.LoadErrors[1], near) {
		t.Errorf("got %v", p.LoadErrors)
	}
}

func TestAHostWithoutFilesHasOnlyTheTextLibrary(t *testing.T) {
	p := load.Request{File: source.NewFile("main.lk", loads("text", "a.lk"))}.Load(t.Context())
	want.Errors(t, p.LoadErrors,
		want.Error{At: "2:1", Says: "cannot read a.lk: only the built-in library text can be loaded here"})
	if !p.UsesText {
		t.Error("the text library is not loaded")
	}
}

func TestLoadingStopsWhenItsContextEnds(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	expired, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	for says, ctx := range map[string]context.Context{"interrupted": cancelled, "the time limit was reached": expired} {
		t.Run(says, func(t *testing.T) {
			p := files{"main.lk": loads("a.lk"), "a.lk": "x = 1"}.request().Load(ctx)
			want.Errors(t, p.LoadErrors, want.Error{At: "main.lk:1:1", Says: says})
			if !errors.Is(p.LoadErrors, ctx.Err()) || len(p.Libraries) > 0 {
				t.Errorf("got %s, with %v", order(p), p.LoadErrors)
			}
		})
	}
}

func TestTheCoursesDialectsHaveNoLoadLines(t *testing.T) {
	for name, options := range map[string]parser.Options{"strict": {Strict: true}, "original": {Original: true}} {
		t.Run(name, func(t *testing.T) {
			request := files{"main.lk": loads("a.lk") + "#load a.lk\nlet x = 1 in x end $", "a.lk": ""}.request()
			request.Options = options
			p := request.Load(t.Context())
			if order(p) != "main.lk" || len(p.SyntaxErrors) == 0 {
				t.Errorf("got %s, with the syntax errors %v", order(p), p.SyntaxErrors)
			}
			want.Errors(t, p.Warnings(t.Context()))
		})
	}
}

func TestALibraryIsParsedInTheDefaultDialectUnderTheSameLimit(t *testing.T) {
	const limit = 1 << 40
	request := files{"main.lk": "let y = x in y end $", "a.lk": loads("b.lk"), "b.lk": "x = 7 % 4"}.request("a.lk")
	request.Options = parser.Options{Strict: true, MaxMemory: limit}
	var got []parser.Options
	request.Parse = func(ctx context.Context, file *source.File, options parser.Options) (*ast.Script, error) {
		got = append(got, options)
		return parser.Parse(ctx, file, options)
	}
	if values := run(t, request.Load(t.Context())); values != "3" {
		t.Errorf("the values are %s", values)
	}
	if !slices.Equal(got, []parser.Options{{MaxMemory: limit}, {MaxMemory: limit}, request.Options}) {
		t.Errorf("the files were parsed with %+v", got)
	}
}
