package vm

import (
	"iter"
	"slices"
)

// effect says which slots an instruction reads and writes, and which instruction comes next. The
// compiler, the optimiser and the liveness analysis all rely on it, so a test checks it against execute.
type effect struct {
	reads, writes slotSet
	flow          flow
	needsSmallK   bool // K must be a small integer, since execute does not check that
}

// slotSet says which slots an instruction uses, as in slotB | slotC. Each constant below is one bit.
type slotSet uint16

const (
	slotA slotSet = 1 << iota
	slotB
	slotC
	afterA      // the slot that follows A
	bUpToC      // the slots from B up to C, without C
	ownClosure  // slot 0
	captures    // the slots that a new closure of the function copies
	newFrame    // the closure and the arguments of a call, which start at B
	sameFrame   // the closure and the arguments of a tail call, which start at slot 0
	goArguments // the arguments of a function that is written in Go
)

// flow says which instruction runs next. It is zero if an opcode is missing from effects.
type flow uint8

const (
	goesOn   flow = 1 + iota // to the next instruction
	jumps                    // to the target of the jump
	branches                 // to either of those
	leaves                   // to other code, as a return or a tail call does
	resumes                  // back to the caller, after OpTraced has shown the result of a call
)

var effects = [OpHalt + 1]effect{
	OpMove:     {reads: slotB, writes: slotA, flow: goesOn},
	OpMoveTwo:  {reads: slotB | slotC, writes: slotA | afterA, flow: goesOn},
	OpConstant: {writes: slotA, flow: goesOn},
	OpCaptured: {reads: ownClosure, writes: slotA, flow: goesOn},

	OpAdd: binary, OpSubtract: binary, OpMultiply: binary, OpDivide: binary, OpRemainder: binary,
	OpAddK: binaryWithK, OpSubtractK: binaryWithK, OpMultiplyK: binaryWithK, OpDivideK: binaryWithK, OpRemainderK: binaryWithK,
	OpCons: binary, OpCar: unary, OpCdr: unary, OpPath: unary, OpReadCell: unary,

	OpList:      {reads: bUpToC, writes: slotA, flow: goesOn},
	OpClosure:   {reads: captures, writes: slotA, flow: goesOn},
	OpRecapture: {reads: slotA | captures, flow: goesOn},
	OpNewCell:   {writes: slotA, flow: goesOn},
	OpSetCell:   {reads: slotA | slotB, flow: goesOn},

	OpJump:   {flow: jumps},
	OpIfTrue: {reads: slotB, flow: branches},
	OpIfAtom: {reads: slotB, flow: branches},
	OpIfEq:   {reads: slotB | slotC, flow: branches},
	OpIfSame: {reads: slotB, flow: branches},
	OpIfLeq:  {reads: slotB | slotC, flow: branches},
	OpIfLeqK: {reads: slotB, flow: branches, needsSmallK: true},

	OpCall:      {reads: newFrame, writes: slotA, flow: goesOn},
	OpCallValue: {reads: newFrame, writes: slotA, flow: goesOn},
	OpTail:      {reads: sameFrame, flow: leaves},
	OpTailValue: {reads: sameFrame, flow: leaves},
	OpLoop:      {reads: slotB | sameFrame, writes: slotA, flow: leaves},
	OpReturn:    {reads: slotB, flow: leaves},
	OpReturnK:   {flow: leaves},

	OpNative: {reads: goArguments, writes: slotA, flow: goesOn},
	OpTraced: {reads: slotA, flow: resumes},
	OpHalt:   {reads: bUpToC, flow: leaves},
}

var (
	unary       = effect{reads: slotB, writes: slotA, flow: goesOn}
	binary      = effect{reads: slotB | slotC, writes: slotA, flow: goesOn}
	binaryWithK = effect{reads: slotB, writes: slotA, flow: goesOn, needsSmallK: true}
)

// CanStop reports whether a run may end at instr, with an error or at a limit.
func (instr *Instruction) CanStop() bool {
	return !instr.Op.isLoad() && !slices.Contains([]Opcode{OpIfAtom, OpIfSame, OpJump}, instr.Op)
}

// Reads yields the slots that instr may read. The parameter arguments matters only for OpNative, where it
// says how many arguments the Go function was given.
func (instr *Instruction) Reads(arguments int) iter.Seq[Slot] {
	return func(yield func(Slot) bool) { instr.each(effects[instr.Op].reads, arguments, yield) }
}

func (instr *Instruction) writes() iter.Seq[Slot] {
	return func(yield func(Slot) bool) { instr.each(effects[instr.Op].writes, 0, yield) }
}

// renamed returns a copy of instr, with rename applied to each operand that is a slot.
func (instr *Instruction) renamed(rename func(Slot) Slot) Instruction {
	copied, named := *instr, effects[instr.Op].reads|effects[instr.Op].writes
	if named&slotA != 0 {
		copied.A = rename(instr.A)
	}
	if named&(slotB|bUpToC) != 0 {
		copied.B = rename(instr.B)
	}
	if named&(slotC|bUpToC) != 0 {
		copied.C = rename(instr.C)
	}
	return copied
}

// each calls yield with every slot that the set describes, until yield returns false.
func (instr *Instruction) each(named slotSet, arguments int, yield func(Slot) bool) {
	more := true
	span := func(part slotSet, from, to Slot) {
		for s := from; named&part != 0 && s < to && more; s += ValueSize {
			more = yield(s)
		}
	}
	one := func(part slotSet, s Slot) { span(part, s, s+ValueSize) }
	one(slotA, instr.A)
	one(slotB, instr.B)
	one(slotC, instr.C)
	one(afterA, instr.A+ValueSize)
	one(ownClosure, 0)
	span(bUpToC, instr.B, instr.C)
	span(goArguments, Nth(1), Nth(1+arguments))
	if named&(newFrame|sameFrame) != 0 {
		first, end := Nth(0), Nth(1+instr.count())
		if fn := instr.Function(); fn != nil && fn.Static {
			first = Nth(1) // no closure is passed
		}
		span(newFrame, instr.B+first, instr.B+end)
		span(sameFrame, first, end)
	}
	if named&captures != 0 {
		for _, from := range instr.Function().Captures {
			if from.InClosure {
				one(captures, 0)
			} else {
				one(captures, from.Slot)
			}
		}
	}
}
