package eval

import (
	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// builtinName returns the name of the operator or prelude function that e calls, so that some of
// them can become single instructions. It returns "" for any other function, and for a call with
// the wrong number of arguments, which must fail when it runs.
func (c *compiler) builtinName(e *ast.Call) string {
	switch callee := e.Func.(type) {
	case *ast.Operator:
		return callee.Op.Text()
	case *ast.Name:
		fn := c.variable(callee).fn
		if fn == nil || fn.User {
			return ""
		}
		// A host program can give its own Go function any name, even "not", so Go functions are ignored here.
		// The prelude's list is in Go too, but is easy to tell: no other function takes any number of arguments.
		if fn.Arity == vm.AnyArity || !fn.IsNative() && fn.Arity == len(e.Args) {
			return fn.Name
		}
	}
	return ""
}

func (c *compiler) call(e *ast.Call, dest vm.Slot) {
	switch _, isOperator := e.Func.(*ast.Operator); {
	case c.isTest(e): // eq(a, b) is compiled as: if eq(a, b) then true else false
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
	instr := vm.Instruction{A: dest, Site: c.site(e, name)}
	switch name {
	case prelude.List:
		instr = c.list(e.Args, instr)
	case lexer.Cons.Text():
		instr.Op = vm.OpCons
		instr.B, instr.C = c.operands(e.Args[0], e.Args[1], dest)
	case lexer.Car.Text():
		instr.Op = vm.OpCar
		instr.B = c.operand(e.Args[0], dest)
	default:
		instr.Op = vm.OpCdr
		instr.B = c.operand(e.Args[0], dest)
	}
	c.emit(instr)
}

// list emits the code of the items of list(…), and completes instr, which joins them.
// If every item proves to be a constant, that code is taken back, and the whole list is a constant.
func (c *compiler) list(items []ast.Expr, instr vm.Instruction) vm.Instruction {
	start := len(c.code)
	instr.Op, instr.B = vm.OpList, c.free
	for _, item := range items {
		c.expr(item, c.reserve())
	}
	instr.C = c.free

	var constants []value.Value
	for _, load := range c.code[start:] {
		if load.Op != vm.OpConstant {
			return instr
		}
		constants = append(constants, load.K)
	}
	if len(constants) != len(items) {
		return instr
	}
	c.code = c.code[:start]
	return vm.Instruction{Op: vm.OpConstant, A: instr.A, K: value.List(constants...)}
}

// functionCall emits the call of a function. The parts of a call are the callee and its arguments,
// which go into slots 0, 1, 2, … of the callee's frame. A part that needs no code is nil.
func (c *compiler) functionCall(e *ast.Call, dest vm.Slot) {
	instr := vm.Instruction{Op: vm.OpCallValue, A: dest, C: vm.CountOperand(len(e.Args)), Site: c.site(e, "")}
	parts := append([]ast.Expr{e.Func}, e.Args...)
	var known *vm.Function
	if name, ok := e.Func.(*ast.Name); ok {
		instr.Site.Who = name.Text
		if fn := c.variable(name).fn; fn != nil && fn.Arity == len(e.Args) {
			known = fn
			instr.Site.Callee = fn
			instr.Op = vm.OpCall
			instr.K = vm.FunctionOperand(fn)
		}
	}
	if known != nil && known.Static {
		parts[0] = nil // the callee never reads its closure, so none is passed
	}
	// If the user's function ends in a call such as length(l), an ordinary call is made, and not a tail
	// call. The user's frame then stays, so an error inside length can still show the user's arguments.
	// The closures that compose makes, which capture f and g, must not be treated so. They call the
	// user's functions in tail position, so a loop can run through them, and would fill the stack.
	callsBuiltIn := known != nil && !known.User && len(known.Captures) == 0
	switch {
	case dest != returned:
		c.ordinaryCall(instr, parts)
	case callsBuiltIn && c.fn.User:
		instr.A = c.reserve()
		c.ordinaryCall(instr, parts)
		c.emit(vm.Instruction{Op: vm.OpReturn, B: instr.A})
	default:
		c.tailCall(instr, parts)
	}
}

// ordinaryCall builds the callee's frame above the slots that are in use, and then emits instr, the call.
func (c *compiler) ordinaryCall(instr vm.Instruction, parts []ast.Expr) {
	if dest := instr.A; dest+vm.ValueSize == c.free {
		c.free = dest // dest is the last slot and is still empty, so the new frame can start there
	}
	instr.B = c.free
	for i := 0; i < len(parts); i++ {
		to := c.reserve()
		// Two local variables in a row, as in f(x, y), are copied by one instruction.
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
	c.emit(instr)
}
