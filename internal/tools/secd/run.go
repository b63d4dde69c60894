package secd

import (
	"cmp"
	"context"
	"slices"

	"lispkit/eval"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// Machine is one run of some code.
type Machine struct {
	registers
	result value.Value
	done   bool
	steps  int
	calls  int // the items of D that Ap and Rap have saved

	file     *source.File // the user's text, for errors
	ctx      context.Context
	maxDepth int
	guard    limit.Guard
	fuel     int // how much more may be done before the limits are checked
}

// NewMachine is about to run code, which comes from file.
func NewMachine(ctx context.Context, code Code, file *source.File, limits eval.Limits) *Machine {
	m := &Machine{file: file, ctx: ctx, maxDepth: cmp.Or(limits.MaxDepth, eval.DefaultMaxDepth), guard: limit.New(ctx, limits.MaxMemory)}
	stop := Instruction{Op: Stop, At: source.Location{File: file}}
	if len(code) > 0 {
		stop.At = code[len(code)-1].At
	}
	m.c = append(slices.Clip(withoutStop(code)), stop)
	return m
}

func withoutStop(code Code) Code {
	if last := len(code) - 1; last >= 0 && code[last].Op == Stop {
		return code[:last]
	}
	return code
}

// Run runs to the end, and returns the result.
func (m *Machine) Run() (result value.Value, err error) {
	defer limit.Catch(&err)
	const stride = 1 << 8
	for !m.done {
		m.spend(stride)
		m.run(stride)
	}
	return m.result, nil
}

// Record runs at most n steps, and returns the state before each.
func (m *Machine) Record(n int) (states []State, err error) {
	defer limit.Catch(&err)
	for !m.done && len(states) < n {
		states = append(states, m.state())
		dumped := len(m.d)
		m.tick()
		m.run(1)
		if len(m.d) > dumped {
			states[len(states)-1].Saves = m.describeSaved(dumped)
		}
	}
	return states, nil
}

// Done reports whether the machine has stopped.
func (m *Machine) Done() bool { return m.done }

func (m *Machine) tick() { m.spend(1) }

func (m *Machine) spend(n int) {
	m.fuel -= n
	if m.fuel < 0 {
		m.checkLimits()
	}
}

func (m *Machine) checkLimits() {
	m.fuel = 1 << 15
	if err := m.guard.Check(); err != nil {
		panic(limit.Stopped(m.place(), err))
	}
}
