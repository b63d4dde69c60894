package eval

import (
	"slices"

	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/lexer/source"
)

// let emits the code of the right sides, and gives each variable a slot. A variable that is bound to a
// constant, or to a lambda that captures nothing, needs neither.
func (c *compiler) let(bindings []*ast.Binding) {
	for _, b := range bindings {
		v := c.variable(b.Name)
		k, isConstant := c.constant(b.Value)
		lambda, isLambda := b.Value.(*ast.Lambda)
		if isLambda {
			v.fn = c.lambda(lambda, b.Name.Text)
		}
		switch {
		case isConstant:
			v.place = constantPlace(k)
		case !isLambda:
			v.slot = c.reserve()
			c.expr(b.Value, v.slot)
		case v.fn.Static:
			v.place = constantPlace(v.fn.StaticClosure())
		default:
			v.slot = c.reserve()
			c.closure(v.fn, v.slot)
		}
	}
}

// letrec binds the variables in the order of scope.Schedule. First come the literals, and an empty cell for
// each variable that may be read before it is set. Then come the closures, and last the other right sides.
func (c *compiler) letrec(bindings []*ast.Binding) {
	literals, lambdas, rest := scope.Schedule(bindings)
	c.let(literals)
	for _, b := range rest {
		if v := c.variable(b.Name); v.boxed {
			v.slot = c.reserve()
			c.emit(vm.Instruction{Op: vm.OpNewCell, A: v.slot})
		}
	}
	c.recursiveFunctions(lambdas)
	for i, b := range rest {
		if v := c.variable(b.Name); v.boxed {
			scratch, outer := c.reserve(), c.defining
			c.defining = map[*variable]ast.Expr{v: b.Value}
			c.emit(vm.Instruction{Op: vm.OpSetCell, A: v.slot, B: c.operand(b.Value, scratch)})
			c.free, c.defining = scratch, outer
		} else {
			c.let(rest[i : i+1])
		}
	}
}

// recursiveFunctions compiles the lambdas of a letrec, which may call each other.
//
// A function that captures only constants needs no closure at run time, and so counts as a constant too.
// But if f captures g and g captures f, the answer for each depends on the other. So first assume that all
// are constants. If one of them still captures a variable, all get closures, which are made at run time.
func (c *compiler) recursiveFunctions(bindings []*ast.Binding) {
	for _, b := range bindings {
		fn := c.newFunction(b.Value.(*ast.Lambda), b.Name.Text)
		c.variable(b.Name).place = constantPlace(fn.StaticClosure())
	}
	needsClosure := func(b *ast.Binding) bool { return !c.isStatic(b.Value.(*ast.Lambda)) }
	static := !slices.ContainsFunc(bindings, needsClosure)
	for _, b := range bindings {
		v := c.variable(b.Name)
		v.fn.Static = static
		if !static {
			v.place = place{slot: c.reserve(), fn: v.fn}
		}
	}
	for _, b := range bindings {
		v := c.variable(b.Name)
		c.body(b.Value.(*ast.Lambda), v.fn, v)
		if !static {
			c.closure(v.fn, v.slot)
		}
	}
	if static {
		return
	}
	// The closures were made one by one, so an early one has captured the later ones before they existed.
	// Make each capture its variables again. The last one has no need to.
	for _, b := range bindings[:len(bindings)-1] {
		v := c.variable(b.Name)
		c.emit(vm.Instruction{Op: vm.OpRecapture, A: v.slot, K: vm.FunctionOperand(v.fn)})
	}
}

// isStatic reports whether all the outer variables that e uses are constants.
func (c *compiler) isStatic(e *ast.Lambda) bool {
	return !slices.ContainsFunc(c.captures(e), func(v *variable) bool { return v.kind != constant })
}

func (c *compiler) newFunction(e *ast.Lambda, name string) *vm.Function {
	fn := &vm.Function{User: !c.in.isPrelude}
	fn.Signature = value.Signature{Name: name, Arity: len(e.Params)}
	if fn.User {
		fn.At = source.Location{File: c.script.File, Span: e.Span}
	}
	for _, param := range e.Params {
		fn.Params = append(fn.Params, param.Text)
	}
	return fn
}

func (c *compiler) lambda(e *ast.Lambda, name string) *vm.Function {
	fn := c.newFunction(e, name)
	fn.Static = c.isStatic(e)
	c.body(e, fn, nil)
	return fn
}

// closure emits the code that leaves a closure of fn in dest.
func (c *compiler) closure(fn *vm.Function, dest vm.Slot) {
	if fn.Static {
		c.load(fn.StaticClosure(), dest)
	} else {
		c.emit(vm.Instruction{Op: vm.OpClosure, A: dest, K: vm.FunctionOperand(fn), Site: c.site(nil, "")})
	}
}

// body compiles the lambda e into fn. self is the variable that a letrec binds to e, or nil.
//
// Inside the body, an outer variable is found in the closure and not in the frame. So body changes the
// places of those variables while it compiles, and puts them back afterwards.
func (c *compiler) body(e *ast.Lambda, fn *vm.Function, self *variable) {
	captured := c.captures(e)
	outer := make([]place, len(captured))
	for i, v := range captured {
		outer[i] = v.place
		switch {
		case v.kind == constant:
		case v == self:
			v.slot = 0 // a frame starts with the closure that runs in it
		default:
			fn.Captures = append(fn.Captures, vm.Capture{InClosure: v.kind == inClosure, Slot: v.slot})
			v.kind = inClosure
			v.slot = vm.Nth(len(fn.Captures))
		}
	}

	inner := &compiler{unit: c.unit, fn: fn}
	inner.reserve() // slot 0, for the closure
	for _, param := range e.Params {
		c.variable(param).slot = inner.reserve()
	}
	inner.expr(e.Body, returned)
	fn.Baseline, fn.Size = inner.code, inner.size
	c.unlinked = append(c.unlinked, fn)

	for i, v := range captured {
		v.place = outer[i]
	}
}
