package eval

import (
	"slices"

	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// builtinName returns the name of the operator or prelude function that e
// calls with the right number of arguments, or "".
func (c *compiler) builtinName(e *ast.Call) string {
	switch callee := e.Func.(type) {
	case *ast.Operator:
		return callee.Op.Text()
	case *ast.Name:
		if fn := c.variable(callee).fn; fn != nil && !fn.User && (!fn.IsNative() && fn.Arity == len(e.Args) || fn.Arity < 0) {
			return fn.Name
		}
	}
	return ""
}

func (c *compiler) call(e *ast.Call, dest vm.Slot) {
	switch _, isOperator := e.Func.(*ast.Operator); {
	case c.isTest(e):
		c.branch(e, nil, &ast.Bool{Value: true}, &ast.Bool{}, dest)
	case isOperator, c.builtinName(e) == prelude.List:
		c.simple(e, dest)
	default:
		c.functionCall(e, dest)
	}
}

// builtin emits list, cons, car or cdr.
func (c *compiler) builtin(e *ast.Call, dest vm.Slot) {
	name := c.builtinName(e)
	in := vm.Instruction{A: dest, Site: c.site(e, name)}
	switch name {
	case prelude.List:
		in = c.list(e.Args, in)
	case lexer.Cons.Text():
		in.Op = vm.OpCons
		in.B, in.C = c.operands(e.Args[0], e.Args[1], dest)
	case lexer.Car.Text():
		in.Op = vm.OpCar
		in.B = c.operand(e.Args[0], dest)
	default:
		in.Op = vm.OpCdr
		in.B = c.operand(e.Args[0], dest)
	}
	c.emit(in)
}

// list evaluates the items, and completes the instruction that joins them. A list of constants is a constant.
func (c *compiler) list(items []ast.Expr, in vm.Instruction) vm.Instruction {
	start := len(c.code)
	in.Op, in.B = vm.OpList, c.free
	for _, item := range items {
		c.expr(item, c.reserve())
	}
	in.C = c.free

	var constants []value.Value
	for _, load := range c.code[start:] {
		if load.Op != vm.OpConstant {
			return in
		}
		constants = append(constants, load.K)
	}
	if len(constants) != len(items) {
		return in
	}
	c.code = c.code[:start]
	return vm.Instruction{Op: vm.OpConstant, A: in.A, K: value.List(constants...)}
}

// functionCall builds the callee's frame on top of this one: its closure, then its arguments.
func (c *compiler) functionCall(e *ast.Call, dest vm.Slot) {
	in := vm.Instruction{Op: vm.OpCallValue, A: dest, C: vm.CountOperand(len(e.Args)), Site: c.site(e, "")}
	parts := append([]ast.Expr{e.Func}, e.Args...)
	var known *vm.Function
	if name, ok := e.Func.(*ast.Name); ok {
		in.Site.Who = name.Text
		if fn := c.variable(name).fn; fn != nil && fn.Arity == len(e.Args) {
			known = fn
			in.Site.Callee = fn
			in.Op = vm.OpCall
			in.K = vm.FunctionOperand(fn)
		}
	}
	if known != nil && known.Static {
		parts[0] = nil // it never reads its closure, so none is passed
	}
	if dest == returned && known != nil && !known.User && c.fn.User {
		// A tail call of the prelude is made as an ordinary call, so that an error in it can
		// show this frame's arguments. A loop does not go on through such a call, so the stack stays small.
		result := c.reserve()
		c.functionCall(e, result)
		c.emit(vm.Instruction{Op: vm.OpReturn, B: result})
		return
	}
	if dest == returned {
		c.tailCall(in, parts)
		return
	}

	if dest+vm.ValueSize == c.free {
		c.free = dest // dest is the last slot and is still empty, so the new frame can start there
	}
	in.B = c.free
	for i := 0; i < len(parts); i++ {
		to := c.reserve()
		if x, ok := c.local(parts[i]); ok && i+1 < len(parts) {
			if y, ok := c.local(parts[i+1]); ok {
				c.emit(vm.Instruction{Op: vm.OpMoveTwo, A: to, B: x, C: y})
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

// tailCall builds the callee's frame in place of this one. Its parts are the
// closure and the arguments. In f(b, a), storing b in slot 1 at once would lose a,
// so each part is computed above the frame, and all are moved down at the end.
// The move is left out where no later part reads the old value of the slot, and
// none can fail, since an error shows the old arguments.
func (c *compiler) tailCall(in vm.Instruction, parts []ast.Expr) {
	base := c.free
	ends := make([]int, len(parts))
	for i, part := range parts {
		to := c.reserve()
		if s, ok := c.local(part); ok && s == vm.Nth(i) {
			parts[i] = nil
		} else if part != nil {
			c.expr(part, to)
		}
		ends[i] = len(c.code)
	}

	var moves []vm.Instruction
	later := map[vm.Slot]bool{} // the slots that the parts after this one read
	mayShow := false
	for i, part := range slices.Backward(parts) {
		if i+1 < len(parts) {
			next := c.code[ends[i]:ends[i+1]]
			addReads(later, next)
			mayShow = mayShow || c.fn.User && slices.ContainsFunc(next, func(in vm.Instruction) bool { return in.CanStop() })
		}
		switch to := vm.Nth(i); {
		case part == nil:
		case to < base && !later[to] && (!mayShow || i == 0 || i > c.fn.Arity) && c.endsInOneWrite(part):
			c.code[ends[i]-1].A = to
		default:
			moves = append(moves, vm.Instruction{Op: vm.OpMove, A: to, B: base + to})
		}
	}
	slices.Reverse(moves)

	switch {
	case in.Op == vm.OpCallValue:
		in.Op = vm.OpTailValue
	case in.Function() != c.fn:
		in.Op = vm.OpTail
	case len(moves) == 0:
		in.Op, in.A = vm.OpLoop, 0
	default:
		last := moves[len(moves)-1]
		moves = moves[:len(moves)-1]
		in.Op, in.A, in.B = vm.OpLoop, last.A, last.B
	}
	c.fn.Loops = c.fn.Loops || in.Op == vm.OpLoop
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

func addReads(read map[vm.Slot]bool, code []vm.Instruction) {
	for i := range code {
		for s := range code[i].Reads(0) {
			read[s] = true
		}
	}
}
