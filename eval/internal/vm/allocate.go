package vm

import "lispkit/internal/lang/value"

// allocate runs an instruction that makes a closure, a list or a pair. It returns what step does, but is
// quicker, as it has fewer cases.
func (m *Machine) allocate(in *Instruction, f frame) (*Machine, *Instruction, frame) {
	if m.fuel <= 0 {
		if baseline := in.fallback(); baseline != nil { // poll may fail, and errors come only from baseline code
			return m, baseline, f
		}
		m.at, m.frame = in, f
		m.poll()
	}
	switch in.Op {
	case OpClosure:
		m.fuel -= 1 + len(in.Function().Captures)
		*f.at(in.A) = m.newClosure(in.Function()).fill(f)
	case OpList:
		*f.at(in.A) = m.newList(f.slice(in.B, in.C))
	case OpCons:
		if !f.at(in.C).Has(value.TagList) {
			return m.step(in, f)
		}
		m.fuel--
		pair := m.pairs.take()
		pair.Head, pair.Tail = *f.at(in.B), f.at(in.C).Pair()
		*f.at(in.A) = pair.Value()
	}
	return m, in.next(), f
}

// newList returns the list of items. Where it can, it gets two pairs in one allocation, which is quicker.
// The collector then keeps both pairs while the second is in use. So the first of the two may hold only
// a value that keeps nothing else alive, such as a small integer or a short string.
func (m *Machine) newList(items []Value) Value {
	m.fuel -= len(items)
	list := &value.Empty
	for i := len(items) - 1; i >= 0; i-- {
		if i > 0 && items[i-1].IsUnique() {
			two := m.twoPairs.take()
			two[1].Head, two[1].Tail = items[i], list
			i--
			two[0].Head, two[0].Tail = items[i], &two[1]
			list = &two[0]
			continue
		}
		pair := m.pairs.take()
		pair.Head, pair.Tail = items[i], list
		list = pair
	}
	return list.Value()
}
