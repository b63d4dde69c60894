package vm

import (
	"unsafe"

	"lispkit/lexer"
)

// Instruction is one step of the machine. Its operands A, B and C are slots
// of the current frame, and K is a constant.
type Instruction struct {
	Op          Opcode
	HasBaseCase bool // for a call: the callee starts with a comparison, and returns at once if it holds
	A, B, C     Slot
	K           Value
	To          *Instruction // for a call, the entry of the function k; in optimised code, where to deoptimise to
	Site        *Site        // for its errors
}

// Opcode says what an instruction does.
type Opcode uint8

// The instructions. "Small" means an integer that fits a word. Those that end in K have a constant operand.
// The order of the groups matters: the moves come first, the calls after all that can be inlined, and OpHalt last.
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
	OpAddK       // a = b + k, for a small k
	OpSubtractK  // a = b - k
	OpMultiplyK  // a = b * k
	OpDivideK    // a = b / k
	OpRemainderK // a = b % k

	OpCons // a = cons(b, c)
	OpCar  // a = car(b)
	OpCdr  // a = cdr(b)
	OpPath // a = a chain of cars and cdrs of b. From its lowest bit, c has 0 for car, 1 for cdr, and then a closing 1
	OpList // a = the list of the slots from b up to c

	OpClosure   // a = a closure of the function k
	OpRecapture // fill the closure in a, of the function k, again, now that its siblings exist
	OpNewCell   // a = a cell that is not set
	OpSetCell   // the cell in a = b
	OpReadCell  // a = the cell in b

	// A test goes on to the next instruction if it holds, and else jumps by a.
	OpJump
	OpIfTrue // b
	OpIfAtom // atom(b)
	OpIfEq   // eq(b, c)
	OpIfSame // eq(b, k), for a k that has only one representation
	OpIfLeq  // leq(b, c)
	OpIfLeqK // leq(b, k), for a small k

	OpCall      // a = the function k, run in a frame that starts at b
	OpCallValue // the same for the closure in b, given c arguments
	OpTail      // run the function k in this frame
	OpTailValue // the same for the closure in slot 0, given c arguments
	OpLoop      // a = b, and run the function k, which is this one, again
	OpReturn    // return b
	OpReturnK   // return k

	OpNative // a = the result of the Go function k
	OpTraced // show the result in a, and go on after the call k
	OpHalt   // end the run with b; the slots from b up to c are read afterwards
)

// operators gives each instruction of arithmetic its operator.
var operators = [...]lexer.Kind{
	OpAdd: lexer.Plus, OpAddK: lexer.Plus,
	OpSubtract: lexer.Minus, OpSubtractK: lexer.Minus,
	OpMultiply: lexer.Star, OpMultiplyK: lexer.Star,
	OpDivide: lexer.Slash, OpDivideK: lexer.Slash,
	OpRemainder: lexer.Percent, OpRemainderK: lexer.Percent,
}

// InstructionSize is the distance from one to the next.
const InstructionSize = Slot(unsafe.Sizeof(Instruction{}))

func (in *Instruction) next() *Instruction { return in.offsetBy(InstructionSize) }

// fallback returns where to go on in the baseline code if in meets an unusual case. It is nil unless the optimiser made in.
func (in *Instruction) fallback() *Instruction {
	if in.Op >= OpCall {
		return nil
	}
	return in.To
}

func (in *Instruction) offsetBy(bytes Slot) *Instruction {
	return (*Instruction)(unsafe.Add(unsafe.Pointer(in), bytes))
}

// Slot is the place of a value in a frame or a closure. It counts bytes, to
// spare the machine a multiplication.
type Slot int32

// ValueSize is the distance from one slot to the next.
const ValueSize = Slot(unsafe.Sizeof(Value{}))

// Nth returns the slot with an index.
func Nth(i int) Slot { return Slot(i) * ValueSize }

// frame is a function's part of the stack: its closure, its arguments, then
// its locals and temporaries. The compiler knows each frame's size and a call
// makes room for it, so slots need no bounds check.
type frame struct{ p unsafe.Pointer }

func frameOf(values []Value) frame { return frame{unsafe.Pointer(&values[0])} }

func (f frame) at(s Slot) *Value  { return (*Value)(unsafe.Add(f.p, s)) }
func (f frame) from(s Slot) frame { return frame{unsafe.Add(f.p, s)} }
func (f frame) slice(from, to Slot) []Value {
	return unsafe.Slice(f.at(0), to/ValueSize)[from/ValueSize:]
}
func (f frame) address(s Slot) uintptr { return uintptr(f.p) + uintptr(s) }

// setInt leaves the pointer alone if it is nil already, since storing a pointer has the cost of a write barrier.
func (f frame) setInt(s Slot, n int64) {
	v := f.at(s)
	v.N = n
	if v.P != nil {
		v.P = nil
	}
}
