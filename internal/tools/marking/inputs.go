package marking

import (
	"context"
	"iter"
	"slices"
	"strings"

	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/value"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// A check such as all(lambda(n) eq(f(n), n), range(0, 900)) must say which n it fails for. So
// the checks get this all in place of the prelude's. It reports an input for which p is false.
// If p stops with an error instead, the input is still the argument of watched.
const watchedAll = `let all = lambda(p l)
  let watched = lambda(input)
    let holds = p(input) in if eq(holds, false) then refute(input) else holds end
  and begun = begin()
  in all(watched, l) end
in all end`

// inputWatch finds the inputs at which the calls of all in one check have failed, innermost first.
type inputWatch struct {
	file    *source.File
	all     eval.Value
	refuted []eval.Value
	stopped []eval.Value
	remark  string // that names them, once the check has failed
}

func newInputWatch(ctx context.Context) (*inputWatch, error) {
	w := &inputWatch{file: &source.File{Name: "<all>", Text: watchedAll}}
	in := eval.New(eval.Limits{MaxMemory: prelude.Unlimited})
	in.Define("begin", eval.Func("begin", nil, func(context.Context, []eval.Value) (eval.Value, error) {
		w.refuted = nil
		return eval.Bool(true), nil
	}))
	in.Define("refute", eval.Func("refute", []string{"input"}, func(_ context.Context, args []eval.Value) (eval.Value, error) {
		w.refuted = append(w.refuted, args[0])
		return eval.Bool(false), nil
	}))
	script, err := parser.Parse(ctx, w.file, parser.Options{MaxMemory: prelude.Unlimited})
	if err == nil {
		w.all, err = in.Eval(ctx, script)
	}
	return w, err
}

func (w *inputWatch) reset() { w.refuted, w.stopped, w.remark = nil, nil, "" }

func (w *inputWatch) onFailure(calls iter.Seq[eval.Frame]) {
	w.stopped = nil
	for call := range calls {
		if input, ok := call.Arguments["input"]; ok && call.At.File == w.file {
			w.stopped = append(w.stopped, input)
		}
	}
}

// explain adds the inputs to a failure, and takes out the traces of the watching.
func (w *inputWatch) explain(d *source.Diagnostic) {
	const most = 3
	d.Calls = slices.DeleteFunc(d.Calls, func(c source.Call) bool { return c.File == w.file })
	d.Notes = slices.DeleteFunc(d.Notes, func(n source.Note) bool { return n.File == w.file })
	if d.File == w.file && len(d.Calls) > 0 {
		d.Location, d.Calls = d.Calls[0].Location, d.Calls[1:]
	}
	inputs, lead := w.stopped, "at the input "
	if inputs == nil {
		inputs, lead = w.refuted, "all is false for the input "
	}
	var shown []string
	for _, input := range slices.Backward(inputs[max(len(inputs)-most, 0):]) {
		shown = append(shown, input.Brief(value.MaxCompared))
	}
	if shown != nil {
		w.remark = lead + strings.Join(shown, ", and within that ")
		d.Notes = slices.Insert(d.Notes, 0, source.Note{Message: w.remark})
	}
}
