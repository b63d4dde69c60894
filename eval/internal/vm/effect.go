package vm

import (
	"iter"
	"slices"
)

// effect is what an instruction does with its frame. The compiler, the linker and the
// search for dead slots know it only from here, and a test holds execute to it.
type effect struct {
	reads, writes slotSet
	flow          flow
	needsSmallK   bool // k must be an integer that fits a word
}

// slotSet is some of the slots that an instruction can name.
type slotSet uint16

const (
	slotA slotSet = 1 << iota
	slotB
	slotC
	afterA
	bUpToC
	ownClosure // slot 0
	captures   // what a closure of the function k copies
	newFrame   // the callee and its c arguments, from b on
	sameFrame  // the same, from slot 0 on
	goArguments
)

// flow is which instruction comes next. The zero flow is that of one which is not described.
type flow uint8

const (
	goesOn   flow = 1 + iota
	jumps         // by a
	branches      // goes on, or jumps
	leaves        // nothing more of this code runs in this frame
	resumes       // after the call k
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

// CanStop reports whether a run may end at in, with an error or at a limit.
func (in *Instruction) CanStop() bool {
	return !slices.Contains([]Opcode{OpMove, OpMoveTwo, OpConstant, OpCaptured, OpIfAtom, OpIfSame, OpJump}, in.Op)
}

// Reads yields the slots that in may read. A Go function is taken to have so many arguments.
func (in *Instruction) Reads(arguments int) iter.Seq[Slot] {
	return func(yield func(Slot) bool) { in.each(effects[in.Op].reads, arguments, yield) }
}

func (in *Instruction) writes() iter.Seq[Slot] {
	return func(yield func(Slot) bool) { in.each(effects[in.Op].writes, 0, yield) }
}

// renamed returns in with other slots.
func (in *Instruction) renamed(rename func(Slot) Slot) Instruction {
	copied, named := *in, effects[in.Op].reads|effects[in.Op].writes
	if named&slotA != 0 {
		copied.A = rename(in.A)
	}
	if named&(slotB|bUpToC) != 0 {
		copied.B = rename(in.B)
	}
	if named&(slotC|bUpToC) != 0 {
		copied.C = rename(in.C)
	}
	return copied
}

func (in *Instruction) each(named slotSet, arguments int, yield func(Slot) bool) {
	more := true
	span := func(part slotSet, from, to Slot) {
		for s := from; named&part != 0 && s < to && more; s += ValueSize {
			more = yield(s)
		}
	}
	one := func(part slotSet, s Slot) { span(part, s, s+ValueSize) }
	one(slotA, in.A)
	one(slotB, in.B)
	one(slotC, in.C)
	one(afterA, in.A+ValueSize)
	one(ownClosure, 0)
	span(bUpToC, in.B, in.C)
	span(goArguments, Nth(1), Nth(1+arguments))
	if named&(newFrame|sameFrame) != 0 {
		first, end := Nth(0), Nth(1+in.count())
		if fn := in.Function(); fn != nil && fn.Static {
			first = Nth(1)
		}
		span(newFrame, in.B+first, in.B+end)
		span(sameFrame, first, end)
	}
	if named&captures != 0 {
		for _, from := range in.Function().Captures {
			if from.InClosure {
				one(captures, 0)
			} else {
				one(captures, from.Slot)
			}
		}
	}
}
