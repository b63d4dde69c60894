package vm

import (
	"cmp"
	"iter"
	"strings"

	"lispkit/internal/lang/value"
	"lispkit/lexer/source"
)

// An error shows the arguments of the calls in progress. They are simply read
// from the frames: the compiler writes over none until nothing more can fail.

// forgotten is left in a slot that Tidy has cleared. No argument is ever a cell.
var forgotten = newCell()

// frameOfCall returns the function in the frame of call i, or nil if the frame may not hold its arguments.
func (m *Machine) frameOfCall(i int) (*Function, frame) {
	f, at := m.calls[i].frame.from(m.calls[i].from.B), m.at
	switch {
	case i+1 < m.depth:
		at = m.calls[i+1].from
	case m.entered != nil:
		return m.entered, f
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
	fn, f := m.frameOfCall(i)
	isPassed := m.calls[i].site.Callee != nil && !m.calls[i].site.Callee.User
	for ; i+1 < m.depth && m.calls[i+1].site.File == nil; i++ {
		fn, f = m.frameOfCall(i + 1)
		isPassed = true
	}
	if fn == nil || !fn.User {
		return ""
	}
	arguments := fn.briefArguments(f)
	switch {
	case arguments == "":
		return ""
	case isPassed:
		return "in " + fn.title() + ", with " + arguments
	case fn.Loops: // its frame has the arguments of the latest round
		return "now with " + arguments
	}
	return "with " + arguments
}

func (fn *Function) title() string { return cmp.Or(fn.Name, "the lambda"+fn.Place()) }

// briefArguments writes those that are still known, as in "n = 1, l = nil".
func (fn *Function) briefArguments(f frame) string {
	const maxValue, maxShown = 30, 8
	var each []string
	for k, name := range fn.Params[:min(fn.Arity, maxShown)] {
		if v := *f.at(Nth(1 + k)); !v.Has(value.TagCell) {
			each = append(each, name+" = "+v.Brief(maxValue))
		}
	}
	if len(each) > 0 && len(each) < fn.Arity {
		each = append(each, "…")
	}
	return strings.Join(each, ", ")
}

// Activation is a call in progress of one of the user's functions.
type Activation struct {
	*Function
	frame frame
}

// Activations yields them, innermost first. After an error they are still as they were when it happened.
func (m *Machine) Activations() iter.Seq[Activation] {
	return func(yield func(Activation) bool) {
		if m.inner != nil {
			for a := range m.inner.Activations() {
				if !yield(a) {
					return
				}
			}
		}
		for i := m.depth - 1; i >= 0; i-- {
			fn, f := m.frameOfCall(i)
			if fn != nil && fn.User && !yield(Activation{fn, f}) {
				return
			}
		}
	}
}

// Argument returns the one at an index, unless it was dropped to save memory.
func (a Activation) Argument(i int) (v Value, known bool) {
	v = *a.frame.at(Nth(1 + i))
	return v, !v.Has(value.TagCell)
}

// whatWasRunning points at the function that a stop has caught. A loop has no call site of its own to show it.
func (m *Machine) whatWasRunning() []source.Note {
	for a := range m.Activations() {
		message := cmp.Or(a.Name, "this lambda") + " was running"
		if arguments := a.briefArguments(a.frame); arguments != "" {
			message += ", with " + arguments
		}
		return []source.Note{{Location: a.At, Message: message}}
	}
	return nil
}
