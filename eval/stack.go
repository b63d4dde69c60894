package eval

import (
	"iter"

	"lispkit/internal/limit"
)

// The stack is a chain of segments. Each after the first runs on a goroutine
// of its own, because an overflow of Go's stack cannot be caught. A call nested
// in many operators uses more of Go's stack, so it is also given more slots
// (see position.callBase): that bounds how deep one goroutine can go.
type stack struct {
	segments []*segment
	level    int     // the segment in use
	end      uintptr // its end
	slots    slot    // in all segments
}

type segment struct {
	values []Value
	fn     *function // what its goroutine runs next
	next   func() (Value, bool)
	stop   func()
}

const (
	// Every frame has room for this many slots. A larger one checks for itself.
	margin slot = 128

	firstSegment slot = 1 << 12
	maxSegment   slot = 1 << 17

	// What the stack may take for each call that the limits allow. At the
	// default depth, this stops runaway recursion well within 1 GiB.
	bytesPerCall = 400
)

// bottom returns the first frame of the stack, with room for size slots.
func (m *machine) bottom(size slot) frame {
	if len(m.segments) == 0 || slot(len(m.segments[0].values)) < size+margin {
		m.releaseStack()
		m.segments = []*segment{{values: make([]Value, max(firstSegment, size+margin))}}
	}
	return m.enter(0)
}

func (m *machine) enter(level int) frame {
	values := m.segments[level].values
	m.level = level
	m.end = frameOf(values).address() + uintptr(slot(len(values))*valueSize)
	if m.tracer == nil { // else the limit stays 0, and every call is slow and seen
		m.limit = m.end - uintptr((margin+1)*valueSize)
	}
	return frameOf(values)
}

func (m *machine) fits(f frame, size slot) bool { return f.address()+uintptr(size*valueSize) < m.end }

// onNextSegment finishes the call of fn in a copy of f that has room for size slots.
func (m *machine) onNextSegment(fn *function, f frame, size slot) Value {
	level, used := m.level, 1+max(fn.arity, 0)
	size = max(size, slot(used)) + margin
	if level+1 == len(m.segments) {
		m.segments = append(m.segments, m.newSegment())
	}
	s := m.segments[level+1]
	if slot(len(s.values)) < size {
		m.grow(s, max(size, min(4*slot(len(m.segments[level].values)), maxSegment)))
	}
	copy(s.values, f.slice(0, used))
	s.fn = fn
	m.enter(level + 1)
	v, _ := s.next()
	m.enter(level)
	return v
}

func (m *machine) newSegment() *segment {
	s := &segment{}
	s.next, s.stop = iter.Pull(func(yield func(Value) bool) {
		for yield(m.finish(s.fn, frameOf(s.values))) {
		}
	})
	return s
}

func (m *machine) grow(s *segment, size slot) {
	m.slots += size
	calls := int64(max(m.limits.MaxDepth, DefaultMaxDepth))
	// Go's stacks are measured for the whole process, so let a small share pass.
	if m.slots > 8*maxSegment && (limit.Stacks()+int64(m.slots*valueSize))/bytesPerCall > calls {
		m.tooDeep(nil, true)
	}
	m.poll()
	s.values = make([]Value, size)
}

func (m *machine) releaseStack() {
	for _, s := range m.segments {
		if s.stop != nil {
			s.stop()
		}
	}
	m.stack = stack{}
}

// withRoom makes a body whose frame is larger than the margin check that it fits.
func withRoom(fn *function, size slot, body code) code {
	moved := &function{body: body, arity: fn.arity}
	return func(m *machine, f frame) Value {
		if m.fits(f, size) {
			return body(m, f)
		}
		return m.onNextSegment(moved, f, size)
	}
}
