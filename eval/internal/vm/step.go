package vm

import "lispkit/internal/lang/value"

// step is the slow path. It runs one instruction that execute cannot, such as an addition of large
// integers or one that fails, and returns the next instruction and its frame.
//
// It returns m as well, so that execute has no variable to keep across the call. Go would keep such
// a variable in memory and not in a register, which would slow every case of the loop.
func (m *Machine) step(in *Instruction, f frame) (*Machine, *Instruction, frame) {
	if baseline := in.fallback(); baseline != nil {
		return m, baseline, f
	}
	m.at, m.frame = in, f
	holds := true // false for a test whose condition is false
	switch in.Op {
	case OpAdd, OpSubtract, OpMultiply, OpDivide, OpRemainder:
		*f.at(in.A) = m.arithmetic(in.Site, operators[in.Op], *f.at(in.B), *f.at(in.C))
	case OpAddK, OpSubtractK, OpMultiplyK, OpDivideK, OpRemainderK:
		*f.at(in.A) = m.arithmetic(in.Site, operators[in.Op], *f.at(in.B), in.K)

	case OpCons:
		m.cons(in.Site, *f.at(in.B), *f.at(in.C)) // this fails: allocate has found that the tail is no list
	case OpCar, OpCdr:
		m.split(in.Site, *f.at(in.B)) // this fails: execute has found that the operand is no pair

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
		if fn.Arity != AnyArity {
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
