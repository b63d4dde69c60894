package vm

import "lispkit/internal/lang/value"

// step is the slow path. It runs one instruction that execute cannot, such as an addition of large
// integers or one that fails, and returns the next instruction and its frame.
//
// It returns m as well, so that execute has no variable to keep across the call. Go would keep such
// a variable in memory and not in a register, which would slow every case of the loop.
func (m *Machine) step(instr *Instruction, f frame) (*Machine, *Instruction, frame) {
	if baseline := instr.fallback(); baseline != nil {
		return m, baseline, f
	}
	m.at, m.frame = instr, f
	holds := true // false for a test whose condition is false
	switch instr.Op {
	case OpAdd, OpSubtract, OpMultiply, OpDivide, OpRemainder:
		*f.at(instr.A) = m.arithmetic(instr.Site, operators[instr.Op], *f.at(instr.B), *f.at(instr.C))
	case OpAddK, OpSubtractK, OpMultiplyK, OpDivideK, OpRemainderK:
		*f.at(instr.A) = m.arithmetic(instr.Site, operators[instr.Op], *f.at(instr.B), instr.K)

	case OpCons:
		m.cons(instr.Site, *f.at(instr.B), *f.at(instr.C)) // only to report the error: a good cons never comes here
	case OpCar, OpCdr:
		m.split(instr.Site, *f.at(instr.B)) // only to report the error: a good car or cdr never comes here

	case OpRecapture:
		closureOf(*f.at(instr.A)).fill(f)
	case OpNewCell:
		m.spend(1)
		*f.at(instr.A) = newCell()
	case OpSetCell:
		cellOf(*f.at(instr.A)).set(*f.at(instr.B))
	case OpReadCell:
		m.readTooEarly(instr.Site)

	case OpIfTrue:
		m.mismatch(instr.Site, &value.Mismatch{Need: "a boolean", Got: *f.at(instr.B)})
	case OpIfEq:
		holds = m.equal(instr.Site, *f.at(instr.B), *f.at(instr.C))
	case OpIfLeq:
		holds = m.leq(instr.Site, *f.at(instr.B), *f.at(instr.C))
	case OpIfLeqK:
		holds = m.leq(instr.Site, *f.at(instr.B), instr.K)

	case OpCall, OpCallValue, OpTail, OpTailValue, OpLoop:
		instr, f = m.enter(instr, f)
		return m, instr, f
	case OpNative:
		fn := instr.Function()
		if fn.Arity != AnyArity {
			m.arguments = fn.Arity
		}
		*f.at(instr.A) = fn.native(m, f.slice(Nth(1), Nth(1+m.arguments)))
	case OpTraced:
		m.traceResult(*f.at(instr.A))
		instr = instr.To
	default:
		panic("step.go has no case for " + instr.Op.String())
	}
	if !holds {
		return m, instr.jumpTarget(), f
	}
	return m, instr.next(), f
}
