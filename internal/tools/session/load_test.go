package session_test

import "testing"

func TestLoad(t *testing.T) {
	check(t, []example{
		{name: "a script prints its values, and its definitions stay", screen: `
			[write a.lk] x = 6 $ x + 1 $ y = 7
			lispkit> :load a.lk
			7
			loaded a.lk: 2 definitions
			lispkit> x * y
			42`},
		{name: "the files that a script loads bring only their definitions", screen: `
			[write u.lk] k = 1 $ 99
			[write m.lk] #load "u.lk"↵x = k
			lispkit> :load m.lk
			loaded m.lk: 2 definitions`},
		{
			name:  "a file replaces a typed definition, and its users are named",
			given: "x = 1 $ f = lambda() x",
			screen: `
				[write a.lk] x = 2
				lispkit> :load a.lk
				loaded a.lk: 1 definition
				f still uses the old x; :update brings it up to date`,
		},
		{
			name:  "a file that fails changes nothing, and can be mended and reloaded",
			given: "x = 1",
			screen: `
				[write a b.lk] x = 2 $ y = 3 $ z = 1 / 0
				lispkit> :load a b.lk
				a b.lk:1:23: error: division by zero[...]
				lispkit> :env
				x = 1
				[write a b.lk] x = 5 $ y = 6
				lispkit> x = 1
				defined x
				lispkit> :reload
				loaded a b.lk: 2 definitions
				lispkit> :env
				x = 5
				y = 6`,
		},
		{
			name:     "a file that fails the second time keeps its old definitions",
			savedToo: true,
			given: `
				[write a.lk] x = 1 $ y = 2
				:load a.lk`,
			screen: `
				[write a.lk] x = 5 $ y = 1 / 0
				lispkit> :load a.lk
				[...]division by zero[...]
				lispkit> list(x, y)
				(1 2)`,
		},
		{
			name: "a missing file is not remembered",
			given: `
				[write a.lk] x = 1
				:load a.lk`,
			screen: `
				lispkit> :load nothing.lk
				lispkit: error: cannot read nothing.lk[...]
				lispkit> :reload
				loaded a.lk: 1 definition`,
		},
		{name: "a file whose library is missing is remembered", screen: `
			[write m.lk] #load "u.lk"↵x = k
			lispkit> :load m.lk
			m.lk:1:[...]cannot read u.lk[...]
			[write u.lk] k = 1
			lispkit> :reload
			loaded m.lk: 2 definitions`},
		{name: "a file with a syntax error is remembered", screen: `
			[write a.lk] x = )
			lispkit> :load a.lk
			a.lk:1:5: error: [...]
			[write a.lk] x = 1
			lispkit> :reload
			loaded a.lk: 1 definition`},
		{
			name: "a name that is local to a library's let is explained",
			given: `
				[write course.lk] letrec one = lambda() 1 in one() end $
				#load "course.lk"`,
			screen: `
				lispkit> one()
				[...]'one' is not defined[...]only definitions are loaded[...]`,
		},
	})
}

// threeFiles share the library u.lk. The name of the first has a space.
const threeFiles = `
	[write u.lk] n = 0
	[write a b.lk] #load "u.lk"↵v = 1 $ n = n + 1
	[write l.lk] length = 0
	[write c.lk] #load "u.lk"↵v = 2 $ size = length`

func TestLoadingSeveralFiles(t *testing.T) {
	check(t, []example{
		{
			name:     "they run in order, and a library that they share runs once",
			savedToo: true,
			given:    threeFiles,
			screen: `
				lispkit> :load "a b.lk" l.lk c.lk
				loaded a b.lk: 3 definitions
				loaded l.lk: 1 definition
				c.lk:2:16: warning: this 'length' is not the prelude's, but that of l.lk[...]
				loaded c.lk: 2 definitions
				lispkit> list(v, n)
				(2 1)`,
		},
		{
			name:     "a file that is loaded again comes last",
			savedToo: true,
			given:    threeFiles + "\n:load 'a b.lk' l.lk c.lk",
			screen: `
				lispkit> :load a b.lk
				loaded a b.lk: 3 definitions
				lispkit> list(v, n)
				(1 1)`,
		},
		{name: "the first file that fails stops the rest", screen: `
			[write b.lk] x = 1
			lispkit> :load nothing.lk b.lk
			lispkit: error: cannot read nothing.lk[...]
			lispkit> :env
			nothing is defined yet; try x = 5`},
		{
			name: "a shared library runs again if it has changed",
			given: `
				[write u.lk] k = 1 $ gone = 0
				[write a.lk] #load "u.lk"↵a = 1
				[write b.lk] #load "u.lk"↵b = k
				:load a.lk`,
			screen: `
				[write u.lk] k = 2
				lispkit> :load b.lk
				loaded b.lk: 2 definitions
				no longer defined: gone
				lispkit> b
				2`,
		},
		{
			name: "a library runs again if you name it, with the same result",
			given: `
				k = 0
				[write u.lk] k = k + 1
				[write a.lk] #load "u.lk"↵a = 1
				:load a.lk`,
			screen: `
				lispkit> :load u.lk
				loaded u.lk: 1 definition
				lispkit> k
				1`,
		},
	})
}

func TestLoadLines(t *testing.T) {
	check(t, []example{
		{name: "a #load line skips the expressions of its file", screen: `
			[write a.lk] x = 1 $ 99
			lispkit> #load "a.lk"
			loaded a.lk: 1 definition`},
		{name: "the entries pasted below a #load line can use the file", screen: `
			[write a.lk] x = 1
			lispkit> #load "a.lk"↵x + 1
			loaded a.lk: 1 definition
			2`},
		{
			name: "a #load line for a file that is loaded runs it again",
			given: `
				[write a.lk] x = 1
				#load "a.lk"
				x = 2`,
			screen: `
				lispkit> #load "a.lk"↵x
				loaded a.lk: 1 definition
				1`,
		},
		{name: "a #load that fails stops its entry", screen: `
			lispkit> #load "nothing.lk"↵x = 1
			lispkit: error: cannot read nothing.lk[...]
			lispkit> :env
			nothing is defined yet; try x = 5`},
		{name: "a #load after an entry gets a warning", screen: `
			lispkit> 1 +↵#load "a.lk"↵2
			<repl>:2:1: warning: [...]
			3`},
		{
			name: ":reload runs a file in the way in which it was last loaded",
			given: `
				[write a.lk] 99
				#load "a.lk"
				:load a.lk`,
			screen: `
				lispkit> :reload
				99
				loaded a.lk: 0 definitions`,
		},
	})
}

func TestTheTextLibrary(t *testing.T) {
	check(t, []example{
		{
			name:     ":load text names the functions that it brings",
			savedToo: true,
			screen: `
				lispkit> :load text
				loaded text: [...] and words
				lispkit> x = 1
				defined x
				lispkit> words("a b")
				("a" "b")`,
		},
		{
			name: "it stays when another file is loaded, and after :reload",
			given: `
				[write a.lk] x = 1
				:load text a.lk`,
			screen: `
				lispkit> :reload
				loaded text: [...] and words
				loaded a.lk: 1 definition
				lispkit> words("a")
				("a")`,
		},
		{name: "a file can load it", screen: `
			[write a.lk] #load "text"↵x = words("a")
			lispkit> :load a.lk
			loaded a.lk: 1 definition
			lispkit> words("b")
			("b")`},
		{name: "for :load, a file named text comes first", screen: `
			[write text] x = 1
			lispkit> :load text
			loaded text: 1 definition`},
		{
			name: "for #load, the library comes first, and both can be reloaded",
			given: `
				[write text] x = 1
				:load text`,
			screen: `
				lispkit> #load "text"
				loaded text: [...] and words
				lispkit> :reload
				loaded text: 1 definition
				loaded text: [...] and words`,
		},
		{
			name:     "it goes when no file loads it any more, but its users keep it",
			savedToo: true,
			given: `
				[write a.lk] #load "text"↵x = 1
				:load a.lk
				f = lambda() words("a")
				[write a.lk] x = 1
				:reload`,
			screen: `
				lispkit> words
				[...]'words' is not defined[...]
				lispkit> f()
				("a")`,
		},
		{
			name: "it stays while the file that loads it has an error",
			given: `
				[write a.lk] #load "text"↵x = 1
				[write b.lk] y = 1
				:load a.lk b.lk`,
			screen: `
				[write a.lk] x = )
				lispkit> :reload
				loaded b.lk: 1 definition
				a.lk:1:5: error: [...]
				lispkit> words("a")
				("a")`,
		},
	})
}

func TestRead(t *testing.T) {
	check(t, []example{
		{name: "a name gets the text of a file, counted in characters", screen: `
			[write in put.txt] é↵b
			lispkit> :read s in put.txt
			defined s: 3 characters
			lispkit> s
			"é
			b"
			lispkit> :show s
			:read s in put.txt`},
		{
			name:     "a text with quotes is saved, even if list has been redefined",
			savedToo: true,
			given: `
				[write in put.txt] say "hi"` + "\r" + `↵é $
				[write plain.txt] a b
				list = 0
				#load "text"
				:read p plain.txt
				n = length(words(p))`,
			screen: `
				lispkit> :read s in put.txt
				defined s: 12 characters
				lispkit> cons(n, words(s))
				(2 "say" ""hi"" "é" "$")`,
		},
		{
			name: "reading again makes the users of the name stale",
			given: `
				[write a.txt] a b
				[write b.txt] a "b" c d
				#load "text"
				:read p a.txt
				n = length(words(p))`,
			screen: `
				lispkit> :read p b.txt
				defined p: 9 characters
				n still uses the old p; :update brings it up to date
				lispkit> :reload
				loaded text: [...]
				lispkit> :update
				updated n
				lispkit> :step n
				[...]= 4[...]`,
		},
		{
			name:     "a text that hides a name of the prelude survives a reload",
			savedToo: true,
			given: `
				[write a.lk] max(1, 2)
				[write s.txt] mine
				:load a.lk
				:read max s.txt
				:reload`,
			screen: `
				lispkit> max
				"mine"`,
		},
		{name: "the name must be one whole name, and a file must follow", screen: `
			[write plain.txt] a
			lispkit> :read 5 plain.txt
			lispkit: error: the usage is :read NAME FILE
			hint: as in :read input data.txt
			lispkit> :read a+b plain.txt
			lispkit: error: the usage is :read NAME FILE[...]
			lispkit> :read plain
			lispkit: error: the usage is :read NAME FILE[...]`},
		{name: "a missing file defines nothing", screen: `
			lispkit> :read s nothing.txt
			lispkit: error: cannot read nothing.txt[...]
			lispkit> :env
			nothing is defined yet; try x = 5`},
		{name: "standard input cannot be read", screen: `
			lispkit> :read s -
			lispkit: error: standard input is the REPL's own[...]`},
	})
}
