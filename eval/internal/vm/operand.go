package vm

import (
	"math"
	"slices"
	"unsafe"
)

// Some operands are neither slots nor constants: see Instruction. For each of those, this file has a
// function that makes the operand, and a method that reads it.

// MaxJump is the most instructions that a jump can go forward.
const MaxJump = math.MaxInt32 / int(instructionSize)

// JumpOperand returns the field A for a jump that goes n instructions forward. That field counts bytes.
func JumpOperand(n int) Slot { return Slot(n) * instructionSize }

// jumpLength returns how many instructions forward a test or OpJump goes.
func (instr *Instruction) jumpLength() int { return int(instr.A / instructionSize) }

// jumpTarget returns the instruction that a test or OpJump goes to.
func (instr *Instruction) jumpTarget() *Instruction { return instr.offsetBy(instr.A) }

// skipsOne reports whether a test jumps over just one instruction, as in "if eq(n, 0) then 1".
func (instr *Instruction) skipsOne() bool { return instr.A == JumpOperand(2) }

// CountOperand returns the field C for a call that passes n arguments.
func CountOperand(n int) Slot { return Slot(n) }

// count returns how many arguments a call passes.
func (instr *Instruction) count() int { return int(instr.C) }

// FunctionOperand returns the field K for an instruction that calls fn, or makes a closure of it. K has the
// type Value, so this wraps the pointer in one. It is not a real value, and no program ever sees it.
func FunctionOperand(fn *Function) Value { return Value{P: unsafe.Pointer(fn)} }

// Function returns the function that K holds. It is nil for OpCallValue and OpTailValue.
func (instr *Instruction) Function() *Function { return (*Function)(instr.K.P) }

// path is a chain of cars and cdrs, with one bit for each step: 0 for car, and 1 for cdr. The lowest
// bit is the first step. One more 1 stands above the last step, to show where the chain ends:
//
//	car(cdr(cdr(l)))  is  1 0 1 1  in binary
type path int32

const emptyPath path = 1

// maxPath is the most steps that the optimiser puts in a path. The type has room for 30.
const maxPath = 24

func (p path) isEmpty() bool       { return p <= emptyPath }
func (p path) startsWithCar() bool { return p&1 == 0 }
func (p path) rest() path          { return p >> 1 }

// pathOperand returns the field C for an OpPath that takes these steps in order. Each step is OpCar or OpCdr.
func pathOperand(steps []Opcode) Slot {
	p := emptyPath
	for _, step := range slices.Backward(steps) {
		p <<= 1
		if step == OpCdr {
			p |= 1
		}
	}
	return Slot(p)
}

// path returns the steps of an OpPath.
func (instr *Instruction) path() path { return path(instr.C) }
