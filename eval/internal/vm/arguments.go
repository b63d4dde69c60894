package vm

import (
	"cmp"
	"strings"

	"lispkit/internal/lang/value"
)

// An error shows the arguments of the calls in progress. They are simply read
// from the frames: the compiler writes over none until nothing more can fail.

// forgotten is left in a slot that Tidy has cleared. No argument is ever a cell.
var forgotten = newCell()

// running returns the function in the frame of call i, or nil if the frame may not hold its arguments.
func (m *Machine) running(i int) (*Function, frame) {
	f, at := m.calls[i].frame.from(m.calls[i].from.B), m.at
	switch {
	case i+1 < m.depth:
		at = m.calls[i+1].from
	case m.frame != f, at.Op == OpTail, at.Op == OpTailValue: // the frame has just changed hands
		return nil, f
	}
	if at.Site == nil {
		return nil, f
	}
	return at.Site.In, f
}

// argumentsOf describes those of the user's call i or, if that is of the prelude, of the function that the prelude is calling.
func (m *Machine) argumentsOf(i int) string {
	const maxValue, maxShown = 30, 8
	fn, f := m.running(i)
	isPassed := m.calls[i].site.Callee != nil && !m.calls[i].site.Callee.User
	for ; i+1 < m.depth && m.calls[i+1].site.File == nil; i++ {
		fn, f = m.running(i + 1)
		isPassed = true
	}
	if fn == nil || !fn.User || fn.Arity == 0 {
		return ""
	}
	var each []string
	for k, name := range fn.Params[:min(fn.Arity, maxShown)] {
		if v := *f.at(Nth(1 + k)); !v.Has(value.TagCell) {
			each = append(each, name+" = "+v.Brief(maxValue))
		}
	}
	if len(each) == 0 {
		return ""
	}
	if len(each) < fn.Arity {
		each = append(each, "…")
	}
	lead := "with "
	switch {
	case isPassed:
		lead = "in " + cmp.Or(fn.Name, "the lambda"+fn.Place()) + ", with "
	case fn.Loops: // its frame has the arguments of the latest round
		lead = "now with "
	}
	return lead + strings.Join(each, ", ")
}
