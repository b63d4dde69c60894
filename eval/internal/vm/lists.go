package vm

import (
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// prelude.lk defines the functions of this file in LispKit too. The evaluator uses these faster versions.

// turnOnto(l, rest) returns the items of l in reverse order, followed by rest. It reuses the pairs of l, so
// the prelude passes only a list that it has just made with cons. A list from a builder would not do:
// reversed, it would end in large blocks of pairs, and keeping its last item would keep a whole block.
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

// upTo(a, b) returns the integers from a up to b, without b. The prelude has checked that both are integers.
func upTo(m *Machine, args []Value) Value {
	list, from, to := m.newBuilder(), args[0], args[1]
	bothSmall := func() bool { return from.Small() && to.Small() }
	for !bothSmall() && !m.leq(nil, to, from) {
		to = m.arithmetic(nil, lexer.Minus, to, value.Int(1))
		list.push(to)
	}
	for n := to.N; bothSmall() && n > from.N; n-- {
		list.push(value.Int(n - 1))
	}
	return list.first.Value()
}

// builder makes a list from its last item to its first. For small integers it allocates a block of pairs
// at a time, which is quicker.
//
// The collector keeps a whole block while any pair of it is in use. So that this wastes little, a block
// has at most an eighth as many pairs as the list behind it, and holds only small integers.
type builder struct {
	m      *Machine
	first  *value.Pair
	length int
	block  []value.Pair
}

const maxBlock = 21 // 21 pairs take 504 bytes, which just fit one of the sizes that Go allocates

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
