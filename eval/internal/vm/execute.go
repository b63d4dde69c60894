package vm

import "lispkit/internal/lang/value"

// execute runs from in, in the stack's first frame, up to OpHalt. It does not
// recurse: calls in progress are in m.calls. Each case handles what is common,
// such as small integers, and goes to the label slow for the rest. It uses goto,
// and calls nothing on the fast path, so that Go keeps in, f and depth in registers.
func (m *Machine) execute(in *Instruction) Value {
	f, depth := frameOf(m.stack), m.depth
	// On amd64 this line also puts the switch's jump inside one 32-byte block,
	// which is worth up to 7%: measure after changing what comes before the switch.
	m.at, m.frame = in, f
	goto dispatch
next:
	in = in.next()
dispatch:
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
		f.setInt(in.A, n)
	case OpSubtract:
		x, y := f.at(in.B), f.at(in.C)
		n, ok := value.Subtract(x.N, y.N)
		if !ok || !x.Small() || !y.Small() {
			goto slow
		}
		f.setInt(in.A, n)
	case OpMultiply:
		x, y := f.at(in.B), f.at(in.C)
		if !value.Halves(x.N, y.N) || !x.Small() || !y.Small() {
			goto slow
		}
		f.setInt(in.A, x.N*y.N)
	case OpDivide:
		x, y := f.at(in.B), f.at(in.C)
		if x.N < 0 || y.N <= 0 { // this also catches what is no small integer, since tags are negative
			goto slow
		}
		f.setInt(in.A, x.N/y.N)
	case OpRemainder:
		x, y := f.at(in.B), f.at(in.C)
		if x.N < 0 || y.N <= 0 {
			goto slow
		}
		f.setInt(in.A, x.N%y.N)
	case OpAddK:
		x := f.at(in.B)
		n, ok := value.Add(x.N, in.K.N)
		if !ok || !x.Small() {
			goto slow
		}
		f.setInt(in.A, n)
	case OpSubtractK:
		x := f.at(in.B)
		n, ok := value.Subtract(x.N, in.K.N)
		if !ok || !x.Small() {
			goto slow
		}
		f.setInt(in.A, n)
	case OpMultiplyK:
		x := f.at(in.B)
		if !value.Halves(x.N, in.K.N) || !x.Small() {
			goto slow
		}
		f.setInt(in.A, x.N*in.K.N)
	case OpDivideK:
		x := f.at(in.B)
		if x.N < 0 || in.K.N <= 0 {
			goto slow
		}
		f.setInt(in.A, x.N/in.K.N)
	case OpRemainderK:
		x := f.at(in.B)
		if x.N < 0 || in.K.N <= 0 {
			goto slow
		}
		f.setInt(in.A, x.N%in.K.N)

	case OpCons, OpList, OpClosure:
		goto allocate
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
	case OpPath:
		x := *f.at(in.B)
		for steps := in.path(); !steps.isEmpty(); steps = steps.rest() {
			if !x.IsPair() {
				goto slow
			}
			if steps.startsWithCar() {
				x = x.Pair().Head
			} else {
				x = x.Pair().Tail.Value()
			}
		}
		*f.at(in.A) = x
	case OpReadCell:
		x := cellOf(*f.at(in.B))
		if !x.isSet.Load() {
			goto slow
		}
		*f.at(in.A) = x.value

	case OpJump:
		in = in.jumpTarget()
		goto dispatch
	case OpIfTrue:
		if x := f.at(in.B); x.IsFalse() {
			goto failed
		} else if !x.IsTrue() {
			goto slow
		}
	case OpIfAtom:
		if !f.at(in.B).IsAtom() {
			goto failed
		}
	case OpIfEq:
		if x, y := f.at(in.B), f.at(in.C); x.N != y.N {
			goto failed
		} else if x.P != y.P || !x.IsAtom() {
			goto slow
		}
	case OpIfSame:
		if !f.at(in.B).Same(in.K) {
			goto failed
		}
	case OpIfLeq:
		if x, y := f.at(in.B), f.at(in.C); !x.Small() || !y.Small() {
			goto slow
		} else if x.N > y.N {
			goto failed
		}
	case OpIfLeqK:
		if x := f.at(in.B); !x.Small() {
			goto slow
		} else if x.N > in.K.N {
			goto failed
		}

	case OpCall:
		callee, first := f.from(in.B), in.To
		if callee.address(in.Function().Size) > m.limit.Load() || uint(depth) >= uint(len(m.calls)) {
			goto slow
		}
		if in.HasBaseCase { // make the callee's first test here: see isBaseCase
			x, y := callee.at(first.B), &first.K
			if first.Op == OpIfLeq {
				y = callee.at(first.C)
			}
			if first.Op == OpIfSame {
				if x.Same(*y) {
					goto baseCase
				}
			} else if !x.Small() || !y.Small() {
				goto slow
			} else if x.N <= y.N {
				goto baseCase
			}
			first = first.next().next()
		}
		m.calls[depth] = call{in, f, in.Site}
		in, f, depth = first, callee, depth+1
		goto dispatch
	case OpCallValue:
		x := f.at(in.B)
		if !x.Has(value.TagFunc) {
			goto slow
		}
		fn := closureOf(*x).function()
		if fn.Arity != in.count() || uint(depth) >= uint(len(m.calls)) || f.address(in.B+fn.Size) > m.limit.Load() {
			goto slow
		}
		m.calls[depth] = call{in, f, in.Site}
		depth++
		in, f = fn.Entry, f.from(in.B)
		goto dispatch
	case OpTail:
		fn := in.Function()
		if f.address(fn.Size) > m.limit.Load() {
			goto slow
		}
		m.replaceCall(depth, in.Site)
		in = in.To
		goto dispatch
	case OpTailValue:
		x := f.at(0)
		if !x.Has(value.TagFunc) {
			goto slow
		}
		fn := closureOf(*x).function()
		if fn.Arity != in.count() || f.address(fn.Size) > m.limit.Load() {
			goto slow
		}
		m.replaceCall(depth, in.Site)
		in = fn.Entry
		goto dispatch
	case OpLoop:
		if in.A != in.B {
			*f.at(in.A) = *f.at(in.B)
		}
		if m.limit.Load() == 0 {
			goto slow
		}
		in = in.To
		if in.Op == OpIfSame && !f.at(in.B).Same(in.K) { // most loops start with this test, which then needs no dispatch
			goto failed
		}
		goto dispatch
	case OpReturn:
		result := *f.at(in.B)
		depth--
		in, f = m.calls[depth].from, m.calls[depth].frame
		*f.at(in.A) = result
	case OpReturnK:
		v := in.K
		depth--
		in, f = m.calls[depth].from, m.calls[depth].frame
		*f.at(in.A) = v

	case OpHalt:
		m.depth = depth
		return *f.at(in.B)
	default:
		goto slow
	}
	goto next

failed:
	if in.skipsOne() { // the usual jump; as a constant, the processor can predict it
		in = in.next().next()
		goto dispatch
	}
	in = in.jumpTarget()
	goto dispatch

baseCase:
	if result := in.To.next(); result.Op == OpReturn {
		*f.at(in.A) = *f.at(in.B + result.B)
	} else {
		*f.at(in.A) = result.K
	}
	goto next

allocate:
	m.depth = depth
	m, in, f = m.allocate(in, f)
	depth = m.depth
	goto dispatch

slow:
	m.depth = depth
	m, in, f = m.step(in, f)
	depth = m.depth
	goto dispatch
}
