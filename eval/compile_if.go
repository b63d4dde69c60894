package eval

import (
	"lispkit/ast"
	"lispkit/lexer"
)

func (c *compiler) conditional(e *ast.If, at position) code {
	at.nesting++
	return c.branch(e.Cond, c.site(e, "if"), c.operand(e.Then, at), c.operand(e.Else, at), position{free: at.free, nesting: at.nesting})
}

// branch chooses between yes and no. A comparison in cond decides directly,
// without making a boolean; anything else is checked for being one, at s.
func (c *compiler) branch(cond ast.Expr, s *site, yes, no operand, at position) code {
	if call, ok := cond.(*ast.Call); ok {
		switch test := c.testName(call); test {
		case lexer.Eq.Text():
			return c.equality(c.site(call, test), call.Args[0], call.Args[1], yes, no, at)
		case lexer.Leq.Text():
			return c.order(c.site(call, test), call.Args[0], call.Args[1], yes, no, at)
		case preludeNull:
			return c.equality(nil, call.Args[0], &ast.Nil{}, yes, no, at)
		case preludeNot:
			return c.branch(call.Args[0], c.site(call, test), no, yes, at)
		case preludeLess:
			return lessCode(c.site(call, test), c.operand(call.Args[0], at), c.operand(call.Args[1], at), yes, no)
		}
	}
	x := c.operand(cond, at)
	return func(m *machine, f frame) Value {
		v := x.get(m, f)
		if v.isTrue() {
			return yes.get(m, f)
		}
		if !v.isFalse() {
			m.mismatch(s, 0, "a boolean", v)
		}
		return no.get(m, f)
	}
}

// The prelude's tests, which a condition compiles in line.
const preludeNull, preludeNot, preludeLess = "null", "not", "lt"

// testName returns the name of the operator or prelude function that e calls.
func (c *compiler) testName(e *ast.Call) string {
	switch callee := e.Func.(type) {
	case *ast.Operator:
		return callee.Op.Text()
	case *ast.Name:
		if fn := c.variables[callee].fn; fn != nil && !fn.user && fn.arity == len(e.Args) {
			return fn.name
		}
	}
	return ""
}

func (c *compiler) equality(s *site, left, right ast.Expr, yes, no operand, at position) code {
	x := c.operand(left, at)
	// These constants have one representation, so the two words decide.
	if k, ok := c.constant(right); ok && (k.small() || k.has(tagBool) || k.same(List())) {
		return func(m *machine, f frame) Value {
			if x.get(m, f).same(k) {
				return yes.get(m, f)
			}
			return no.get(m, f)
		}
	}
	y := c.operand(right, at)
	return func(m *machine, f frame) Value {
		a, b := x.get(m, f), y.get(m, f)
		if a.small() && a.same(b) || !a.small() && m.equal(s, a, b) {
			return yes.get(m, f)
		}
		return no.get(m, f)
	}
}

func (c *compiler) order(s *site, left, right ast.Expr, yes, no operand, at position) code {
	x := c.operand(left, at)
	if k, ok := c.smallConstant(right); ok {
		return func(m *machine, f frame) Value {
			if a := x.get(m, f); a.small() && a.n <= k || !a.small() && m.compare(s, a, Int(k)) <= 0 {
				return yes.get(m, f)
			}
			return no.get(m, f)
		}
	}
	y := c.operand(right, at)
	return func(m *machine, f frame) Value {
		a, b := x.get(m, f), y.get(m, f)
		if !a.small() || !b.small() {
			a.n, b.n = int64(m.compare(s, a, b)), 0
		}
		if a.n <= b.n {
			return yes.get(m, f)
		}
		return no.get(m, f)
	}
}

func lessCode(s *site, x, y, yes, no operand) code {
	return func(m *machine, f frame) Value {
		a, b := x.get(m, f), y.get(m, f)
		if !a.small() || !b.small() {
			a.n, b.n = int64(m.compare(s, a, b)), 0
		}
		if a.n < b.n {
			return yes.get(m, f)
		}
		return no.get(m, f)
	}
}
