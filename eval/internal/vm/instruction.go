package vm

import (
	"unsafe"

	"lispkit/lexer"
)

// Instruction is one step of the machine, such as s2 = s1 * s2.
//
// All instructions have the same size, so a field can mean different things for different
// opcodes. operand.go has a pair of functions for each meaning other than the usual one.
//
//	field  usually                  for some opcodes
//	A      the slot of the result   jump: how far a test or OpJump jumps
//	B      the slot of an operand
//	C      the slot of another      count: how many arguments a call passes
//	                                path: the cars and cdrs of OpPath
//	K      a constant               function: what to call, or to make a closure of
//
// B is always a slot. It can also be the first of several, such as the frame of a call or the items of a
// list. The comment beside each opcode says what its slots are for.
type Instruction struct {
	Op          Opcode
	HasBaseCase bool // the function that this calls starts with a base case: see isBaseCase
	A, B, C     Slot
	K           Value
	// To points at another instruction, in three cases. Otherwise it is nil.
	//   - A call of a known function: the callee's first instruction.
	//   - OpTraced: the call whose result it shows.
	//   - An instruction that the optimiser made: where to go on if it cannot do its work. See fallback.
	To   *Instruction
	Site *Site // where the instruction came from, for its errors
}

// Opcode says what an instruction does.
type Opcode uint8

// The instructions. In the comments, a, b and c are the slots A, B and C, and k is the constant K.
// An integer is small if it fits in 64 bits. OpHalt must stay last, since it gives tables their size.
const (
	OpMove     Opcode = iota // a = b
	OpMoveTwo                // a = b, and the slot after a = c
	OpConstant               // a = k
	OpCaptured               // a = slot b of the running closure

	OpAdd        // a = b + c
	OpSubtract   // a = b - c
	OpMultiply   // a = b * c
	OpDivide     // a = b / c
	OpRemainder  // a = b % c
	OpAddK       // a = b + k, where k is small, as it is in the next four
	OpSubtractK  // a = b - k
	OpMultiplyK  // a = b * k
	OpDivideK    // a = b / k
	OpRemainderK // a = b % k

	OpCons // a = cons(b, c)
	OpCar  // a = car(b)
	OpCdr  // a = cdr(b)
	OpPath // a = what the path leads to from b, such as car(cdr(cdr(b)))
	OpList // a = the list of the slots from b up to c, without c

	OpClosure   // a = a new closure of the function
	OpRecapture // copy the variables into the closure in a again, after a letrec has made its other closures
	OpNewCell   // a = a new cell, which has no value yet
	OpSetCell   // put b into the cell in a
	OpReadCell  // a = the value of the cell in b

	// OpJump always jumps. The others are tests, which jump only if their condition is false.
	OpJump
	OpIfTrue // b
	OpIfAtom // atom(b)
	OpIfEq   // eq(b, c)
	OpIfSame // eq(b, k), where comparing the two words of k is enough: see Value.IsUnique
	OpIfLeq  // leq(b, c)
	OpIfLeqK // leq(b, k), where k is small

	OpCall      // a = the result of the function, run in a new frame that starts at b
	OpCallValue // the same, for the closure in b, which is known only at run time
	OpTail      // a tail call: run the function in this frame
	OpTailValue // the same, for whatever closure is in slot 0
	OpLoop      // a = b, and then a tail call of the function that is running
	OpReturn    // return b
	OpReturnK   // return k

	OpNative // a = the result of the function, which is written in Go
	OpTraced // in a trace: show the result of a call, which is in a, and go back to the caller
	OpHalt   // end the run with the value b; the slots from b up to c hold what the entry has defined
)

// isMove reports whether op only copies slots of the frame.
func (op Opcode) isMove() bool { return op == OpMove || op == OpMoveTwo }

// isLoad reports whether op only puts an existing value into a slot.
func (op Opcode) isLoad() bool { return op.isMove() || op == OpConstant || op == OpCaptured }

// callsKnownFunction reports whether op calls a function that the compiler knew.
func (op Opcode) callsKnownFunction() bool { return op == OpCall || op == OpTail || op == OpLoop }

// operators gives each instruction of arithmetic its operator.
var operators = [...]lexer.Kind{
	OpAdd: lexer.Plus, OpAddK: lexer.Plus,
	OpSubtract: lexer.Minus, OpSubtractK: lexer.Minus,
	OpMultiply: lexer.Star, OpMultiplyK: lexer.Star,
	OpDivide: lexer.Slash, OpDivideK: lexer.Slash,
	OpRemainder: lexer.Percent, OpRemainderK: lexer.Percent,
}

// instructionSize is the number of bytes from one instruction to the next.
const instructionSize = Slot(unsafe.Sizeof(Instruction{}))

func (instr *Instruction) next() *Instruction { return instr.offsetBy(instructionSize) }

// offsetBy needs no bounds check, because Link has checked that no instruction leads outside its code.
func (instr *Instruction) offsetBy(bytes Slot) *Instruction {
	return (*Instruction)(unsafe.Add(unsafe.Pointer(instr), bytes))
}

// fallback returns the instruction of the baseline code at which to go on, if instr meets an unusual
// case such as an error. It is nil unless the optimiser made instr: see inline.go.
func (instr *Instruction) fallback() *Instruction {
	if instr.Op.callsKnownFunction() || instr.Op == OpTraced { // these use To for another purpose
		return nil
	}
	return instr.To
}
