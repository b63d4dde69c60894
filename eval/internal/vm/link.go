package vm

import (
	"fmt"
	"slices"
)

// Link completes the code of an entry and of its functions, once all are compiled.
// It panics if the compiler has broken something that execute takes on trust.
func Link(entry []Instruction, functions []*Function) {
	for _, fn := range functions {
		fn.optimised = fn.Baseline
	}
	// The smallest come first, so that they are optimised before they are inlined in others.
	slices.SortStableFunc(functions, func(a, b *Function) int { return len(a.Baseline) - len(b.Baseline) })
	all := [][]Instruction{entry}
	for _, fn := range functions {
		fn.optimise()
		fn.Entry = &fn.optimised[0]
		all = append(all, fn.Baseline, fn.optimised)
	}
	for _, code := range all {
		for i := range code {
			if fault := faultAt(code, i); fault != "" {
				panic(fmt.Sprintf("instruction %d, %s, %s", i, code[i].Op, fault))
			}
			if in := &code[i]; in.Op.callsKnownFunction() {
				in.To = in.Function().Entry
				in.HasBaseCase = in.To.isBaseCase()
			}
		}
	}
}

// faultAt says what is wrong with an instruction, or returns "".
func faultAt(code []Instruction, i int) string {
	in, room := &code[i], len(code)-i
	switch e := effects[in.Op]; {
	case e.flow == 0:
		return "has no line in effect.go"
	case e.flow != leaves && room == 1:
		return "runs off the end"
	case (e.flow == jumps || e.flow == branches) && (in.jumpLength() <= 0 || in.jumpLength() >= room):
		return "does not jump forward within its code"
	case e.needsSmallK && !in.K.Small():
		return "has a constant that is not small"
	}
	return ""
}

// isBaseCase reports whether a function starts like "if eq(n, 0) then 1". Its caller can then make
// that test itself, and skip the call if it holds. This is known as partial inlining.
func (in *Instruction) isBaseCase() bool {
	isTest := in.Op == OpIfSame || in.Op == OpIfLeq || in.Op == OpIfLeqK
	return isTest && in.skipsOne() && (in.next().Op == OpReturn || in.next().Op == OpReturnK)
}
