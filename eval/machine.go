package eval

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"
	"unsafe"

	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// machine is the state of one run. Compiled code keeps none of its own.
type machine struct {
	depth int    // calls in progress
	calls []call // those calls, and room for more
	stack []Value
	// A call whose frame would end past limit takes the slow path. It is the
	// end of the stack, or 0 to catch every call: that is how a run is
	// cancelled or traced at no cost to the others.
	limit     atomic.Uintptr
	fuel      int // how much more may be allocated before the heap is measured
	arguments int // of the Go function about to run

	tracer  *tracer
	entry   source.Location // what is being run
	ctx     context.Context
	limits  Limits
	guard   limit.Guard
	release func() bool
}

// call is a call in progress.
type call struct {
	from  *instruction // where to return
	frame frame        // and to which frame
	site  *site        // where it was made, or the last tail call that replaced it
}

const (
	fullFuel = 1 << 15 // in pairs, or their worth of work

	// The stack may hold this many values for each call that the limits allow.
	// At the default depth that is 512 MB, however large the frames.
	valuesPerCall = 16
)

func (in *Interpreter) newMachine(ctx context.Context) *machine {
	m := &machine{ctx: ctx, limits: in.limits, guard: limit.New(ctx, in.limits.MaxMemory), fuel: fullFuel}
	m.release = context.AfterFunc(ctx, func() { m.limit.Store(0) })
	if in.trace != nil {
		m.tracer = &tracer{out: in.trace}
	}
	return m
}

// prepare makes room for a first frame of the given size.
func (m *machine) prepare(size slot) {
	if need := int(size / valueSize); need >= len(m.stack) {
		m.stack = make([]Value, need+256)
	}
	m.resetLimit()
}

func (m *machine) resetLimit() {
	if m.tracer == nil {
		m.limit.Store(frameOf(m.stack[len(m.stack)-1:]).address(0))
	}
	// In this order, so that the store cannot undo a cancellation.
	if m.ctx.Err() != nil {
		m.poll()
	}
}

// replaceCall notes a tail call. Those of the prelude leave the user's call in view.
func (m *machine) replaceCall(s *site) {
	if s.file != nil {
		m.calls[m.depth-1].site = s
	}
}

// enter is the slow path of every kind of call. It returns the callee's first instruction and frame.
func (m *machine) enter(in *instruction, f frame) (*instruction, frame) {
	tail := in.op != opCall && in.op != opCallValue
	if !tail {
		f = f.from(in.b)
	}
	fn := in.function()
	if fn == nil {
		fn = m.callee(in.site, *f.at(0), int(in.c))
	}
	f = m.makeRoom(in.site, f, fn.size)
	if !tail {
		m.push(in, f.from(-in.b))
	} else if in.op != opLoop {
		m.replaceCall(in.site)
	}
	m.resetLimit()
	if m.tracer != nil && fn.user {
		m.traceCall(fn, f)
	}
	return fn.entry, f
}

func (m *machine) callee(s *site, v Value, arguments int) *function {
	if !v.has(tagFunc) {
		m.notAFunction(s, v)
	}
	fn := v.closure().function()
	if fn.arity >= 0 && fn.arity != arguments {
		m.wrongArity(s, v, arguments)
	}
	m.arguments = arguments
	return fn
}

func (m *machine) push(in *instruction, caller frame) {
	if m.depth == len(m.calls) {
		if m.depth >= m.limits.MaxDepth {
			m.tooDeep(in.site, fmt.Sprintf("the limit is %d calls in progress", m.limits.MaxDepth))
		}
		m.calls = grow(m, m.calls, min(2*m.depth+32, m.limits.MaxDepth))
	}
	m.calls[m.depth] = call{in, caller, in.site}
	m.depth++
}

// makeRoom moves the stack, if it must, so that f can have the given size.
func (m *machine) makeRoom(s *site, f frame, size slot) frame {
	bottom := frameOf(m.stack).address(0)
	index := func(f frame) int { return int((f.address(0) - bottom) / uintptr(valueSize)) }
	need := index(f) + int(size/valueSize) + 1
	if need <= len(m.stack) {
		return f
	}
	length := valuesPerCall * min(max(m.limits.MaxDepth, DefaultMaxDepth), math.MaxInt/valuesPerCall)
	if need > length {
		m.tooDeep(s, fmt.Sprintf("%d calls in progress fill the stack that the depth limit allows", m.depth))
	}
	// Sizes are counted down from the largest, so the last move is not of nearly all of it.
	for length/4 >= need {
		length /= 4
	}
	m.stack = grow(m, m.stack, length)
	for i, c := range m.calls[:m.depth] {
		m.calls[i].frame = frameOf(m.stack[index(c.frame):])
	}
	return frameOf(m.stack[index(f):])
}

func grow[T Value | call](m *machine, old []T, length int) []T {
	if length > fullFuel {
		if err := m.guard.Reserve(int64(length) * int64(unsafe.Sizeof(old[0]))); err != nil {
			m.stopped(err)
		}
	}
	larger := make([]T, length)
	copy(larger, old)
	return larger
}

// spend counts allocation or long work, and now and then checks the limits.
func (m *machine) spend(n int) {
	m.fuel -= n
	if m.fuel < 0 {
		m.poll()
	}
}

func (m *machine) poll() {
	m.fuel = fullFuel
	if err := m.guard.Check(); err != nil {
		m.stopped(err)
	}
}
