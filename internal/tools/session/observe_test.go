package session_test

import (
	"testing"

	"lispkit/internal/tools/session"
)

func TestTime(t *testing.T) {
	check(t, []example{
		{name: "the time follows the value", screen: `
			lispkit> :time 1 + 1
			2
			time: [...]s`},
		{name: "an error has no time", screen: `
			lispkit> :time nowhere
			<repl>:1:1: error: 'nowhere' is not defined
			  1 | nowhere
			    | ^^^^^^^`},
	})
}

func TestTrace(t *testing.T) {
	check(t, []example{
		{
			name:  "calls are shown for that expression only",
			given: "f = lambda(a b) a",
			screen: `
				lispkit> :trace f(1, "s")
				f(1, "s")
				= 1
				1
				lispkit> f(2, 3)
				2`,
		},
		{
			name:  "past 20 levels the depth is a number",
			given: "f = lambda(n) if eq(n, 0) then 0 else 1 + f(n - 1)",
			screen: `
				lispkit> :trace f(30)
				[...]
				                                        [30] f(0)
				[...]`,
		},
		{
			name:  "only the named function is shown",
			given: "g = lambda(x) x and f = lambda(x) g(x) + g(x)",
			screen: `
				lispkit> :trace only g f(1)
				g(1)
				= 1
				g(1)
				= 1
				2`,
		},
		{
			name:  "several functions may be named",
			given: "g = lambda(x) x and h = lambda(x) 5 and f = lambda(x) g(x) + h(x)",
			screen: `
				lispkit> :trace only g, h f(1)
				g(1)
				= 1
				h(1)
				= 5
				6`,
		},
		{name: "a function of the expression itself may be named", screen: `
			lispkit> :trace only g let g = lambda(x) x in g(1) end
			g(1)
			= 1
			1`},
		{
			name:  "a function of the prelude cannot be named",
			given: "g = lambda(x) x and f = lambda(x) g(x) + g(x)",
			screen: `
				lispkit> :trace only g, map f(1)
				[...]no lambda of yours is named 'map'[...]`,
		},
		{
			name:  "only can be the name of a variable",
			given: "only = 1",
			screen: `
				lispkit> :trace only + 1
				2`,
		},
		{
			name:    "--trace shows the calls of every entry, even after :trace",
			options: session.Options{Trace: true},
			given: `
				f = lambda() 1
				:trace 0`,
			screen: `
				lispkit> f()
				f()
				= 1
				1`,
		},
		{
			name:    "--trace-only shows the calls of the functions that it names",
			options: session.Options{TraceOnly: []string{"g"}},
			given:   "g = lambda() 1 and f = lambda() 1 + g()",
			screen: `
				lispkit> f()
				g()
				= 1
				2`,
		},
	})
}

func TestStep(t *testing.T) {
	check(t, []example{
		{
			name: "the steps use a loaded definition, and the value becomes it",
			given: `
				[write twice.lk] f = lambda(n)   n + n
				:l twice.lk`,
			screen: `
				lispkit> :step f(2)
				  f(2)
				[...]
				= 2 + 2 [...] f, with n = 2
				[...]
				4
				lispkit> it
				4`,
		},
		{
			name:  "the steps use the last value",
			given: "20 + 1",
			screen: `
				lispkit> :step it * 2
				[...]
				= 42 [...]
				42`,
		},
		{name: "a definition has no steps, and a later expression can use it", screen: `
			lispkit> :step x = 3 $ x * 2
			defined x
			[...]
			= 6 [...]
			6`},
		{name: "an undefined name is reported before any step", screen: `
			lispkit> :step 1 + 2 + nowhere
			<repl>:1:9: error: 'nowhere' is not defined[...]`},
		{name: "an error ends the steps", screen: `
			lispkit> :step 1 + car(nil)
			  1 + car(nil)
			[...]error: 'car' needs a non-empty list[...]`},
	})
}

func TestSECD(t *testing.T) {
	check(t, []example{
		{
			name: "the code has only the definitions that the expression needs",
			given: `
				k = 2
				unused = explode
				f = lambda(x) k * x
				k = 5
				20 + 1`,
			screen: `
				lispkit> :secd f(it)
				[...]-- f(x)[...]Mult[...]
				]
				42`,
		},
		{name: "steps shows the machine at work", screen: `
			lispkit> :secd steps 7
			   S  E  C                  D
			1  ·  ·  Ldc (NUM 7), Stop  ·
			2  7  ·  Stop               ·

			7`},
		{
			name:  "steps alone is the expression",
			given: "steps = 7",
			screen: `
				lispkit> :secd steps
				[...]Ldc (NUM 7)[...]
				7`,
		},
		{
			name:  "another word at the start belongs to the expression",
			given: "x = 7",
			screen: `
				lispkit> :secd x + 1
				[...]Add[...]
				8`,
		},
	})
}
