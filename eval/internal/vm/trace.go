package vm

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
)

const (
	maxTraceIndent = 20
	maxTraceValue  = 60
)

// tracer shows the calls of the user's functions. While there is one, every
// call takes the slow path, so the fast path needs no test for it.
type tracer struct {
	out   io.Writer
	only  []string // the functions to show; nil for all
	depth int
}

func (t *tracer) shows(fn *Function) bool {
	return fn.User && (t.only == nil || slices.Contains(t.only, fn.Name))
}

// traceCall shows the call just entered.
func (m *Machine) traceCall(fn *Function, f frame) {
	args := make([]string, fn.Arity)
	for i := range args {
		args[i] = draw.Escape(f.at(Nth(1 + i)).Brief(maxTraceValue))
	}
	line := cmp.Or(fn.Name, "lambda") + "(" + strings.Join(args, ", ") + ")"
	if place := fn.Place(); place != "" {
		line += "  [written" + place + "]"
	}
	if top := &m.calls[m.depth-1]; top.from.next().Op == OpTraced {
		m.tracer.depth--
		line += "  [tail call]"
	} else {
		// It will return to a copy of its call, which is followed by the instruction that shows the result.
		detour := []Instruction{*top.from, {Op: OpTraced, A: top.from.A, To: top.from}}
		top.from = &detour[0]
	}
	m.traceLine(line)
	m.tracer.depth++
}

func (m *Machine) traceResult(v Value) {
	m.tracer.depth--
	m.traceLine("= " + draw.Escape(v.Brief(maxTraceValue)))
}

func (m *Machine) traceLine(line string) {
	depth := m.tracer.depth
	if depth > maxTraceIndent {
		line = fmt.Sprintf("[%d] %s", depth, line)
	}
	if _, err := fmt.Fprintf(m.tracer.out, "%*s%s\n", 2*min(depth, maxTraceIndent), "", line); err != nil {
		m.stopped(err)
	}
}
