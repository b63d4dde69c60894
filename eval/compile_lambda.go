package eval

import (
	"slices"

	"lispkit/ast"
)

// lambda is a compiled function and where, in the code around it, its captures are found.
type lambda struct {
	fn       *function
	captures []capture
}

type capture struct {
	kind placeKind
	slot slot
}

func (c *compiler) newFunction(e *ast.Lambda, name string) *function {
	fn := &function{arity: len(e.Params), name: name, user: !c.in.hidden}
	for _, param := range e.Params {
		fn.params = append(fn.params, param.Text)
	}
	return fn
}

func (c *compiler) lambda(e *ast.Lambda, name string) *lambda {
	fn := c.newFunction(e, name)
	fn.static = !slices.ContainsFunc(c.captures[e], func(v *variable) bool { return v.kind != constant })
	return c.body(e, fn, nil)
}

// body compiles e into fn. If a letrec binds it, self is that variable.
func (c *compiler) body(e *ast.Lambda, fn *function, self *variable) *lambda {
	l := &lambda{fn: fn}
	outer := make([]place, len(c.captures[e]))
	for i, v := range c.captures[e] {
		switch outer[i] = v.place; {
		case v.kind == constant:
		case v == self:
			v.slot = 0 // a frame starts with the closure that runs in it
		default:
			l.captures = append(l.captures, capture{v.kind, v.slot})
			v.kind, v.slot = inClosure, slot(len(l.captures))
		}
	}

	inner := &compiler{resolver: c.resolver, fn: fn}
	at := position{tail: true}
	inner.reserve(&at, 1)
	for _, param := range e.Params {
		c.variables[param].slot = inner.reserve(&at, 1)
	}
	if fn.body = inner.expr(e.Body, at); inner.size > margin {
		fn.body = withRoom(fn, inner.size, fn.body)
	}

	for i, v := range c.captures[e] {
		v.place = outer[i]
	}
	return l
}

func (l *lambda) operand() operand {
	if l.fn.static {
		return operand{code: constantCode(newClosure(l.fn, 0).value())}
	}
	return operand{code: func(m *machine, f frame) Value { return l.fill(l.allocate(m), f) }}
}

func (l *lambda) allocate(m *machine) closure {
	m.spend(1 + len(l.captures))
	return newClosure(l.fn, len(l.captures))
}

func (l *lambda) fill(c closure, f frame) Value {
	for i, from := range l.captures {
		if from.kind == inFrame {
			*c.at(slot(1 + i)) = *f.at(from.slot)
		} else {
			*c.at(slot(1 + i)) = *f.closure().at(from.slot)
		}
	}
	return c.value()
}
