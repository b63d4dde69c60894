package session_test

import (
	"fmt"
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
)

func TestLayoutOfValues(t *testing.T) {
	check(t, []example{
		{name: "atoms fill their lines, and each inner list gets a line of its own", screen: `
			lispkit> list(range(0, 30), list(1, list(2)), 3, 4)
			((0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28
			  29)
			 (1 (2))
			 3 4)`},
		{
			name:    "a list may fill all but the last column",
			options: width(10),
			screen: `
				lispkit> list(1, 2, 3, 4)
				(1 2 3 4)
				lispkit> list(1, 2, 3, 44)
				(1 2 3
				 44)`,
		},
		{
			name:    "a line of atoms may fill all but the last column",
			options: width(10),
			screen: `
				lispkit> list(1, 2, 3, 44, 5, 6, 7, 888, 9)
				(1 2 3 44
				 5 6 7
				 888 9)`,
		},
		{
			name:    "room is left for every closing parenthesis",
			options: width(10),
			screen: `
				lispkit> list(list(1, 2, 33))
				((1 2
				  33))`,
		},
		{
			name:    "a list after an atom starts a new line, but nil does not",
			options: width(12),
			screen: `
				lispkit> list(1, nil, list(2), 3, 4)
				(1 nil
				 (2)
				 3 4)`,
		},
		{
			name:    "a wide character takes two columns",
			options: width(10),
			screen: `
				lispkit> list("日本", 1)
				("日本"
				 1)`,
		},
		{
			name:    "the indentation stops at half the width",
			options: width(9),
			screen: `
				lispkit> list(list(list(list(list(list(1, 2))))))
				((((((1
				    2))))))`,
		},
		{
			name:    "an atom that is wider than the screen is shown whole",
			options: width(10),
			screen: `
				lispkit> 1000000 * 1000000
				1000000000000`,
		},
		{name: "a string is not taken for a number that was cut", screen: `
			lispkit> "<9 digits>"
			"<9 digits>"`},
	})
}

const cutNote = "(the value was cut; :print shows all of it)\n"

func TestTheLimitsOfAShownValue(t *testing.T) {
	// On a screen of 6 columns, each 100 needs a line of its own.
	hundreds := func(n int) string { return fmt.Sprintf("map(lambda(i) 100, range(0, %d))", n) }
	letters := func(n int) string { return `"` + strings.Repeat("a", n) + `"` }
	for _, c := range []struct {
		name        string
		columns     int
		typed, want string
	}{
		{"39 lines are shown whole", 6, hundreds(39), "(100\n" + strings.Repeat(" 100\n", 37) + " 100)\n"},
		{"a longer value ends at line 40", 6, hundreds(41), "(100\n" + strings.Repeat(" 100\n", 38) + " …\n" + cutNote},
		{"3,000 characters are shown whole", 80, letters(2998), letters(2998) + "\n"},
		{"3,001 characters are cut", 80, letters(2999), `"` + strings.Repeat("a", 2998) + "…\n" + cutNote},
		{
			"no item starts after 3,000 characters", 80,
			"list(" + letters(2997) + ", 1)",
			"(" + letters(2997) + "\n …\n" + cutNote,
		},
		{
			"an item that starts before 3,000 characters shows up to 20 of its own", 80,
			"list(" + letters(2996) + ", " + letters(100) + ")",
			"(" + letters(2996) + "\n \"" + strings.Repeat("a", 18) + "…\n" + cutNote,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			expect(t, newUser(t, width(c.columns)).types(c.typed), c.want)
		})
	}
}

func TestHugeValuesAreCut(t *testing.T) {
	for _, c := range []struct {
		name, typed string
		slow        bool
	}{
		{"a long list", "range(0, 100000)", false},
		{"a tree with 2^99 leaves", "foldl(lambda(l i) list(l, l), 0, range(0, 99))", false},
		{"a deeply nested list", "foldl(lambda(l i) list(l), 0, range(0, 100000))", true},
		{"a number of ten thousand digits", "foldl(lambda(n i) n * n, 2, range(0, 15))", false},
		{"a number of millions of digits", "foldl(lambda(n i) n * n, 2, range(0, 23))", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.slow {
				seeded.Slow(t)
			}
			screen := newUser(t, session.Options{}).types(c.typed)
			if len(screen) > 8000 || !strings.HasSuffix(screen, cutNote) {
				t.Errorf("got %d bytes, starting %.200s", len(screen), screen)
			}
		})
	}
}

func TestPrint(t *testing.T) {
	check(t, []example{
		{name: "the last value is printed in full", screen: `
			lispkit> range(0, 10000)
			[...]the value was cut[...]
			lispkit> :print
			(0 1 2 [...] 9998 9999)`},
		{
			name:    "an expression is printed on one line, and becomes it",
			options: width(10),
			screen: `
				lispkit> :print range(0, 8)
				(0 1 2 3 4 5 6 7)
				lispkit> length(it)
				8`,
		},
		{name: "the first error stops the entries", screen: `
			lispkit> :print 1 $ nowhere $ 2
			1
			<repl>:1:5: error: 'nowhere' is not defined
			  1 | 1 $ nowhere $ 2
			    |     ^^^^^^^`},
		{name: "there may be no last value", screen: `
			lispkit> :print
			lispkit: error: there is no last value yet`},
	})
}
