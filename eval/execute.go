package eval

// execute runs from in, in the stack's first frame, up to opHalt. It does not
// recurse: calls in progress are in m.calls. Each case does what is common in
// line, and leaves the rest to step.
func (m *machine) execute(in *instruction) Value {
	// On amd64 this line also puts the switch's jump inside one 32-byte block,
	// which is worth 10%: measure after changing what comes before the loop.
	f := frameOf(m.stack)
	for {
		switch in.op {
		case opMove:
			*f.at(in.a) = *f.at(in.b)
		case opMoveTwo:
			*f.at(in.a), *f.at(in.a + valueSize) = *f.at(in.b), *f.at(in.c)
		case opConstant:
			*f.at(in.a) = in.k
		case opCaptured:
			*f.at(in.a) = *f.at(0).closure().at(in.b)

		case opAdd:
			x, y := f.at(in.b), f.at(in.c)
			n, ok := add(x.n, y.n)
			if !ok || !x.small() || !y.small() {
				goto slow
			}
			*f.at(in.a) = Int(n)
		case opSubtract:
			x, y := f.at(in.b), f.at(in.c)
			n, ok := subtract(x.n, y.n)
			if !ok || !x.small() || !y.small() {
				goto slow
			}
			*f.at(in.a) = Int(n)
		case opMultiply:
			x, y := f.at(in.b), f.at(in.c)
			if !halves(x.n, y.n) || !x.small() || !y.small() {
				goto slow
			}
			*f.at(in.a) = Int(x.n * y.n)
		case opDivide:
			x, y := f.at(in.b), f.at(in.c)
			if x.n < 0 || y.n <= 0 { // tags are negative too
				goto slow
			}
			*f.at(in.a) = Int(x.n / y.n)
		case opRemainder:
			x, y := f.at(in.b), f.at(in.c)
			if x.n < 0 || y.n <= 0 {
				goto slow
			}
			*f.at(in.a) = Int(x.n % y.n)
		case opAddK:
			x := f.at(in.b)
			n, ok := add(x.n, in.k.n)
			if !ok || !x.small() {
				goto slow
			}
			*f.at(in.a) = Int(n)
		case opSubtractK:
			x := f.at(in.b)
			n, ok := subtract(x.n, in.k.n)
			if !ok || !x.small() {
				goto slow
			}
			*f.at(in.a) = Int(n)
		case opMultiplyK:
			x := f.at(in.b)
			if !halves(x.n, in.k.n) || !x.small() {
				goto slow
			}
			*f.at(in.a) = Int(x.n * in.k.n)
		case opDivideK:
			x := f.at(in.b)
			if x.n < 0 || in.k.n <= 0 {
				goto slow
			}
			*f.at(in.a) = Int(x.n / in.k.n)
		case opRemainderK:
			x := f.at(in.b)
			if x.n < 0 || in.k.n <= 0 {
				goto slow
			}
			*f.at(in.a) = Int(x.n % in.k.n)

		case opCons:
			m, in, f = m.stepCons(in, f)
		case opCar:
			x := f.at(in.b)
			if !x.isPair() {
				goto slow
			}
			*f.at(in.a) = x.pair().head
		case opCdr:
			x := f.at(in.b)
			if !x.isPair() {
				goto slow
			}
			*f.at(in.a) = x.pair().tail.value()
		case opAtom:
			*f.at(in.a) = Bool(f.at(in.b).isAtom())
		case opReadCell:
			x := f.at(in.b).cell()
			if x.has(tagCell) {
				goto slow
			}
			*f.at(in.a) = *x

		case opJump:
			in = in.jump(in.a)
			continue
		case opIfTrue:
			if x := f.at(in.b); x.isFalse() {
				in = in.jump(in.a)
				continue
			} else if !x.isTrue() {
				goto slow
			}
		case opIfEq:
			if x, y := f.at(in.b), f.at(in.c); !x.small() {
				goto slow
			} else if !x.same(*y) {
				in = in.jump(in.a)
				continue
			}
		case opIfSame:
			if !f.at(in.b).same(in.k) {
				in = in.jump(in.a)
				continue
			}
		case opIfLeq:
			if x, y := f.at(in.b), f.at(in.c); !x.small() || !y.small() {
				goto slow
			} else if x.n > y.n {
				in = in.jump(in.a)
				continue
			}
		case opIfLeqK:
			if x := f.at(in.b); !x.small() {
				goto slow
			} else if x.n > in.k.n {
				in = in.jump(in.a)
				continue
			}

		case opCall:
			fn, depth := in.function(), m.depth
			if f.address(in.b+fn.size) > m.limit.Load() {
				goto slow
			}
			if uint(depth) >= uint(len(m.calls)) {
				goto slow
			}
			m.calls[depth], m.depth = call{in, f, in.site}, depth+1
			in, f = fn.entry, f.from(in.b)
			continue
		case opCallValue:
			x := f.at(in.b)
			if !x.has(tagFunc) {
				goto slow
			}
			fn, depth := x.closure().function(), m.depth
			if fn.arity != int(in.c) || uint(depth) >= uint(len(m.calls)) || f.address(in.b+fn.size) > m.limit.Load() {
				goto slow
			}
			m.calls[depth], m.depth = call{in, f, in.site}, depth+1
			in, f = fn.entry, f.from(in.b)
			continue
		case opTail:
			fn := in.function()
			if f.address(fn.size) > m.limit.Load() {
				goto slow
			}
			m.replaceCall(in.site)
			in = fn.entry
			continue
		case opTailValue:
			x := f.at(0)
			if !x.has(tagFunc) {
				goto slow
			}
			fn := x.closure().function()
			if fn.arity != int(in.c) || f.address(fn.size) > m.limit.Load() {
				goto slow
			}
			m.replaceCall(in.site)
			in = fn.entry
			continue
		case opLoop:
			*f.at(in.a) = *f.at(in.b)
			if m.limit.Load() == 0 {
				goto slow
			}
			in = in.function().entry
			continue
		case opReturn:
			v := *f.at(in.b)
			m.depth--
			in, f = m.calls[m.depth].from, m.calls[m.depth].frame
			*f.at(in.a) = v
		case opReturnK:
			v := in.k
			m.depth--
			in, f = m.calls[m.depth].from, m.calls[m.depth].frame
			*f.at(in.a) = v

		case opHalt:
			return *f.at(in.b)
		default:
			goto slow
		}
		in = in.next()
		continue
	slow:
		m, in, f = m.step(in, f)
	}
}
