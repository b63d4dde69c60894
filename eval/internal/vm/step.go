package vm

import "lispkit/internal/lang/value"

// step runs one instruction that fails, checks the limits, or is otherwise too much
// for execute, and returns where to go on. It returns m as well, so that execute
// has nothing to keep across the call. Go would spill such a variable to memory in every case of the loop.
func (m *Machine) step(in *Instruction, f frame) (*Machine, *Instruction, frame) {
	if baseline := in.fallback(); baseline != nil {
		return m, baseline, f
	}
	m.at, m.frame = in, f
	holds := true
	switch in.Op {
	case OpAdd, OpSubtract, OpMultiply, OpDivide, OpRemainder:
		*f.at(in.A) = m.arithmetic(in.Site, operators[in.Op], *f.at(in.B), *f.at(in.C))
	case OpAddK, OpSubtractK, OpMultiplyK, OpDivideK, OpRemainderK:
		*f.at(in.A) = m.arithmetic(in.Site, operators[in.Op], *f.at(in.B), in.K)

	case OpCons:
		m.cons(in.Site, *f.at(in.B), *f.at(in.C)) // which fails, or allocate would have done it
	case OpCar, OpCdr:
		m.split(in.Site, *f.at(in.B))

	case OpRecapture:
		closureOf(*f.at(in.A)).fill(f)
	case OpNewCell:
		m.spend(1)
		*f.at(in.A) = newCell()
	case OpSetCell:
		cellOf(*f.at(in.A)).set(*f.at(in.B))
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
		m.traceResult(*f.at(in.A))
		in = in.To
	default:
		panic("step.go has no case for " + in.Op.String())
	}
	if !holds {
		return m, in.jumpTarget(), f
	}
	return m, in.next(), f
}
