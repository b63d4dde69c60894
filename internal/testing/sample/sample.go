// Package sample writes random LispKit programs, for the tests of whatever reads or runs them.
package sample

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/lang/value"
	"lispkit/internal/testing/seeded"
)

// Edges are the integers around each boundary of the fast paths, and the tags.
var Edges = strings.Fields(fmt.Sprint(`0 1 ~1 2 ~7 2147483647 2147483648 ~2147483648 ~2147483649 3037000500 4294967296
	9223372036854775807 9223372036854775808 ~9223372036854775807 ~9223372036854775808 ~9223372036854775809
	18446744073709551616 ~`, -value.TagBig, " ~", -value.TagList, " ~", -value.TagFunc, " ~", -value.TagCell))

// sort is the type that a generated expression usually has. One of 0 or more is a function of so many integers.
type sort int

const (
	integer sort = -1 - iota
	boolean
	list
)

type known struct {
	name string
	sort sort
}

// generator writes programs that are mostly well typed, so that they run for a while.
type generator struct {
	seeded.Dice
	scope []known
}

func (g generator) with(more ...known) generator {
	g.scope = slices.DeleteFunc(slices.Clone(g.scope), func(k known) bool {
		return slices.ContainsFunc(more, func(m known) bool { return m.name == k.name })
	})
	g.scope = append(g.scope, more...)
	return g
}

// fresh returns different names, which often shadow others.
func (g generator) fresh(n int, sorts ...sort) (names []known) {
	for _, i := range g.Perm(9)[:n] {
		names = append(names, known{string(rune('a' + i)), seeded.Pick(g.Dice, sorts...)})
	}
	return names
}

func (g generator) anySort() sort { return sort(g.IntN(7) - 3) }

func (g generator) exprs(n int, s sort, depth int) string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = g.expr(s, g.IntN(depth+1))
	}
	return strings.Join(texts, ", ")
}

func (g generator) expr(s sort, depth int) string {
	if g.IntN(150) == 0 {
		return seeded.Pick(g.Dice, g.expr(g.anySort(), depth), `"text"`, "list", "car(list("+seeded.Pick(g.Dice, "car", "cons", "cdr", "eq", "leq", "atom")+"))")
	}
	if depth <= 0 {
		return g.leaf(s)
	}
	depth--
	switch g.IntN(9) {
	case 0:
		return fmt.Sprintf("(if %s then %s else %s)", g.expr(boolean, depth), g.expr(s, depth), g.expr(s, depth))
	case 1:
		keyword := seeded.Pick(g.Dice, "let", "letrec")
		bindings, inner := g.bindings(keyword == "letrec", depth)
		return fmt.Sprintf("%s %s in %s end", keyword, bindings, inner.expr(s, depth))
	case 2:
		if s == integer {
			return g.recursion(depth)
		}
	}
	return g.operation(s, depth)
}

func (g generator) leaf(s sort) string {
	var names []string
	for _, k := range g.scope {
		if k.sort == s {
			names = append(names, k.name)
		}
	}
	switch {
	case names != nil && g.IntN(4) > 0:
		return seeded.Pick(g.Dice, names...)
	case s == integer && g.IntN(4) == 0:
		return seeded.Pick(g.Dice, Edges...)
	case s == integer:
		return fmt.Sprint(1 + g.IntN(9))
	case s == boolean:
		return seeded.Pick(g.Dice, "true", "false")
	case s == list:
		return seeded.Pick(g.Dice, "nil", "list(3, 1, 2)", "list(5, 4)")
	}
	return g.operation(s, 0)
}

func (g generator) operation(s sort, depth int) string {
	sub := func(s sort) string { return g.expr(s, g.IntN(depth+1)) }
	choice := g.IntN(8)
	switch {
	case s >= 0:
		params := g.fresh(int(s), integer)
		names := make([]string, s)
		for i, p := range params {
			names[i] = p.name
		}
		return fmt.Sprintf("(lambda(%s) %s)", strings.Join(names, " "), g.with(params...).expr(integer, depth+g.IntN(2)))
	case s == integer && choice < 3:
		text := sub(integer)
		for range 1 + g.IntN(3) {
			text += seeded.Pick(g.Dice, " + ", " - ", " * ", " / ", " % ", " - -") + sub(integer)
		}
		return "(" + text + ")"
	case s == integer && choice < 7:
		arity := g.IntN(4)
		return sub(sort(arity)) + "(" + g.exprs(arity, integer, depth) + ")"
	case s == integer && g.IntN(4) == 0:
		return fmt.Sprintf(seeded.Pick(g.Dice, "car(cdr(%s))", "nth(%s, 1)"), sub(list))
	case s == integer:
		return seeded.Pick(g.Dice, "car(", "compare("+sub(list)+", ", "length(", "sum(", "foldl("+sub(2)+", 0, ") + sub(list) + ")"
	case s == boolean && choice < 4:
		return seeded.Pick(g.Dice, "eq(", "leq(", "lt(") + g.exprs(2, integer, depth) + ")"
	case s == boolean && choice < 6:
		return "eq(" + g.exprs(2, g.anySort(), depth) + ")"
	case s == boolean:
		return seeded.Pick(g.Dice, "not("+sub(boolean), "null("+sub(list), "any(atom, "+sub(list), "atom("+sub(g.anySort())) + ")"
	case choice < 3:
		return "cons(" + sub(integer) + ", " + sub(list) + ")"
	case choice < 5:
		return "list(" + g.exprs(g.IntN(4), integer, depth) + ")"
	}
	return seeded.Pick(g.Dice, "cdr(", "sort(", "take(2, ", "drop(1, ", "sortBy("+sub(1)+", ", "map("+sub(1)+", ", "foldr(cons, nil, ") + sub(list) + ")"
}

func (g generator) bindings(recursive bool, depth int) (string, generator) {
	names := g.fresh(1+g.IntN(3), integer, integer, boolean, list, 0, 1, 2, 3)
	inner, texts := g.with(names...), []string{}
	for i, k := range names {
		scope := g
		if recursive { // mostly only the names before it, lest every program loop or read too early
			scope = inner
			scope.scope = inner.scope[:len(inner.scope)-(len(names)-i)*min(g.IntN(4), 1)]
		}
		texts = append(texts, k.name+" = "+scope.expr(k.sort, depth))
	}
	return strings.Join(texts, " and "), inner
}

// recursion writes two functions that count down, calling themselves or each other.
func (g generator) recursion(depth int) string {
	inner := g.with(known{"n", integer}, known{"x", integer}, known{"y", integer})
	body := func() string {
		call := fmt.Sprintf("%s(n - 1, %s)", seeded.Pick(g.Dice, "p", "q"), inner.exprs(2, integer, depth))
		call = seeded.Pick(g.Dice, call, call, "x + "+call, "let y = x in "+call+" end")
		return fmt.Sprintf("lambda(n x y) if leq(n, 0) then %s else %s", inner.expr(integer, g.IntN(depth+1)), call)
	}
	return fmt.Sprintf("letrec p = %s and q = %s in p(3, %s) end", body(), body(), g.exprs(2, integer, 0))
}

// Script returns some definitions, and then two expressions.
func Script(d seeded.Dice) string {
	g := generator{Dice: d}
	text := ""
	for range g.IntN(4) {
		bindings, inner := g.bindings(g.IntN(3) == 0, 2)
		text, g = text+bindings+" $\n", inner
	}
	return text + g.expr(g.anySort(), 2) + " $\n" + g.expr(integer, 4)
}
