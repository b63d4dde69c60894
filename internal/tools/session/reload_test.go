package session_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
)

// mainAndLibrary loads a file and its library. The user then defines mine, and replaces g and h.
const mainAndLibrary = `
	[write u.lk] k = 1 $ gone = 2 $ reverse = 3
	[write m.lk] #load "u.lk"↵f = lambda() k $ g = 5 $ h = 6
	:load m.lk
	mine = lambda() gone + f()
	g = 50
	h = 60
	[write u.lk] k = 7
	[write m.lk] #load "u.lk"↵f = lambda() k $ g = 5 $ h = 8`

// replacedInc loads two files that use inc. The user then replaces inc, and brings its users up to date.
const replacedInc = `
	[write m.lk] inc=lambda(x) x+1 $ two = lambda(x) inc(inc(x))
	[write other.lk] z = two(0)
	:load m.lk other.lk
	v = two(1)
	inc = lambda(x) 99
	:update`

func TestReload(t *testing.T) {
	check(t, []example{
		{name: "there must be a file to reload", screen: `
			lispkit> :reload
			lispkit: error: no file has been loaded
			hint: use :load FILE first`},
		{
			name:     "it follows the files, and keeps what was typed",
			savedToo: true,
			given:    mainAndLibrary,
			screen: `
				lispkit> :reload
				h has changed in its file, so that takes the place of the one that you typed
				loaded m.lk: 4 definitions
				no longer defined: gone and reverse
				mine still uses the old f and gone; to change that, define it again
				lispkit> :step mine()
				[...]old_gone[...]= 3[...]
				lispkit> list(f(), g, h, mine(), reverse(list(1, 2)))
				(7 50 8 3 (2 1))`,
		},
		{
			name:     "a definition that was deleted from its file is gone",
			savedToo: true,
			given:    mainAndLibrary + "\n:reload",
			screen: `
				lispkit> gone
				[...]'gone' is not defined[...]`,
		},
		{
			name:     "a deleted definition uncovers the definition that it had replaced",
			savedToo: true,
			given: `
				x = 1
				[write a.lk] x = 2
				[write b.lk] x = 3
				:load a.lk b.lk
				[write b.lk] y = 0`,
			screen: `
				lispkit> :load b.lk
				loaded b.lk: 1 definition
				lispkit> x
				2
				[write a.lk] z = 0
				lispkit> :reload
				loaded a.lk: 1 definition
				loaded b.lk: 1 definition
				lispkit> x
				1`,
		},
		{
			name: "a definition that was deleted while it was hidden is not uncovered later",
			given: `
				[write a.lk] x = 1
				[write b.lk] x = 2
				:load a.lk b.lk
				[write a.lk] a = 0
				:load a.lk
				[write b.lk] b = 0`,
			screen: `
				lispkit> :load b.lk
				loaded b.lk: 1 definition
				no longer defined: x`,
		},
		{
			name: "a file does not see a later definition that another file has replaced",
			given: `
				[write a.lk] m = max(1, 2)
				[write b.lk] max = 7
				:load a.lk
				max = lambda(a b) 0
				:load b.lk
				:reload`,
			screen: `
				lispkit> list(m, max)
				(2 7)`,
		},
		{
			name: "an uncovered definition does not replace a newer definition",
			given: `
				x = 1
				[write u.lk] x = 2
				[write a.lk] #load "u.lk"
				:load a.lk
				x = 3
				[write u.lk] y = 0
				:load u.lk`,
			screen: `
				lispkit> x
				3`,
		},
		{
			name: "a definition of a reloaded file is not uncovered",
			given: `
				[write a.lk] x = 1
				[write b.lk] x = 2
				:load a.lk b.lk
				[write a.lk] a = 0
				[write b.lk] b = 0`,
			screen: `
				lispkit> :reload
				[...]
				no longer defined: x`,
		},
		{
			name:     "a typed definition wins, although the layout of the file's definition changes",
			savedToo: true,
			given:    replacedInc,
			screen: `
				[write m.lk] # Adds one.↵inc = lambda(x) x + 1 $↵two = lambda(x) inc(inc(x))
				lispkit> :reload
				loaded m.lk: 2 definitions
				loaded other.lk: 1 definition
				v still uses the old two; :update brings it up to date
				v, two and z still use the old inc; :update brings them up to date
				lispkit> :update↵:reload↵:update↵:save s.lk
				[...]saved 6 definitions[...]
				lispkit> list(v, z)
				(99 99)`,
		},
		{
			name: ":load by name puts the file's definition back, without a remark",
			given: `
				[write a.lk] x = 1
				:load a.lk
				x = 2`,
			screen: `
				lispkit> :load a.lk
				loaded a.lk: 1 definition
				lispkit> x
				1`,
		},
		{
			name: "a typed definition of a name that is new in the file is replaced",
			given: `
				[write a.lk] x = 1
				:load a.lk
				y = 2
				[write a.lk] y = 3
				:reload`,
			screen: `
				lispkit> y
				3`,
		},
		{
			name:     "a file sees a definition that was typed just before it was first loaded",
			savedToo: true,
			given: `
				[write a.lk] x = 1
				[write b.lk] y = x
				:load a.lk
				x = 2
				:load b.lk
				:reload`,
			screen: `
				lispkit> list(x, y)
				(2 2)`,
		},
		{
			name:     "the first file sees a name of the prelude that was redefined just before",
			savedToo: true,
			given: `
				[write a.lk] x = max
				max = 5
				:load a.lk
				:load a.lk`,
			screen: `
				lispkit> x
				5`,
		},
		{
			name: "a file that no longer exists is dropped, but its definitions stay",
			given: `
				[write a.lk] x = 1
				:load a.lk`,
			screen: `
				[delete a.lk]
				lispkit> :reload
				a.lk no longer exists, so it is not reloaded any more; its definitions stay
				lispkit> x
				1
				lispkit> :reload
				lispkit: error: no file has been loaded[...]`,
		},
		{
			name: "a file that cannot be parsed keeps its definitions, and the others are reloaded",
			given: `
				[write a.lk] x = 1
				[write b.lk] y = 1
				:load a.lk b.lk
				[write a.lk] x = )
				[write b.lk] y = 2`,
			screen: `
				lispkit> :reload
				loaded b.lk: 1 definition
				a.lk:1:5: error: [...]
				lispkit> list(x, y)
				(1 2)`,
		},
		{
			name: "a file that has never run does not hold back the others",
			given: `
				[write a.lk] x = 1
				[write b.lk] y = 1 / 0`,
			screen: `
				lispkit> :load a.lk b.lk
				[...]division by zero[...]
				[write a.lk] x = 2
				lispkit> :reload
				loaded a.lk: 1 definition
				b.lk:1:7: error: division by zero[...]
				lispkit> x
				2`,
		},
		{
			name:     "a file that fails as it runs undoes the whole reload, until that file is deleted",
			savedToo: true,
			given:    replacedInc,
			screen: `
				[write m.lk] inc = 0
				lispkit> :reload
				[...]'two' is not defined[...]no file was reloaded, so all definitions are as they were[...]
				lispkit> two(0)
				99
				[delete other.lk]
				lispkit> :reload
				other.lk no longer exists[...]no longer defined: two[...]
				lispkit> list(inc, z)
				(0 99)`,
		},
	})
}

func TestAFileThatIsLoadedAgainMeansTheSame(t *testing.T) {
	var examples []example
	for _, again := range []string{":reload", ":load c.lk", ":load ./c.lk"} {
		examples = append(examples, example{
			name:     "with " + again,
			savedToo: true,
			given: `
				[write c.lk] size = lambda(l) length(l) $ length = lambda(x) 0 $ n = n + 1 $ m = max(1, 2)
				n = 10
				:load c.lk
				max = lambda(a b) 0
				mine = lambda() size(list(1))
				` + again + "\n" + again,
			screen: `
				lispkit> list(size(list(5, 6)), length(nil), n, m, max(1, 2), mine())
				(2 0 11 2 0 1)`,
		})
	}
	check(t, examples)
}

func TestABrokenLibraryKeepsItsDefinitionsUntilItIsMended(t *testing.T) {
	for _, c := range []struct{ name, text string }{
		{"a syntax error", "k = ("},
		{"an error at run time", "k = car(nil)"},
		{"an undefined name", "k = nothing"},
		{"a missing file", `#load "none.lk"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			u := newUser(t, session.Options{})
			u.prepares(mainAndLibrary + "\n:reload")
			const all = "list(f(), g, h, mine())"

			expect(t, u.types("[write u.lk] "+c.text, ":reload"), "[...]u.lk:1:[...]")
			expect(t, u.types(all), "(7 50 8 3)\n")
			expect(t, u.savedSession().types(all), "(7 50 8 3)\n")

			expect(t, u.types("[write u.lk] k = 9", ":reload", all), "(9 50 8 3)\n")
			expect(t, u.savedSession().types(all), "(9 50 8 3)\n")
		})
	}
}

// After any edits, :reload must leave what a new session would have.
func TestReloadAgreesWithAFreshLoad(t *testing.T) {
	seeded.Slow(t)
	t.Chdir(t.TempDir())
	seeded.Check(t, 150, func(rt *rapid.T) {
		d, u := seeded.NewDice(rt), newUser(t, session.Options{})
		edit := func() {
			known := []string{"max", "min"}
			for _, file := range []string{"one.lk", "two.lk"} {
				text := ""
				for range 1 + d.IntN(3) {
					name, used := seeded.Pick(d, "a", "b", "max", "min"), seeded.Pick(d, known...)
					text += fmt.Sprintf("%s = let v = show(%s) in list(%d, v) end $\n", name, used, d.IntN(3))
					known = append(known, name)
				}
				writeFile(t, file, text)
			}
		}
		edit()
		u.types(":load one.lk two.lk", "typed = 1")
		for range 3 {
			edit()
			u.types(":reload")
		}
		want := newUser(t, session.Options{}).types(":load one.lk two.lk", "typed = 1", ":env")
		got := u.types(":env")
		if saved := u.savedSession().types(":env"); got != want || saved != want {
			rt.Fatalf("got\n%s\nsaved\n%s\nwant\n%s", got, saved, want)
		}
	})
}
