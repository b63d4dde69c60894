package vm

import (
	"cmp"
	"iter"
	"strings"

	"lispkit/internal/lang/value"
	"lispkit/lexer/source"
)

// An error shows the arguments of the calls in progress, as in "with n = 1". They are simply read from
// the frames. That works because compiled code overwrites an argument only when nothing more can fail.

// clearedMark is what ClearDeadSlots leaves in a slot. It is a cell, and a real argument is never a cell,
// so an error knows which arguments it can no longer show.
var clearedMark = newCell()

// frameOfCall returns the frame of m.calls[i], and the function that runs in it. The function is nil if
// it is unknown, or if the frame may not hold that function's arguments.
func (m *Machine) frameOfCall(i int) (*Function, frame) {
	f, at := m.calls[i].frame.from(m.calls[i].from.B), m.at
	switch {
	case i+1 < m.depth:
		at = m.calls[i+1].from
	case m.entered != nil:
		return m.entered, f
	case m.frame != f: // the machine has not recorded where this call has got to
		return nil, f
	case at.Op == OpTail, at.Op == OpTailValue: // the callee's arguments have replaced the caller's
		return nil, f
	}
	if at.Site == nil {
		return nil, f
	}
	return at.Site.In, f
}

// argumentsOf describes the arguments of m.calls[i], which the user wrote, as in "with n = 1". If that is a
// call such as map(f, l), it describes the arguments that map has passed to f. It returns "" if none are known.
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
	case fn.Loops: // each round of a loop has overwritten the arguments of the call
		return "now with " + arguments
	}
	return "with " + arguments
}

func (fn *Function) title() string { return cmp.Or(fn.Name, "the lambda"+fn.Place()) }

// briefArguments describes the arguments in f that have not been cleared, as in "n = 1, l = nil".
func (fn *Function) briefArguments(f frame) string {
	// These limits keep the description within a line or two.
	const maxCharacters, maxArguments = 30, 8
	var each []string
	for k, name := range fn.Params[:min(fn.Arity, maxArguments)] {
		if v := *f.at(Nth(1 + k)); !v.Has(value.TagCell) {
			each = append(each, name+" = "+v.Brief(maxCharacters))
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

// Activations yields the calls of the user's functions, innermost first. After an error, they are still
// as they were when the error happened.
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

// Argument returns argument number i, from 0. known is false if it was dropped to save memory.
func (a Activation) Argument(i int) (v Value, known bool) {
	v = *a.frame.at(Nth(1 + i))
	return v, !v.Has(value.TagCell)
}

// whatWasRunning returns a note that points at the innermost function, for a run that was stopped. An
// endless loop is a tail call, so the list of calls in progress would not show where it is.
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
