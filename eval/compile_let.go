package eval

import (
	"slices"

	"lispkit/ast"
)

// assignment puts a value in a slot.
type assignment struct {
	to   slot
	from operand
}

func (c *compiler) let(bindings []*ast.Binding, at position, body func(position) code) code {
	at.nesting++
	var steps []assignment
	for _, b := range bindings {
		steps = c.bindValue(steps, b, &at)
	}
	return sequence(steps, body(at))
}

// bindValue gives b's variable a place, and adds the step that fills it, unless it is a constant.
func (c *compiler) bindValue(steps []assignment, b *ast.Binding, at *position) []assignment {
	v := c.variables[b.Name]
	var value operand
	if k, ok := c.constant(b.Value); ok {
		v.place = constantPlace(k)
		return steps
	} else if e, ok := b.Value.(*ast.Lambda); ok {
		l := c.lambda(e, b.Name.Text)
		if l.fn.static {
			v.place = constantPlace(newClosure(l.fn, 0).value())
			return steps
		}
		v.fn, value = l.fn, l.operand()
	} else {
		value = c.operand(b.Value, at.inner())
	}
	v.slot = c.reserve(at, 1)
	return append(steps, assignment{v.slot, value})
}

func sequence(steps []assignment, body code) code {
	switch len(steps) {
	case 0:
		return body
	case 1:
		to, from := steps[0].to, steps[0].from
		return func(m *machine, f frame) Value {
			*f.at(to) = from.get(m, f)
			return body(m, f)
		}
	}
	return func(m *machine, f frame) Value {
		for _, step := range steps {
			*f.at(step.to) = step.from.get(m, f)
		}
		return body(m, f)
	}
}

// letrec makes the cells of the variables that may be read early, then the
// closures, and then runs the other right sides.
func (c *compiler) letrec(bindings []*ast.Binding, at position, body func(position) code) code {
	at.nesting += 2
	literals, lambdas, rest := schedule(bindings)
	var steps []assignment
	for _, b := range literals {
		steps = c.bindValue(steps, b, &at)
	}
	for _, b := range rest {
		if v := c.variables[b.Name]; v.boxed {
			v.slot = c.reserve(&at, 1)
			steps = append(steps, assignment{v.slot, operand{code: func(m *machine, _ frame) Value {
				m.spend(1)
				return newCell()
			}}})
		}
	}
	steps = c.bindLambdas(steps, lambdas, &at)
	for _, b := range rest {
		v := c.variables[b.Name]
		if !v.boxed {
			steps = c.bindValue(steps, b, &at)
			continue
		}
		s, value := v.slot, c.operand(b.Value, at.inner())
		steps = append(steps, assignment{s, operand{code: func(m *machine, f frame) Value {
			*f.at(s).cell() = value.get(m, f)
			return *f.at(s)
		}}})
	}
	return sequence(steps, body(at))
}

// bindLambdas compiles functions that may call each other. If they use
// nothing else but constants, they are constants too.
func (c *compiler) bindLambdas(steps []assignment, bindings []*ast.Binding, at *position) []assignment {
	for _, b := range bindings {
		c.variables[b.Name].place = constantPlace(newClosure(c.newFunction(b.Value.(*ast.Lambda), b.Name.Text), 0).value())
	}
	static := !slices.ContainsFunc(bindings, func(b *ast.Binding) bool {
		return slices.ContainsFunc(c.captures[b.Value.(*ast.Lambda)], func(v *variable) bool { return v.kind != constant })
	})
	for _, b := range bindings {
		v := c.variables[b.Name]
		if v.fn.static = static; !static {
			v.place = place{slot: c.reserve(at, 1), fn: v.fn}
		}
	}
	// All the closures must exist before any can capture another.
	var fills []assignment
	for _, b := range bindings {
		v := c.variables[b.Name]
		l, s := c.body(b.Value.(*ast.Lambda), v.fn, v), v.slot
		if !static {
			steps = append(steps, assignment{s, operand{code: func(m *machine, _ frame) Value { return l.allocate(m).value() }}})
			fills = append(fills, assignment{s, operand{code: func(_ *machine, f frame) Value { return l.fill(f.at(s).closure(), f) }}})
		}
	}
	return append(steps, fills...)
}
