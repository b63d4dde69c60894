package session_test

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func TestEntries(t *testing.T) {
	check(t, []example{
		{name: "an expression prints its value, with or without a final $", screen: `
			lispkit> 6 * 7 $
			42
			lispkit> 6 * 8
			48`},
		{name: "the last value is named it, and a definition does not change it", screen: `
			lispkit> 6 * 7
			42
			lispkit> x = it + 1
			defined x
			lispkit> list(it, x)
			(42 43)`},
		{name: "a $ alone, a blank line and a comment print nothing", screen: `
			lispkit> $
			lispkit>
			lispkit> # nothing`},
		{name: "several entries on one line run in turn, even after an error", screen: `
			lispkit> x = 1 $ 1 / 0 $ x + 1
			defined x
			<repl>:1:11: error: division by zero[...]
			2`},
		{
			name:  "a definition that fails changes nothing",
			given: "x = 43",
			screen: `
				lispkit> x = car(nil)
				<repl>:2:9: error: 'car' needs a non-empty list[...]
				lispkit> x
				43`,
		},
		{
			name:  "an error in an older function shows the line where it was typed",
			given: "6 * 7 $↵↵↵# nothing",
			screen: `
				lispkit> x = it + 1 and f = lambda(l)
				    ...> car(l)
				defined x, f
				lispkit> x = f(nil)
				<repl>:6:5: error: 'car' needs a non-empty list, but got the empty list nil
				  6 | car(l)
				    |     ^
				calls in progress, innermost first:
				[...]f(nil) at <repl>:7:5
				      with l = nil
				hint: test for the end of the list first, with eq(l, nil)`,
		},
		{name: "a syntax error is shown at once", screen: `
			lispkit> let y = )
			<repl>:1:9: error: expected an expression, found ')'
			  1 | let y = )
			    |         ^
			hint: a value must follow '='`},
		{name: "undefined names are reported together with a syntax error", screen: `
			lispkit> nowhere $ 1 + )
			<repl>:1:1: error: 'nowhere' is not defined
			[...]<repl>:1:15: error: expected an expression, found ')'[...]`},
		{
			name:  "a $ at the start of a line belongs to the entry above, and still takes a column",
			given: "1",
			screen: `
				lispkit> $ nowhere
				<repl>:2:3: error: 'nowhere' is not defined[...]`,
		},
	})
}

func TestUnfinishedEntries(t *testing.T) {
	check(t, []example{
		{name: "the prompt shows what is missing", screen: `
			lispkit> let y = 5
			     in> in if true
			   then> then "two
			      "> lines" else y
			    end> end
			"two
			lines"`},
		{name: "an operator or and at the end of a line keeps the entry open", screen: `
			lispkit> x = 1 +
			    ...> 2 and
			    ...> y = 4
			defined x, y`},
		{name: "Ctrl-C drops the entry, but its lines are still counted", screen: `
			lispkit> car(
			      )> ^C
			lispkit> nowhere
			<repl>:2:1: error: 'nowhere' is not defined[...]`},
		{name: "a command inside an entry leaves the entry open", screen: `
			lispkit> max(1,
			      )> :help max
			max(a, b): the larger of two integers.
			      )> :nonsense
			lispkit: error: there is no command ':nonsense'
			hint: :help lists the commands
			      )> :env
			nothing is defined yet; try x = 5
			      )> :?
			An expression prints its value[...]
			      )> 2)
			2`},
		{name: "a colon without a letter after it is not a command inside an entry", screen: `
			lispkit> max(1
			      )> : nil)
			<repl>:2:1: error: [...]`},
		{name: "the expression of a command may take several lines", screen: `
			lispkit> :a lkc 1 +
			    ...> x
			ADD (NUM 1) (VAR "x")`},
		{name: "a paste may end in an unfinished entry", screen: `
			lispkit> a = 1↵b = a↵  + 1↵:ast b↵list(a,
			defined a
			defined b
			b
			      )> b)
			(1 2)`},
	})
}

func TestDialects(t *testing.T) {
	check(t, []example{
		{
			name:    "a strict program may take several lines, and needs no $",
			options: session.Options{Strict: true},
			screen: `
				lispkit> let x = 2
				     in> in x * x end
				4
				lispkit> let x = 2 in x end $
				2`,
		},
		{
			name:    "the strict dialect has no definitions",
			options: session.Options{Strict: true},
			screen: `
				lispkit> x = 2
				<repl>:1:1: error: a definition needs the default dialect
				  1 | x = 2
				    | ^
				hint: --strict allows only the course's grammar; leave it out to use this`,
		},
		{
			name:    "a #load is only a comment in the strict dialect",
			options: session.Options{Strict: true},
			screen: `
				lispkit> #load "missing.lk"`,
		},
		{
			name:    "the original dialect has spaces between arguments",
			options: session.Options{Original: true},
			screen: `
				lispkit> let x = cons(1 nil) in x end
				(1)`,
		},
		{
			name:    "the original dialect is strict too",
			options: session.Options{Original: true},
			screen: `
				lispkit> #load "missing.lk"
				lispkit> x = 2
				<repl>:2:1: error: a definition needs the default dialect[...]`,
		},
	})
}

func TestWhereAPasteIsCutIntoEntries(t *testing.T) {
	for _, c := range []struct{ name, paste, prints string }{
		{"a name starts an entry", "x = 5↵x", "defined x↵5"},
		{"a constant starts an entry", "1↵2↵nil", "1↵2↵nil"},
		{"a built-in operator starts an entry", "1↵car(list(2))", "1↵2"},
		{"a keyword starts an entry", "1↵if true then 2 else 0↵let x = 3 in x end", "1↵2↵3"},
		{"a plus continues an entry, and a $ ends it", "1↵  + 2↵↵$ it * 2", "3↵6"},
		{"a minus continues an entry", "x = 5↵-3↵x", "defined x↵2"},
		{"a minus after a comment continues an entry", "x = 5↵# less↵-3↵x", "defined x↵2"},
		{"a minus after a blank line starts an entry", "x = 5↵↵-3↵x", "defined x↵-3↵5"},
		{"a minus after a blank line and a comment starts an entry", "x = 5↵ ↵# less↵-3↵x", "defined x↵-3↵5"},
		{"a blank line higher up does not cut off a minus", "x = 5↵↵* 2↵-3↵x", "defined x↵7"},
		{"a star or an and continues after a blank line", "x = 5↵↵* 3↵↵and y = 1↵x", "defined x, y↵15"},
		{"a parenthesis continues an entry", "abs↵(-3)", "3"},
		{"a parenthesis after a blank line starts an entry", "f = abs↵↵(1 + 2) * 3", "defined f↵9"},
		{"a lambda waits for its body", "f = lambda(x)↵↵(x + 1) * 2↵↵f(1)", "defined f↵4"},
		{"a let waits for its end", "let x = 5↵↵-3 in x end", "2"},
		{"an else waits for its value", "if true then 1 else↵↵-2", "1"},
		{"a string may hold blank lines and commands", `"a↵↵:env↵b"`, `"a↵↵:env↵b"`},
		{"a command's expression is cut like an entry", "↵# first↵↵:ast 1↵+ 2↵↵-3↵:print↵4", "(+ 1 2)↵-3↵-3↵4"},
		{"a command may interrupt an entry", "max(1,↵:help nil↵2)", "nil: the empty list.↵2"},
		{"a command may be indented", "1↵  :print", "1↵1"},
		{"nothing runs after :quit", "1↵:quit↵2", "1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			expect(t, newUser(t, session.Options{}).types(c.paste), withNewlines(c.prints)+"\n")
		})
	}
}

func TestAPasteStopsAfterTwentySyntaxErrors(t *testing.T) {
	for _, c := range []struct {
		name, line    string
		times, errors int
		ending        string
	}{
		{"19 syntax errors do not stop it", "this is prose↵", 19, 19, "defined x\n"},
		{"20 syntax errors stop it", "this is prose↵", 20, 20, "hint: the lines after that were not run\n"},
		{"later errors are not shown", "this is prose↵", 30, 20, "hint: the lines after that were not run\n"},
		{"errors at run time do not count", "1 / 0↵", 21, 21, "defined x\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := newUser(t, session.Options{})
			screen := u.types(strings.Repeat(c.line, c.times) + "x = 1")
			expect(t, screen, "[...]"+c.ending)
			if got := strings.Count(screen, "error:"); got != c.errors {
				t.Errorf("got %d errors, want %d", got, c.errors)
			}
			expect(t, u.history[c.errors], "[...]x = 1") // Up brings back the lines that did not run
		})
	}
}

func TestTheEndOfTheInput(t *testing.T) {
	for _, c := range []struct{ name, typed, prints string }{
		{"after a complete entry, nothing is printed", "1 + 2", ""},
		{"after :quit, an unfinished entry is no error", "max(1,↵:q", ""},
		{
			"an unfinished entry is an error", "1 +",
			"<repl>:1:4: error: expected an expression, found the end of the input\n" +
				"  1 | 1 +\n    |    ^\nhint: a value must follow '+'\n",
		},
		{"an unfinished command is an error", ":time (1", "<repl>:1:[...]the end of the input[...]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := newUser(t, session.Options{})
			u.types(c.typed)
			u.screen.Reset()
			u.Finish(t.Context())
			expect(t, u.screen.String(), c.prints)
		})
	}
}

func TestHistory(t *testing.T) {
	for _, c := range []struct {
		name           string
		typed, history []string
	}{
		{"an entry of several lines is one item", []string{"1 +", "2"}, []string{"1 +\n2"}},
		{"each entry of a paste is an item", []string{"1↵:env↵2"}, []string{"1", ":env", "2"}},
		{"blank lines and comments are left out", []string{"", "# note", "^C"}, nil},
		{"blank lines around an entry are removed", []string{"↵  1  ↵"}, []string{"  1"}},
		{"a dropped entry is kept", []string{"car(", "^C"}, []string{"car("}},
		{"an entry with an error is kept", []string{"1 + )"}, []string{"1 + )"}},
		{"a #load line is kept", []string{`#load "text"`}, []string{`#load "text"`}},
		{"a command inside an entry is a separate item", []string{"1 +", ":env", "2"}, []string{":env", "1 +\n2"}},
		{
			"lines that came too late are joined to their entry",
			[]string{"a = 1 # one", "and b = 2", "and c = 3"},
			[]string{
				"a = 1 # one",
				"and b = 2", "a = 1 # one\nand b = 2",
				"and c = 3", "a = 1 # one\nand b = 2\nand c = 3",
			},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := newUser(t, session.Options{})
			u.types(c.typed...)
			if !slices.Equal(u.history, c.history) {
				t.Errorf("got %q, want %q", u.history, c.history)
			}
		})
	}
}

func TestWhetherEnterWaitsForMoreLines(t *testing.T) {
	for _, c := range []struct {
		name, text string
		waits      bool
	}{
		{"an empty line runs", "", false},
		{"a complete entry runs", "1 + 2", false},
		{"a final operator waits", "1 +", true},
		{"an open string waits", `"a`, true},
		{"a syntax error runs", "1 + )", false},
		{"an unfinished entry after a syntax error on its line runs", "1 + ) $ 2 +", false},
		{"an unfinished entry after complete entries waits", "1\n2\n3 +", true},
		{"a command without an expression runs", ":load (", false},
		{"a command with an unfinished expression waits", ":time (", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := newUser(t, session.Options{}).NeedsMoreLines(c.text); got != c.waits {
				t.Errorf("got %v for %q", got, c.text)
			}
		})
	}
}

func TestAnEditorCanTakeBackTheUnfinishedEntry(t *testing.T) {
	u := newUser(t, session.Options{})
	u.types("1 +")
	expect(t, u.TakeUnfinished(), "1 +\n")
	expect(t, u.types("nowhere"), "<repl>:1:1: error: [...]")
}

func TestPromptsAgreeWithTheParser(t *testing.T) {
	for _, path := range pathsLike(t, "../../../examples/*.lk") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := readFile(path)
			if len(text) > 500 {
				seeded.Slow(t)
			}
			for token := range lexer.NewScanner(&source.File{Text: text}).All() {
				start := text[:token.Span.End] + "\n"
				_, err := parser.Parse(t.Context(), &source.File{Text: start}, parser.Options{})
				if err == nil {
					continue
				}
				awaits := source.Diagnostics(err)[0].Awaits
				prompts := session.Prompts(start)
				if got := strings.Trim(prompts[len(prompts)-1], " >"); got != awaits {
					t.Fatalf("at byte %d the prompt is %s, but the parser awaits %s", token.Span.End, got, awaits)
				}
			}
		})
	}
}

func FuzzFeed(f *testing.F) {
	f.Add("x = 5\n\n-3\nlet y = (\n:ast tree 1 +\n2) in \"a\n:q\" end\n* 2\n:update")
	f.Fuzz(func(t *testing.T, text string) {
		text = source.NewFile("", text).Text
		s := session.New(session.Options{Out: io.Discard, Err: io.Discard, Timeout: 20 * time.Millisecond})
		s.NeedsMoreLines(text)
		s.Complete(text)
		session.Colour(text, 1)
		session.Replay("", text)
		if len(session.Prompts(text)) != strings.Count(text, "\n")+1 {
			t.Error("not one prompt for each line")
		}
		s.Feed(t.Context(), text)
		for line := range strings.SplitSeq(text, "\n") {
			s.Feed(t.Context(), line)
		}
		s.Finish(t.Context())
		if s.Unfinished() != "" && !s.Ended() {
			t.Errorf("%q is still open", s.Unfinished())
		}
	})
}
