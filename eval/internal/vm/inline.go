package vm

import (
	"slices"

	"lispkit/internal/lang/prelude"
)

// The optimiser makes a function's optimised code from its baseline code; doc.go has an example.
// It makes two changes:
//
//   - Inlining: the body of a small function stands in place of its call.
//   - A chain such as car(cdr(cdr(l))) becomes one instruction, OpPath.
//
// The new instructions handle only the usual case. Each has a fallback, which is the instruction
// of the baseline code where its call or chain starts. Wherever the new instruction would take the slow
// path, as for a large integer or an error, the machine goes to the fallback and does the work again.
// This is known as deoptimising. It is safe because LispKit has no side effects, and the new
// instructions write no slot that the baseline code still needs.
//
// A trace runs only the baseline code. So no error and no trace shows that anything was optimised.

const (
	maxInlined   = 16     // the most instructions of an inlined body, which keeps the code from growing much
	maxNesting   = 16     // the most levels of calls inlined inside each other: see maxOptimisedDepth
	maxOptimised = 10_000 // the most instructions of a function to optimise, which bounds the time to compile
)

// optimiser turns the baseline code into a graph. It goes from the last instruction to the first.
// All jumps go forward, so the nodes that an instruction leads to always exist already.
type optimiser struct {
	*Function
	graph
	nodeAt []*node // nodeAt[i] does the work of the baseline code from instruction i on
}

func (fn *Function) optimise() {
	if len(fn.Baseline) > maxOptimised {
		return
	}
	o := &optimiser{fn, graph{live: newLiveness(0)}, make([]*node, len(fn.Baseline)+1)}
	for i := range slices.Backward(fn.Baseline) {
		o.nodeAt[i] = o.inline(i)
		if o.nodeAt[i] == nil {
			o.nodeAt[i] = o.path(i)
		}
		if o.nodeAt[i] == nil {
			o.nodeAt[i] = o.addCopy(fn.Baseline[i], &fn.Baseline[i], o.nodeAt[i:])
		}
	}
	fn.optimised = o.layOut(o.nodeAt[0])
}

// path returns one OpPath for the chain of cars and cdrs that starts at index i, or nil if there is no chain.
func (o *optimiser) path(i int) *node {
	start := &o.Baseline[i]
	result := start.B // the slot that holds the value of the chain so far
	var steps []Opcode
	for len(steps) < maxPath {
		instr := &o.Baseline[i+len(steps)]
		continuesChain := (instr.Op == OpCar || instr.Op == OpCdr) && instr.B == result
		// OpPath stores only the final result. So end the chain here if later code reads the result so far.
		if !continuesChain || len(steps) > 0 && o.live.liveAfter(instr).holds(result) {
			break
		}
		steps = append(steps, instr.Op)
		result = instr.A
	}
	if len(steps) < 2 {
		return nil
	}
	whole := Instruction{Op: OpPath, A: result, B: start.B, C: pathOperand(steps), To: start}
	return o.add(node{Instruction: whole, next: o.nodeAt[i+len(steps)]})
}

// inline returns the first node of an inlined call that starts at index i, or nil if none starts there.
// Such a call starts with its loads: the last few instructions before it, which copy arguments into place.
// optimise tries every index, so a call that cannot be inlined with all its loads may still be with fewer.
func (o *optimiser) inline(i int) *node {
	end := i
	for end < i+maxInlined && o.Baseline[end].Op.isLoad() {
		end++
	}
	call, loads := o.Baseline[end], o.Baseline[i:end]
	// A tail call's loads overwrite the caller's arguments, which the fallback would need. So it may have none.
	isTailCallAlone := call.Op == OpTail && len(loads) == 0
	if call.Op != OpCall && !isTailCallAlone {
		return nil
	}
	body := inlinableBody(call, loads)
	if body == nil {
		return nil
	}
	rename, ok := renaming(call, loads)
	if !ok {
		return nil
	}
	o.Size = max(o.Size, call.B+call.Function().Size)
	o.nesting = max(o.nesting, 1+call.Function().nesting)

	copies := make([]*node, len(body)+1) // copies[k] is the node of body[k]
	isRead := map[Slot]bool{}
	for k, instr := range slices.Backward(body) {
		instr = instr.renamed(rename)
		instr.To = &o.Baseline[i]
		for slot := range instr.Reads(0) {
			isRead[slot] = true
		}
		// After a tail call, the callee's returns serve as the caller's. After OpCall, the caller goes on.
		if last, isLast := storeResult(instr, body[k:], call.A); isLast && call.Op == OpCall {
			copies[k] = o.add(node{Instruction: last, next: o.nodeAt[end+1]})
		} else {
			copies[k] = o.addCopy(instr, nil, copies[k:])
		}
	}
	// Renaming has made the moves needless. The other loads stay, if the body reads what they load.
	first := copies[0]
	for _, instr := range slices.Backward(loads) {
		if !instr.Op.isMove() && isRead[instr.A] {
			first = o.add(node{Instruction: instr, next: first})
		}
	}
	return first
}

// inlinableBody returns the code to put in place of a call, or nil if the callee cannot be inlined.
func inlinableBody(call Instruction, loads []Instruction) []Instruction {
	if body := nthAsPath(call, loads); body != nil {
		return body
	}
	fn := call.Function()
	preventsInlining := func(instr Instruction) bool {
		e := effects[instr.Op]
		// A call, a closure or a Go function uses more slots than B and C (see effect.go), so it needs a real frame.
		needsFrame := e.reads&^(slotB|slotC|bUpToC) != 0
		// The callee may read an argument straight from the caller's variable, so it must not write there.
		overwritesArgument := e.writes != 0 && instr.A <= Nth(fn.Arity)
		return needsFrame || overwritesArgument
	}
	isTooLarge := len(fn.optimised) > maxInlined || fn.nesting >= maxNesting
	if isTooLarge || slices.ContainsFunc(fn.optimised, preventsInlining) {
		return nil
	}
	return fn.optimised
}

// nthAsPath returns a body for a call such as nth(l, 2), which is car(cdr(cdr(l))). It returns nil
// unless the callee is the prelude's nth, and the index is a constant that a path can reach.
func nthAsPath(call Instruction, loads []Instruction) []Instruction {
	if fn := call.Function(); fn.User || fn.Name != prelude.Nth || len(loads) == 0 {
		return nil
	}
	list, index, result := Nth(1), Nth(2), Nth(3) // the slots of nth's frame
	last := loads[len(loads)-1]
	isConstantIndex := last.Op == OpConstant && last.A == call.B+index
	if !isConstantIndex || !last.K.Small() || last.K.N < 0 || last.K.N >= maxPath {
		return nil
	}
	steps := append(slices.Repeat([]Opcode{OpCdr}, int(last.K.N)), OpCar)
	return []Instruction{{Op: OpPath, A: result, B: list, C: pathOperand(steps)}, {Op: OpReturn, B: result}}
}

// renaming returns a function that maps each slot of the callee to a slot of the caller. The callee's
// frame starts at call.B, so most slots are just shifted. But an argument that is a copy of the
// caller's variable is read from that variable, which is known as copy propagation.
//
// loads are the instructions just before the call. Each must put an argument in place, or else ok is
// false. In f(let z = x in 1 end), one of them sets z, which is not an argument.
func renaming(call Instruction, loads []Instruction) (rename func(Slot) Slot, ok bool) {
	copyOf := map[Slot]Slot{}
	next, lastArgument := call.B, call.B+Nth(call.count()) // the arguments are loaded in order
	for _, instr := range loads {
		writesArgument := next <= instr.A && instr.A <= lastArgument
		readsCalleeFrame := instr.Op.isMove() && max(instr.B, instr.C) >= call.B
		if !writesArgument || readsCalleeFrame {
			return nil, false
		}
		next = instr.A + ValueSize
		if instr.Op.isMove() {
			copyOf[instr.A] = instr.B
		}
		if instr.Op == OpMoveTwo {
			copyOf[instr.A+ValueSize] = instr.C
		}
	}
	return func(slot Slot) Slot {
		if source, isCopy := copyOf[call.B+slot]; isCopy {
			return source
		}
		return call.B + slot
	}, true
}

// storeResult makes an inlined body store its result in dest, since the body must not return:
//
//	Return s5                          becomes   Move dest = s5
//	Add s5 = s1 + s2, then Return s5   becomes   Add dest = s1 + s2
//
// If instr is not the end of the body, isLast is false. rest is the callee's code from instr on, before renaming.
func storeResult(instr Instruction, rest []Instruction, dest Slot) (_ Instruction, isLast bool) {
	switch instr.Op {
	case OpReturn:
		instr.Op = OpMove
	case OpReturnK:
		instr.Op = OpConstant
	default:
		isReturnedNext := effects[instr.Op].writes == slotA && rest[1].Op == OpReturn && rest[1].B == rest[0].A
		if !isReturnedNext {
			return instr, false
		}
	}
	instr.A = dest
	return instr, true
}
