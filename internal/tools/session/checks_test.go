package session_test

import "testing"

func TestTest(t *testing.T) {
	check(t, []example{
		{
			name: "the checks run on the present definitions, but with their own expect",
			given: `
				[write checks.lk] expect(double(2), 4) $ expect(reverse(list(1)), list(1)) $ expectError(lambda() half(1))
				double = lambda(n) n
				reverse = lambda(l) nil
				expect = 0 and expectError = 0`,
			screen: `
				lispkit> :test checks.lk
				the checks get your reverse, and not the prelude's
				[...]expected 4, but got 2[...]<repl>:1:1: note[...]
				[...]expected (1)[...]no definition of 'half'[...]0 of 3[...]
				lispkit> double = lambda(n) 2 * n
				defined double
				lispkit> :test checks.lk
				[...]1 of 3[...]`,
		},
		{
			name: "a name of the prelude that the checks do not use is not mentioned",
			given: `
				[write checks.lk] expect(x, 1) $ expectError(lambda() 1 / 0)
				x = 1 and reverse = 0 and expect = 0 and expectError = 0`,
			screen: `
				lispkit> :test checks.lk
				2 of 2 check[...]`,
		},
		{
			name: "a definition in the checks hides yours, with a warning",
			given: `
				[write own.lk] double = lambda(n) n + n $ eq(double(1), 2)
				double = lambda(n) n`,
			screen: `
				lispkit> :test own.lk
				own.lk:1:1: warning: the checks use this 'double', so the one in this session is not tested
				[...]1 of 1[...]`,
		},
		{
			name: "there is no warning if your definition came from the same file",
			given: `
				[write mine.lk] double = lambda(n) n + n
				[write checks.lk] #load "mine.lk"↵eq(double(1), 2)
				:load mine.lk`,
			screen: `
				lispkit> :test checks.lk
				1 of 1 check[...]`,
		},
		{
			name: "a text from :read can be tested, and hidden",
			given: `
				[write s.txt] a
				[write checks.lk] own = 1 $ eq(s, "a")
				:read s s.txt
				:read own s.txt`,
			screen: `
				lispkit> :test checks.lk
				checks.lk:1:1: warning: the checks use this 'own'[...]1 of 1[...]`,
		},
		{
			name: "the calls of a failed check are not kept for :frame",
			given: `
				[write checks.lk] f(nil)
				f = lambda(l) car(l)`,
			screen: `
				lispkit> :test checks.lk
				[...]0 of 1[...]
				lispkit> :frame
				lispkit: error: the calls of a check are not kept
				hint: type the check's expression here, and then :frame`,
		},
		{
			name: "checks that pass leave the last failure alone",
			given: `
				[write checks.lk] eq(f(list(1)), 1)
				f = lambda(l) car(l)`,
			screen: `
				lispkit> f(5)
				[...]error[...]
				lispkit> :test checks.lk
				1 of 1 check[...]
				lispkit> :frame 1 l
				5`,
		},
		{name: "a missing file is an error", screen: `
			lispkit> :test nothing.lk
			lispkit: error: cannot read nothing.lk[...]`},
		{name: "a syntax error in the checks is shown", screen: `
			[write checks.lk] 1 + )
			lispkit> :test checks.lk
			checks.lk:1:5: error: [...]`},
	})
}
