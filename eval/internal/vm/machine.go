package vm

import (
	"context"
	"io"
	"sync/atomic"

	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// Machine holds everything that changes during one run. So several machines can share the same compiled code.
type Machine struct {
	depth int     // how many calls are in progress
	calls []call  // those calls, and room for more
	stack []Value // their frames
	// limit is the address of the end of the stack. A call whose frame would end past it takes the
	// slow path. To cancel or trace a run, limit is set to 0, so that every call takes the slow path.
	// The fast path then needs no other check. Go's runtime interrupts goroutines in the same way.
	limit     atomic.Uintptr
	fuel      int // how much more may be allocated before the limits are checked: see spend
	arguments int // how many arguments were passed to the Go function that is about to run

	// An error needs to know the current instruction and frame. The loop stores them here only on the slow path.
	at      *Instruction
	frame   frame
	entered *Function // the callee, while enter is starting a call; otherwise nil
	atLimit bool      // the run is ending because of a limit, and not because the program is wrong

	// A Go function such as expectError can start another run inside this one, on a new machine.
	outerRuns         int      // how many runs are around this one
	outerCalls        int      // how many calls those runs have in progress
	outerExpectErrors int      // how many of those runs are waiting in expectError
	inner             *Machine // the run inside expectError, if that run met a limit

	pairs         pool[value.Pair]
	twoPairs      pool[[2]value.Pair]
	closuresOfOne pool[[2]Value] // for closures that capture one variable
	closuresOfTwo pool[[3]Value]

	tracer  *tracer
	entry   source.Location // the top-level expression or definition that is being run
	ctx     context.Context
	limits  Options
	guard   limit.Guard
	release func() bool // stops watching ctx
}

// call is a call in progress.
type call struct {
	from  *Instruction // the instruction that made the call
	frame frame        // the caller's frame
	site  *Site        // the call's place in the source, or that of the last tail call that replaced it
}

// Value is what a slot holds.
type Value = value.Value

// DefaultMaxDepth is the limit on calls in progress when none is given.
const DefaultMaxDepth = 2_000_000

const (
	fullFuel = 1 << 15 // how many pairs a run may allocate between two checks of the limits

	// The stack may hold this many values for each call that the limits allow.
	// At the default depth that is 512 MB, however large the frames.
	valuesPerCall = 16

	maxOuterRuns = 10_000 // the most runs inside each other, since each takes room on Go's own stack
)

// Options bound and observe a run.
type Options struct {
	MaxDepth   int
	MaxMemory  int64
	HostMemory int64 // the bytes of the heap that the host program uses, which do not count towards MaxMemory
	// Stress is for tests. It checks the limits and clears the dead slots at every allocation, which must
	// change no result.
	Stress    bool
	Trace     io.Writer // nil for none
	Debug     io.Writer // for the prelude's debug; nil for none
	Outer     *Machine  // the run whose Go function has started this run, or nil
	TraceOnly []string  // the functions to trace; nil for all
	// Spent is the fuel used since the limits were last checked. Each run passes it on to the next, so
	// that many short runs meet the heap limit too.
	Spent *int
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

// Run runs the code of a top-level expression or definition, in a frame of the given size. cost is the memory
// that the code itself takes, counted in pairs. An error is a panic, which the caller must catch with limit.Catch.
func (m *Machine) Run(code []Instruction, size Slot, at source.Location, cost int) Value {
	m.entry = at
	m.prepare(size)
	m.at, m.frame = &code[0], frameOf(m.stack)
	m.spend(cost)
	return m.execute(&code[0])
}

// Variable returns the value of a variable that the last Run has defined, which is in slot s of the first
// frame. If boxed is set, the slot holds a cell, and the value is inside that.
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

// spend takes n from the fuel, for n pairs allocated or for a similar amount of work. Checking the limits
// on time and memory is slow, so spend does it only when the fuel has run out.
func (m *Machine) spend(n int) {
	m.fuel -= n
	if m.fuel < 0 {
		m.poll()
	}
}

// poll ends the run if its context has ended or the heap is full. Otherwise it fills up the fuel.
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
