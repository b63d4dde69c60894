package eval

import (
	"unsafe"

	"lispkit/lexer"
)

// instruction is one step of the machine. Its operands a, b and c are slots
// of the current frame, and k is a constant.
type instruction struct {
	op      opcode
	a, b, c slot
	k       Value
	site    *site // for its errors
}

type opcode uint8

const (
	opMove     opcode = iota // a = b
	opMoveTwo                // a = b, and the slot after a = c
	opConstant               // a = k
	opCaptured               // a = slot b of the running closure

	opAdd        // a = b + c
	opSubtract   // a = b - c
	opMultiply   // a = b * c
	opDivide     // a = b / c
	opRemainder  // a = b % c
	opAddK       // a = b + k, for a small k
	opSubtractK  // a = b - k
	opMultiplyK  // a = b * k
	opDivideK    // a = b / k
	opRemainderK // a = b % k

	opCons // a = cons(b, c)
	opCar  // a = car(b)
	opCdr  // a = cdr(b)
	opAtom // a = atom(b)
	opList // a = the list of the slots from b up to c

	opClosure   // a = a closure of the function k
	opRecapture // fill the closure in a again, now that its siblings exist
	opNewCell   // a = a cell that is not set
	opSetCell   // the cell in a = b
	opReadCell  // a = the cell in b

	// A test goes on to the next instruction if it holds, and else jumps by a.
	opJump
	opIfTrue // b
	opIfEq   // eq(b, c)
	opIfSame // eq(b, k), for a k that has only one representation
	opIfLeq  // leq(b, c)
	opIfLeqK // leq(b, k), for a small k

	opCall      // a = the function k, run in a frame that starts at b
	opCallValue // the same for the closure in b, given c arguments
	opTail      // run the function k in this frame
	opTailValue // the same for the closure in slot 0, given c arguments
	opLoop      // a = b, and run the function k, which is this one, again
	opReturn    // return b
	opReturnK   // return k

	opNative // a = the result of the Go function k
	opTraced // show a call's result, and go on after the call k
	opHalt   // end the run with b
)

// arithmeticOps gives each operator its instruction, and the one for a constant on the right.
var arithmeticOps = [...]struct{ plain, withConstant opcode }{
	lexer.Plus:    {opAdd, opAddK},
	lexer.Minus:   {opSubtract, opSubtractK},
	lexer.Star:    {opMultiply, opMultiplyK},
	lexer.Slash:   {opDivide, opDivideK},
	lexer.Percent: {opRemainder, opRemainderK},
}

// operators is the way back.
var operators = [...]lexer.Kind{
	opAdd: lexer.Plus, opAddK: lexer.Plus,
	opSubtract: lexer.Minus, opSubtractK: lexer.Minus,
	opMultiply: lexer.Star, opMultiplyK: lexer.Star,
	opDivide: lexer.Slash, opDivideK: lexer.Slash,
	opRemainder: lexer.Percent, opRemainderK: lexer.Percent,
}

const instructionSize = slot(unsafe.Sizeof(instruction{}))

func (in *instruction) next() *instruction { return in.jump(instructionSize) }

func (in *instruction) jump(bytes slot) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), bytes))
}

// slot is the place of a value in a frame or a closure. It counts bytes, to
// spare the machine a multiplication.
type slot int32

const valueSize = slot(unsafe.Sizeof(Value{}))

func nth(i int) slot { return slot(i) * valueSize }

// frame is a function's part of the stack: its closure, its arguments, then
// its locals and temporaries. The compiler knows each frame's size and a call
// makes room for it, so slots need no bounds check.
type frame struct{ p unsafe.Pointer }

func frameOf(values []Value) frame { return frame{unsafe.Pointer(&values[0])} }

func (f frame) at(s slot) *Value  { return (*Value)(unsafe.Add(f.p, s)) }
func (f frame) from(s slot) frame { return frame{unsafe.Add(f.p, s)} }
func (f frame) slice(from, to slot) []Value {
	return unsafe.Slice(f.at(0), to/valueSize)[from/valueSize:]
}
func (f frame) address(s slot) uintptr { return uintptr(f.p) + uintptr(s) }
