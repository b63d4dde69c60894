package eval

import (
	"math"

	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// branch emits the code of "if cond then yes else no". If cond is not a boolean, the error points at
// the site s. The code has this layout:
//
//	a test of cond, which jumps to L1 if it is false
//	the code of yes
//	a jump to L2
//	L1: the code of no
//	L2:
func (c *compiler) branch(cond ast.Expr, s *vm.Site, yes, no ast.Expr, dest vm.Slot) {
	free, scratch := c.free, dest
	if dest == returned {
		scratch = c.reserve()
	}
	instr, inverted := c.test(cond, s, scratch)
	c.free = free
	if inverted {
		yes, no = no, yes
	}
	test := c.emit(instr)
	c.expr(yes, dest)
	if dest == returned { // the code of yes has returned, so it needs no jump
		c.patchJump(test)
		c.expr(no, dest)
		return
	}
	skip := c.emit(vm.Instruction{Op: vm.OpJump})
	c.patchJump(test)
	c.expr(no, dest)
	c.patchJump(skip)
}

// isTest reports whether e is a call such as eq(a, b) or null(l), which becomes a single test instruction.
func (c *compiler) isTest(e *ast.Call) bool {
	switch c.builtinName(e) {
	case lexer.Eq.Text(), lexer.Leq.Text(), lexer.Atom.Text(), prelude.Null, prelude.Not, prelude.Less:
		return true
	}
	return false
}

// test compiles the condition of an if. It emits the code of the operands, and returns the test
// instruction, which the caller emits. For eq(a, b) that is OpIfEq, so no boolean is made. For a
// condition such as f(x) it is OpIfTrue, whose error points at the site s if f gives no boolean.
//
// The result inverted is true for a condition such as not(x). The caller must then swap the branches.
func (c *compiler) test(cond ast.Expr, s *vm.Site, scratch vm.Slot) (instr vm.Instruction, inverted bool) {
	if e, ok := cond.(*ast.Call); ok {
		switch name := c.builtinName(e); name {
		case lexer.Eq.Text():
			return c.equality(c.site(e, name), e.Args[0], e.Args[1], scratch), false
		case lexer.Atom.Text():
			return vm.Instruction{Op: vm.OpIfAtom, B: c.operand(e.Args[0], scratch)}, false
		case prelude.Null:
			return c.equality(nil, e.Args[0], &ast.Nil{}, scratch), false
		case prelude.Not:
			instr, inverted = c.test(e.Args[0], c.site(e, name), scratch)
			return instr, !inverted
		case lexer.Leq.Text():
			if k, ok := c.smallConstant(e.Args[1]); ok {
				x := c.operand(e.Args[0], scratch)
				return vm.Instruction{Op: vm.OpIfLeqK, B: x, K: k, Site: c.site(e, name)}, false
			}
			x, y := c.operands(e.Args[0], e.Args[1], scratch)
			return vm.Instruction{Op: vm.OpIfLeq, B: x, C: y, Site: c.site(e, name)}, false
		case prelude.Less:
			if k, ok := c.smallConstant(e.Args[1]); ok && k.N > math.MinInt64 { // lt(x, 5) is leq(x, 4)
				x := c.operand(e.Args[0], scratch)
				return vm.Instruction{Op: vm.OpIfLeqK, B: x, K: value.Int(k.N - 1), Site: c.site(e, name)}, false
			}
			// lt(x, y) is the opposite of leq(y, x). The site's arguments are swapped too, so that an
			// error about an operand still underlines the right one.
			x, y := c.operands(e.Args[0], e.Args[1], scratch)
			swapped := &ast.Call{Extent: e.Extent, Func: e.Func, Args: []ast.Expr{e.Args[1], e.Args[0]}}
			return vm.Instruction{Op: vm.OpIfLeq, B: y, C: x, Site: c.site(swapped, name)}, true
		}
	}
	return vm.Instruction{Op: vm.OpIfTrue, B: c.operand(cond, scratch), Site: s}, false
}

// equality emits the code of the operands of eq(left, right), and returns the test instruction. If either
// side is a constant such as 0 or nil, that is the cheaper OpIfSame, which cannot fail.
func (c *compiler) equality(s *vm.Site, left, right ast.Expr, scratch vm.Slot) vm.Instruction {
	for _, sides := range [][2]ast.Expr{{left, right}, {right, left}} {
		if k, ok := c.constant(sides[1]); ok && k.IsUnique() {
			return vm.Instruction{Op: vm.OpIfSame, B: c.operand(sides[0], scratch), K: k}
		}
	}
	x, y := c.operands(left, right, scratch)
	return vm.Instruction{Op: vm.OpIfEq, B: x, C: y, Site: s}
}
