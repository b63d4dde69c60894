package secd

import (
	"lispkit/internal/lang/value"
)

// registers are the state of the machine. The tops of S and D are at their ends.
type registers struct {
	s    []value.Value
	base int // where S starts: below it are the stacks that D has saved
	e    *frame
	c    Code
	d    []saved
}

// frame is the first frame of an environment.
type frame struct {
	values      value.Value // a list
	placeholder bool        // Push has made it, and Rap has not yet filled it
	made        *Instruction
	outer       *frame
}

// closure is code and the environment that it was made in.
type closure struct {
	ldf *Instruction
	e   *frame
}

// saved is an item of D. Sel saves only the rest of C.
type saved struct {
	by   *Instruction
	base int
	e    *frame
	c    Code
}

// run takes n steps, unless it stops first. A step that fails changes nothing.
func (m *Machine) run(n int) {
	for ; n > 0 && !m.done; n-- {
		m.steps++
		in := m.next()
		rest := m.c[1:]
		switch in.Op {
		case Ld:
			m.push(m.load(in.Address))
		case Ldc:
			m.push(in.Constant)
		case Ldf:
			m.push(value.Closure(in.Signature, closure{in, m.e}))

		case Add, Sub, Mult, Div, Rem:
			a, b := m.topTwo()
			m.replace(2, m.checked(value.Arithmetic(m.ctx, operators[in.Op], a, b)))
		case Cons:
			m.replace(2, m.checked(value.Cons(m.topTwo())))
		case Car:
			car, _, err := value.Split(m.top())
			m.replace(1, m.checked(car, err))
		case Cdr:
			_, cdr, err := value.Split(m.top())
			m.replace(1, m.checked(cdr, err))
		case Atom:
			m.replace(1, value.Bool(m.top().IsAtom()))
		case Eq:
			a, b := m.topTwo()
			holds, err := value.Equal(a, b, m.tick)
			m.replace(2, m.checked(value.Bool(holds), err))
		case Leq:
			holds, err := value.Leq(m.topTwo())
			m.replace(2, m.checked(value.Bool(holds), err))

		case Sel:
			condition := m.condition()
			m.pop(1)
			m.dump(in, nil, rest)
			rest = in.Else
			if condition {
				rest = in.Body
			}
		case Join:
			_, _, rest = m.restore(in)

		case Ap:
			f, args := m.callee()
			m.save(in, m.e, rest)
			m.e = &frame{values: args, made: f.ldf, outer: f.e}
			rest = f.ldf.Body
		case Rtn:
			result := m.top()
			m.replace(len(m.s)-m.base, result)
			m.base, m.e, rest = m.restore(in)
			m.calls--

		case Push:
			m.e = &frame{placeholder: true, outer: m.e}
		case Rap:
			f, args := m.callee()
			m.needPlaceholder(f)
			m.save(in, m.e.outer, rest)
			// The closures among args have this very frame, so filling it ties the knot.
			*m.e = frame{values: args, made: f.ldf, outer: m.e.outer}
			rest = f.ldf.Body

		case Stop:
			m.result, m.done = m.top(), true
		}
		m.c = rest
	}
}

func (m *Machine) load(a Address) value.Value {
	e := m.e
	for i := 0; i < a.Frame && e != nil; i++ {
		e = e.outer
	}
	if e == nil || e.placeholder {
		m.failToLoad(e)
	}
	list := e.values
	for i := 0; i < a.Position && list.IsPair(); i++ {
		list = list.Pair().Tail.Value()
	}
	if !list.IsPair() {
		m.failToLoad(e)
	}
	return list.Pair().Head
}

// save pops a closure and its arguments, pushes the rest of S, e and c on D, and leaves S empty.
func (m *Machine) save(by *Instruction, e *frame, c Code) {
	m.needRoomForCall()
	m.pop(2)
	m.dump(by, e, c)
	m.base = len(m.s)
	m.calls++
}

// dump pushes on D. It fills the item in place, which is much faster than copying one there.
func (m *Machine) dump(by *Instruction, e *frame, c Code) {
	m.d = append(m.d, saved{})
	top := &m.d[len(m.d)-1]
	top.by, top.base, top.e, top.c = by, m.base, e, c
}

// restore pops D, for Join or Rtn.
func (m *Machine) restore(in *Instruction) (base int, e *frame, c Code) {
	last := len(m.d) - 1
	if last < 0 || (m.d[last].by.Op == Sel) != (in.Op == Join) {
		m.failToRestore()
	}
	base, e, c = m.d[last].base, m.d[last].e, m.d[last].c
	m.d[last] = saved{} // or it would keep garbage alive
	m.d = m.d[:last]
	return base, e, c
}

func (m *Machine) push(v value.Value) { m.s = append(m.s, v) }

func (m *Machine) pop(n int) { m.s = m.s[:len(m.s)-n] }

// replace pops n values, and pushes v.
func (m *Machine) replace(n int, v value.Value) {
	m.pop(n - 1)
	m.s[len(m.s)-1] = v
}

func (m *Machine) top() value.Value {
	m.needValues(1)
	return m.s[len(m.s)-1]
}

// topTwo returns the top first: it is an operator's first operand.
func (m *Machine) topTwo() (first, second value.Value) {
	m.needValues(2)
	return m.s[len(m.s)-1], m.s[len(m.s)-2]
}
