package vm

import (
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// These methods do the work of the operators, for operands of any kind. If one fails, its error points at s.

func (m *Machine) cons(s *Site, head, tail Value) Value {
	m.spend(1)
	v, err := value.Cons(head, tail)
	m.check(s, err)
	return v
}

func (m *Machine) split(s *Site, v Value) (car, cdr Value) {
	if s.InPrelude && v.Kind() != value.ListKind {
		// sum(5) fails in a car, but should say that it needs "a list", and not "a non-empty list".
		m.mismatch(s, &value.Mismatch{Need: value.AList, Got: v})
	}
	car, cdr, err := value.Split(v)
	m.check(s, err)
	return car, cdr
}

func (m *Machine) equal(s *Site, a, b Value) bool {
	holds, err := value.Equal(a, b, m.tick)
	m.check(s, err)
	return holds
}

func (m *Machine) leq(s *Site, a, b Value) bool {
	holds, err := value.Leq(a, b)
	m.check(s, err)
	return holds
}

func (m *Machine) arithmetic(s *Site, op lexer.Kind, a, b Value) Value {
	v, err := value.Arithmetic(m.ctx, op, a, b)
	m.check(s, err)
	m.spend(v.Weight())
	return v
}

// OperatorValue is an operator as a function, as in map(car, lists).
func OperatorValue(op lexer.Kind) Value {
	s := &Site{Who: op.Text()}
	define := func(run func(m *Machine, args []Value) Value) Value {
		return native(op.Text(), value.OperatorParams(op), run)
	}
	switch op {
	case lexer.Cons:
		return define(func(m *Machine, args []Value) Value { return m.cons(s, args[0], args[1]) })
	case lexer.Car:
		return define(func(m *Machine, args []Value) Value {
			car, _ := m.split(s, args[0])
			return car
		})
	case lexer.Cdr:
		return define(func(m *Machine, args []Value) Value {
			_, cdr := m.split(s, args[0])
			return cdr
		})
	case lexer.Eq:
		return define(func(m *Machine, args []Value) Value { return value.Bool(m.equal(s, args[0], args[1])) })
	case lexer.Leq:
		return define(func(m *Machine, args []Value) Value { return value.Bool(m.leq(s, args[0], args[1])) })
	default:
		return define(func(_ *Machine, args []Value) Value { return value.Bool(args[0].IsAtom()) })
	}
}

func (m *Machine) list(items []Value) Value {
	m.spend(len(items))
	return value.List(items...)
}
