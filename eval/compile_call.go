package eval

import (
	"slices"

	"lispkit/ast"
	"lispkit/lexer"
)

// builtinName returns the name of the operator or prelude function that e
// calls with the right number of arguments, or "".
func (c *compiler) builtinName(e *ast.Call) string {
	switch callee := e.Func.(type) {
	case *ast.Operator:
		return callee.Op.Text()
	case *ast.Name:
		if fn := c.variable(callee).fn; fn != nil && !fn.user && (fn.native == nil && fn.arity == len(e.Args) || fn.arity < 0) {
			return fn.name
		}
	}
	return ""
}

func (c *compiler) call(e *ast.Call, dest slot) {
	switch _, isOperator := e.Func.(*ast.Operator); {
	case c.isTest(e):
		c.branch(e, nil, &ast.Bool{Value: true}, &ast.Bool{}, dest)
	case isOperator, c.builtinName(e) == preludeList:
		c.simple(e, dest)
	default:
		c.functionCall(e, dest)
	}
}

// builtin emits cons, car, cdr, atom or list.
func (c *compiler) builtin(e *ast.Call, dest slot) {
	name := c.builtinName(e)
	in := instruction{a: dest, site: c.site(e, name)}
	switch name {
	case preludeList:
		in.op, in.b = opList, c.free
		for _, arg := range e.Args {
			c.expr(arg, c.reserve())
		}
		in.c = c.free
	case lexer.Cons.Text():
		in.op = opCons
		in.b, in.c = c.operands(e.Args[0], e.Args[1], dest)
	case lexer.Car.Text():
		in.op = opCar
		in.b = c.operand(e.Args[0], dest)
	case lexer.Cdr.Text():
		in.op = opCdr
		in.b = c.operand(e.Args[0], dest)
	default:
		in.op = opAtom
		in.b = c.operand(e.Args[0], dest)
	}
	c.emit(in)
}

// functionCall builds the callee's frame on top of this one: its closure, then its arguments.
func (c *compiler) functionCall(e *ast.Call, dest slot) {
	in := instruction{op: opCallValue, a: dest, c: slot(len(e.Args)), site: c.site(e, "")}
	parts := append([]ast.Expr{e.Func}, e.Args...)
	var known *function
	if name, ok := e.Func.(*ast.Name); ok {
		in.site.who = name.Text
		if fn := c.variable(name).fn; fn != nil && fn.arity == len(e.Args) {
			known = fn
			in.op = opCall
			in.k = fn.constant()
		}
	}
	if known != nil && known.static {
		parts[0] = nil
	}
	if dest == returned {
		c.tailCall(in, parts)
		return
	}

	if dest+valueSize == c.free {
		c.free = dest // nothing is in it yet
	}
	in.b = c.free
	for i := 0; i < len(parts); i++ {
		to := c.reserve()
		if x, ok := c.local(parts[i]); ok && i+1 < len(parts) {
			if y, ok := c.local(parts[i+1]); ok {
				c.emit(instruction{op: opMoveTwo, a: to, b: x, c: y})
				c.reserve()
				i++
				continue
			}
		}
		if parts[i] != nil {
			c.expr(parts[i], to)
		}
	}
	c.emit(in)
}

// tailCall builds the callee's frame in place of this one. Each part is
// computed above the frame and moved down at the end, or, where nothing after
// it needs the old value, straight into its slot.
func (c *compiler) tailCall(in instruction, parts []ast.Expr) {
	base := c.free
	ends := make([]int, len(parts))
	for i, part := range parts {
		to := c.reserve()
		if s, ok := c.local(part); ok && s == nth(i) {
			parts[i] = nil
		} else if part != nil {
			c.expr(part, to)
		}
		ends[i] = len(c.code)
	}

	var moves []instruction
	later := reads{}
	for i, part := range slices.Backward(parts) {
		if i+1 < len(parts) {
			later.add(c.code[ends[i]:ends[i+1]])
		}
		switch to := nth(i); {
		case part == nil:
		case to < base && !later[to] && c.endsInOneWrite(part):
			c.code[ends[i]-1].a = to
		default:
			moves = append(moves, instruction{op: opMove, a: to, b: base + to})
		}
	}
	slices.Reverse(moves)

	switch {
	case in.op == opCallValue:
		in.op = opTailValue
	case in.function() != c.fn:
		in.op = opTail
	case len(moves) == 0:
		in.op, in.a = opLoop, 0
	default:
		last := moves[len(moves)-1]
		moves = moves[:len(moves)-1]
		in.op, in.a, in.b = opLoop, last.a, last.b
	}
	c.code = append(append(c.code, moves...), in)
}

// endsInOneWrite reports whether the last instruction of e's code is the one that writes its value.
func (c *compiler) endsInOneWrite(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.If, *ast.Let:
		return false
	case *ast.Call:
		return !c.isTest(e)
	}
	return true
}

// reads is the slots that some code may read.
type reads map[slot]bool

func (r reads) add(code []instruction) {
	for _, in := range code {
		// An operand that is no slot only makes this err on the safe side.
		r[in.b], r[in.c] = true, true
		r[0] = true // the way to the captured variables
		if in.op == opClosure {
			for _, from := range in.function().captures {
				r[from.slot] = true
			}
		}
	}
}
