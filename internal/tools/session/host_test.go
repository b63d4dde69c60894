package session_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"lispkit/internal/tools/session"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// These tests use a session as its hosts do: the terminal's REPL, and the playground.

func TestStart(t *testing.T) {
	script := func(name, text string) *source.File { return &source.File{Name: name, Text: text} }
	for _, c := range []struct {
		name, given string
		launch      session.Launch
		prints      string
		then        string // a transcript
	}{
		{
			name: "there may be nothing to load",
			then: "lispkit> :env↵nothing is defined yet; try x = 5",
		},
		{
			name:   "libraries come first, and only the script prints values",
			given:  "[write u.lk] k = 2 $ 99",
			launch: session.Launch{Libraries: []string{"u.lk"}, File: script("<expr>", "x = k * 3 $ x")},
			prints: "6\n",
			then:   "lispkit> x + k↵8↵lispkit> :reload↵loaded u.lk: 1 definition↵x still uses the old k[...]",
		},
		{
			name:   "a script from a file can be reloaded",
			given:  "[write m.lk] x = 2",
			launch: session.Launch{File: script("m.lk", "x = 1")},
			then:   "lispkit> :reload↵loaded m.lk: 1 definition↵lispkit> x↵2",
		},
		{
			name:   "the script may use a library's version of a prelude function without a warning",
			given:  "[write u.lk] max = 1",
			launch: session.Launch{Libraries: []string{"u.lk"}, File: script("<expr>", "max")},
			prints: "1\n",
			then:   "lispkit> max↵1",
		},
		{
			name:   "a name that is local to a library's let is explained",
			given:  "[write course.lk] letrec one = lambda() 1 in one() end $",
			launch: session.Launch{Libraries: []string{"course.lk"}},
			then:   "lispkit> one()↵[...]only definitions are loaded[...]",
		},
		{
			name:   "the script gets the arguments",
			given:  "[write in.txt] abc",
			launch: session.Launch{File: script("<expr>", "lambda(n s) list(n, s)"), Args: []string{"1", "@in.txt"}},
			prints: "(1 \"abc\")\n",
			then:   "lispkit> :reload↵lispkit: error: no file has been loaded[...]",
		},
		{
			name: "the script may have a dialect of its own",
			launch: session.Launch{
				File:    script("<expr>", "let x = cons(1 nil) in x end $"),
				Options: &parser.Options{Strict: true, Original: true},
			},
			prints: "(1)\n",
			then:   "lispkit> x = cons(2, nil)↵defined x",
		},
		{
			name:   "a library that fails stops the script, and can be mended",
			given:  "[write u.lk] k = 1 / 0",
			launch: session.Launch{Libraries: []string{"u.lk"}, File: script("<expr>", "x = 1")},
			prints: "u.lk:1:7: error: division by zero[...]",
			then:   "[write u.lk] k = 1↵lispkit> :reload↵loaded u.lk: 1 definition↵lispkit> :env↵k = 1",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			u := newUser(t, session.Options{})
			u.prepares(c.given)
			u.Report(u.Start(t.Context(), c.launch))
			expect(t, u.screen.String(), c.prints)
			u.follows(withNewlines(c.then))
		})
	}
}

func TestRefreshLoadsTheDefinitionsOfAFileQuietly(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, session.Options{})
	for _, value := range []string{"1", "2"} {
		u.types("[write m.lk] 99 $ x = " + value)
		u.Report(u.Refresh(t.Context(), "m.lk"))
		expect(t, u.screen.String(), "")
		expect(t, u.types("x"), value+"\n")
	}
}

func TestAHostWithoutFilesOrAnEditor(t *testing.T) {
	for _, c := range []struct{ name, typed, prints string }{
		{"entries work", "x * 7", "42\n"},
		{"other commands work", ":env", "x = 6\n"},
		{":load is refused", ":load a", "lispkit: error: :load is not available here\n"},
		{":save is refused", ":save a", "lispkit: error: :save is not available here\n"},
		{":edit is refused", ":edit", "lispkit: error: :edit is not available here\n"},
		{"#load is refused", `#load "a"`, "lispkit: error: #load is not available here\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var screen strings.Builder
			s := session.New(session.Options{Out: &screen, Err: &screen})
			s.Report(s.Start(t.Context(), session.Launch{File: &source.File{Name: "a.lk", Text: "x = 6"}}))
			s.Feed(t.Context(), c.typed)
			expect(t, screen.String(), c.prints)
		})
	}
	t.Run("no file is completed", func(t *testing.T) {
		if _, got := session.New(session.Options{Out: io.Discard, Err: io.Discard}).Complete(":load qu"); len(got) > 0 {
			t.Errorf("got %q", got)
		}
	})
}

func TestWhatGoesToOutAndWhatToErr(t *testing.T) {
	for _, c := range []struct{ name, typed, out, errs string }{
		{"values and remarks are output", "x = 1 $ x", "defined x\n1\n", ""},
		{"the calls of :trace are output", ":trace let f = lambda() 1 in f() end", "f()\n= 1\n1\n", ""},
		{"errors are not output", ":show g", "", "lispkit: error: you have no definition of 'g'[...]"},
		{"hints are not output", "help", "", "hint: type :help for help\n"},
		{"what debug prints is not output", `debug("n", 5)`, "5\n", "[...]5\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var out, errs strings.Builder
			session.New(session.Options{Out: &out, Err: &errs}).Feed(t.Context(), c.typed)
			expect(t, out.String(), c.out)
			expect(t, errs.String(), c.errs)
		})
	}
}

func TestQuitEndsTheSessionWithoutAnError(t *testing.T) {
	u := newUser(t, session.Options{})
	expect(t, u.types(":q"), "")
	if !u.Ended() || u.Err() != nil {
		t.Errorf("Over is %v, and Err is %v", u.Ended(), u.Err())
	}
}

func TestAClosedOutputEndsTheSessionQuietly(t *testing.T) {
	reader, writer := io.Pipe()
	_ = reader.Close()
	var errs strings.Builder
	s := session.New(session.Options{Out: writer, Err: &errs})
	s.Feed(t.Context(), "1\nnowhere")
	if !s.Ended() || !errors.Is(s.Err(), io.ErrClosedPipe) || errs.Len() > 0 {
		t.Errorf("Over is %v, Err is %v, and the errors are %q", s.Ended(), s.Err(), errs.String())
	}
}
