package session_test

import (
	"strings"
	"testing"

	"lispkit/internal/tools/session"
)

func TestACommandWithoutItsColon(t *testing.T) {
	check(t, []example{
		{name: "exit, quit and help get a hint", screen: `
			lispkit> exit
			hint: to leave, type :quit or press Ctrl-D
			lispkit> quit()
			hint: to leave, type :quit or press Ctrl-D
			lispkit> help
			hint: type :help for help`},
		{name: "load with a file gets a hint", screen: `
			lispkit> load "m.lk"
			hint: to load a file, type :load "m.lk"`},
		{name: "a name that you have defined is evaluated", screen: `
			lispkit> help = 1 $ help
			defined help
			1
			lispkit> help
			1`},
		{name: "load can be defined, and then gets no hint", screen: `
			lispkit> load = 1
			defined load
			lispkit> load "m.lk"
			<repl>:2:6: error: [...]`},
		{name: "load alone is an undefined name", screen: `
			lispkit> load
			<repl>:1:1: error: 'load' is not defined[...]`},
		{name: "another word before a file is a syntax error", screen: `
			lispkit> open "m.lk"
			<repl>:1:[...] error: [...]`},
	})
}

func TestTheHintAboutRead(t *testing.T) {
	for _, c := range []struct {
		name, typed string
		without     []string
		hinted      bool
	}{
		{name: "@FILE gets it", typed: "length(@in.txt)", hinted: true},
		{name: "another stray character does not", typed: "length(?)"},
		{name: "@FILE does not, if the host has no :read", typed: "length(@in.txt)", without: []string{"read"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			screen := newUser(t, session.Options{DisabledCommands: c.without}).types(c.typed)
			expect(t, screen, "<repl>:1:8: error: [...]")
			const hint = "hint: to get the text of a file here, first type :read NAME FILE"
			if strings.Contains(screen, hint) != c.hinted {
				t.Errorf("got %s", screen)
			}
		})
	}
}

func TestALineThatComesTooLate(t *testing.T) {
	check(t, []example{
		{
			name:    "an operator is told that the entry has already run",
			options: session.Options{HasHistoryKeys: true},
			given:   "fact = lambda(n) if eq(n, 0) then 1 else n",
			screen: `
				lispkit> * fact(n - 1)
				<repl>:2:1: error: the entry above was complete and has already run, so '*' cannot continue it
				  2 | * fact(n - 1)
				    | ^
				hint: press Up to get both as one entry; to keep an entry open, end its line with '*'`,
		},
		{
			name:    "a minus is told so if its names are bound only in the entry above",
			options: session.Options{HasHistoryKeys: true},
			given:   "g = lambda(k) k * k",
			screen: `
				lispkit>   - k
				<repl>:2:3: error: the entry above was complete and has already run, so '-' cannot continue it
				  2 |   - k
				    |   ^
				hint: press Up to get both as one entry; to keep an entry open, end its line with '-'`,
		},
		{
			name:  "a late line may itself be unfinished",
			given: "1",
			screen: `
				lispkit> + max(2,
				[...]so '+' cannot continue it[...]`,
		},
		{
			name:  "without a history, the hint does not mention Up",
			given: "a = 1",
			screen: `
				lispkit> and b = 2
				[...]so 'and' cannot continue it[...]
				hint: enter both again, with 'and' at the end of the first line to keep the entry open`,
		},
		{
			name:  "a minus that makes sense alone is evaluated",
			given: "k = 5",
			screen: `
				lispkit> - k
				-5`,
		},
	})
}

func TestALineThatCouldNotHaveContinuedTheEntryAbove(t *testing.T) {
	for _, c := range []struct {
		name  string
		lines []string
	}{
		{"there is no entry above", []string{"* 2"}},
		{"the entry above ends with $", []string{"1 $", "* 2"}},
		{"and cannot follow an expression", []string{"1", "and x = 2"}},
		{"the line has another syntax error", []string{"1", "+ 1 2"}},
		{"a line with a minus has a syntax error", []string{"g = lambda(k) k", "- k )"}},
		{"the name is undefined in both", []string{"x = 1", "- y"}},
		{"a command came between", []string{"1", ":env", "* 2"}},
		{"a #load came between", []string{"1", `#load "text"`, "* 2"}},
		{"a syntax error came between", []string{"1", ")", "* 2"}},
		{"Ctrl-C came between", []string{"1", "^C", "* 2"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			screen := newUser(t, session.Options{}).types(c.lines...)
			if strings.Contains(screen, "already run") || !strings.Contains(screen, "error") {
				t.Errorf("want an ordinary error, got %s", screen)
			}
		})
	}
}

func TestALetThatWasMeantAsADefinition(t *testing.T) {
	check(t, []example{
		{name: "a blank line brings the hint, but only once", screen: `
			lispkit> let y = 5
			     in>
			hint: to define a name, write x = 5 without let; or go on with in, or drop this with Ctrl-C
			     in>
			     in> in y end
			5`},
		{name: "letrec gets the hint too", screen: `
			lispkit> letrec f = lambda() 1
			     in>
			hint: to define a name[...]
			     in> ^C`},
		{name: "a let that has its in gets no hint", screen: `
			lispkit> let y = 5 in y
			    end>
			    end> end
			5`},
		{name: "a let inside a definition gets no hint", screen: `
			lispkit> x = let y = 5
			     in>
			     in> in y end
			defined x`},
		{
			name:    "the strict dialect has no definitions, so it gets no hint",
			options: session.Options{Strict: true},
			screen: `
				lispkit> let y = 5
				     in>
				     in> in y end
				5`,
		},
	})
}

func TestACompleteLetGetsNoHint(t *testing.T) {
	expect(t, newUser(t, session.Options{}).LetHint("let y = 5 in y end\n\n"), "")
}
