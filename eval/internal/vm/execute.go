package vm

import "lispkit/internal/value"

// execute runs from in, in the stack's first frame, up to opHalt. It does not
// recurse: calls in progress are in m.calls. Each case does what is common in
// line, and leaves the rest to step.
func (m *Machine) execute(in *Instruction) Value {
	// On amd64 this line also puts the switch's jump inside one 32-byte block,
	// which is worth 10%: measure after changing what comes before the loop.
	f := frameOf(m.stack)
	for {
		switch in.Op {
		case OpMove:
			*f.at(in.A) = *f.at(in.B)
		case OpMoveTwo:
			*f.at(in.A), *f.at(in.A + ValueSize) = *f.at(in.B), *f.at(in.C)
		case OpConstant:
			*f.at(in.A) = in.K
		case OpCaptured:
			*f.at(in.A) = *closureOf(*f.at(0)).at(in.B)

		case OpAdd:
			x, y := f.at(in.B), f.at(in.C)
			n, ok := value.Add(x.N, y.N)
			if !ok || !x.Small() || !y.Small() {
				goto slow
			}
			*f.at(in.A) = value.Int(n)
		case OpSubtract:
			x, y := f.at(in.B), f.at(in.C)
			n, ok := value.Subtract(x.N, y.N)
			if !ok || !x.Small() || !y.Small() {
				goto slow
			}
			*f.at(in.A) = value.Int(n)
		case OpMultiply:
			x, y := f.at(in.B), f.at(in.C)
			if !value.Halves(x.N, y.N) || !x.Small() || !y.Small() {
				goto slow
			}
			*f.at(in.A) = value.Int(x.N * y.N)
		case OpDivide:
			x, y := f.at(in.B), f.at(in.C)
			if x.N < 0 || y.N <= 0 { // tags are negative too
				goto slow
			}
			*f.at(in.A) = value.Int(x.N / y.N)
		case OpRemainder:
			x, y := f.at(in.B), f.at(in.C)
			if x.N < 0 || y.N <= 0 {
				goto slow
			}
			*f.at(in.A) = value.Int(x.N % y.N)
		case OpAddK:
			x := f.at(in.B)
			n, ok := value.Add(x.N, in.K.N)
			if !ok || !x.Small() {
				goto slow
			}
			*f.at(in.A) = value.Int(n)
		case OpSubtractK:
			x := f.at(in.B)
			n, ok := value.Subtract(x.N, in.K.N)
			if !ok || !x.Small() {
				goto slow
			}
			*f.at(in.A) = value.Int(n)
		case OpMultiplyK:
			x := f.at(in.B)
			if !value.Halves(x.N, in.K.N) || !x.Small() {
				goto slow
			}
			*f.at(in.A) = value.Int(x.N * in.K.N)
		case OpDivideK:
			x := f.at(in.B)
			if x.N < 0 || in.K.N <= 0 {
				goto slow
			}
			*f.at(in.A) = value.Int(x.N / in.K.N)
		case OpRemainderK:
			x := f.at(in.B)
			if x.N < 0 || in.K.N <= 0 {
				goto slow
			}
			*f.at(in.A) = value.Int(x.N % in.K.N)

		case OpCons:
			m, in, f = m.stepCons(in, f)
		case OpCar:
			x := f.at(in.B)
			if !x.IsPair() {
				goto slow
			}
			*f.at(in.A) = x.Pair().Head
		case OpCdr:
			x := f.at(in.B)
			if !x.IsPair() {
				goto slow
			}
			*f.at(in.A) = x.Pair().Tail.Value()
		case OpAtom:
			*f.at(in.A) = value.Bool(f.at(in.B).IsAtom())
		case OpReadCell:
			x := cellOf(*f.at(in.B))
			if x.Has(value.TagCell) {
				goto slow
			}
			*f.at(in.A) = *x

		case OpJump:
			in = in.jump(in.A)
			continue
		case OpIfTrue:
			if x := f.at(in.B); x.IsFalse() {
				in = in.jump(in.A)
				continue
			} else if !x.IsTrue() {
				goto slow
			}
		case OpIfEq:
			if x, y := f.at(in.B), f.at(in.C); !x.Small() {
				goto slow
			} else if !x.Same(*y) {
				in = in.jump(in.A)
				continue
			}
		case OpIfSame:
			if !f.at(in.B).Same(in.K) {
				in = in.jump(in.A)
				continue
			}
		case OpIfLeq:
			if x, y := f.at(in.B), f.at(in.C); !x.Small() || !y.Small() {
				goto slow
			} else if x.N > y.N {
				in = in.jump(in.A)
				continue
			}
		case OpIfLeqK:
			if x := f.at(in.B); !x.Small() {
				goto slow
			} else if x.N > in.K.N {
				in = in.jump(in.A)
				continue
			}

		case OpCall:
			fn, depth := in.Function(), m.depth
			if f.address(in.B+fn.Size) > m.limit.Load() {
				goto slow
			}
			if uint(depth) >= uint(len(m.calls)) {
				goto slow
			}
			m.calls[depth], m.depth = call{in, f, in.Site}, depth+1
			in, f = fn.Entry, f.from(in.B)
			continue
		case OpCallValue:
			x := f.at(in.B)
			if !x.Has(value.TagFunc) {
				goto slow
			}
			fn, depth := closureOf(*x).function(), m.depth
			if fn.Arity != int(in.C) || uint(depth) >= uint(len(m.calls)) || f.address(in.B+fn.Size) > m.limit.Load() {
				goto slow
			}
			m.calls[depth], m.depth = call{in, f, in.Site}, depth+1
			in, f = fn.Entry, f.from(in.B)
			continue
		case OpTail:
			fn := in.Function()
			if f.address(fn.Size) > m.limit.Load() {
				goto slow
			}
			m.replaceCall(in.Site)
			in = fn.Entry
			continue
		case OpTailValue:
			x := f.at(0)
			if !x.Has(value.TagFunc) {
				goto slow
			}
			fn := closureOf(*x).function()
			if fn.Arity != int(in.C) || f.address(fn.Size) > m.limit.Load() {
				goto slow
			}
			m.replaceCall(in.Site)
			in = fn.Entry
			continue
		case OpLoop:
			*f.at(in.A) = *f.at(in.B)
			if m.limit.Load() == 0 {
				goto slow
			}
			in = in.Function().Entry
			continue
		case OpReturn:
			v := *f.at(in.B)
			m.depth--
			in, f = m.calls[m.depth].from, m.calls[m.depth].frame
			*f.at(in.A) = v
		case OpReturnK:
			v := in.K
			m.depth--
			in, f = m.calls[m.depth].from, m.calls[m.depth].frame
			*f.at(in.A) = v

		case OpHalt:
			return *f.at(in.B)
		default:
			goto slow
		}
		in = in.next()
		continue
	slow:
		m, in, f = m.step(in, f)
	}
}
