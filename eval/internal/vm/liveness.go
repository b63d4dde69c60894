package vm

import (
	"math"
	"unsafe"

	"lispkit/internal/lang/value"
)

// A slot is live if some code ahead may read its value, and dead otherwise. Nothing clears a dead slot,
// so the stack can keep garbage from being collected. Before a run fails at the heap limit, the machine
// therefore finds the live slots of each frame, and clears the others. This is liveness analysis.

// liveSlots is a set of live slots. Slots 0 to 63 have a bit each. Of the higher slots, all below end count
// as live. So a dead slot may count as live, but that is safe: the slot is just not cleared.
type liveSlots struct {
	first uint64 // bit i is set if slot i is live
	end   int    // no slot from this index on is live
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
	arguments int // how many arguments OpNative reads
	known     map[*Instruction]liveSlots
	depth     int // how many calls of liveBefore are in progress
}

func newLiveness(arguments int) *liveness {
	return &liveness{arguments: arguments, known: map[*Instruction]liveSlots{}}
}

// liveBefore returns the slots that instr, or code after it, may read. One pass is enough, since all jumps go
// forward. If the code ahead is too long to search, it returns every slot, which is always safe.
func (a *liveness) liveBefore(instr *Instruction) liveSlots {
	// The search recurses once for each instruction, and Go's stack is small in the playground's WebAssembly.
	const maxDepth = 400
	l, ok := a.known[instr]
	switch {
	case ok:
		return l
	case a.depth > maxDepth:
		return liveSlots{math.MaxUint64, math.MaxInt}
	}
	a.depth++
	l = a.liveAfter(instr)
	if baseline := instr.fallback(); baseline != nil {
		l = l.union(a.liveBefore(baseline))
	}
	a.depth--
	for s := range instr.Reads(a.arguments) {
		l.read(s)
	}
	a.known[instr] = l
	return l
}

// liveAfter returns the slots that code after instr may read, except those that instr itself writes.
func (a *liveness) liveAfter(instr *Instruction) (l liveSlots) {
	switch effects[instr.Op].flow {
	case goesOn:
		l = a.liveBefore(instr.next())
	case jumps:
		l = a.liveBefore(instr.jumpTarget())
	case branches:
		l = a.liveBefore(instr.next()).union(a.liveBefore(instr.jumpTarget()))
	case resumes:
		l = a.liveBefore(instr.To.next())
	}
	for s := range instr.writes() {
		l.write(s)
	}
	return l
}

// ClearDeadSlots clears the dead slots of every frame. It returns a lower bound of the bytes that are in use.
func (m *Machine) ClearDeadSlots() (bytes int64) {
	a := newLiveness(m.arguments)
	for _, c := range m.calls[:m.depth] {
		clearDead(c.frame.slice(0, c.from.B), a.liveAfter(c.from))
	}
	top, live := m.stack[m.indexOf(m.frame):], a.liveBefore(m.at)
	clearDead(top, live)

	// A full heap is usually one long list, which is an argument of the running function. Measure that list.
	// If it alone is over the limit, the run can fail at once, without a slow garbage collection.
	const searched = 8 // the first 8 slots hold the arguments of most functions
	for _, v := range top[:min(len(top), searched)] {
		bytes = max(bytes, int64(v.Length())*int64(unsafe.Sizeof(value.Pair{})))
	}
	return bytes
}

func clearDead(slots []Value, live liveSlots) {
	for i := range slots {
		if !slots[i].Small() && !live.holds(Nth(i)) {
			slots[i] = clearedMark
		}
	}
}
