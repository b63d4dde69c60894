package eval

import "lispkit/lexer"

func (m *machine) cons(s *site, head, tail Value) Value {
	if !tail.has(tagList) {
		m.mismatch(s, 1, "a list as its second argument", tail)
	}
	m.spend(1)
	return (&pair{head, tail.pair()}).value()
}

func (m *machine) pair(s *site, v Value) *pair {
	if !v.isPair() {
		m.notAPair(s, v)
	}
	return v.pair()
}

func (m *machine) notAPair(s *site, v Value) {
	if s.inPrelude && v.Kind() != ListKind {
		m.mismatch(s, 0, "a list", v) // to its caller, the prelude takes empty lists too
	}
	m.mismatch(s, 0, "a non-empty list", v)
}

// equal is eq. It keeps its own stack, since lists can nest very deep.
func (m *machine) equal(s *site, a, b Value) bool {
	var tails [][2]*pair
	for {
		m.spend(1)
		switch {
		case a.isPair() && b.isPair():
			p, q := a.pair(), b.pair()
			if p.tail != &empty || q.tail != &empty {
				tails = append(tails, [2]*pair{p.tail, q.tail})
			}
			a, b = p.head, q.head
			continue
		case a.has(tagFunc) && b.has(tagFunc):
			panic(m.errorAt(s, wholeNode, "%s cannot compare two functions: %s and %s", m.subject(s), describe(a), describe(b)))
		case a.same(b):
		case a.has(tagString) && b.has(tagString) && *(*string)(a.p) == *(*string)(b.p):
		case a.has(tagBig) && b.has(tagBig) && a.big().Cmp(b.big()) == 0:
		default:
			return false
		}
		last := len(tails) - 1
		if last < 0 {
			return true
		}
		a = tails[last][0].value()
		b = tails[last][1].value()
		tails = tails[:last]
	}
}

// operatorValue is an operator as a function, as in map(car, lists).
func operatorValue(op lexer.Kind) Value {
	s := &site{who: op.Text()}
	define := func(run func(m *machine, args []Value) Value, params ...string) Value {
		return native(op.Text(), params, run)
	}
	switch op {
	case lexer.Cons:
		return define(func(m *machine, args []Value) Value { return m.cons(s, args[0], args[1]) }, "x", "l")
	case lexer.Car:
		return define(func(m *machine, args []Value) Value { return m.pair(s, args[0]).head }, "l")
	case lexer.Cdr:
		return define(func(m *machine, args []Value) Value { return m.pair(s, args[0]).tail.value() }, "l")
	case lexer.Eq:
		return define(func(m *machine, args []Value) Value { return Bool(m.equal(s, args[0], args[1])) }, "a", "b")
	case lexer.Leq:
		return define(func(m *machine, args []Value) Value { return Bool(m.compare(s, args[0], args[1]) <= 0) }, "a", "b")
	default:
		return define(func(_ *machine, args []Value) Value { return Bool(args[0].isAtom()) }, "x")
	}
}

func (m *machine) list(items []Value) Value {
	m.spend(len(items))
	return List(items...)
}

func listFunction() Value {
	v := native(preludeList, []string{"..."}, (*machine).list)
	v.closure().function().arity = -1
	return v
}

// needsFunction is needs(what, value), with which the prelude rejects an argument.
func needsFunction() Value {
	return native("needs", []string{"what", "value"}, func(m *machine, args []Value) Value {
		what, _ := args[0].Text()
		m.mismatch(&site{inPrelude: true}, wholeNode, what, args[1])
		return Value{}
	})
}
