package eval

import (
	"math"

	"lispkit/ast"
	"lispkit/internal/scope"
	"lispkit/lexer/source"
)

// compiler makes the code of one function, or of one entry.
type compiler struct {
	*unit
	fn   *function // nil for an entry
	code []instruction
	free slot // the first slot not in use
	size slot // the most slots ever in use
}

// returned, in place of a slot to leave a value in, means that the value is the function's result.
const returned slot = -1

// place is where the code being compiled finds a variable.
type place struct {
	kind  placeKind
	slot  slot
	value Value     // of a constant
	fn    *function // if the variable is known to hold a closure of it
}

type placeKind uint8

const (
	inFrame placeKind = iota
	inClosure
	constant
)

func constantPlace(v Value) place {
	p := place{kind: constant, value: v}
	if v.has(tagFunc) {
		p.fn = v.closure().function()
	}
	return p
}

func (c *compiler) emit(in instruction) int {
	c.code = append(c.code, in)
	return len(c.code) - 1
}

// land makes the jump at index i lead to the next instruction emitted.
func (c *compiler) land(i int) {
	if len(c.code)-i > math.MaxInt32/int(instructionSize) {
		panic(c.script.File.Errorf(source.Span{}, "a branch of an if is too long to compile"))
	}
	c.code[i].a = slot(len(c.code)-i) * instructionSize
}

func (c *compiler) reserve() slot {
	c.free += valueSize
	c.size = max(c.size, c.free)
	return c.free - valueSize
}

func (c *compiler) site(node ast.Expr, who string) *site {
	if c.in.hidden {
		return &site{inPrelude: true}
	}
	return &site{file: c.script.File, node: node, who: who}
}

// expr emits the code that leaves e's value in dest, which it may also use along the way.
func (c *compiler) expr(e ast.Expr, dest slot) {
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

func (c *compiler) load(k Value, dest slot) {
	if dest == returned {
		c.emit(instruction{op: opReturnK, k: k})
	} else {
		c.emit(instruction{op: opConstant, a: dest, k: k})
	}
}

// simple is expr for what can make no tail call.
func (c *compiler) simple(e ast.Expr, dest slot) {
	if dest == returned {
		result := c.reserve()
		if s, ok := c.local(e); ok {
			result = s
		} else {
			c.simple(e, result)
		}
		c.emit(instruction{op: opReturn, b: result})
		return
	}
	switch e := e.(type) {
	case *ast.Name:
		c.name(e, dest)
	case *ast.Negate:
		c.emit(instruction{op: opMultiplyK, a: dest, b: c.operand(e.Operand, dest), k: Int(-1), site: c.site(e, "-")})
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

// operand returns a slot with e's value: its own if it is a local, else scratch.
func (c *compiler) operand(e ast.Expr, scratch slot) slot {
	if s, ok := c.local(e); ok {
		return s
	}
	c.expr(e, scratch)
	return scratch
}

// second is operand for the right side of an operation whose left side is in first.
func (c *compiler) second(e ast.Expr, first, scratch slot) slot {
	free := c.free
	if first == scratch {
		scratch = c.reserve()
	}
	s := c.operand(e, scratch)
	c.free = free
	return s
}

func (c *compiler) local(e ast.Expr) (slot, bool) {
	name, ok := e.(*ast.Name)
	if !ok {
		return 0, false
	}
	v := c.variable(name)
	return v.slot, v.kind == inFrame && !v.boxed
}

func (c *compiler) name(e *ast.Name, dest slot) {
	v := c.variable(e)
	from := v.slot
	switch {
	case v.kind == inClosure:
		c.emit(instruction{op: opCaptured, a: dest, b: from})
		from = dest
	case !v.boxed:
		c.emit(instruction{op: opMove, a: dest, b: from})
	}
	if v.boxed {
		c.emit(instruction{op: opReadCell, a: dest, b: from, site: c.site(e, e.Text)})
	}
}

// constant returns the value of e, if that is known before e runs.
func (c *compiler) constant(e ast.Expr) (Value, bool) {
	switch e := e.(type) {
	case *ast.Int:
		if v, ok := c.integers[e]; ok {
			return v, true
		}
		return parseInt(e.Decimal)
	case *ast.String:
		return String(e.Value), true
	case *ast.Bool:
		return Bool(e.Value), true
	case *ast.Nil:
		return List(), true
	case *ast.Operator:
		return operatorValue(e.Op), true
	case *ast.Name:
		v := c.variable(e)
		return v.value, v.kind == constant
	}
	return Value{}, false
}

// smallConstant is constant for an integer that fits a word.
func (c *compiler) smallConstant(e ast.Expr) (Value, bool) {
	v, ok := c.constant(e)
	return v, ok && v.small()
}

// operands evaluates two expressions, from left to right.
func (c *compiler) operands(left, right ast.Expr, scratch slot) (x, y slot) {
	if _, ok := c.constant(left); ok { // it can wait, and then holds no slot during a call on the right
		y = c.operand(right, scratch)
		return c.second(left, y, scratch), y
	}
	x = c.operand(left, scratch)
	return x, c.second(right, x, scratch)
}

func (c *compiler) arithmetic(e *ast.Binary, dest slot) {
	first, steps := scope.Chain(e)
	for i, step := range steps {
		c.guard.Step(c.script.File, step.Range())
		in := instruction{op: arithmeticOps[step.Op].plain, a: dest, b: dest, site: c.site(step, step.Op.Text())}
		k, isSmall := c.smallConstant(step.Right)
		switch {
		case isSmall:
			in.op = arithmeticOps[step.Op].withConstant
			in.k = k
			if i == 0 {
				in.b = c.operand(first, dest)
			}
		case i == 0:
			in.b, in.c = c.operands(first, step.Right, dest)
		default:
			in.c = c.second(step.Right, dest, dest)
		}
		c.emit(in)
	}
}
