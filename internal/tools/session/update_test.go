package session_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
)

func TestRedefining(t *testing.T) {
	check(t, []example{
		{
			name:  "a name that nothing uses is redefined quietly",
			given: "x = 1 and y = 2",
			screen: `
				lispkit> x = 3
				defined x`,
		},
		{
			name:  "a recursive function is redefined quietly",
			given: "f = lambda(n) f(n)",
			screen: `
				lispkit> f = lambda(n) f(n + 1)
				defined f`,
		},
		{
			name:  "a user that has been replaced is not mentioned",
			given: "k = 1 $ f = lambda() k $ f = 0",
			screen: `
				lispkit> k = 2
				defined k`,
		},
		{
			name:  "only the names whose old value is used are mentioned",
			given: "a = 1 $ b = 1 $ c = 1 $ f = lambda() a + c $ g = b $ g = 0",
			screen: `
				lispkit> c = 2 and b = 2 and a = 2
				defined c, b, a
				f still uses the old a and c; :update brings it up to date`,
		},
		{
			name:  "a group that is redefined as a whole is up to date",
			given: "f = lambda() g() and g = lambda() f()",
			screen: `
				lispkit> f = lambda() g() and g = lambda() f()
				defined f, g`,
		},
		{
			name:  "a new user of the new value is not mentioned",
			given: "k = 1 $ f = lambda() k",
			screen: `
				lispkit> k = 2 and g = lambda() k
				defined k, g
				f still uses the old k; :update brings it up to date`,
		},
		{
			name:  "twelve users are all named",
			given: "k = 1 $ a=k $ b=k $ c=k $ d=k $ e=k $ f=k $ g=k $ h=k $ i=k $ j=k $ l=k $ m=k",
			screen: `
				lispkit> k = 2
				defined k
				a, b, c, d, e, f, g, h, i, j, l and m still use the old k; :update brings them up to date`,
		},
		{
			name:  "a longer list of users is cut short",
			given: "k = 1 $ a=k $ b=k $ c=k $ d=k $ e=k $ f=k $ g=k $ h=k $ i=k $ j=k $ l=k $ m=k $ n=k",
			screen: `
				lispkit> k = 2
				defined k
				a, b, c, d, e, f, g, h, i, j, l and 2 more still use the old k; :update brings them up to date`,
		},
	})
}

func TestUpdate(t *testing.T) {
	check(t, []example{
		{
			name:     "users of users run again, but the rest of their group does not",
			savedToo: true,
			given: `
				sq = lambda(x) x + x
				f = lambda(n) sq(n) + 1 and other = 3
				table = map(f, list(3, 4))
				total = 0
				total = total + f(3)
				other = 4`,
			screen: `
				lispkit> sq = lambda(x) x * x
				defined sq
				f and table still use the old sq; :update brings them up to date
				total still uses the old sq; to change that, define it again
				lispkit> f(3)
				7
				lispkit> :update
				updated f and table
				total still uses an old value; to change that, define it again
				lispkit> list(table, total, other)
				((10 17) 7 4)`,
		},
		{
			name:     "functions that call each other are joined",
			savedToo: true,
			given: `
				odd = 0
				even = lambda(n) if eq(n, 0) then true else odd(n - 1)`,
			screen: `
				lispkit> odd = lambda(n) if eq(n, 0) then false else even(n - 1)
				defined odd
				even still uses the old odd; :update brings it up to date
				lispkit> :u
				updated even and odd
				lispkit> :u
				every definition is up to date
				lispkit> odd(7)
				true`,
		},
		{
			name:  "a definition runs after a newer definition that it uses",
			given: "k = 1 $ b = 0 $ a = b + 1 $ b = k * 10 $ k = 2",
			screen: `
				lispkit> :update
				updated b and a
				lispkit> a
				21`,
		},
		{
			name: "the users of a definition that fails are skipped, and the others run",
			given: `
				size = lambda(l) length(l)
				n = size(nil)
				m = n + 1`,
			screen: `
				lispkit> length = car
				defined length
				size, n and m still use the old length; :update brings them up to date
				lispkit> :update
				updated size
				n and m still use an old value; to change that, define them again
				<repl>:1:18: error: 'car' needs a non-empty list, but got the empty list nil
				  1 | size = lambda(l) length(l)
				    |                  ^^^^^^^^^
				calls in progress, innermost first:
				[...]size(nil) at <repl>:2:5
				      with l = nil`,
		},
		{
			name: "a definition keeps its comment and the place where it was typed",
			given: `
				k = 1
				# Divides.↵f = lambda() 1 / k
				k = 0
				:update`,
			screen: `
				lispkit> :show f
				# Divides.
				f = lambda() 1 / k
				lispkit> f()
				<repl>:3:16: error: division by zero[...]`,
		},
		{
			name: "a definition from a file still belongs to that file",
			given: `
				[write a.lk] k = 1 $ f = lambda() k
				:load a.lk
				k = 2
				:update`,
			screen: `
				[write a.lk] k = 1
				lispkit> :reload
				loaded a.lk: 1 definition
				no longer defined: f`,
		},
		{
			name: "a typed function that is joined with a loaded function survives a reload",
			given: `
				[write a.lk] g = 0 $ f = lambda(n) if eq(n, 0) then 0 else g(n - 1)
				:load a.lk
				g = lambda(n) 1 + f(n)
				:update
				[write a.lk] other = 0
				:reload`,
			screen: `
				lispkit> g(2)
				3`,
		},
		{
			name:     "a typed definition follows a reloaded file",
			savedToo: true,
			screen: `
				[write l.lk] go = 1 $ a = lambda() go $ go = 2 $ k = 10
				lispkit> :load l.lk
				loaded l.lk: 4 definitions
				lispkit> b = lambda() k + a()
				defined b
				[write l.lk] go = 1 $ a = lambda() go $ go = 2 $ k = 20
				lispkit> :reload
				loaded l.lk: 4 definitions
				b still uses the old a and k; :update brings it up to date
				lispkit> :update
				updated b
				lispkit> b()
				21`,
		},
	})
}

func TestUpdateSkipsADefinitionWhoseMeaningWouldChange(t *testing.T) {
	check(t, []example{
		{
			name:  "one that uses the last value",
			given: "k = 1 $ 10 $ x = it + k",
			screen: `
				lispkit> k = 2
				defined k
				x still uses the old k; to change that, define it again
				lispkit> :update
				x still uses an old value; to change that, define it again`,
		},
		{
			name:  "one that uses its own old value, which used the changed name",
			given: "k = 1 $ x = k $ x = x + 1",
			screen: `
				lispkit> k = 2
				defined k
				x still uses the old k; to change that, define it again`,
		},
		{
			name:  "one that uses its own old value through another name",
			given: "x = 1 $ y = x + 1 $ x = 2 * y",
			screen: `
				lispkit> :update
				updated y
				x [...]an old value; to change that[...]
				lispkit> x
				4`,
		},
		{
			name:  "one that uses a function of the prelude under the same name",
			given: "k = 1 $ max = max(k, 0)",
			screen: `
				lispkit> k = 2
				defined k
				max still uses the old k; to change that, define it again`,
		},
		{
			name: "one that uses a name which its file defines again further down",
			given: `
				[write a.lk] k = 1 $ go = 1 $ f = lambda() go + k $ go = 2
				:load a.lk`,
			screen: `
				lispkit> k = 2
				defined k
				f still uses the old k; to change that, define it again`,
		},
		{
			name:  "and so it skips the users of such a definition",
			given: "k = 1 $ x = 0 $ x = x + k $ y = x",
			screen: `
				lispkit> k = 2
				defined k
				x and y still use the old k; to change that, define them again`,
		},
		{
			name:  "but not one that merely replaces an older definition",
			given: "k = 1 $ x = 0 $ y = x $ x = k",
			screen: `
				lispkit> k = 2
				defined k
				y and x still use the old k; :update brings them up to date`,
		},
	})
}

// After :update, a session must be what a script of its latest definitions would be.
func TestUpdateAgreesWithStartingAfresh(t *testing.T) {
	seeded.Check(t, 200, func(rt *rapid.T) {
		d, u := seeded.NewDice(rt), newUser(t, session.Options{})
		latest := make([]string, 6)
		define := func(i int) {
			value := strconv.Itoa(d.IntN(100))
			for j := range i {
				if d.IntN(2) == 0 {
					value += fmt.Sprintf(" + f%d()", j)
				}
			}
			latest[i] = fmt.Sprintf(seeded.Pick(d, "f%d = lambda() %s", "f%d = let v = %s in lambda() v end"), i, value)
			u.types(latest[i])
		}
		for i := range latest {
			define(i)
		}
		for range 4 {
			define(d.IntN(len(latest)))
		}
		const all = "list(f0(), f1(), f2(), f3(), f4(), f5())"
		got := u.types(":update", ":update") + u.types(all)
		want := "every definition is up to date\n" + newUser(t, session.Options{}).types(append(latest, all)...)
		if got != want {
			rt.Fatalf("got %s, want %s, after\n%s", got, want, strings.Join(u.history, "\n"))
		}
	})
}
