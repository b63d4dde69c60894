package vm

import (
	"fmt"
	"slices"
)

// Link completes the code of an entry and of its functions, once all are compiled: it optimises each
// function, and points each call at its callee. It also checks what execute relies on without checking,
// and panics if that does not hold, which means a bug in the compiler.
func Link(entry []Instruction, functions []*Function) {
	for _, fn := range functions {
		fn.optimised = fn.Baseline
	}
	// The smallest come first, so that a function is optimised before it is inlined into a larger one.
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
			if instr := &code[i]; instr.Op.callsKnownFunction() {
				instr.To = instr.Function().Entry
				instr.HasBaseCase = instr.To.isBaseCase()
			}
		}
	}
}

// faultAt says what is wrong with an instruction, or returns "".
func faultAt(code []Instruction, i int) string {
	instr, left := &code[i], len(code)-i
	switch e := effects[instr.Op]; {
	case e.flow == 0:
		return "has no line in effect.go"
	case e.flow != leaves && left == 1:
		return "runs off the end"
	case (e.flow == jumps || e.flow == branches) && (instr.jumpLength() <= 0 || instr.jumpLength() >= left):
		return "does not jump forward within its code"
	case e.needsSmallK && !instr.K.Small():
		return "has a constant that is not small"
	}
	return ""
}

// isBaseCase reports whether a function starts like "if eq(n, 0) then 1". Its caller can then make
// that test itself, and skip the call if it holds. This is known as partial inlining.
func (instr *Instruction) isBaseCase() bool {
	isTest := instr.Op == OpIfSame || instr.Op == OpIfLeq || instr.Op == OpIfLeqK
	return isTest && instr.skipsOne() && (instr.next().Op == OpReturn || instr.next().Op == OpReturnK)
}
