package session_test

import (
	"testing"

	"lispkit/internal/tools/session"
)

func TestSave(t *testing.T) {
	check(t, []example{
		{
			name:     "the script rebuilds the definitions, with the old values that they use",
			savedToo: true,
			given: `
				x = 1 $ f = lambda() x # early
				x = x + 1 $ 99 $ 20 $ lambda() it + 1 $ g = it`,
			screen: `
				lispkit> bad = car(nil)
				[...]error[...]
				lispkit> :save s.lk
				saved 6 definitions to s.lk
				lispkit> list(x, f(), g())
				(2 1 21)`,
		},
		{
			name: "only :save! overwrites a file",
			given: `
				x = 1
				:save s.lk
				x = 4`,
			screen: `
				lispkit> :save s.lk
				lispkit: error: s.lk already exists
				hint: to overwrite it, type :save! s.lk
				lispkit> :reset↵:load s.lk↵x
				[...]
				1
				lispkit> x = 4↵:save! s.lk
				defined x
				saved 1 definition to s.lk
				lispkit> :reset↵:load s.lk↵x
				[...]
				4`,
		},
		{
			name:  "expressions alone leave nothing to save",
			given: "1 + 2",
			screen: `
				lispkit> :save s.lk
				lispkit: error: there are no definitions to save`,
		},
		{
			name:  "a missing folder is an error",
			given: "x = 1",
			screen: `
				lispkit> :save nowhere/s.lk
				lispkit: error: cannot save: [...]`,
		},
	})
}

func TestTheTextOfASavedScript(t *testing.T) {
	for _, c := range []struct{ name, typed, script string }{
		{"definitions are in the order in which they were typed", "y = 2↵x  =  y", "y = 2 $↵x  =  y $↵"},
		{"a replaced definition is left out", "x = 1↵x = 2", "x = 2 $↵"},
		{"a replaced definition stays if it is used", "x = 1↵y = x↵x = 2", "x = 1 $↵y = x $↵x = 2 $↵"},
		{"a group stays while one member is current", "x = 1 and y = 2↵y = 3", "x = 1↵and y = 2 $↵y = 3 $↵"},
		{"an expression is left out", "1↵x = 2↵3", "x = 2 $↵"},
		{"an expression stays if its value is used", "1↵2↵y = 0↵x = it", "it = [...]2[...] $↵y = 0 $↵x = it $↵"},
		{"the text library is loaded first", "x = 1↵:load text", `#load "text"↵x = 1 $↵`},
		{
			"a file's definitions appear once, however often they are reloaded",
			"[write a.lk] x = 1 $ y = x\n:load a.lk↵:reload↵:reload", "x = 1 $↵y = x $↵",
		},
		{
			"a reloaded definition that is still used is named old_NAME",
			"[write a.lk] x = 1\n:load a.lk↵y = x\n[write a.lk] x = 2\n:reload↵:reload",
			"old_x = 1 $↵y = old_x $↵x = 2 $↵",
		},
		{
			"old_NAME gets a number if that name is taken",
			"[write a.lk] x = 1\n:load a.lk↵old_x = x↵:reload",
			"old_x2 = 1 $↵old_x = old_x2 $↵x = 1 $↵",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			newUser(t, session.Options{}).prepares(c.typed + "\n:save s.lk")
			expect(t, readFile("s.lk"), withNewlines(c.script))
		})
	}
}
