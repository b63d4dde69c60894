package eval

import (
	"context"
	"sync/atomic"

	"lispkit/internal/limit"
	"lispkit/lexer/source"
)

// machine is the state of one run. Compiled code keeps none of its own.
type machine struct {
	depth int         // calls in progress
	calls []*site     // where each was made
	limit uintptr     // a frame that starts past this takes the slow path
	stop  atomic.Bool // the context has ended
	fuel  int         // how much more may be allocated before the heap is measured

	nativeArgs []Value
	stack
	tracer *tracer
	entry  source.Location // the entry being run

	ctx     context.Context
	limits  Limits
	guard   limit.Guard
	unwatch func() bool
}

// fullFuel is in pairs, or their worth of work.
const fullFuel = 1 << 15

func (in *Interpreter) newMachine(ctx context.Context) *machine {
	m := &machine{ctx: ctx, limits: in.limits, guard: limit.New(ctx, in.limits.MaxMemory), fuel: fullFuel}
	m.unwatch = context.AfterFunc(ctx, func() { m.stop.Store(true) })
	if in.trace != nil {
		m.tracer = &tracer{out: in.trace}
	}
	return m
}

func (m *machine) release() {
	m.unwatch()
	m.releaseStack()
}

// run is where errors unwind to.
func (m *machine) run(work func() Value) (v Value, err error) {
	defer limit.Catch(&err)
	return work(), nil
}

// call runs fn, whose closure and arguments are in f, and every function that
// it leaves to run in its place.
func (m *machine) call(s *site, fn *function, f frame) Value {
	depth := m.depth
	if uint(depth) >= uint(len(m.calls)) || f.address() > m.limit {
		return m.slowCall(s, fn, f)
	}
	m.calls[depth] = s
	m.depth = depth + 1
	for {
		if m.stop.Load() {
			m.poll()
		}
		v := fn.body(m, f)
		if !v.has(tagTail) {
			m.depth = depth
			return v
		}
		fn = v.tailCallee()
	}
}

// slowCall is call when the stack must grow, or the run is traced.
func (m *machine) slowCall(s *site, fn *function, f frame) Value {
	if m.depth == len(m.calls) {
		if m.depth >= m.limits.MaxDepth {
			m.tooDeep(s, false)
		}
		m.calls = append(m.calls, make([]*site, min(m.depth+64, m.limits.MaxDepth-m.depth))...)
	}
	m.calls[m.depth] = s
	m.depth++
	var v Value
	if m.fits(f, margin) {
		v = m.finish(fn, f)
	} else {
		v = m.onNextSegment(fn, f, margin)
	}
	m.depth--
	return v
}

// finish is the loop of call, with tracing.
func (m *machine) finish(fn *function, f frame) Value {
	shown := false
	for {
		if m.stop.Load() {
			m.poll()
		}
		if m.tracer != nil && fn.user {
			m.traceCall(fn, f, shown)
			shown = true
		}
		v := fn.body(m, f)
		if !v.has(tagTail) {
			if shown {
				m.traceResult(v)
			}
			return v
		}
		fn = v.tailCallee()
	}
}

// callee returns the function in f.at(0), if it can take the n arguments after it.
func (m *machine) callee(s *site, f frame, n int) *function {
	if v := f.at(0); v.has(tagFunc) && v.closure().function().arity == n {
		return v.closure().function()
	}
	return m.nativeCallee(s, f, n)
}

func (m *machine) nativeCallee(s *site, f frame, n int) *function {
	v := *f.at(0)
	if !v.has(tagFunc) {
		m.notAFunction(s, v)
	}
	fn := v.closure().function()
	if !fn.variadic && fn.takes() != n {
		m.wrongArity(s, v, n)
	}
	m.nativeArgs = f.slice(0, n+1)[1:]
	return fn
}

// spend counts allocation or long work, and now and then checks the limits.
func (m *machine) spend(n int) {
	if m.fuel -= n; m.fuel < 0 {
		m.poll()
	}
}

func (m *machine) poll() {
	m.fuel = fullFuel
	if err := m.guard.Check(); err != nil {
		m.stopped(err)
	}
}
