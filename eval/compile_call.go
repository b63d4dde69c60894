package eval

import "lispkit/ast"

func (c *compiler) call(e *ast.Call, at position) code {
	s := c.site(e, "")
	var known *function
	if name, ok := e.Func.(*ast.Name); ok {
		s.who = name.Text
		if fn := c.variables[name].fn; fn != nil && fn.arity == len(e.Args) {
			known = fn
		}
	}

	// The callee's frame is filled in place, each value before the next is computed.
	tail, base := at.tail, at.callBase()
	at = position{free: base, nesting: at.nesting + 1}
	var steps []assignment
	for i, x := range append([]ast.Expr{e.Func}, e.Args...) {
		needless := i == 0 && known != nil && known.static
		if tail && known != nil && known == c.fn {
			needless = i == 0 || c.isLocal(x, slot(i))
		}
		if !needless {
			steps = append(steps, assignment{slot(i), c.operand(x, at)})
		}
		c.reserve(&at, 1)
	}

	n := len(e.Args)
	switch {
	case tail:
		return tailCallCode(s, known, known != nil && known == c.fn, base, n, steps)
	case known == nil:
		return func(m *machine, f frame) Value {
			g := f.from(base)
			for _, step := range steps {
				*g.at(step.to) = step.from.get(m, f)
			}
			return m.call(s, m.callee(s, g, n), g)
		}
	}
	return func(m *machine, f frame) Value {
		g := f.from(base)
		for _, step := range steps {
			*g.at(step.to) = step.from.get(m, f)
		}
		return m.call(s, known, g)
	}
}

func (c *compiler) isLocal(e ast.Expr, s slot) bool {
	name, ok := e.(*ast.Name)
	if !ok {
		return false
	}
	v := c.variables[name]
	return v.kind == inFrame && v.slot == s && !v.boxed
}

// tailCallCode moves the arguments to the start of the frame, and leaves the call to the caller's loop.
func tailCallCode(s *site, known *function, self bool, base slot, n int, steps []assignment) code {
	record := !self && s.file != nil
	return func(m *machine, f frame) Value {
		g := f.from(base)
		for _, step := range steps {
			*g.at(step.to) = step.from.get(m, f)
		}
		for _, step := range steps {
			*f.at(step.to) = *g.at(step.to)
		}
		fn := known
		if fn == nil {
			fn = m.callee(s, f, n)
		}
		if record {
			m.calls[m.depth-1] = s
		}
		return fn.tailCall()
	}
}
