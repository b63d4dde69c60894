package eval

// step runs one instruction that allocates, fails, or is otherwise too much
// for execute, and returns where to go on. It hands m back as well: with
// nothing to keep across the call, execute stays in registers.
func (m *machine) step(in *instruction, f frame) (*machine, *instruction, frame) {
	holds := true
	switch in.op {
	case opAdd, opSubtract, opMultiply, opDivide, opRemainder:
		*f.at(in.a) = m.arithmetic(in.site, operators[in.op], *f.at(in.b), *f.at(in.c))
	case opAddK, opSubtractK, opMultiplyK, opDivideK, opRemainderK:
		*f.at(in.a) = m.arithmetic(in.site, operators[in.op], *f.at(in.b), in.k)

	case opCar, opCdr:
		m.notAPair(in.site, *f.at(in.b))
	case opList:
		*f.at(in.a) = m.list(f.slice(in.b, in.c))

	case opClosure:
		m.spend(1 + len(in.function().captures))
		*f.at(in.a) = newClosure(in.function()).fill(f)
	case opRecapture:
		f.at(in.a).closure().fill(f)
	case opNewCell:
		m.spend(1)
		*f.at(in.a) = newCell()
	case opSetCell:
		*f.at(in.a).cell() = *f.at(in.b)
	case opReadCell:
		m.readTooEarly(in.site)

	case opIfTrue:
		m.mismatch(in.site, 0, "a boolean", *f.at(in.b))
	case opIfEq:
		holds = m.equal(in.site, *f.at(in.b), *f.at(in.c))
	case opIfLeq:
		holds = m.compare(in.site, *f.at(in.b), *f.at(in.c)) <= 0
	case opIfLeqK:
		holds = m.compare(in.site, *f.at(in.b), in.k) <= 0

	case opCall, opCallValue, opTail, opTailValue, opLoop:
		in, f = m.enter(in, f)
		return m, in, f
	case opNative:
		fn := in.function()
		if fn.arity >= 0 {
			m.arguments = fn.arity
		}
		*f.at(in.a) = fn.native(m, f.slice(nth(1), nth(1+m.arguments)))
	case opTraced:
		in = (*instruction)(in.k.p)
		m.traceResult(*f.at(in.a))
	}
	if !holds {
		return m, in.jump(in.a), f
	}
	return m, in.next(), f
}

// stepCons is step for the commonest allocation.
func (m *machine) stepCons(in *instruction, f frame) (*machine, *instruction, frame) {
	*f.at(in.a) = m.cons(in.site, *f.at(in.b), *f.at(in.c))
	return m, in, f
}
