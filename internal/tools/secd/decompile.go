package secd

import (
	"cmp"
	"slices"
	"strings"

	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
)

// Code that differs from ours is often the right code of another expression.
// Running it on a stack of trees, in place of values, finds that expression.

// tree is an instruction and what it works on: its operands, the first first, and then the code inside it.
type tree struct {
	*Instruction
	parts []*tree
}

// maxDecompiled bounds the instructions, since comparing trees is quadratic.
const maxDecompiled = 5000

// decompile returns nil unless code leaves just one value.
func decompile(code Code, room *int) *tree {
	var stack []*tree
	for i := range code {
		t := &tree{Instruction: &code[i]}
		operands := 2
		switch t.Op {
		case Push, Join, Rtn:
			if t.Op != Push && i < len(code)-1 {
				return nil
			}
			continue
		case Ld, Ldc, Ldf:
			operands = 0
		case Car, Cdr, Atom, Sel:
			operands = 1
		}
		if *room--; len(stack) < operands || *room < 0 {
			return nil
		}
		t.parts = slices.Clone(stack[len(stack)-operands:])
		slices.Reverse(t.parts)
		for _, block := range t.blocks() {
			t.parts = append(t.parts, decompile(block, room))
		}
		if slices.Contains(t.parts, nil) {
			return nil
		}
		stack = append(stack[:len(stack)-operands], t)
	}
	if len(stack) != 1 {
		return nil
	}
	return stack[0]
}

func (t *tree) equal(u *tree) bool {
	return t.Head() == u.Head() && slices.EqualFunc(t.parts, u.parts, (*tree).equal)
}

// mirrors reports whether t is u with the operands of its arithmetic exchanged.
func (t *tree) mirrors(u *tree) bool {
	if !t.isArithmetic() {
		return t.equal(u)
	}
	return t.Op == u.Op && t.parts[0].mirrors(u.parts[1]) && t.parts[1].mirrors(u.parts[0])
}

func (t *tree) isArithmetic() bool { return Add <= t.Op && t.Op <= Rem }

// flat lists the operands and the operators of arithmetic as they are written, without their grouping.
func (t *tree) flat() []*tree {
	if !t.isArithmetic() {
		return []*tree{t}
	}
	return slices.Concat(t.parts[0].flat(), []*tree{{Instruction: t.Instruction}}, t.parts[1].flat())
}

// narrow returns the smallest parts in which two trees first differ.
func narrow(ours, theirs *tree) (*tree, *tree) {
	a, b := ours.parts, theirs.parts
	if ours.isArithmetic() && theirs.isArithmetic() {
		a, b = ours.flat(), theirs.flat()
	} else if ours.Head() != theirs.Head() {
		return ours, theirs
	}
	if slices.EqualFunc(a, b, func(x, y *tree) bool { return x.Head() == y.Head() }) || !ours.isArithmetic() && ours.Op != Cons && ours.Op != Eq && ours.Op != Leq {
		for i := range a {
			if !a[i].equal(b[i]) {
				return narrow(a[i], b[i])
			}
		}
	}
	if differing := slices.IndexFunc([]int{0, 1}, func(i int) bool { return len(a) == 2 && len(b) == 2 && a[1-i].equal(b[1-i]) }); differing >= 0 {
		return narrow(a[differing], b[differing])
	}
	return ours, theirs
}

// find returns the part of t that is equal to u, or nil.
func (t *tree) find(u *tree) (found *tree) {
	if t.equal(u) {
		return t
	}
	for i := 0; i < len(t.parts) && found == nil && t.Op != Ldf; i++ { // inside, addresses mean other names
		found = t.parts[i].find(u)
	}
	return found
}

// text writes t, with the source of ours for its operands. It is "" if one of them is not ours.
func (t *tree) text(ours *tree) string {
	var parts []string
	for _, part := range t.parts {
		text := part.text(ours)
		if text != "" && t.isArithmetic() && (part.isArithmetic() || part.Op == Sel || part.Op == Ldf) {
			text = "(" + text + ")"
		}
		parts = append(parts, text)
	}
	switch same := ours.find(t); {
	case t.Op == Ldc && t.Constant.Kind() == value.IntKind:
		return strings.Replace(t.Constant.Brief(40), "-", "~", 1)
	case t.Op == Ldc:
		return t.Constant.Brief(40)
	case same != nil && !t.isArithmetic():
		return strings.Join(strings.Fields(same.At.File.Slice(same.At.Span)), " ")
	case slices.Contains(parts, ""):
	case t.isArithmetic():
		return parts[0] + " " + operators[t.Op].Text() + " " + parts[1]
	case Cons <= t.Op && t.Op <= Leq:
		return operators[t.Op].Text() + "(" + strings.Join(parts, ", ") + ")"
	case t.Op == Sel:
		return "if " + parts[0] + " then " + parts[1] + " else " + parts[2]
	}
	return ""
}

// explain finds the expression that their code is of. If that has the same words in another grouping, their parser is at fault.
func (d *Difference) explain(ourCode, theirCode Code) {
	ours, theirs := decompile(ourCode, new(maxDecompiled)), decompile(theirCode, new(maxDecompiled))
	if ours == nil || theirs == nil || ours.equal(theirs) {
		return
	}
	ours, theirs = narrow(ours, theirs)
	mine, other := ours.text(ours), theirs.text(ours)
	if mine == "" || other == "" || ours.parts == nil || !ours.isArithmetic() && mine == other || ours.At.File != d.Source.File {
		return
	}
	d.Expression = other
	mine, other = draw.Shorten(mine, 200), draw.Shorten(other, 200)
	switch isRegrouped := slices.EqualFunc(ours.flat(), theirs.flat(), (*tree).equal); {
	case isRegrouped && theirs.mirrors(ours):
		d.advice = hint.RegroupedOrReversed.With(other, mine)
	case isRegrouped:
		d.advice = hint.Regrouped.With(other, mine)
	}
	d.advice = cmp.Or(d.advice, hint.OtherTree.With(other, mine))
}
