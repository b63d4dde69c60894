package vm

import (
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// These take the place of definitions in prelude.lk, which the SECD machine still uses.

// turnOnto is reverseOnto for a list that nothing else has seen, whose pairs it reuses.
// They must not come from a builder, or its largest blocks would end up last.
func turnOnto(_ *Machine, args []Value) Value {
	done := args[1].Pair()
	for rest := args[0].Pair(); rest != &value.Empty; {
		next := rest.Tail
		rest.Tail = done
		done, rest = rest, next
	}
	return done.Value()
}

func length(m *Machine, args []Value) Value { return value.Int(int64(m.length(args[0]))) }

func reverse(m *Machine, args []Value) Value {
	m.needList(args[0])
	list := m.newBuilder()
	for item := range args[0].Items() {
		list.push(item)
	}
	return list.first.Value()
}

// upTo is range, for two integers.
func upTo(m *Machine, args []Value) Value {
	list, from, to := m.newBuilder(), args[0], args[1]
	for (!from.Small() || !to.Small()) && !m.leq(nil, to, from) {
		to = m.arithmetic(nil, lexer.Minus, to, value.Int(1))
		list.push(to)
	}
	for n := to.N; n > from.N && from.Small() && to.Small(); n-- {
		list.push(value.Int(n - 1))
	}
	return list.first.Value()
}

// builder makes a list from its end, and allocates pairs for integers several at a time.
//
// Whoever keeps one pair of a block keeps them all. So a block is at most an
// eighth of the tail, which is kept anyway, and its items point at nothing.
type builder struct {
	m      *Machine
	first  *value.Pair
	length int
	block  []value.Pair
}

const maxBlock = 21 // fills one of Go's size classes

func (m *Machine) newBuilder() builder { return builder{m: m, first: &value.Empty} }

func (b *builder) push(item Value) {
	b.m.spend(1)
	b.length++
	if len(b.block) == 0 && item.Small() && b.length >= 16 {
		b.block = make([]value.Pair, min(b.length/8, maxBlock))
	}
	if len(b.block) == 0 || !item.Small() {
		b.first, b.block = &value.Pair{Head: item, Tail: b.first}, nil
		return
	}
	pair := &b.block[len(b.block)-1]
	pair.Head, pair.Tail = item, b.first
	b.first, b.block = pair, b.block[:len(b.block)-1]
}
