package secd

import (
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// expr appends [e], the code of e.
func (c *compiler) expr(e ast.Expr) {
	c.guard.Step(c.file, e.Range())
	switch e := e.(type) {
	case *ast.Name:
		c.emit(e, Instruction{Op: Ld, Address: c.address(e), Name: e.Text})
	case *ast.Int:
		c.constant(e, c.integer(e))
	case *ast.Bool:
		c.constant(e, value.Bool(e.Value))
	case *ast.String:
		c.constant(e, value.String(e.Value))
	case *ast.Nil:
		c.constant(e, value.List())
	case *ast.Negate: // 0 - a
		c.expr(e.Operand)
		c.constant(e, value.Int(0))
		c.emit(e, Instruction{Op: Sub})
	case *ast.Binary:
		c.arithmetic(e)
	case *ast.If:
		c.expr(e.Cond)
		then := c.block(e, Join, func() { c.expr(e.Then) })
		otherwise := c.block(e, Join, func() { c.expr(e.Else) })
		c.emit(e, Instruction{Op: Sel, Body: then, Else: otherwise})
	case *ast.Lambda:
		c.lambda(e, "")
	case *ast.Operator:
		c.operatorAsValue(e)
	case *ast.Call:
		c.call(e)
	case *ast.Let:
		c.let(e, e.Rec, e.Bindings, func() { c.expr(e.Body) })
	}
}

// [a + b] is [b], [a], Add. A chain of them is a loop, as it can be too long to recurse on.
func (c *compiler) arithmetic(e *ast.Binary) {
	first, steps := scope.Chain(e)
	for _, step := range slices.Backward(steps) {
		c.expr(step.Right)
	}
	c.expr(first)
	for _, step := range steps {
		c.operator(step, step.Op)
	}
}

// [lambda(xs) e] is Ldf [[e], Rtn].
func (c *compiler) lambda(e *ast.Lambda, name string) {
	c.pushFrame(e.Params)
	body := c.block(e, Rtn, func() { c.expr(e.Body) })
	c.popFrame()
	s := signature(name, e.Params)
	if c.file.Name != prelude.FileName {
		s.At = source.Location{File: c.file, Span: e.Span}
	}
	c.emit(e, Instruction{Op: Ldf, Body: body, Signature: s})
}

// [f(es)] is args(es), [f], Ap. An operator takes its operands from the stack.
func (c *compiler) call(e *ast.Call) {
	argument := func(i int) { c.expr(e.Args[i]) }
	op, isOperator := e.Func.(*ast.Operator)
	switch {
	case isOperator:
		for _, operand := range slices.Backward(e.Args) {
			c.expr(operand)
		}
		c.operator(e, op.Op)
	case c.isBuiltIn(e.Func, prelude.List):
		c.args(e, len(e.Args), argument)
	case c.isBuiltIn(e.Func, prelude.Needs):
		c.refusal(e)
	default:
		c.args(e, len(e.Args), argument)
		c.expr(e.Func)
		c.emit(e, Instruction{Op: Ap})
	}
}

// args(e1 … en) is Ldc NIL, [en], Cons, …, [e1], Cons.
func (c *compiler) args(of ast.Node, n int, argument func(i int)) {
	c.constant(of, value.List())
	for i := n - 1; i >= 0; i-- {
		argument(i)
		c.emit(of, Instruction{Op: Cons})
	}
}

// [let xs = es in e end] is args(es), Ldf [[e], Rtn], Ap.
// [letrec xs = es in e end] is Push, args(es), Ldf [[e], Rtn], Rap, and there es see xs too.
func (c *compiler) let(of ast.Node, recursive bool, bindings []*ast.Binding, body func()) {
	names := scope.NamesOf(bindings)
	keyword, apply := lexer.Let, Ap
	rightSide := func(i int) { c.rightSide(bindings[i]) }
	if recursive {
		keyword, apply = lexer.Letrec, Rap
		c.emit(of, Instruction{Op: Push})
		c.pushFrame(names)
		c.args(of, len(bindings), rightSide)
	} else {
		c.args(of, len(bindings), rightSide)
		c.pushFrame(names)
	}
	code := c.block(of, Rtn, body)
	c.popFrame()
	c.emit(of, Instruction{Op: Ldf, Body: code, Signature: signature(keyword.Text(), names)})
	c.emit(of, Instruction{Op: apply})
}

// rightSide is expr, except that a lambda gets the name that it is bound to.
func (c *compiler) rightSide(b *ast.Binding) {
	if lambda, ok := b.Value.(*ast.Lambda); ok {
		c.lambda(lambda, b.Name.Text)
	} else {
		c.expr(b.Value)
	}
}

// An operator as a value, as in map(car, l), is the lambda that applies it.
func (c *compiler) operatorAsValue(e *ast.Operator) {
	params := value.OperatorParams(e.Op)
	body := c.block(e, Rtn, func() {
		for i, name := range slices.Backward(params) {
			c.emit(e, Instruction{Op: Ld, Address: Address{0, i}, Name: name})
		}
		c.operator(e, e.Op)
	})
	c.emit(e, Instruction{Op: Ldf, Body: body, Signature: &value.Signature{Name: e.Op.Text(), Params: params, Arity: len(params)}})
}

// block returns the code that fill emits, with a last instruction after it.
func (c *compiler) block(of ast.Node, last Op, fill func()) Code {
	outer := c.code
	c.code = nil
	fill()
	c.emit(of, Instruction{Op: last})
	inner := c.code
	c.code = outer
	return inner
}

func (c *compiler) constant(of ast.Node, v value.Value) {
	c.emit(of, Instruction{Op: Ldc, Constant: v})
}

func (c *compiler) operator(of ast.Node, op lexer.Kind) {
	c.emit(of, Instruction{Op: Op(slices.Index(operators[:], op))})
}

func (c *compiler) emit(of ast.Node, in Instruction) {
	in.At.File, in.At.Span = c.file, of.Range()
	c.code = append(c.code, in)
}

// The static environment keeps, for each binding, the depth of its frame and its position there.

func (c *compiler) pushFrame(names []*ast.Name) {
	c.depth++
	for i, name := range names {
		c.places[c.names.Of[name]] = Address{c.depth, i}
	}
}

func (c *compiler) popFrame() { c.depth-- }

func (c *compiler) address(name *ast.Name) Address {
	place := c.places[c.bindingOf(name)]
	return Address{c.depth - place.Frame, place.Position}
}
