package session_test

import (
	"fmt"
	"slices"
	"testing"

	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/session"
	"lispkit/lexer/source"
)

func TestCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"queens.lk", "quicksort.lk", "my file.lk"} {
		writeFile(t, path, "")
	}
	for _, c := range []struct {
		name, given, text, word string
		candidates              []string
	}{
		{
			"keywords, functions and your names", "legs = 4", "1 + le", "le",
			[]string{"legs", "length", "leq", "let", "letrec"},
		},
		{"a name that hides the prelude's is offered once", "zip = 1", "zi", "zi", []string{"zip"}},
		{"parameters", "", "lambda(zebra zoo) z", "z", []string{"zebra", "zip", "zoo"}},
		{"only local names in scope", "", "letrec zed = let zap = 1 in 2 end + z", "z", []string{"zed", "zip"}},
		{"a local name from the line above", "", "let zed = 1\nin ze", "ze", []string{"zed"}},
		{"the text library once it is loaded", `#load "text"`, "wor", "wor", []string{"words"}},
		{"not the text library before it is loaded", "", "wor", "wor", nil},
		{"nothing for an unknown word", "", "é", "é", nil},
		{"nothing in a string", "legs = 4", `"le`, "le", nil},
		{"nothing in a comment", "legs = 4", "# le", "le", nil},
		{"nothing straight after an opening quote", "", `"`, "", nil},
		{"an empty line is indented", "", "", "", []string{"  "}},
		{"a space is followed by more spaces", "", "1 + ", "", []string{"  "}},

		{"commands", "", ":re", ":re", []string{":read ", ":reload ", ":reset "}},
		{"a command inside an entry", "", "let zed = 1\n  :he", ":he", []string{":help "}},
		{"no command inside a string", "", "\"a\n:he", "he", nil},
		{"a name after a command", "", ":help fil", "fil", []string{"filter"}},
		{"a parameter in a command's expression", "", ":time lambda(zebra) ze", "ze", []string{"zebra"}},
		{"a format after :ast", "", ":ast js", "js", []string{"json"}},
		{"no format later in the expression of :ast", "", ":ast 1 + js", "js", nil},
		{"no format after another command", "", ":time js", "js", nil},

		{"files", "", ":load qu", "qu", []string{"queens.lk", "quicksort.lk"}},
		{"a file with a space in its name", "", ":load my f", "my f", []string{"my file.lk"}},
		{"the last of several files", "", ":load queens.lk qui", "qui", []string{"quicksort.lk"}},
		{"the file of :read", "", ":read input qui", "qui", []string{"quicksort.lk"}},
		{"no names in place of a file", "", ":load fil", "fil", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := newUser(t, session.Options{})
			u.prepares(c.given)
			word, candidates := u.Complete(c.text)
			if word != c.word || !slices.Equal(candidates, c.candidates) {
				t.Errorf("got %q and %q, want %q and %q", word, candidates, c.word, c.candidates)
			}
		})
	}
}

func TestColouring(t *testing.T) {
	// In want, each coloured part of the text is written as class<part>.
	for _, c := range []struct {
		name, text string
		cursor     source.Pos
		want       string
	}{
		{"an entry", `if x then "s"`, editing.NoCursor, `keyword<if> x keyword<then> string<"s">`},
		{"a command and its expression", ":time 1", editing.NoCursor, "command<:time> constant<1>"},
		{"an indented command", "  :env", editing.NoCursor, "command<  :env>"},
		{"a command between entries", "1\n:env\n2", editing.NoCursor, "constant<1>\ncommand<:env>\nconstant<2>"},
		{"a keyword after :help", ":help if", editing.NoCursor, "command<:help> keyword<if>"},
		{"a file name is not code", ":load 1.lk", editing.NoCursor, "command<:load> 1.lk"},
		{"what follows an unknown command is not code", ":zz 1", editing.NoCursor, "command<:zz> 1"},
		{"the brackets at the cursor", "x\n:time f(y)", 12, "x\ncommand<:time> fpaired<(>ypaired<)>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, done := "", source.Pos(0)
			for _, m := range session.Colour(c.text, c.cursor) {
				got += fmt.Sprintf("%s%s<%s>", c.text[done:m.Span.Start], m.Class, c.text[m.Span.Start:m.Span.End])
				done = m.Span.End
			}
			expect(t, got+c.text[done:], c.want)
		})
	}
}
