package vm

import (
	"math"
	"unsafe"

	"lispkit/internal/lang/value"
)

// Nothing clears a slot when its value is no longer needed, so the stack can
// keep garbage alive. Before a run is refused for want of memory, the code
// ahead of each frame is searched for the slots that it will read, and the
// others are cleared.

// liveSlots is a set of slots. Past the first 64, it has all those below end.
type liveSlots struct {
	first uint64
	end   int
}

func (l *liveSlots) has(i int) bool { return i < l.end && (i >= 64 || l.first>>i&1 == 1) }

func (l *liveSlots) read(slots ...Slot) {
	for _, s := range slots {
		l.readAll(s, s+ValueSize)
	}
}

func (l *liveSlots) readAll(from, to Slot) {
	for i := int(from / ValueSize); i < min(int(to/ValueSize), 64); i++ {
		l.first |= 1 << i
	}
	l.end = max(l.end, int(to/ValueSize))
}

func (l *liveSlots) write(s Slot) { l.first &^= 1 << (s / ValueSize) }

// liveness remembers the slots that are live before each instruction.
type liveness struct {
	m     *Machine
	known map[*Instruction]liveSlots
	depth int
}

// before takes every slot to be live if the code ahead is too long to search. All jumps go forward.
func (a *liveness) before(in *Instruction) liveSlots {
	const maxDepth = 400
	l, ok := a.known[in]
	switch {
	case ok:
		return l
	case a.depth > maxDepth:
		return liveSlots{math.MaxUint64, math.MaxInt}
	}
	a.depth++
	l = a.after(in)
	a.depth--
	a.addReads(&l, in)
	a.known[in] = l
	return l
}

// after returns the slots that keep their value through in, and are read later.
func (a *liveness) after(in *Instruction) (l liveSlots) {
	switch in.Op {
	case OpReturn, OpReturnK, OpTail, OpTailValue, OpLoop, OpHalt:
		return l
	case OpJump:
		return a.before(in.jump(in.A))
	case OpIfTrue, OpIfEq, OpIfSame, OpIfLeq, OpIfLeqK:
		yes, no := a.before(in.next()), a.before(in.jump(in.A))
		return liveSlots{yes.first | no.first, max(yes.end, no.end)}
	case OpTraced:
		return a.before((*Instruction)(in.K.P).next())
	}
	l = a.before(in.next())
	l.write(in.A)
	return l
}

func (a *liveness) addReads(l *liveSlots, in *Instruction) {
	switch in.Op {
	case OpConstant, OpNewCell, OpJump, OpReturnK:
	case OpCaptured:
		l.read(0)
	case OpMoveTwo, OpAdd, OpSubtract, OpMultiply, OpDivide, OpRemainder, OpCons, OpIfEq, OpIfLeq:
		l.read(in.B, in.C)
	case OpSetCell:
		l.read(in.A, in.B)
	case OpList, OpHalt:
		l.readAll(in.B, in.C)
	case OpRecapture:
		l.read(in.A)
		fallthrough
	case OpClosure:
		l.read(0)
		for _, from := range in.Function().Captures {
			l.read(from.Slot)
		}
	case OpCall, OpCallValue:
		l.readCall(in, in.B)
	case OpTail, OpTailValue, OpLoop:
		l.readCall(in, 0)
		l.read(in.B)
	case OpNative:
		l.readAll(0, Nth(1+a.m.arguments))
	case OpTraced:
		l.read((*Instruction)(in.K.P).A)
	default:
		l.read(in.B)
	}
}

func (l *liveSlots) readCall(in *Instruction, frame Slot) {
	l.readAll(frame+ValueSize, frame+Nth(1+int(in.C)))
	if fn := in.Function(); fn == nil || !fn.Static {
		l.read(frame)
	}
}

// Tidy clears the dead slots, and returns a number of bytes that are surely live.
func (m *Machine) Tidy() (bytes int64) {
	a := &liveness{m: m, known: map[*Instruction]liveSlots{}}
	for _, c := range m.calls[:m.depth] {
		clearDead(c.frame.slice(0, c.from.B), a.after(c.from))
	}
	top, live := m.stack[m.indexOf(m.frame):], a.before(m.at)
	clearDead(top, live)

	// A list that grows for ever is here, and counting it is far quicker than a collection.
	const searched = 8
	for _, v := range top[:min(len(top), searched)] {
		bytes = max(bytes, int64(v.Length())*int64(unsafe.Sizeof(value.Pair{})))
	}
	return bytes
}

func clearDead(slots []Value, live liveSlots) {
	for i := range slots {
		if !slots[i].Small() && !live.has(i) {
			slots[i] = Value{}
		}
	}
}
