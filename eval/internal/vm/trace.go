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
	maxTraceIndent = 20 // a call deeper than this is not indented further, but shows its depth
	maxTraceValue  = 60 // an argument or a result is cut to this many characters
)

// tracer shows the calls of the user's functions. In a traced run every call takes the slow path, so the
// fast path never has to ask whether there is a tracer.
type tracer struct {
	out   io.Writer
	only  []string // the functions to show; nil for all
	depth int
}

func (t *tracer) shows(fn *Function) bool {
	return fn.User && (t.only == nil || slices.Contains(t.only, fn.Name))
}

// traceCall shows a call of fn that has just been entered, whose frame is f.
func (m *Machine) traceCall(fn *Function, f frame) {
	args := make([]string, fn.Arity)
	for i := range args {
		args[i] = draw.Escape(f.at(Nth(1 + i)).Brief(maxTraceValue))
	}
	line := cmp.Or(fn.Name, "lambda") + "(" + strings.Join(args, ", ") + ")"
	if place := fn.Place(); place != "" {
		line += "  [written" + place + "]"
	}
	if top := &m.calls[m.depth-1]; top.from.next().Op == OpTraced { // a tail call from a function that the trace has shown
		m.tracer.depth--
		line += "  [tail call]"
	} else {
		// The result must be shown when the call returns. So make it return to a detour: a copy of the
		// call's instruction, followed by OpTraced, which shows the result and goes back to the real code.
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
