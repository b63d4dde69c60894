package value_test

import (
	"strings"
	"testing"

	"lispkit/internal/lang/value"
)

func as(count int) string { return strings.Repeat("a", count) }

// upTo returns the list of 1 to last, with the items at some positions replaced.
func upTo(last int, replaced map[int]any) value.Value {
	items := make([]any, last)
	for i := range items {
		items[i] = i + 1
		if item, ok := replaced[i+1]; ok {
			items[i] = item
		}
	}
	return list(items...)
}

// along puts x in nested lists, at the given positions from the outermost list inwards.
func along(x any, positions ...int) value.Value {
	if len(positions) == 0 {
		return of(x)
	}
	return upTo(positions[0], map[int]any{positions[0]: along(x, positions[1:]...)})
}

func TestWhereTwoValuesFirstDiffer(t *testing.T) {
	for _, c := range []struct {
		name        string
		got, wanted any
		where, what string
	}{
		{"two atoms", 1, 2, "", "it has 1 in place of 2"},
		{"a list for an atom", list(1), 1, "", "it has (1) in place of 1"},
		{"an atom for a list", list(1), list(list(1)), "item 1", "it has 1 in place of (1)"},
		{"the first of two differences", list(1, 8, 8), list(1, 2, 3), "item 2", "it has 8 in place of 2"},
		{
			"in a nested list", list(1, 2, list(3, 4)), list(1, 2, list(3, 5)), "item 2 of item 3",
			"it has 4 in place of 5",
		},
		{
			"after equal nested lists", list(nested(3, 1), list(), 2), list(nested(3, 1), list(), 3), "item 3",
			"it has 2 in place of 3",
		},
		{
			"after equal big items", list(twoToThe(64), as(9), 1), list(twoToThe(64), as(9), 2), "item 3",
			"it has 1 in place of 2",
		},
		{"an item too few", list(1, 2), list(1, 2, 3), "item 3", "the list has ended, and 3 is missing"},
		{"an item too many", list(1, 2, 3), list(1, 2), "item 3", "the list should have ended, but has 3"},
		{"a missing zero", list(1), list(1, 0), "item 2", "the list has ended, and 0 is missing"},
		{"a zero too many", list(1, 0), list(1), "item 2", "the list should have ended, but has 0"},
		{"nil for a list", list(), list("a"), "item 1", `the list has ended, and "a" is missing`},
		{
			"a nested list ends early", list(list(1), 9), list(list(1, 2), 9), "item 2 of item 1",
			"the list has ended, and 2 is missing",
		},
		{
			"five lists deep names every list", along(8, 1, 2, 3, 4, 5), along(9, 1, 2, 3, 4, 5),
			"item 5 of item 4 of item 3 of item 2 of item 1", "it has 8 in place of 9",
		},
		{
			"six lists deep leaves one list out", along(8, 1, 2, 3, 4, 5, 6), along(9, 1, 2, 3, 4, 5, 6),
			"item 6 of item 5 of item 4 of … (6 lists deep) of item 2 of item 1", "it has 8 in place of 9",
		},
		{
			"very deep nesting", nested(100_000, 8), nested(100_000, 9),
			"item 1 of item 1 of item 1 of … (100000 lists deep) of item 1 of item 1", "it has 8 in place of 9",
		},
		{
			"a long string in a list", list(1, as(30)+"x"), list(1, as(30)+"y"),
			"character 31 of item 2", `it has "…` + as(19) + `x" in place of "…` + as(19) + `y"`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			where, what := value.FirstDifference(of(c.got), of(c.wanted), keepGoing).Place()
			if where != c.where || what != c.what {
				t.Errorf("got  %s: %s\nwant %s: %s", where, what, c.where, c.what)
			}
		})
	}
}

func TestACharacterIsNamedOnlyWhereThatHelps(t *testing.T) {
	for _, c := range []struct {
		name string
		a, b any
		want string
	}{
		{"strings of 20 characters", as(19) + "x", as(19) + "y", ""},
		{"strings of 21 characters", as(20) + "x", as(20) + "y", "character 21"},
		{"only one string is long", "ab", as(21), "character 2"},
		{"one string starts the other", as(25), as(30), "character 26"},
		{"the first of two differences", "axa" + as(20) + "x", "aya" + as(20) + "y", "character 2"},
		{"characters are counted, not bytes", "ééé" + as(20) + "è", "ééé" + as(20) + "é", "character 24"},
		{"the very first character", "x" + as(30), "y" + as(30), ""},
		{"an empty string", "", as(30), ""},
		{"long integers", tenToThe(30), plus(tenToThe(30), 10), "character 30"},
		{"the largest integers that show digits", twoToThe(1<<16 - 1), plus(twoToThe(1<<16-1), 1), "character 19729"},
		{"integers too large to print quickly", twoToThe(1 << 16), plus(twoToThe(1<<16), 1), ""},
		{"an integer and a string of its digits", tenToThe(30), tenToThe(30).String(), ""},
		{"two booleans", true, false, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, pair := range [][2]any{{c.a, c.b}, {c.b, c.a}} {
				if got, _ := value.FirstDifference(of(pair[0]), of(pair[1]), keepGoing).Place(); got != c.want {
					t.Errorf("got %q, want %q", got, c.want)
				}
			}
		})
	}
}

func TestLongValuesAreCutAroundTheDifference(t *testing.T) {
	at := func(position int, item any) value.Value { return upTo(30, map[int]any{position: item}) }
	zeros := strings.Repeat("0", 19)
	for _, c := range []struct {
		name                  string
		got, wanted           any
		shownGot, shownWanted string
	}{
		{"short values stay whole", along(0, 9), along(9, 9), "(1 2 3 4 5 6 7 8 0)", "(1 2 3 4 5 6 7 8 9)"},
		{"60 characters stay whole, and 61 do not", as(58), as(59), `"` + as(58) + `"`, `"…` + as(20) + `"`},
		{"characters are counted, not bytes", strings.Repeat("é", 58), 1, `"` + strings.Repeat("é", 58) + `"`, "1"},
		{"the middle of a list", at(15, 0), at(15, 15), "(… 13 14 0 16 17 …)", "(… 13 14 15 16 17 …)"},
		{"near the start of a list", at(3, 0), at(3, 3), "(1 2 0 4 5 …)", "(1 2 3 4 5 …)"},
		{"near the end of a list", at(28, 0), at(28, 28), "(… 26 27 0 29 30)", "(… 26 27 28 29 30)"},
		{"a list that ends early", upTo(29, nil), upTo(30, nil), "(… 28 29)", "(… 28 29 30)"},
		{"nil in place of a list", at(1, list()), at(1, list(7)), "(nil 2 3 …)", "((7) 2 3 …)"},
		{"a long neighbour", list(as(70), 1), list(as(70), 2), `("` + as(18) + `… 1)`, `("` + as(18) + `… 2)`},
		{
			"three lists deep shows every list", along(0, 30, 2, 1), along(9, 30, 2, 1),
			"(… 28 29 (1 (0)))", "(… 28 29 (1 (9)))",
		},
		{
			"four lists deep shows the innermost three", along(0, 30, 3, 2, 1), along(9, 30, 3, 2, 1),
			"… (1 2 (1 (0))) …", "… (1 2 (1 (9))) …",
		},
		{
			"the middle of a string", as(40) + "x" + as(40), as(40) + "y" + as(40),
			`"…` + as(19) + "x" + as(19) + `…"`, `"…` + as(19) + "y" + as(19) + `…"`,
		},
		{"the end of an integer", tenToThe(70), plus(tenToThe(70), 1), "…" + zeros + "0", "…" + zeros + "1"},
		{"the start of a string", "x" + as(70), "y" + as(70), `"x` + as(57) + "…", `"y` + as(57) + "…"},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := value.FirstDifference(of(c.got), of(c.wanted), keepGoing)
			if d.Got() != c.shownGot || d.Wanted() != c.shownWanted {
				t.Errorf("got  %s and %s\nwant %s and %s", d.Got(), d.Wanted(), c.shownGot, c.shownWanted)
			}
		})
	}
}
