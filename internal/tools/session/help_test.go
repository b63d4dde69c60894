package session_test

import (
	"regexp"
	"strings"
	"testing"

	"lispkit/internal/tools/session"
)

func TestHelpOnAName(t *testing.T) {
	check(t, []example{
		{name: "a function of the prelude", screen: `
			lispkit> :help foldr
			foldr(f, acc, l): replaces acc by f(x, acc) for each x in l, last to first.`},
		{
			name:    "a function of the text library says where it is",
			options: width(200),
			screen: `
				lispkit> :help words
				words([...] It is in the library text.`,
		},
		{name: "an operator", screen: `
			lispkit> :h %
			a / b divides and rounds down; a % b is the remainder, with the sign of b.`},
		{name: "a built-in function", screen: `
			lispkit> :help car
			car([...]`},
		{
			name:    "a keyword, wrapped to fit the screen",
			options: width(40),
			screen: `
				lispkit> :help then
				if c then a else b: a if c is true, b
				if it is false.`,
		},
		{name: "a command, with or without its colon", screen: `
			lispkit> :help :env
			:env: list your definitions.
			lispkit> :help env
			:env: list your definitions.`},
		{name: "a function comes before a command of the same name", screen: `
			lispkit> :help show
			show([...]
			lispkit> :help :show
			:show NAME: print a definition as you wrote it.`},
		{
			name:  "your own function",
			given: "f = lambda(a b) a",
			screen: `
				lispkit> :help f
				f = <function f(a, b)>`,
		},
		{
			name:  "your own function shows the comment above it",
			given: "# Evenness.↵even = lambda(n) odd(n)↵# Oddness.↵and odd = lambda(n) even(n)",
			screen: `
				lispkit> :help even
				even = <function even(n)>
				Evenness.`,
		},
		{
			name:  "your own definition comes before the prelude's",
			given: "max = 1",
			screen: `
				lispkit> :help max
				max = 1`,
		},
		{
			name:  "the name it is explained even when it has a value",
			given: "1",
			screen: `
				lispkit> :help it
				it: the value of the last expression.`,
		},
		{
			name:  "a misspelt name gets a suggestion",
			given: "total = 1",
			screen: `
				lispkit> :help revers
				lispkit: error: there is no help on 'revers'
				hint: did you mean reverse?
				lispkit> :help totl
				lispkit: error: there is no help on 'totl'
				hint: did you mean total?`,
		},
		{name: "an unknown name gets no suggestion", screen: `
			lispkit> :help zebra
			lispkit: error: there is no help on 'zebra'`},
		{name: "a misspelt command gets a suggestion", screen: `
			lispkit> :help :laod
			lispkit: error: there is no command ':laod'
			hint: did you mean :load?`},
	})
}

func TestHelpAlone(t *testing.T) {
	check(t, []example{
		{name: "the keys come first, then the commands, then the libraries", screen: `
			lispkit> :help
			An expression prints its value[...]Tab completes[...]
			  :env                  list your definitions
			[...]
			  :quit                 leave; so does Ctrl-D

			The prelude:
			  abs [...]
			After #load "text":
			  [...]words[...]`},
		{
			name:    "a host can change the introduction, and leave out commands",
			options: session.Options{Introduction: "Welcome.", DisabledCommands: []string{"quit"}},
			screen: `
				lispkit> :help
				Welcome.
				  :help [NAME] [...]forget all definitions

				The prelude:[...]`,
		},
	})
}

func TestEveryCommandInTheHelpIsInTheDocs(t *testing.T) {
	page := readFile("../../../docs/repl.md")
	help := newUser(t, session.Options{}).types(":help")
	listed := regexp.MustCompile(`(?m)^  (:\w+)`).FindAllStringSubmatch(help, -1)
	if len(listed) == 0 {
		t.Fatal(":help lists no commands")
	}
	for _, command := range listed {
		if !strings.Contains(page, "`"+command[1]) {
			t.Errorf("the page lacks %s", command[1])
		}
	}
}
