package value

import (
	"fmt"
	"slices"
	"strings"
)

// MaxCompared is the longest printed value, in characters, that a Difference shows in
// full. In longer ones a reader would not find the difference.
const MaxCompared = 60

// Difference is the first place where two unequal values differ.
// For (1 (2 3)) and (1 (2 4)) its path is [2, 2]: item 2 of item 2.
type Difference struct {
	got, wanted Value
	path        []int // the position in each nested list, outermost first, counting from 1
	character   int   // the position within two long strings or integers, counting from 1; or 0
}

// FirstDifference finds where got and wanted first differ. They must not be equal. It
// calls step as Equal does.
func FirstDifference(got, wanted Value, step func()) Difference {
	d := Difference{got: got, wanted: wanted}
	var rests [][2]*Pair // what is left of the lists on the path
	for a, b := got, wanted; ; {
		if a.Kind() == ListKind && b.Kind() == ListKind {
			rests = append(rests, [2]*Pair{a.Pair(), b.Pair()})
			d.path = append(d.path, 0)
		} else if equal, _ := Equal(a, b, step); !equal {
			d.character = firstDifferingCharacter(a, b)
			return d
		}
		last := len(rests) - 1
		for rests[last] == [2]*Pair{&Empty, &Empty} {
			last--
		}
		rests = rests[:last+1]
		d.path = d.path[:last+1]
		d.path[last]++
		p, q := rests[last][0], rests[last][1]
		if p == &Empty || q == &Empty {
			return d
		}
		a, b = p.Head, q.Head
		rests[last] = [2]*Pair{p.Tail, q.Tail}
	}
}

// characters returns the text of a string, or the digits of an integer that is quick to print.
func characters(v Value) string {
	if v.Kind() == IntKind && v.Big().BitLen() <= slowBits/4 {
		return v.atomText()
	}
	text, _ := v.Text()
	return text
}

// shortAtom is how many characters of an atom are easy to compare by eye.
const shortAtom = 20

// firstDifferingCharacter returns the position, from 1, where the texts of a and b first
// differ. It returns 0 if a position would not help: the values are short, are of
// different kinds, or differ in their first character.
func firstDifferingCharacter(a, b Value) int {
	x, y := characters(a), characters(b)
	if a.Kind() != b.Kind() || max(len(x), len(y)) <= shortAtom {
		return 0
	}
	count := 1
	for _, r := range x {
		rest, same := strings.CutPrefix(y, string(r))
		if !same {
			break
		}
		y = rest
		count++
	}
	if count == 1 {
		return 0
	}
	return count
}

// Got returns the text of the first value. If that is long, it keeps only the part around
// the difference.
func (d Difference) Got() string { return d.brief(d.got) }

// Wanted is like Got, for the second value.
func (d Difference) Wanted() string { return d.brief(d.wanted) }

func (d Difference) brief(v Value) string {
	const levels = 3
	if whole := v.Brief(MaxCompared + 1); len([]rune(whole)) <= MaxCompared {
		return whole
	}
	if outer := len(d.path) - levels; outer > 0 {
		inner, _ := itemAt(v, d.path[:outer])
		return "… " + d.around(inner, d.path[outer:]) + " …"
	}
	return d.around(v, d.path)
}

// around returns the text of v with only the items on path, and two neighbours on each
// side of them.
func (d Difference) around(v Value, path []int) string {
	if len(path) == 0 {
		return d.atom(v)
	}
	var items []string
	i := 0
	for item := range v.Items() {
		i++
		switch distance := max(i-path[0], path[0]-i); {
		case distance == 0:
			items = append(items, d.around(item, path[1:]))
		case distance <= 2:
			items = append(items, item.Brief(shortAtom))
		case distance == 3:
			items = append(items, "…")
		}
	}
	if items == nil {
		return v.String()
	}
	return "(" + strings.Join(items, " ") + ")"
}

// atom returns the text of v, shortened around the character that differs, if there is
// one.
func (d Difference) atom(v Value) string {
	if d.character == 0 {
		return v.Brief(MaxCompared)
	}
	text, i := "", 0
	for _, r := range characters(v) {
		i++
		if distance := max(i-d.character, d.character-i); distance < shortAtom {
			text += string(r)
		} else if distance == shortAtom {
			text += "…"
		}
	}
	if v.Kind() == StringKind {
		return `"` + text + `"`
	}
	return text
}

// itemAt follows path into the nested lists of v.
func itemAt(v Value, path []int) (_ Value, exists bool) {
	for _, i := range path {
		for ; i > 1 && v.IsPair(); i-- {
			v = v.Pair().Tail.Value()
		}
		if !v.IsPair() {
			return v, false
		}
		v = v.Pair().Head
	}
	return v, true
}

// Place describes the difference in words. where is a position such as "item 2 of item 3",
// or "" if the values differ at the top level. what says what each value has there.
func (d Difference) Place() (where, what string) {
	var steps []string
	if d.character > 0 {
		steps = append(steps, fmt.Sprint("character ", d.character))
	}
	for i, item := range slices.Backward(d.path) {
		if i < 2 || i >= len(d.path)-3 {
			steps = append(steps, fmt.Sprint("item ", item))
		} else if i == 2 {
			steps = append(steps, fmt.Sprintf("… (%d lists deep)", len(d.path)))
		}
	}
	got, has := itemAt(d.got, d.path)
	wanted, should := itemAt(d.wanted, d.path)
	switch {
	case !has:
		what = "the list has ended, and " + d.atom(wanted) + " is missing"
	case !should:
		what = "the list should have ended, but has " + d.atom(got)
	default:
		what = "it has " + d.atom(got) + " in place of " + d.atom(wanted)
	}
	return strings.Join(steps, " of "), what
}
