package vm

import (
	"fmt"
	"math"
	"unsafe"

	"lispkit/internal/lang/value"
)

// needsBaseline reports whether calls must run the baseline code. An inlined call is not recorded, so a
// trace would not show it, and it would not count towards the depth limit.
func (m *Machine) needsBaseline() bool { return m.tracer != nil || m.depth > m.maxOptimisedDepth() }

// maxOptimisedDepth returns the greatest depth at which optimised code may run. Inlined calls are not
// counted, so it leaves room for maxNesting of them below the depth limit.
func (m *Machine) maxOptimisedDepth() int { return m.limits.MaxDepth - m.outerCalls - maxNesting - 1 }

// resetLimit lets calls take the fast path again, if they may.
func (m *Machine) resetLimit() {
	if m.needsBaseline() {
		m.limit.Store(0)
	} else {
		// Shorten m.calls, so that a deeper call finds no room and takes the slow path to the baseline code.
		m.calls = m.calls[:min(cap(m.calls), m.maxOptimisedDepth())]
		m.limit.Store(frameOf(m.stack[len(m.stack)-1:]).address(0))
	}
	// If the run was cancelled just now, the store above has undone that. So check the context once more.
	if m.ctx.Err() != nil {
		m.poll()
	}
}

// replaceCall records the site of a tail call in the innermost call, so that an error shows the tail call.
// A tail call inside the prelude is not recorded, since the user's own call is more helpful.
func (m *Machine) replaceCall(depth int, s *Site) {
	if s.File != nil {
		m.calls[depth-1].site = s
	}
}

// enter is the slow path of every kind of call. It returns the callee's first instruction and frame.
func (m *Machine) enter(instr *Instruction, f frame) (*Instruction, frame) {
	tail := instr.Op != OpCall && instr.Op != OpCallValue
	if !tail {
		f = f.from(instr.B)
	}
	fn := instr.Function()
	if fn == nil {
		fn = m.callee(instr.Site, *f.at(0), instr.count())
	}
	f = m.makeRoom(instr.Site, f, fn.Size)
	if !tail {
		m.push(instr, f.from(-instr.B))
	} else if instr.Op != OpLoop {
		m.replaceCall(m.depth, instr.Site)
	}
	m.entered = fn
	m.resetLimit()
	if m.tracer != nil && m.tracer.shows(fn) {
		m.traceCall(fn, f)
	}
	m.entered = nil
	if m.needsBaseline() {
		return &fn.Baseline[0], f
	}
	return fn.Entry, f
}

// callee returns the function of v. It fails unless v is a function that takes this number of arguments.
func (m *Machine) callee(s *Site, v Value, arguments int) *Function {
	if !v.Has(value.TagFunc) {
		m.notAFunction(s, v)
	}
	fn := closureOf(v).function()
	if fn.Arity != AnyArity && fn.Arity != arguments {
		m.wrongArity(s, v, arguments)
	}
	m.arguments = arguments
	return fn
}

// push records a call, unless that would pass the depth limit.
func (m *Machine) push(instr *Instruction, caller frame) {
	if m.depth == cap(m.calls) {
		room := m.limits.MaxDepth - m.outerCalls
		if m.outerRuns > maxOuterRuns {
			m.tooDeep(instr.Site, fmt.Sprintf("the limit is %d calls back from Go in progress", maxOuterRuns))
		}
		if m.depth >= room {
			m.tooDeep(instr.Site, fmt.Sprintf("the limit is %d calls in progress", m.limits.MaxDepth))
		}
		m.calls = grow(m, m.calls[:m.depth], min(2*m.depth+32, room))
	}
	m.calls = append(m.calls[:m.depth], call{instr, caller, instr.Site})
	m.depth++
}

// makeRoom grows the stack if a frame of the given size does not fit at f. It returns f, which may have moved.
func (m *Machine) makeRoom(s *Site, f frame, size Slot) frame {
	need := m.indexOf(f) + int(size/ValueSize) + 1
	if need <= len(m.stack) {
		return f
	}
	length := valuesPerCall * min(max(m.limits.MaxDepth, DefaultMaxDepth), math.MaxInt/valuesPerCall)
	if need > length {
		m.tooDeep(s, fmt.Sprintf("%d calls in progress fill the stack that the depth limit allows", m.depth))
	}
	// Choose among the largest length, a quarter of it, a sixteenth, and so on. The old and the new stack
	// both exist during the copy, and this way the last copy is from a quarter of the largest length.
	for length/4 >= need {
		length /= 4
	}
	larger := grow(m, m.stack, length)
	moved := func(f frame) frame { return frameOf(larger[m.indexOf(f):]) }
	for i, c := range m.calls[:m.depth] {
		m.calls[i].frame = moved(c.frame)
	}
	f, m.frame = moved(f), moved(m.frame)
	m.stack = larger
	return f
}

func (m *Machine) indexOf(f frame) int {
	return int((f.address(0) - frameOf(m.stack).address(0)) / uintptr(ValueSize))
}

// grow returns a longer copy of one of the two stacks. Before it makes a large one, it checks the heap limit.
func grow[T Value | call](m *Machine, old []T, length int) []T {
	if length > fullFuel {
		if err := m.guard.Reserve(int64(length) * int64(unsafe.Sizeof(old[0]))); err != nil {
			m.stopped(err)
		}
	}
	larger := make([]T, length)
	copy(larger, old)
	return larger
}
