package session_test

import (
	"testing"

	"lispkit/eval"
	"lispkit/internal/tools/session"
)

// afterThreeCalls starts a transcript with an error that has three calls of f in progress.
const afterThreeCalls = `
	lispkit> f = lambda(l all) car(l) + f(cdr(l), all)
	defined f
	lispkit> f(list(3, 4), range(0, 100))
	[...]error[...]`

func TestFrame(t *testing.T) {
	check(t, []example{
		{name: "the arguments of a call are shown in full", screen: afterThreeCalls + `
			lispkit> :frame 2
			call 2, of f at <repl>:1:5
			l = (4)
			all = (0 1 2 [...] 98 99)`},
		{name: "without a number, the innermost call is shown", screen: afterThreeCalls + `
			lispkit> :frame
			call 1, of f at <repl>:1:5
			l = nil
			[...]`},
		{name: "an expression sees the arguments and the global names, and changes neither", screen: afterThreeCalls + `
			lispkit> 1 + 1
			2
			lispkit> :frame 3 cons(it, l)
			(2 3 4)
			lispkit> it
			2
			lispkit> l
			[...]'l' is not defined[...]`},
		{name: "an error in the expression does not replace the calls", screen: afterThreeCalls + `
			lispkit> :frame 1 car(l)
			[...]non-empty list[...]
			lispkit> :frame 3 l
			(3 4)`},
		{name: "a definition is refused", screen: afterThreeCalls + `
			lispkit> :frame 1 x = l
			<repl>:3:1: error: :frame takes an expression, and not a definition[...]`},
		{name: "the number must be that of a call", screen: afterThreeCalls + `
			lispkit> :frame 4
			lispkit: error: the last error had 3 calls in progress
			hint: 1 is the innermost[...]
			lispkit> :frame 0
			lispkit: error: the last error had 3 calls in progress[...]
			lispkit> :frame l
			lispkit: error: the number of a call must follow :frame
			hint: as in :frame 1, or :frame 2 length(l)`},
		{name: "the prelude's functions are not counted, and a lambda has no name", screen: `
			lispkit> map(lambda(x) length(x), list(nil, 5))
			[...]error[...]
			lispkit> :frame
			call 1, of the lambda at <repl>:1:5
			x = 5`},
		{
			name:  "a function may have no arguments",
			given: "f = lambda() 1 / 0",
			screen: `
				lispkit> f()
				[...]error[...]
				lispkit> :frame
				call 1, of f at <repl>:1:5
				it has no arguments`,
		},
		{
			name:  "Ctrl-C keeps the calls too",
			given: `spin = lambda(n ask) if ask then spin(debug("press Ctrl-C", 0) + n, false) else spin(n, false)`,
			screen: `
				lispkit> spin(7, true)
				[...]interrupted[...]
				lispkit> :frame 1 n * 6
				42`,
		},
		{name: "nothing may have failed yet", screen: `
			lispkit> :frame 1
			lispkit: error: no evaluation has failed yet
			hint: after an error or Ctrl-C, :frame 1 shows the innermost call`},
		{name: "the error may be outside all functions", screen: `
			lispkit> 1 / 0
			[...]error[...]
			lispkit> :frame 1
			lispkit: error: none of your functions was running at the last error`},
		{
			name:    "only the innermost 10,000 calls are kept",
			options: session.Options{Limits: eval.Limits{MaxDepth: 10_001}},
			given:   "deep = lambda(n) 1 + deep(n + 1)",
			screen: `
				lispkit> deep(1)
				[...]error[...]
				lispkit> :frame 1 n
				10001
				lispkit> :frame 10000 n
				2
				lispkit> :frame 10001
				lispkit: error: only the innermost 10000 calls are kept`,
		},
		{
			name:    "no calls are kept when the heap is full",
			options: session.Options{Limits: eval.Limits{MaxMemory: 2 << 20}},
			given:   "grow = lambda(l) grow(cons(1, l))",
			screen: `
				lispkit> grow(nil)
				[...]--max-memory[...]
				lispkit> :frame 1
				lispkit: error: the heap was full, so the arguments were not kept`,
		},
	})
}
