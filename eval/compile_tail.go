package eval

import (
	"slices"

	"lispkit/ast"
	"lispkit/eval/internal/vm"
)

// A tail call builds the callee's frame in place of the running one. That takes care. In
//
//	f = lambda(a b) f(b, a)
//
// storing b in the slot of a at once would lose a, which the second argument still needs. So each
// part of the call is first computed above the slots in use, and all are moved down at the end. Then
// moveDown leaves out each move that is not needed: here the last argument can go straight to its slot.

// tailCall emits the code of the parts of a call, and then instr, turned into a tail call.
func (c *compiler) tailCall(instr vm.Instruction, parts []ast.Expr) {
	base := c.free
	ends := make([]int, len(parts)) // the code of parts[i] ends before c.code[ends[i]]
	for i, part := range parts {
		to := c.reserve()
		if s, ok := c.local(part); ok && s == vm.Nth(i) {
			parts[i] = nil // the variable is in the right slot already
		} else if part != nil {
			c.expr(part, to)
		}
		ends[i] = len(c.code)
	}
	moves := c.moveDown(parts, ends, base)

	switch {
	case instr.Op == vm.OpCallValue:
		instr.Op = vm.OpTailValue
	case instr.Function() != c.fn:
		instr.Op = vm.OpTail
	default:
		c.fn.Loops = true
		instr.Op, instr.A = vm.OpLoop, 0
		if last := len(moves) - 1; last >= 0 { // OpLoop makes one move itself, which saves an instruction
			instr.A, instr.B = moves[last].A, moves[last].B
			moves = moves[:last]
		}
	}
	c.code = append(c.code, moves...)
	c.emit(instr)
}

// moveDown returns the instructions that move each part of the call to its final slot. The parts were
// computed into the slots from base on. If a part's final slot is free early enough, moveDown makes no
// move for it: it changes the part's last instruction to store the value there directly.
func (c *compiler) moveDown(parts []ast.Expr, ends []int, base vm.Slot) (moves []vm.Instruction) {
	readLater := map[vm.Slot]bool{} // the slots that the code after this part reads
	mayFailLater := false           // whether that code can end the run with an error
	for i, part := range slices.Backward(parts) {
		if i+1 < len(parts) {
			for _, instr := range c.code[ends[i]:ends[i+1]] {
				for s := range instr.Reads(0) {
					readLater[s] = true
				}
				mayFailLater = mayFailLater || instr.CanStop()
			}
		}
		if part == nil {
			continue
		}
		to := vm.Nth(i)
		// With many arguments, the final slots reach base, where the computed parts are waiting.
		holdsAnotherPart := to >= base
		// An error shows the arguments of the user's function, so they must last until nothing can fail.
		holdsArgument := 1 <= i && i <= c.fn.Arity
		mayBeShown := holdsArgument && c.fn.User && mayFailLater
		isFree := !holdsAnotherPart && !readLater[to] && !mayBeShown
		if isFree && c.endsInOneWrite(part) {
			c.code[ends[i]-1].A = to
		} else {
			moves = append(moves, vm.Instruction{Op: vm.OpMove, A: to, B: base + to})
		}
	}
	slices.Reverse(moves)
	return moves
}

// endsInOneWrite reports whether the value of e is always stored by the last instruction of its code.
// An if is different, because each branch stores it. So is a let, whose body may be an if.
func (c *compiler) endsInOneWrite(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.If, *ast.Let:
		return false
	case *ast.Call:
		return !c.isTest(e)
	}
	return true
}
