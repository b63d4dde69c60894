package vm

import (
	"math"
	"unsafe"

	"lispkit/internal/lang/value"
)

// Nothing clears a slot when its value is no longer needed, so the stack can
// keep garbage alive. Before a run is refused for want of memory, the code
// ahead of each frame is searched for the slots that it will read, and the
// others are cleared. This is liveness analysis, done only when it is needed.

// liveSlots is a set of slots. The first 64 have a bit each. Of the others, all below end are taken to be in it.
type liveSlots struct {
	first uint64
	end   int
}

func (l liveSlots) holds(s Slot) bool {
	i := int(s / ValueSize)
	return i < l.end && (i >= 64 || l.first>>i&1 == 1)
}

func (l liveSlots) union(other liveSlots) liveSlots {
	return liveSlots{l.first | other.first, max(l.end, other.end)}
}

func (l *liveSlots) read(s Slot) {
	l.first |= 1 << (s / ValueSize)
	l.end = max(l.end, int(s/ValueSize)+1)
}

func (l *liveSlots) write(s Slot) { l.first &^= 1 << (s / ValueSize) }

// liveness remembers the slots that are live before each instruction.
type liveness struct {
	arguments int // of a Go function
	known     map[*Instruction]liveSlots
	depth     int
}

func newLiveness(arguments int) *liveness {
	return &liveness{arguments: arguments, known: map[*Instruction]liveSlots{}}
}

// before returns the slots that in, or code after it, may read. One pass is enough, since all jumps go
// forward. If the code ahead is too long to search, it returns every slot, which is always safe.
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
	if baseline := in.fallback(); baseline != nil {
		l = l.union(a.before(baseline))
	}
	a.depth--
	for s := range in.Reads(a.arguments) {
		l.read(s)
	}
	a.known[in] = l
	return l
}

// after returns the slots that keep their value through in, and are read later.
func (a *liveness) after(in *Instruction) (l liveSlots) {
	switch effects[in.Op].flow {
	case goesOn:
		l = a.before(in.next())
	case jumps:
		l = a.before(in.jumpTarget())
	case branches:
		l = a.before(in.next()).union(a.before(in.jumpTarget()))
	case resumes:
		l = a.before(in.To.next())
	}
	for s := range in.writes() {
		l.write(s)
	}
	return l
}

// ClearDeadSlots clears the dead slots, and returns a number of bytes that are surely live.
func (m *Machine) ClearDeadSlots() (bytes int64) {
	a := newLiveness(m.arguments)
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
		if !slots[i].Small() && !live.holds(Nth(i)) {
			slots[i] = forgotten
		}
	}
}
