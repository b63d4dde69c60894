package eval

import (
	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// compiler makes the code of one function, or of one entry: an expression or definition at the top level of
// a script. It walks the tree once. Each expression is given a slot, dest, where its code must leave the value.
type compiler struct {
	*unit
	fn   *vm.Function // the function being compiled, or nil at the top level
	code []vm.Instruction
	free vm.Slot // the first slot that is not in use
	size vm.Slot // the size of the frame: the highest that free has been
	// defining holds the letrec variable whose right side is being compiled, and that right side.
	// It lets an error say that x = x + 1 reads x inside its own definition.
	defining map[*variable]ast.Expr
}

// The constant returned is passed as dest for an expression in tail position. It is not a real slot: it
// asks for code that returns the value from the function.
const returned vm.Slot = -1

// place is where the code being compiled finds a variable.
type place struct {
	kind  placeKind
	slot  vm.Slot
	value value.Value  // the value of a constant
	fn    *vm.Function // the function that the variable is known to hold, or nil
}

type placeKind uint8

const (
	inFrame   placeKind = iota // in a slot of the running function's frame
	inClosure                  // in a slot of the running function's closure
	constant                   // nowhere: the compiler knows the value
)

func constantPlace(v value.Value) place {
	return place{kind: constant, value: v, fn: vm.FunctionOf(v)}
}

// emit adds an instruction, and returns its index.
func (c *compiler) emit(instr vm.Instruction) int {
	c.code = append(c.code, instr)
	return len(c.code) - 1
}

// patchJump makes the jump at index i lead to the next instruction emitted. This is backpatching.
func (c *compiler) patchJump(i int) {
	length := len(c.code) - i
	if length > vm.MaxJump {
		panic(c.script.File.Errorf(source.Span{}, "a branch of an if is too long to compile"))
	}
	c.code[i].A = vm.JumpOperand(length)
}

// reserve returns the next free slot. A Slot counts bytes, so the step is ValueSize and not 1. Slots are
// freed in reverse order, by setting c.free back.
func (c *compiler) reserve() vm.Slot {
	c.free += vm.ValueSize
	c.size = max(c.size, c.free)
	return c.free - vm.ValueSize
}

// site records the node that an instruction comes from, and the name that its errors speak of.
// A site in the prelude has no file, because an error never shows the prelude's source.
func (c *compiler) site(node ast.Expr, who string) *vm.Site {
	if c.in.isPrelude {
		return &vm.Site{Node: node, InPrelude: true}
	}
	return &vm.Site{File: c.script.File, Node: node, Who: who, In: c.fn}
}

// expr emits the code that leaves the value of e in dest. That code may also keep temporary values there.
func (c *compiler) expr(e ast.Expr, dest vm.Slot) {
	c.guard.Step(c.script.File, e.Range())
	free := c.free
	if k, ok := c.constant(e); ok {
		c.load(k, dest)
		return
	}
	switch e := e.(type) {
	case *ast.If:
		c.branch(e.Cond, c.site(e, "if"), e.Then, e.Else, dest)
	case *ast.Let:
		if e.Rec {
			c.letrec(e.Bindings)
		} else {
			c.let(e.Bindings)
		}
		c.expr(e.Body, dest)
	case *ast.Call:
		c.call(e, dest)
	default:
		c.simple(e, dest)
	}
	c.free = free
}

// load emits the code that leaves the constant k in dest.
func (c *compiler) load(k value.Value, dest vm.Slot) {
	if dest == returned {
		c.emit(vm.Instruction{Op: vm.OpReturnK, K: k})
	} else {
		c.emit(vm.Instruction{Op: vm.OpConstant, A: dest, K: k})
	}
}

// simple compiles a node that cannot end in a tail call: a name, arithmetic, a lambda, or a call of
// cons, car, cdr or list.
func (c *compiler) simple(e ast.Expr, dest vm.Slot) {
	if dest == returned {
		result := c.operand(e, c.reserve())
		c.emit(vm.Instruction{Op: vm.OpReturn, B: result})
		return
	}
	switch e := e.(type) {
	case *ast.Name:
		c.name(e, dest)
	case *ast.Negate:
		x := c.operand(e.Operand, dest)
		c.emit(vm.Instruction{Op: vm.OpMultiplyK, A: dest, B: x, K: value.Int(-1), Site: c.site(e, "-")})
	case *ast.Binary:
		c.arithmetic(e, dest)
	case *ast.Call:
		c.builtin(e, dest)
	case *ast.Lambda:
		c.closure(c.lambda(e, ""), dest)
	default:
		panic(c.script.File.Errorf(e.Range(), "this entry has errors and cannot be run"))
	}
}

// operand returns a slot that holds the value of e. A local variable is read from its own slot, which
// needs no code. Anything else is computed into scratch.
func (c *compiler) operand(e ast.Expr, scratch vm.Slot) vm.Slot {
	if s, ok := c.local(e); ok {
		return s
	}
	c.expr(e, scratch)
	return scratch
}

// secondOperand returns a slot that holds the value of e, the second operand of an instruction. The other
// operand is in the slot first. So if first is scratch, e is computed into a new slot instead.
func (c *compiler) secondOperand(e ast.Expr, first, scratch vm.Slot) vm.Slot {
	free := c.free
	if first == scratch {
		scratch = c.reserve()
	}
	s := c.operand(e, scratch)
	c.free = free
	return s
}

// local returns the slot of e, if e is a variable that can be read straight from the frame.
func (c *compiler) local(e ast.Expr) (vm.Slot, bool) {
	name, ok := e.(*ast.Name)
	if !ok {
		return 0, false
	}
	v := c.variable(name)
	return v.slot, v.kind == inFrame && !v.boxed
}

// name emits the code that copies the value of a variable into dest. If the variable lives in a cell,
// that code also reads the cell.
func (c *compiler) name(e *ast.Name, dest vm.Slot) {
	v := c.variable(e)
	from := v.slot
	switch {
	case v.kind == inClosure:
		c.emit(vm.Instruction{Op: vm.OpCaptured, A: dest, B: from})
		from = dest
	case !v.boxed:
		c.emit(vm.Instruction{Op: vm.OpMove, A: dest, B: from})
	}
	if v.boxed {
		site := c.site(e, e.Text)
		site.OwnRightSide = c.defining[v]
		c.emit(vm.Instruction{Op: vm.OpReadCell, A: dest, B: from, Site: site})
	}
}

// constant returns the value of e, if that is known before e runs.
func (c *compiler) constant(e ast.Expr) (value.Value, bool) {
	switch e := e.(type) {
	case *ast.Int:
		if v, ok := c.integers[e]; ok {
			return v, true
		}
		v, err := value.ParseInt(&c.guard, e.Decimal)
		return v, err == nil
	case *ast.String:
		return c.internString(e), true
	case *ast.Bool:
		return value.Bool(e.Value), true
	case *ast.Nil:
		return value.List(), true
	case *ast.Operator:
		return vm.OperatorValue(e.Op), true
	case *ast.Name:
		v := c.variable(e)
		return v.value, v.kind == constant
	}
	return value.Value{}, false
}

// smallConstant returns the value of e, if e is a constant integer that fits in 64 bits.
func (c *compiler) smallConstant(e ast.Expr) (value.Value, bool) {
	v, ok := c.constant(e)
	return v, ok && v.Small()
}

// operands emits the code of two operands, and returns their slots. The left one is evaluated first,
// unless it is a constant.
func (c *compiler) operands(left, right ast.Expr, scratch vm.Slot) (x, y vm.Slot) {
	if _, ok := c.constant(left); ok {
		// In 1 + f(n), loading the 1 after the call keeps the frame smaller while f runs.
		y = c.operand(right, scratch)
		return c.secondOperand(left, y, scratch), y
	}
	x = c.operand(left, scratch)
	return x, c.secondOperand(right, x, scratch)
}

// arithmeticOps gives each operator two opcodes: for x + y, and for x + 1.
var arithmeticOps = [...]struct{ plain, withConstant vm.Opcode }{
	lexer.Plus:    {vm.OpAdd, vm.OpAddK},
	lexer.Minus:   {vm.OpSubtract, vm.OpSubtractK},
	lexer.Star:    {vm.OpMultiply, vm.OpMultiplyK},
	lexer.Slash:   {vm.OpDivide, vm.OpDivideK},
	lexer.Percent: {vm.OpRemainder, vm.OpRemainderK},
}

// arithmetic compiles a chain such as a + b - c in a loop, since a long one would make recursion too deep.
func (c *compiler) arithmetic(e *ast.Binary, dest vm.Slot) {
	first, steps := scope.Chain(e)
	for i, step := range steps {
		c.guard.Step(c.script.File, step.Range())
		instr := vm.Instruction{Op: arithmeticOps[step.Op].plain, A: dest, B: dest, Site: c.site(step, step.Op.Text())}
		k, isSmall := c.smallConstant(step.Right)
		switch {
		case isSmall:
			instr.Op = arithmeticOps[step.Op].withConstant
			instr.K = k
			if i == 0 {
				instr.B = c.operand(first, dest)
			}
		case i == 0:
			instr.B, instr.C = c.operands(first, step.Right, dest)
		default:
			instr.C = c.secondOperand(step.Right, dest, dest)
		}
		c.emit(instr)
	}
}
