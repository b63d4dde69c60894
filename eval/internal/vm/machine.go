package vm

import (
	"context"
	"fmt"
	"io"
	"math"
	"sync/atomic"
	"unsafe"

	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// Machine is the state of one run. Compiled code keeps none of its own.
type Machine struct {
	depth int     // how many calls are in progress
	calls []call  // those calls, and room for more
	stack []Value // their frames
	// A call whose frame would end past this address takes the slow path. It is
	// the end of the stack, or 0 to catch every call. So the check for stack
	// overflow also serves to cancel or trace a run, and those cost nothing
	// until they are used. Go's runtime preempts goroutines in the same way.
	limit     atomic.Uintptr
	fuel      int // how much more may be allocated before the limits are checked
	arguments int // how many the Go function that is about to run has been given

	// Where the run is, for errors. The loop stores these only when it takes the slow path.
	at                    *Instruction
	frame                 frame
	entered               *Function // the callee, while the innermost call is being started
	outerCalls, outerRuns int       // in progress in the runs whose Go functions have called this one
	outerExpectErrors     int       // how many calls of expectError are around this run
	inner                 *Machine  // the run inside expectError, if that is what met the limit
	atLimit               bool      // a limit is ending the run, and not a fault of the program

	pairs         pool[value.Pair]
	twoPairs      pool[[2]value.Pair]
	closuresOfOne pool[[2]Value] // that capture one variable
	closuresOfTwo pool[[3]Value]

	tracer  *tracer
	entry   source.Location // what is being run
	ctx     context.Context
	limits  Options
	guard   limit.Guard
	release func() bool // stops watching ctx
}

// call is a call in progress.
type call struct {
	from  *Instruction // where to return
	frame frame        // and to which frame
	site  *Site        // where it was made, or the last tail call that replaced it
}

// Value is what a slot holds.
type Value = value.Value

// DefaultMaxDepth is the limit on calls in progress when none is given.
const DefaultMaxDepth = 2_000_000

const (
	fullFuel = 1 << 15 // in pairs, or their worth of work

	// The stack may hold this many values for each call that the limits allow.
	// At the default depth that is 512 MB, however large the frames.
	valuesPerCall = 16

	maxOuterRuns = 10_000 // each takes room on Go's stack
)

// Options bound and observe a run.
type Options struct {
	MaxDepth   int
	MaxMemory  int64
	HostMemory int64 // the heap that is not the script's, and does not count
	// Stress checks the limits, and clears the dead slots, at every allocation. No result may change, so the tests use it.
	Stress    bool
	Trace     io.Writer // nil for none
	Debug     io.Writer // for the prelude's debug; nil for none
	Outer     *Machine  // the run that this one is called back from, if any
	TraceOnly []string  // the functions to trace; nil for all
	Spent     *int      // the fuel used since the heap was found within its limit, which one run leaves to the next
}

// New returns a machine for one run, which must end with Release.
func New(ctx context.Context, o Options) *Machine {
	m := &Machine{ctx: ctx, limits: o, guard: limit.Above(ctx, o.MaxMemory, o.HostMemory), fuel: fullFuel - *o.Spent}
	if o.Stress {
		m.fuel = 0
	}
	m.guard.Tidy = m.ClearDeadSlots
	if o.Outer != nil {
		m.outerCalls, m.outerRuns = o.Outer.outerCalls+o.Outer.depth, o.Outer.outerRuns+1
	}
	m.release = context.AfterFunc(ctx, func() { m.limit.Store(0) })
	if o.Trace != nil {
		m.tracer = &tracer{out: o.Trace, only: o.TraceOnly}
	}
	return m
}

// Release lets go of the run's context and goroutines.
func (m *Machine) Release() {
	*m.limits.Spent = fullFuel - max(m.fuel, 0)
	m.release()
	m.pairs.stop()
	m.twoPairs.stop()
	m.closuresOfOne.stop()
	m.closuresOfTwo.stop()
}

// Run runs the code of an entry in a frame of the given size. The memory that
// the code itself takes is its cost, in pairs. An error unwinds to limit.Catch.
func (m *Machine) Run(code []Instruction, size Slot, at source.Location, cost int) Value {
	m.entry = at
	m.prepare(size)
	m.at, m.frame = &code[0], frameOf(m.stack)
	m.spend(cost)
	return m.execute(&code[0])
}

// Variable reads a slot of the entry that has just run, or the cell in that slot.
func (m *Machine) Variable(s Slot, boxed bool) Value {
	v := *frameOf(m.stack).at(s)
	if boxed {
		return cellOf(v).value
	}
	return v
}

// Call applies a function.
func (m *Machine) Call(fn Value, args []Value) Value {
	m.prepare(Nth(1 + len(args)))
	m.stack[0] = fn
	copy(m.stack[1:], args)
	code := []Instruction{{Op: OpCallValue, C: CountOperand(len(args)), Site: &Site{}}, {Op: OpHalt, C: ValueSize}}
	return m.execute(&code[0])
}

// prepare makes room for a first frame of the given size.
func (m *Machine) prepare(size Slot) {
	if need := int(size / ValueSize); need >= len(m.stack) {
		m.stack = make([]Value, need+256)
	}
	clear(m.stack[:size/ValueSize])
	m.resetLimit()
}

// needsBaseline reports whether no call may be inlined, because each must be traced, or counted near the depth limit.
func (m *Machine) needsBaseline() bool { return m.tracer != nil || m.depth > m.maxOptimisedDepth() }

func (m *Machine) maxOptimisedDepth() int { return m.limits.MaxDepth - m.outerCalls - maxInlined - 1 }

// resetLimit lets calls take the fast path again, if they may.
func (m *Machine) resetLimit() {
	if m.needsBaseline() {
		m.limit.Store(0)
	} else {
		m.calls = m.calls[:min(cap(m.calls), m.maxOptimisedDepth())]
		m.limit.Store(frameOf(m.stack[len(m.stack)-1:]).address(0))
	}
	// The context is checked after the store, which could otherwise undo a cancellation.
	if m.ctx.Err() != nil {
		m.poll()
	}
}

// replaceCall records a tail call in place of the call that it ends, so that an error shows the latest.
// A tail call within the prelude is not recorded, since the user's own call says more.
func (m *Machine) replaceCall(depth int, s *Site) {
	if s.File != nil {
		m.calls[depth-1].site = s
	}
}

// enter is the slow path of every kind of call. It returns the callee's first instruction and frame.
func (m *Machine) enter(in *Instruction, f frame) (*Instruction, frame) {
	tail := in.Op != OpCall && in.Op != OpCallValue
	if !tail {
		f = f.from(in.B)
	}
	fn := in.Function()
	if fn == nil {
		fn = m.callee(in.Site, *f.at(0), in.count())
	}
	f = m.makeRoom(in.Site, f, fn.Size)
	if !tail {
		m.push(in, f.from(-in.B))
	} else if in.Op != OpLoop {
		m.replaceCall(m.depth, in.Site)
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

// callee checks that v is a function that takes so many arguments.
func (m *Machine) callee(s *Site, v Value, arguments int) *Function {
	if !v.Has(value.TagFunc) {
		m.notAFunction(s, v)
	}
	fn := closureOf(v).function()
	if fn.Arity >= 0 && fn.Arity != arguments {
		m.wrongArity(s, v, arguments)
	}
	m.arguments = arguments
	return fn
}

// push records a call, unless that would pass the depth limit.
func (m *Machine) push(in *Instruction, caller frame) {
	if m.depth == cap(m.calls) {
		room := m.limits.MaxDepth - m.outerCalls
		if m.outerRuns > maxOuterRuns {
			m.tooDeep(in.Site, fmt.Sprintf("the limit is %d calls back from Go in progress", maxOuterRuns))
		}
		if m.depth >= room {
			m.tooDeep(in.Site, fmt.Sprintf("the limit is %d calls in progress", m.limits.MaxDepth))
		}
		m.calls = grow(m, m.calls[:m.depth], min(2*m.depth+32, room))
	}
	m.calls = append(m.calls[:m.depth], call{in, caller, in.Site})
	m.depth++
}

// makeRoom moves the stack, if it must, so that f can have the given size.
func (m *Machine) makeRoom(s *Site, f frame, size Slot) frame {
	need := m.indexOf(f) + int(size/ValueSize) + 1
	if need <= len(m.stack) {
		return f
	}
	length := valuesPerCall * min(max(m.limits.MaxDepth, DefaultMaxDepth), math.MaxInt/valuesPerCall)
	if need > length {
		m.tooDeep(s, fmt.Sprintf("%d calls in progress fill the stack that the depth limit allows", m.depth))
	}
	// The sizes are the largest divided by 4, 16 and so on. Counting up instead could end
	// with a move from nearly the largest size to the largest, which needs room for both.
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

// spend counts allocation or long work, and now and then checks the limits.
func (m *Machine) spend(n int) {
	m.fuel -= n
	if m.fuel < 0 {
		m.poll()
	}
}

// poll checks the context and the heap. Only here, and at a call, can a limit stop the run.
func (m *Machine) poll() {
	m.collectEarly()
	if err := m.guard.Check(); err != nil {
		m.stopped(err)
	}
	m.fuel = fullFuel
	if m.limits.Stress && m.at != nil && m.entered == nil {
		m.ClearDeadSlots()
		m.fuel = 0
	}
}
