// Package vm is the register machine that runs compiled LispKit.
//
// A script is a row of entries, which $ separates. An entry is an expression or a
// definition. The machine runs the code of one entry at a time.
//
// # The stack and its frames
//
// Values lie on one stack. Each call in progress has a frame there, which is a
// row of slots. Slot 0 holds the closure that is running, the arguments come
// next, and then the local variables and temporary results. The compiler knows
// how many slots each function needs. While fact(3) waits for fact(2):
//
//	         s0        s1  s2
//	fact(3)  (closure) 3
//	fact(2)                (closure) 2   …
//	                       s0        s1  s2
//
// The callee's s0 is the caller's s2: its frame starts where the caller has put the
// arguments, so they are not copied. The closure is in parentheses because fact
// captures no variable, and so does not need it.
//
// A second stack, Machine.calls, records where each call returns to. Neither is
// Go's own stack, so no program can overflow that.
//
// # Instructions
//
// An instruction names the slots that it works on, as in s2 = s1 * s2. They play
// the part of registers; a stack machine would need three instructions for that.
// This is fact = lambda(n) if eq(n, 0) then 1 else n * fact(n - 1), as
// lispkit --disassemble shows it:
//
//	function fact(n), 4 slots
//	   0  IfSame      s1 is 0, or else go to 2
//	   1  ReturnK     1
//	   2  SubtractK   s3 = s1 - 1
//	   3  Call        s2 = fact, in a frame at s2
//	   4  Multiply    s2 = s1 * s2
//	   5  Return      s2
//
// A call records where to return, and moves the frame up. A return moves it
// back, and stores the result in the slot that the call named.
//
// # Tail calls
//
// If the result of a call is also the caller's result, the caller's frame is no
// longer needed. The compiler puts the arguments into that same frame, and Tail
// jumps to the callee, and records nothing. So a loop takes no room. Loop is the
// same for a function that calls itself.
//
// # Closures and letrec
//
// A closure holds copies of the variables that it uses: it is a flat closure.
// That is safe since no variable changes. In a letrec, a function finds itself in
// slot 0. Functions that use each other are made one by one, and Recapture then
// fills in those that did not exist yet. A variable that may be read before it
// has its value lives in a cell, which the closures share, and ReadCell checks
// that it is set.
//
// # Inlining
//
// Each function has two versions of its code. The baseline code is what the
// compiler made, and the optimised code is a faster copy. In that copy, the body
// of a small function stands in place of its call. Take these two functions:
//
//	second = lambda(l) car(cdr(l)) $
//	twice = lambda(l) 2 * second(l)
//
// This is twice before and after:
//
//	function twice(l), 5 slots
//	   0  Move        s3 = s1
//	   1  Call        s2 = second, in a frame at s2
//	   2  Constant    s3 = 2
//	   3  Multiply    s2 = s3 * s2
//	   4  Return      s2
//	optimised
//	   0  Path        s2 = cadr(s1)
//	   1  Constant    s3 = 2
//	   2  Multiply    s2 = s3 * s2
//	   3  Return      s2
//
// The Move and the Call have become one Path, which is the car of the cdr. It reads
// l where twice has it, in s1. If l is too short, Path does not report the error.
// It goes to instruction 0 of the baseline code, which makes the real call. So the
// error comes from inside second, just as if nothing had been inlined.
//
// # Where to read on
//
//	frame.go        slots and frames
//	instruction.go  the instructions; operand.go has the operands that are not slots
//	execute.go      the loop, with the common case of each instruction
//	effect.go       which slots each instruction reads and writes
//	step.go         the other cases: large integers, errors, Go functions
//	call.go         calls that need more room, and the depth limit
//	machine.go      the state of a run, and the limits on time and memory
//	function.go     functions, closures and cells
//	library.go      the prelude's functions that are written in Go
//
// The rest gives good errors (faults.go, site.go, arguments.go), makes the code
// faster (inline.go, pool.go), or lets go of garbage (liveness.go, collect.go).
//
// # Adding an instruction
//
//  1. Give it a constant in instruction.go, beside the instructions of its kind.
//  2. Say which slots it reads and writes in effect.go, and how it is shown in disassemble.go.
//  3. Give it a case in step.go. For speed, add its common case to execute.go too, and
//     add a line to eval/fastpath_test.go, which holds that case to the plain evaluator.
//  4. Emit it from eval/compile*.go, and use it in a script of eval/testdata.
//
// The tests also fail until some random program of internal/testing/sample has used it.
package vm
