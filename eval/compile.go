package eval

import (
	"unsafe"

	"lispkit/ast"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// compiler makes the code of one function, or of one entry.
type compiler struct {
	*resolver
	fn   *function // nil for an entry
	size slot      // of the frame
}

// position is where in its function an expression stands.
type position struct {
	free    slot // the first slot that it may use
	nesting int  // the Go calls between the function's start and it
	tail    bool // its value is the function's
}

// inner is the position of an operand.
func (p position) inner() position { return position{free: p.free, nesting: p.nesting + 1} }

// callBase is where the frame of a callee starts. Nesting is paid for in slots: see stack.
func (p position) callBase() slot { return p.free + slot(p.nesting/4) }

// reserve takes n slots at p, and returns the first.
func (c *compiler) reserve(p *position, n int) slot {
	p.free += slot(n)
	c.size = max(c.size, p.free)
	return p.free - slot(n)
}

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

// operand is a compiled expression. A local is read in line, which saves a call.
type operand struct {
	code code // nil for a local
	slot slot
}

func (o operand) get(m *machine, f frame) Value {
	if o.code == nil {
		return *(*Value)(unsafe.Add(f.p, o.slot*valueSize))
	}
	return o.code(m, f)
}

// runEntry compiles and runs an entry, after which what it defines is constant.
func (m *machine) runEntry(r *resolver, entry *ast.Entry) Value {
	m.entry = source.Location{File: r.script.File, Span: entry.Span}
	if m.ctx.Err() != nil {
		m.poll()
	}
	c := &compiler{resolver: r}
	if entry.Expr != nil {
		run := c.expr(entry.Expr, position{})
		return run(m, m.bottom(c.size))
	}
	run := c.letrec(entry.Bindings, position{}, func(position) code { return constantCode(Value{}) })
	f := m.bottom(c.size)
	run(m, f)
	for _, b := range entry.Bindings {
		v := r.variables[b.Name]
		v.place, v.boxed = constantPlace(c.read(b.Name).get(m, f)), false
	}
	return Value{}
}

func (c *compiler) site(node ast.Expr, who string) *site {
	if c.in.hidden {
		return &site{node: node}
	}
	return &site{file: c.script.File, node: node, who: who}
}

func (c *compiler) expr(e ast.Expr, at position) code {
	o := c.operand(e, at)
	if o.code != nil {
		return o.code
	}
	s := o.slot
	return func(_ *machine, f frame) Value { return *f.at(s) }
}

func (c *compiler) operand(e ast.Expr, at position) operand {
	c.tick(e)
	if v, ok := c.constant(e); ok {
		return operand{code: constantCode(v)}
	}
	switch e := e.(type) {
	case *ast.Name:
		return c.read(e)
	case *ast.Negate:
		return operand{code: binaryCode(c.site(e, "-"), lexer.Minus, operand{code: constantCode(Int(0))}, c.operand(e.Operand, at.inner()))}
	case *ast.Binary:
		return operand{code: c.arithmetic(e, at)}
	case *ast.Call:
		if op, ok := e.Func.(*ast.Operator); ok {
			return operand{code: c.operator(op.Op, e, at)}
		}
		return operand{code: c.call(e, at)}
	case *ast.If:
		return operand{code: c.conditional(e, at)}
	case *ast.Lambda:
		return c.lambda(e, "").operand()
	case *ast.Let:
		body := func(at position) code { return c.expr(e.Body, at) }
		if e.Rec {
			return operand{code: c.letrec(e.Bindings, at, body)}
		}
		return operand{code: c.let(e.Bindings, at, body)}
	}
	panic(c.script.File.Errorf(e.Range(), "this entry has errors and cannot be run"))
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
		v := c.variables[e]
		return v.value, v.kind == constant
	}
	return Value{}, false
}

// smallConstant is constant for an integer that fits a word.
func (c *compiler) smallConstant(e ast.Expr) (int64, bool) {
	v, ok := c.constant(e)
	return v.n, ok && v.small()
}

func constantCode(v Value) code { return func(*machine, frame) Value { return v } }

func (p place) operand() operand {
	switch s := p.slot; p.kind {
	case constant:
		return operand{code: constantCode(p.value)}
	case inClosure:
		return operand{code: func(_ *machine, f frame) Value { return *f.closure().at(s) }}
	default:
		return operand{slot: s}
	}
}

func (c *compiler) read(name *ast.Name) operand {
	v := c.variables[name]
	stored := v.operand()
	if !v.boxed {
		return stored
	}
	s := c.site(name, name.Text)
	return operand{code: func(m *machine, f frame) Value {
		v := *stored.get(m, f).cell()
		if v.has(tagCell) {
			m.readTooEarly(s)
		}
		return v
	}}
}
