package eval

import (
	"lispkit/ast"
	"lispkit/lexer"
)

// A longer chain of + - * / % runs as a loop, so as not to nest without bound.
const maxNestedChain = 8

func (c *compiler) arithmetic(e *ast.Binary, at position) code {
	first, steps := chain(e)
	if len(steps) > maxNestedChain {
		return c.longChain(first, steps, at.inner())
	}
	at.nesting, at.tail = at.nesting+len(steps), false
	left := c.operand(first, at)
	for _, step := range steps {
		s := c.site(step, step.Op.Text())
		if k, ok := c.smallConstant(step.Right); ok {
			left.code = binaryConstantCode(s, step.Op, left, k)
		} else {
			left.code = binaryCode(s, step.Op, left, c.operand(step.Right, at))
		}
		at.nesting--
	}
	return left.code
}

func (c *compiler) longChain(first ast.Expr, steps []*ast.Binary, at position) code {
	start := c.operand(first, at)
	sites, operands := make([]*site, len(steps)), make([]operand, len(steps))
	for i, step := range steps {
		sites[i], operands[i] = c.site(step, step.Op.Text()), c.operand(step.Right, at)
	}
	return func(m *machine, f frame) Value {
		v := start.get(m, f)
		for i, step := range steps {
			v = m.arithmetic(sites[i], step.Op, v, operands[i].get(m, f))
		}
		return v
	}
}

// binaryCode has a closure for each operator, because a switch at run time costs more than the arithmetic.
func binaryCode(s *site, op lexer.Kind, left, right operand) code {
	switch op {
	case lexer.Plus:
		return func(m *machine, f frame) Value {
			a, b := left.get(m, f), right.get(m, f)
			if n, ok := add(a.n, b.n); ok && a.small() && b.small() {
				return Int(n)
			}
			return m.arithmetic(s, op, a, b)
		}
	case lexer.Minus:
		return func(m *machine, f frame) Value {
			a, b := left.get(m, f), right.get(m, f)
			if n, ok := subtract(a.n, b.n); ok && a.small() && b.small() {
				return Int(n)
			}
			return m.arithmetic(s, op, a, b)
		}
	case lexer.Star:
		return func(m *machine, f frame) Value {
			a, b := left.get(m, f), right.get(m, f)
			if n, ok := multiply(a.n, b.n); ok && a.small() && b.small() {
				return Int(n)
			}
			return m.arithmetic(s, op, a, b)
		}
	default:
		return func(m *machine, f frame) Value { return m.arithmetic(s, op, left.get(m, f), right.get(m, f)) }
	}
}

func binaryConstantCode(s *site, op lexer.Kind, left operand, k int64) code {
	switch {
	case op == lexer.Plus:
		return func(m *machine, f frame) Value {
			a := left.get(m, f)
			if n, ok := add(a.n, k); ok && a.small() {
				return Int(n)
			}
			return m.arithmetic(s, op, a, Int(k))
		}
	case op == lexer.Minus:
		return func(m *machine, f frame) Value {
			a := left.get(m, f)
			if n, ok := subtract(a.n, k); ok && a.small() {
				return Int(n)
			}
			return m.arithmetic(s, op, a, Int(k))
		}
	case op == lexer.Star:
		return func(m *machine, f frame) Value {
			a := left.get(m, f)
			if n, ok := multiply(a.n, k); ok && a.small() {
				return Int(n)
			}
			return m.arithmetic(s, op, a, Int(k))
		}
	default:
		return func(m *machine, f frame) Value { return m.arithmetic(s, op, left.get(m, f), Int(k)) }
	}
}

// operator compiles a call of cons, car, cdr, eq, leq or atom.
func (c *compiler) operator(op lexer.Kind, e *ast.Call, at position) code {
	if op == lexer.Eq || op == lexer.Leq {
		return c.branch(e, nil, operand{code: constantCode(Bool(true))}, operand{code: constantCode(Bool(false))}, at.inner())
	}
	s, x := c.site(e, op.Text()), c.operand(e.Args[0], at.inner())
	switch op {
	case lexer.Cons:
		rest := c.operand(e.Args[1], at.inner())
		return func(m *machine, f frame) Value { return m.cons(s, x.get(m, f), rest.get(m, f)) }
	case lexer.Car:
		return func(m *machine, f frame) Value {
			v := x.get(m, f)
			if !v.isPair() {
				m.notAPair(s, v)
			}
			return v.pair().head
		}
	case lexer.Cdr:
		return func(m *machine, f frame) Value {
			v := x.get(m, f)
			if !v.isPair() {
				m.notAPair(s, v)
			}
			return v.pair().tail.value()
		}
	default:
		return func(m *machine, f frame) Value { return Bool(x.get(m, f).isAtom()) }
	}
}
