package vm

import (
	"slices"

	"lispkit/internal/lang/prelude"
)

// A function has its plain code, as it was compiled, and a copy with shortcuts:
// a small function is copied in place of its call, and a chain of cars and cdrs
// is one instruction. A shortcut never fails. If it meets anything unusual, it
// has changed nothing, and the run goes on from the same place in the plain
// code. A trace uses only the plain code. So no error or trace shows a shortcut.

const (
	maxInlined   = 16 // instructions, and calls within calls
	maxPath      = 24 // cars and cdrs
	maxOptimised = 10_000
)

// optimiser works from the end of the code, so that whatever follows an instruction has its node.
type optimiser struct {
	*Function
	graph
	at []*node // for each plain instruction
}

func (fn *Function) optimise() {
	if len(fn.Baseline) > maxOptimised {
		return
	}
	s := &optimiser{fn, graph{live: newLiveness(0)}, make([]*node, len(fn.Baseline)+1)}
	for i := range slices.Backward(fn.Baseline) {
		if s.at[i] = s.inline(i); s.at[i] == nil {
			s.at[i] = s.path(i)
		}
		if s.at[i] == nil {
			s.at[i] = s.follow(fn.Baseline[i], &fn.Baseline[i], s.at[i:])
		}
	}
	fn.optimised = s.layOut(s.at[0])
}

// path joins the cars and cdrs from i on, where each works on the result of the last.
func (s *optimiser) path(i int) *node {
	path := Instruction{Op: OpPath, A: s.Baseline[i].B, B: s.Baseline[i].B, To: &s.Baseline[i]}
	steps := 0
	for ; steps < maxPath; steps++ {
		in := &s.Baseline[i+steps]
		if in.Op != OpCar && in.Op != OpCdr || in.B != path.A || steps > 0 && s.live.after(in).holds(in.B) {
			break
		}
		if in.Op == OpCdr {
			path.C |= 1 << steps
		}
		path.A = in.A
	}
	if steps < 2 {
		return nil
	}
	path.C |= 1 << steps
	return s.add(node{Instruction: path, next: s.at[i+steps]})
}

// inline copies a small function in place of its call, if from i up to that there is only the passing of arguments.
func (s *optimiser) inline(i int) *node {
	end := i
	for end < i+maxInlined && s.Baseline[end].Op <= OpCaptured {
		end++
	}
	call, passing := s.Baseline[end], s.Baseline[i:end]
	if call.Op != OpCall && (call.Op != OpTail || i < end) {
		return nil
	}
	body := inlinableBody(call, passing)
	if body == nil {
		return nil
	}
	rename, ok := renaming(call, passing)
	if !ok {
		return nil
	}
	s.Size = max(s.Size, call.B+call.Function().Size)
	s.nesting = max(s.nesting, 1+call.Function().nesting)

	at, read := make([]*node, len(body)+1), map[Slot]bool{}
	for k, in := range slices.Backward(body) {
		in = in.renamed(rename)
		in.To = &s.Baseline[i]
		for slot := range in.Reads(0) {
			read[slot] = true
		}
		if last, isLast := storeResult(in, body[k:], call.A); isLast && call.Op == OpCall {
			at[k] = s.add(node{Instruction: last, next: s.at[end+1]})
			continue
		}
		at[k] = s.follow(in, nil, at[k:])
	}
	first := at[0]
	for _, in := range slices.Backward(passing) {
		if in.Op > OpMoveTwo && read[in.A] {
			first = s.add(node{Instruction: in, next: first})
		}
	}
	return first
}

// inlinableBody returns the callee's code, if that is short, calls nothing, and leaves its arguments as they are.
func inlinableBody(call Instruction, passing []Instruction) []Instruction {
	fn := call.Function()
	if !fn.User && fn.Name == prelude.Nth && len(passing) > 0 {
		index := passing[len(passing)-1]
		if n := index.K.N; index.Op == OpConstant && index.A == call.B+Nth(2) && index.K.Small() && 0 <= n && n < maxPath {
			return []Instruction{{Op: OpPath, A: Nth(3), B: Nth(1), C: 1<<(n+1) | (1<<n - 1)}, {Op: OpReturn, B: Nth(3)}}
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

// renaming gives each slot of the callee's its place in the caller's frame. An argument is read where it is.
func renaming(call Instruction, passing []Instruction) (rename func(Slot) Slot, ok bool) {
	from, next := map[Slot]Slot{}, call.B
	for _, in := range passing {
		isArgument := next <= in.A && in.A <= call.B+Nth(int(call.C))
		next = in.A + ValueSize
		switch {
		case !isArgument, in.Op <= OpMoveTwo && max(in.B, in.C) >= call.B: // it is part of a let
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

// storeResult makes in, the first of the rest of a callee, leave the result in dest, if it is the last to run.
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
