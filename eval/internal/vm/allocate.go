package vm

import "lispkit/internal/lang/value"

// allocate runs an instruction that makes a closure, a list or a pair, and returns the next instruction and
// its frame. The method step could do this too, but allocate is quicker, as it has fewer cases.
func (m *Machine) allocate(instr *Instruction, f frame) (*Machine, *Instruction, frame) {
	if m.fuel <= 0 {
		if baseline := instr.fallback(); baseline != nil { // poll can fail, and errors must come from baseline code
			return m, baseline, f
		}
		m.at, m.frame = instr, f
		m.poll()
	}
	switch instr.Op {
	case OpClosure:
		m.fuel -= 1 + len(instr.Function().Captures)
		*f.at(instr.A) = m.newClosure(instr.Function()).fill(f)
	case OpList:
		*f.at(instr.A) = m.newList(f.slice(instr.B, instr.C))
	case OpCons:
		if !f.at(instr.C).Has(value.TagList) {
			return m.step(instr, f)
		}
		m.fuel--
		pair := m.pairs.take()
		pair.Head, pair.Tail = *f.at(instr.B), f.at(instr.C).Pair()
		*f.at(instr.A) = pair.Value()
	}
	return m, instr.next(), f
}

// newList makes a list of the values in items. For speed, it allocates two neighbouring pairs as one object.
//
// The garbage collector frees only whole objects. So a program that keeps just the cdr of such a list keeps
// the car too. That must not waste much, so it is done only if the car is a small value, such as 7 or "tag".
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
