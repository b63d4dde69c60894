package sample

import (
	"fmt"
	"strings"

	"lispkit/internal/testing/seeded"
)

// Strings are alike but for their length, their middle or their last byte, around the length at which they are held otherwise.
var Strings = []string{"", "\x00", "a", "a\x00", "b", "é", "abcdefg", "abcdefh", "abcdefgh", "abcXefgh", "abcdefgé", "abcdefghi", "abc-1-fghi", "abc-2-fghi"}

// Symbolic returns small functions that take lists apart and call each other, and then calls of them, which often fail.
func Symbolic(d seeded.Dice) string {
	g := symbolic{Dice: d}
	var text strings.Builder
	separator := seeded.Pick(d, "$", "and") // in one entry, a function that uses z must capture it
	fmt.Fprintf(&text, "z = %s %s\n", g.datum(2), separator)
	for range 2 + d.IntN(5) {
		fmt.Fprintf(&text, "f%d = lambda(x y) %s %s\n", g.functions, g.expr(1+d.IntN(3)), separator)
		g.functions++
	}
	fmt.Fprintf(&text, "deep = lambda(n x y) if eq(n, 0) then %s else cons(deep(n - 1, y, x), nil) $\n", g.call(1))
	for range 3 {
		fmt.Fprintf(&text, "deep(%d, %s, %s) $\n", d.IntN(30), g.datum(3), g.datum(3))
	}
	return text.String()
}

type symbolic struct {
	seeded.Dice
	functions int
}

func (g symbolic) datum(depth int) string {
	if depth == 0 || g.IntN(12) == 0 {
		return seeded.Pick(g.Dice, "1", "2", "9223372036854775807", "nil", "true", `"a"`, `"abcdefgh"`, `"abcXefgh"`, `implode(list("abcd", "efgh"))`)
	}
	return fmt.Sprintf("list(%s, %s, %s)", g.datum(depth-1), g.datum(depth-1), g.datum(0))
}

func (g symbolic) call(depth int) string {
	return fmt.Sprintf("f%d(%s, %s)", g.IntN(g.functions), g.expr(g.IntN(depth)), g.expr(g.IntN(depth)))
}

func (g symbolic) expr(depth int) string {
	switch {
	case depth == 0 && g.IntN(8) == 0:
		return seeded.Pick(g.Dice, g.datum(0), g.datum(0), "z")
	case depth == 0:
		return seeded.Pick(g.Dice, "x", "y")
	case g.functions > 0 && g.IntN(3) == 0:
		return g.call(depth)
	}
	text := seeded.Pick(g.Dice,
		"car(_)", "cdr(_)", "car(cdr(_))", "cdr(cdr(car(_)))", "nth(_, 0)", "nth(_, 2)", "cons(_, _)", "list(_, _)", `list("a", _, _)`,
		"max(length(_), 2)", "(if atom(_) then x + 1 else _)", "(if ? then _ else _)", "(if ? then _ else _)", "?",
		"let y = _ in _ end", "let x = y and y = x in _ end", "let z = _ in list(z, car(cdr(z)), z) end", "(lambda(y) _)(_)")
	tests := []string{"eq(_, _)", "atom(_)", "null(_)", `eq(_, "a")`, `not(eq(_, "abcdefgh"))`, "(if atom(_) then false else true)"}
	text = strings.ReplaceAll(text, "?", seeded.Pick(g.Dice, tests...))
	parts := strings.Split(text, "_")
	for i := range len(parts) - 1 {
		parts[i] += g.expr(g.IntN(depth))
	}
	return strings.Join(parts, "")
}
