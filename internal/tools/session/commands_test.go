package session_test

import (
	"testing"

	"lispkit/internal/tools/session"
)

func TestNamesOfCommands(t *testing.T) {
	check(t, []example{
		{name: "a unique prefix is enough", screen: `
			lispkit> :tok ~1
			1:1	INT	~1`},
		{name: "a prefix of several commands lists them", screen: `
			lispkit> :t 1
			lispkit: error: ':t' is ambiguous
			hint: it could be :tokens, :test, :time, :trace`},
		{name: "a prefix of just two commands is ambiguous too", screen: `
			lispkit> :e
			lispkit: error: ':e' is ambiguous
			hint: it could be :env, :edit`},
		{
			name:  ":s means :save, and :sh means :show",
			given: "g = 0",
			screen: `
				lispkit> :s
				lispkit: error: the usage is :save FILE[...]
				lispkit> :sh g
				g = 0`,
		},
		{name: ":? means :help", screen: `
			lispkit> :? nil
			nil: the empty list.`},
		{name: "a misspelt command gets a suggestion", screen: `
			lispkit> :laod x
			lispkit: error: there is no command ':laod'
			hint: did you mean :load?`},
		{name: ":exit is told how to leave", screen: `
			lispkit> :exit
			lispkit: error: there is no command ':exit'
			hint: to leave, type :quit or press Ctrl-D`},
		{name: "any other word is sent to :help", screen: `
			lispkit> :nonsense
			lispkit: error: there is no command ':nonsense'
			hint: :help lists the commands`},
	})
}

func TestArgumentsOfCommands(t *testing.T) {
	check(t, []example{
		{name: "a missing file shows the usage", screen: `
			lispkit> :load
			lispkit: error: the usage is :load FILE...
			hint: run scripts and keep their definitions`},
		{name: "a missing expression shows the usage, even if an option comes first", screen: `
			lispkit> :ast
			lispkit: error: the usage is :ast [FORMAT] EXP[...]
			lispkit> :trace only f
			lispkit: error: the usage is :trace [only F,G] EXP[...]`},
		{
			name:  "a command that takes no argument refuses one, and does not run",
			given: "x = 1",
			screen: `
				lispkit> :reset x
				lispkit: error: the usage is :reset
				hint: forget all definitions
				lispkit> x
				1`,
		},
		{name: "a syntax error in the expression is shown, and nothing runs", screen: `
			lispkit> :time 1 $ 2 + )
			<repl>:1:9: error: expected an expression, found ')'
			  1 | 1 $ 2 + )
			    |         ^
			hint: a value must follow '+'`},
		{name: "a #load inside a command loads nothing", screen: `
			lispkit> :print↵:ast 1 +↵#load "missing.lk"↵2
			lispkit: error: there is no last value yet
			(+ 1 2)`},
		{
			name:    "a command that the host has turned off is refused",
			options: session.Options{DisabledCommands: []string{"quit"}},
			screen: `
				lispkit> :q
				lispkit: error: :quit is not available here
				lispkit> 1
				1`,
		},
	})
}

func TestAst(t *testing.T) {
	check(t, []example{
		{name: "a tree is printed as Lisp by default, and is not evaluated", screen: `
			lispkit> :ast x + 2 * 3
			(+ x (* 2 3))`},
		{name: "a format may come first", screen: `
			lispkit> :ast tree 1 + x
			+
			├── 1
			└── x`},
		{name: "the name of a format alone is the expression", screen: `
			lispkit> :ast tree
			tree`},
		{
			name:  "other commands take no format, and :ast takes no other option",
			given: "tree = 5 and steps = 6",
			screen: `
				lispkit> :print tree + 1
				6
				lispkit> :ast steps + 1
				(+ steps 1)`,
		},
	})
}

func TestEnvAndReset(t *testing.T) {
	check(t, []example{
		{name: ":env says when nothing is defined", screen: `
			lispkit> :env
			nothing is defined yet; try x = 5`},
		{
			name:  ":env lists the definitions by name",
			given: `y = "s" and f = lambda(a b) a`,
			screen: `
				lispkit> :env
				f = <function f(a, b)>
				y = "s"`,
		},
		{
			name:    ":env cuts a value to fit the screen",
			options: width(30),
			given:   "l = range(0, 100)",
			screen: `
				lispkit> :env
				l = (0 1 2 3 4 5 6 7 8 9 10 …`,
		},
		{
			name:    ":env shows the start of a value even on a narrow screen",
			options: width(10),
			given:   "l = range(0, 100)",
			screen: `
				lispkit> :env
				l = (0 1 2 3 4 5 6 7 8 …`,
		},
		{
			name: ":reset forgets definitions, files, the text library and the last failure",
			given: `
				[write a.lk] x = 1
				:load a.lk text`,
			screen: `
				lispkit> 1 / 0
				[...]division by zero[...]
				lispkit> :reset
				all definitions are forgotten
				lispkit> :env
				nothing is defined yet; try x = 5
				lispkit> :reload
				lispkit: error: no file has been loaded[...]
				lispkit> :frame
				lispkit: error: no evaluation has failed yet[...]
				lispkit> words(1)
				[...]'words' is not defined[...]`,
		},
	})
}

func TestShow(t *testing.T) {
	check(t, []example{
		{
			name: "a definition keeps its spacing and its comment",
			given: `
				[write twice.lk] # Twice.↵f = lambda(n)   n + n
				:l twice.lk`,
			screen: `
				lispkit> :show f
				# Twice.
				f = lambda(n)   n + n`,
		},
		{
			name: "a comment may have several lines",
			given: `
				[write a.lk] # One.↵# Two.↵x = 1
				:load a.lk`,
			screen: `
				lispkit> :show x
				# One.
				# Two.
				x = 1`,
		},
		{
			name:  "a member of a group is shown alone, with a note",
			given: "# Evenness.↵even = lambda(n) odd(n)↵# Oddness.↵and odd = lambda(n) even(n)",
			screen: `
				lispkit> :show odd
				# Oddness.
				odd = lambda(n) even(n)
				(it is joined by and to 1 other definition)`,
		},
		{
			name:  "an accent may be typed as a separate character",
			given: "café = 1",
			screen: `
				lispkit> :show ` + "cafe\u0301" + `
				café = 1`,
		},
		{name: "an unknown name is sent to :env", screen: `
			lispkit> :show g
			lispkit: error: you have no definition of 'g'
			hint: :env lists your definitions`},
		{
			name:  "a misspelt name gets a suggestion",
			given: "total = 1",
			screen: `
				lispkit> :show totl
				lispkit: error: you have no definition of 'totl'
				hint: did you mean total?`,
		},
		{name: "a function of the prelude is sent to :help", screen: `
			lispkit> :show map
			lispkit: error: you have no definition of 'map'
			hint: :help map explains it`},
	})
}
