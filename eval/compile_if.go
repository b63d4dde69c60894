package eval

import (
	"lispkit/ast"
	"lispkit/lexer"
)

// branch emits if cond then yes else no.
func (c *compiler) branch(cond ast.Expr, s *site, yes, no ast.Expr, dest slot) {
	free, scratch := c.free, dest
	if dest == returned {
		scratch = c.reserve()
	}
	in, inverted := c.test(cond, s, scratch)
	c.free = free
	if inverted {
		yes, no = no, yes
	}
	test := c.emit(in)
	c.expr(yes, dest)
	if dest == returned {
		c.land(test)
		c.expr(no, dest)
		return
	}
	skip := c.emit(instruction{op: opJump})
	c.land(test)
	c.expr(no, dest)
	c.land(skip)
}

// isTest reports whether e is one of the calls that test compiles in line.
func (c *compiler) isTest(e *ast.Call) bool {
	switch c.builtinName(e) {
	case lexer.Eq.Text(), lexer.Leq.Text(), preludeNull, preludeNot, preludeLess:
		return true
	}
	return false
}

// test evaluates the operands of cond and returns the instruction that decides
// it, or its opposite. A comparison decides without making a boolean;
// anything else is checked for being one, at s.
func (c *compiler) test(cond ast.Expr, s *site, scratch slot) (in instruction, inverted bool) {
	if e, ok := cond.(*ast.Call); ok {
		switch name := c.builtinName(e); name {
		case lexer.Eq.Text():
			return c.equality(c.site(e, name), e.Args[0], e.Args[1], scratch), false
		case preludeNull:
			return c.equality(nil, e.Args[0], &ast.Nil{}, scratch), false
		case preludeNot:
			in, inverted = c.test(e.Args[0], c.site(e, name), scratch)
			return in, !inverted
		case lexer.Leq.Text():
			if k, ok := c.smallConstant(e.Args[1]); ok {
				return instruction{op: opIfLeqK, b: c.operand(e.Args[0], scratch), k: k, site: c.site(e, name)}, false
			}
			x, y := c.operands(e.Args[0], e.Args[1], scratch)
			return instruction{op: opIfLeq, b: x, c: y, site: c.site(e, name)}, false
		case preludeLess: // lt(x, y) is the opposite of leq(y, x)
			x, y := c.operands(e.Args[0], e.Args[1], scratch)
			swapped := &ast.Call{Extent: e.Extent, Func: e.Func, Args: []ast.Expr{e.Args[1], e.Args[0]}}
			return instruction{op: opIfLeq, b: y, c: x, site: c.site(swapped, name)}, true
		}
	}
	return instruction{op: opIfTrue, b: c.operand(cond, scratch), site: s}, false
}

func (c *compiler) equality(s *site, left, right ast.Expr, scratch slot) instruction {
	for _, sides := range [][2]ast.Expr{{left, right}, {right, left}} {
		if k, ok := c.constant(sides[1]); ok && (k.small() || k.has(tagBool) || k.same(List())) {
			return instruction{op: opIfSame, b: c.operand(sides[0], scratch), k: k}
		}
	}
	x, y := c.operands(left, right, scratch)
	return instruction{op: opIfEq, b: x, c: y, site: s}
}
