package vm

import (
	"slices"

	"lispkit/internal/lang/prelude"
)

// A function has two versions of its code. The baseline is what the compiler
// made. The optimised version has two changes:
//
//   - Inlining: the body of a small function stands in place of its call.
//   - A superinstruction: a chain such as car(cdr(cdr(l))) is one OpPath.
//
// These instructions handle only the usual case. If one meets a large integer or
// an error, the machine deoptimises: it goes on in the baseline code, at the start
// of the call or the chain. That is safe because they write no slot which the
// baseline code still needs, and LispKit has no side effects. A trace uses only
// the baseline code. So no error and no trace shows that anything was optimised.

const (
	maxInlined   = 16 // instructions of a callee, and levels of inlining
	maxOptimised = 10_000
)

// optimiser turns the baseline code into a graph. It goes from the last instruction to the first.
// All jumps go forward, so the nodes that an instruction leads to always exist already.
type optimiser struct {
	*Function
	graph
	nodeAt []*node // the node of each baseline instruction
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

// path makes one node of the cars and cdrs from index i on, if each takes the result of the one before.
func (o *optimiser) path(i int) *node {
	start := &o.Baseline[i]
	result := start.B // the slot that holds the value of the chain so far
	var steps []Opcode
	for len(steps) < maxPath {
		in := &o.Baseline[i+len(steps)]
		continuesChain := (in.Op == OpCar || in.Op == OpCdr) && in.B == result
		// OpPath stores only its last value, so no other code may need a value in between.
		if !continuesChain || len(steps) > 0 && o.live.after(in).holds(result) {
			break
		}
		steps = append(steps, in.Op)
		result = in.A
	}
	if len(steps) < 2 {
		return nil
	}
	whole := Instruction{Op: OpPath, A: result, B: start.B, C: pathOperand(steps), To: start}
	return o.add(node{Instruction: whole, next: o.nodeAt[i+len(steps)]})
}

// inline returns a copy of a small function in place of its call. The instructions
// from index i up to the call must do nothing but put the arguments into their slots.
func (o *optimiser) inline(i int) *node {
	end := i
	for end < i+maxInlined && o.Baseline[end].Op.isLoad() {
		end++
	}
	call, loads := o.Baseline[end], o.Baseline[i:end]
	if call.Op != OpCall && (call.Op != OpTail || i < end) {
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

	at, read := make([]*node, len(body)+1), map[Slot]bool{}
	for k, in := range slices.Backward(body) {
		in = in.renamed(rename)
		in.To = &o.Baseline[i]
		for slot := range in.Reads(0) {
			read[slot] = true
		}
		if last, isLast := storeResult(in, body[k:], call.A); isLast && call.Op == OpCall {
			at[k] = o.add(node{Instruction: last, next: o.nodeAt[end+1]})
			continue
		}
		at[k] = o.addCopy(in, nil, at[k:])
	}
	first := at[0]
	for _, in := range slices.Backward(loads) {
		if !in.Op.isMove() && read[in.A] {
			first = o.add(node{Instruction: in, next: first})
		}
	}
	return first
}

// inlinableBody returns the callee's code, if that is short, calls nothing, and leaves its arguments as they are.
func inlinableBody(call Instruction, loads []Instruction) []Instruction {
	fn := call.Function()
	if !fn.User && fn.Name == prelude.Nth && len(loads) > 0 {
		index := loads[len(loads)-1]
		if n := index.K.N; index.Op == OpConstant && index.A == call.B+Nth(2) && index.K.Small() && 0 <= n && n < maxPath {
			steps := append(slices.Repeat([]Opcode{OpCdr}, int(n)), OpCar)
			return []Instruction{{Op: OpPath, A: Nth(3), B: Nth(1), C: pathOperand(steps)}, {Op: OpReturn, B: Nth(3)}}
		}
	}
	preventsInlining := func(in Instruction) bool {
		e := effects[in.Op]
		return e.reads&^(slotB|slotC|bUpToC) != 0 || e.writes != 0 && in.A <= Nth(fn.Arity) || in.Op == OpReadCell
	}
	if len(fn.optimised) > maxInlined || fn.nesting >= maxInlined || slices.ContainsFunc(fn.optimised, preventsInlining) {
		return nil
	}
	return fn.optimised
}

// renaming maps the slots of the callee to those of the caller. An argument that is only
// a copy of a caller's slot is read from that slot, which is copy propagation.
func renaming(call Instruction, loads []Instruction) (rename func(Slot) Slot, ok bool) {
	from, next := map[Slot]Slot{}, call.B
	for _, in := range loads {
		isArgument := next <= in.A && in.A <= call.B+Nth(call.count())
		next = in.A + ValueSize
		switch {
		case !isArgument, in.Op.isMove() && max(in.B, in.C) >= call.B: // it is part of a let
			return nil, false
		case in.Op == OpMove:
			from[in.A] = in.B
		case in.Op == OpMoveTwo:
			from[in.A], from[in.A+ValueSize] = in.B, in.C
		}
	}
	return func(slot Slot) Slot {
		if source, isCopy := from[call.B+slot]; isCopy {
			return source
		}
		return call.B + slot
	}, true
}

// storeResult rewrites a return, or the instruction that computes what is returned, to store in dest instead.
// The callee's code from in onwards is rest. For any other instruction, isLast is false.
func storeResult(in Instruction, rest []Instruction, dest Slot) (_ Instruction, isLast bool) {
	switch {
	case in.Op == OpReturn:
		in.Op = OpMove
	case in.Op == OpReturnK:
		in.Op = OpConstant
	case effects[in.Op].writes != slotA || rest[1].Op != OpReturn || rest[1].B != rest[0].A:
		return in, false
	}
	in.A = dest
	return in, true
}
