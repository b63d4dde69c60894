package vm

import "lispkit/internal/value"

// step runs one instruction that allocates, fails, or is otherwise too much
// for execute, and returns where to go on. It hands m back as well: with
// nothing to keep across the call, execute stays in registers.
func (m *Machine) step(in *Instruction, f frame) (*Machine, *Instruction, frame) {
	holds := true
	switch in.Op {
	case OpAdd, OpSubtract, OpMultiply, OpDivide, OpRemainder:
		*f.at(in.A) = m.arithmetic(in.Site, operators[in.Op], *f.at(in.B), *f.at(in.C))
	case OpAddK, OpSubtractK, OpMultiplyK, OpDivideK, OpRemainderK:
		*f.at(in.A) = m.arithmetic(in.Site, operators[in.Op], *f.at(in.B), in.K)

	case OpCar, OpCdr:
		m.split(in.Site, *f.at(in.B))
	case OpList:
		*f.at(in.A) = m.list(f.slice(in.B, in.C))

	case OpClosure:
		m.spend(1 + len(in.Function().Captures))
		*f.at(in.A) = newClosure(in.Function()).fill(f)
	case OpRecapture:
		closureOf(*f.at(in.A)).fill(f)
	case OpNewCell:
		m.spend(1)
		*f.at(in.A) = newCell()
	case OpSetCell:
		*cellOf(*f.at(in.A)) = *f.at(in.B)
	case OpReadCell:
		m.readTooEarly(in.Site)

	case OpIfTrue:
		m.mismatch(in.Site, &value.Mismatch{Need: "a boolean", Got: *f.at(in.B)})
	case OpIfEq:
		holds = m.equal(in.Site, *f.at(in.B), *f.at(in.C))
	case OpIfLeq:
		holds = m.leq(in.Site, *f.at(in.B), *f.at(in.C))
	case OpIfLeqK:
		holds = m.leq(in.Site, *f.at(in.B), in.K)

	case OpCall, OpCallValue, OpTail, OpTailValue, OpLoop:
		in, f = m.enter(in, f)
		return m, in, f
	case OpNative:
		fn := in.Function()
		if fn.Arity >= 0 {
			m.arguments = fn.Arity
		}
		*f.at(in.A) = fn.native(m, f.slice(Nth(1), Nth(1+m.arguments)))
	case OpTraced:
		in = (*Instruction)(in.K.P)
		m.traceResult(*f.at(in.A))
	}
	if !holds {
		return m, in.jump(in.A), f
	}
	return m, in.next(), f
}

// stepCons is step for the commonest allocation.
func (m *Machine) stepCons(in *Instruction, f frame) (*Machine, *Instruction, frame) {
	*f.at(in.A) = m.cons(in.Site, *f.at(in.B), *f.at(in.C))
	return m, in, f
}
