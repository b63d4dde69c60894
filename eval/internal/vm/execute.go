package vm

import "lispkit/internal/lang/value"

// execute is the machine's loop. It starts at instr, in the stack's first frame, and runs until OpHalt.
// It does not recurse: the calls in progress are in m.calls.
//
// Each case handles only what is common, such as small integers. That is the fast path. For anything
// else it goes to the label slow, where step runs the instruction. The fast path uses goto, and only
// functions that Go inlines. With no real call, Go can keep instr, f and depth in the processor's registers.
func (m *Machine) execute(instr *Instruction) Value {
	f, depth := frameOf(m.stack), m.depth
	// The next line also happens to put the switch's jump inside one 32-byte block of amd64 code, which is
	// worth up to 7%. Run the benchmarks after changing anything that comes before the switch.
	m.at, m.frame = instr, f
	goto dispatch
next:
	instr = instr.next()
dispatch:
	switch instr.Op {
	case OpMove:
		*f.at(instr.A) = *f.at(instr.B)
	case OpMoveTwo:
		*f.at(instr.A), *f.at(instr.A + ValueSize) = *f.at(instr.B), *f.at(instr.C)
	case OpConstant:
		*f.at(instr.A) = instr.K
	case OpCaptured:
		*f.at(instr.A) = *closureOf(*f.at(0)).at(instr.B)

	case OpAdd:
		x, y := f.at(instr.B), f.at(instr.C)
		n, ok := value.Add(x.N, y.N)
		if !ok || !x.Small() || !y.Small() {
			goto slow
		}
		f.setInt(instr.A, n)
	case OpSubtract:
		x, y := f.at(instr.B), f.at(instr.C)
		n, ok := value.Subtract(x.N, y.N)
		if !ok || !x.Small() || !y.Small() {
			goto slow
		}
		f.setInt(instr.A, n)
	case OpMultiply:
		x, y := f.at(instr.B), f.at(instr.C)
		if !value.Halves(x.N, y.N) || !x.Small() || !y.Small() {
			goto slow
		}
		f.setInt(instr.A, x.N*y.N)
	case OpDivide:
		x, y := f.at(instr.B), f.at(instr.C)
		// Negative numbers take the slow path, because Go rounds -7 / 2 to -3, and LispKit to -4.
		// So do large integers, lists and all other values, because their N is always negative.
		if x.N < 0 || y.N <= 0 {
			goto slow
		}
		f.setInt(instr.A, x.N/y.N)
	case OpRemainder:
		x, y := f.at(instr.B), f.at(instr.C)
		if x.N < 0 || y.N <= 0 {
			goto slow
		}
		f.setInt(instr.A, x.N%y.N)
	case OpAddK:
		x := f.at(instr.B)
		n, ok := value.Add(x.N, instr.K.N)
		if !ok || !x.Small() {
			goto slow
		}
		f.setInt(instr.A, n)
	case OpSubtractK:
		x := f.at(instr.B)
		n, ok := value.Subtract(x.N, instr.K.N)
		if !ok || !x.Small() {
			goto slow
		}
		f.setInt(instr.A, n)
	case OpMultiplyK:
		x := f.at(instr.B)
		if !value.Halves(x.N, instr.K.N) || !x.Small() {
			goto slow
		}
		f.setInt(instr.A, x.N*instr.K.N)
	case OpDivideK:
		x := f.at(instr.B)
		if x.N < 0 || instr.K.N <= 0 {
			goto slow
		}
		f.setInt(instr.A, x.N/instr.K.N)
	case OpRemainderK:
		x := f.at(instr.B)
		if x.N < 0 || instr.K.N <= 0 {
			goto slow
		}
		f.setInt(instr.A, x.N%instr.K.N)

	case OpCons, OpList, OpClosure:
		goto allocate
	case OpCar:
		x := f.at(instr.B)
		if !x.IsPair() {
			goto slow
		}
		*f.at(instr.A) = x.Pair().Head
	case OpCdr:
		x := f.at(instr.B)
		if !x.IsPair() {
			goto slow
		}
		*f.at(instr.A) = x.Pair().Tail.Value()
	case OpPath:
		x := *f.at(instr.B)
		for steps := instr.path(); !steps.isEmpty(); steps = steps.rest() {
			if !x.IsPair() {
				goto slow
			}
			if steps.startsWithCar() {
				x = x.Pair().Head
			} else {
				x = x.Pair().Tail.Value()
			}
		}
		*f.at(instr.A) = x
	case OpReadCell:
		x := cellOf(*f.at(instr.B))
		if !x.isSet.Load() {
			goto slow
		}
		*f.at(instr.A) = x.value

	case OpJump:
		instr = instr.jumpTarget()
		goto dispatch
	case OpIfTrue:
		if x := f.at(instr.B); x.IsFalse() {
			goto failed
		} else if !x.IsTrue() {
			goto slow
		}
	case OpIfAtom:
		if !f.at(instr.B).IsAtom() {
			goto failed
		}
	case OpIfEq: // equal values always have the same N, but may have different addresses in P
		if x, y := f.at(instr.B), f.at(instr.C); x.N != y.N {
			goto failed
		} else if x.P != y.P || !x.IsAtom() {
			goto slow
		}
	case OpIfSame:
		if !f.at(instr.B).Same(instr.K) {
			goto failed
		}
	case OpIfLeq:
		if x, y := f.at(instr.B), f.at(instr.C); !x.Small() || !y.Small() {
			goto slow
		} else if x.N > y.N {
			goto failed
		}
	case OpIfLeqK:
		if x := f.at(instr.B); !x.Small() {
			goto slow
		} else if x.N > instr.K.N {
			goto failed
		}

	case OpCall:
		callee, first := f.from(instr.B), instr.To
		// Take the slow path if the stack of values or the stack of calls is full. Comparing as uint lets Go
		// leave out its own bounds check of m.calls below.
		if callee.address(instr.Function().Size) > m.limit.Load() || uint(depth) >= uint(len(m.calls)) {
			goto slow
		}
		if instr.HasBaseCase {
			// The callee starts with a test and a return: see isBaseCase. Make that test here.
			// If it holds, no call is needed. If not, the callee starts after those two.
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
		m.calls[depth] = call{instr, f, instr.Site}
		instr, f, depth = first, callee, depth+1
		goto dispatch
	case OpCallValue:
		x := f.at(instr.B)
		if !x.Has(value.TagFunc) {
			goto slow
		}
		fn := closureOf(*x).function()
		if fn.Arity != instr.count() || uint(depth) >= uint(len(m.calls)) || f.address(instr.B+fn.Size) > m.limit.Load() {
			goto slow
		}
		m.calls[depth] = call{instr, f, instr.Site}
		depth++
		instr, f = fn.Entry, f.from(instr.B)
		goto dispatch
	case OpTail:
		fn := instr.Function()
		if f.address(fn.Size) > m.limit.Load() {
			goto slow
		}
		m.replaceCall(depth, instr.Site)
		instr = instr.To
		goto dispatch
	case OpTailValue:
		x := f.at(0)
		if !x.Has(value.TagFunc) {
			goto slow
		}
		fn := closureOf(*x).function()
		if fn.Arity != instr.count() || f.address(fn.Size) > m.limit.Load() {
			goto slow
		}
		m.replaceCall(depth, instr.Site)
		instr = fn.Entry
		goto dispatch
	case OpLoop:
		if instr.A != instr.B {
			*f.at(instr.A) = *f.at(instr.B)
		}
		if m.limit.Load() == 0 { // the frame fits already, but the run may be cancelled or traced
			goto slow
		}
		instr = instr.To
		// Most loops start with a test such as eq(l, nil). Making it here saves a pass through the switch.
		if instr.Op == OpIfSame && !f.at(instr.B).Same(instr.K) {
			goto failed
		}
		goto dispatch
	case OpReturn:
		result := *f.at(instr.B)
		depth--
		instr, f = m.calls[depth].from, m.calls[depth].frame
		*f.at(instr.A) = result
	case OpReturnK:
		v := instr.K
		depth--
		instr, f = m.calls[depth].from, m.calls[depth].frame
		*f.at(instr.A) = v

	case OpHalt:
		m.depth = depth
		return *f.at(instr.B)
	default:
		goto slow
	}
	goto next

failed: // the condition of the test is false
	// The jump below would do the same as this if. But it must wait until instr.A is loaded from memory,
	// while the processor can predict an if, and so start on the next instruction early.
	if instr.skipsOne() {
		instr = instr.next().next()
		goto dispatch
	}
	instr = instr.jumpTarget()
	goto dispatch

baseCase: // no call is made: copy the value that the callee's base case would return
	if result := instr.To.next(); result.Op == OpReturn {
		*f.at(instr.A) = *f.at(instr.B + result.B)
	} else {
		*f.at(instr.A) = result.K
	}
	goto next

allocate: // instr makes a pair, a list or a closure
	m.depth = depth
	m, instr, f = m.allocate(instr, f)
	depth = m.depth
	goto dispatch

slow: // instr has met something that its case does not handle
	m.depth = depth
	m, instr, f = m.step(instr, f)
	depth = m.depth
	goto dispatch
}
