package eval

import (
	"io"
	"iter"
	"slices"

	"lispkit/eval/internal/vm"
	"lispkit/lexer/source"
)

// The methods in this file let a Go program watch the runs of an interpreter.

// Trace makes later runs write each call of the user's functions, and its
// result, to w. A nil w ends tracing.
func (in *Interpreter) Trace(w io.Writer) { in.TraceOnly(w) }

// TraceOnly is like Trace, but shows only the functions with these names. With no names it shows all.
func (in *Interpreter) TraceOnly(w io.Writer, names ...string) {
	in.trace = w
	in.traced = append([]string(nil), names...)
}

// Disassemble makes later runs write the code of each entry to w, just before it runs.
// That text is for people, and may change in any release. A nil w ends it.
func (in *Interpreter) Disassemble(w io.Writer) { in.listing = w }

// Debug makes the prelude's function debug write to w. By default, or if w is nil, debug writes nothing.
func (in *Interpreter) Debug(w io.Writer) { in.debug = w }

// Frame is a call in progress of a function that the user wrote.
type Frame struct {
	Name      string          // the name of the function, or "" if it has none
	At        source.Location // where the function is written
	Params    []string
	Arguments map[string]Value // by parameter name; an argument that was dropped to save memory is missing
}

// OnFailure makes the interpreter call f whenever a run fails. f gets the calls that were in
// progress, innermost first, and can read them only until it returns.
func (in *Interpreter) OnFailure(f func(calls iter.Seq[Frame])) { in.failed = f }

func (in *Interpreter) noteFailure(m *vm.Machine, err error) {
	if err == nil || in.failed == nil {
		return
	}
	in.failed(func(yield func(Frame) bool) {
		for call := range m.Activations() {
			if !yield(frameOf(call)) {
				return
			}
		}
	})
}

func frameOf(call vm.Activation) Frame {
	frame := Frame{Name: call.Name, At: call.At, Params: slices.Clone(call.Params), Arguments: map[string]Value{}}
	for i, param := range call.Params {
		if v, known := call.Argument(i); known {
			frame.Arguments[param] = Value{v}
		}
	}
	return frame
}
