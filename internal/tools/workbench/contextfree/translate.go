package contextfree

import (
	"bytes"
	"context"
	"strings"

	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Translated is the semantic stack after the actions have run, and any steps on the way.
type Translated struct {
	workbench.NoPicture `json:"-"`
	Values              []Value `json:"values"`
	Steps               []Step  `json:"steps,omitempty"`

	ctx context.Context // plain text has no limit on its size, so writing it can be stopped
	err error
}

// Value is a value that is shown without quotes.
type Value struct{ eval.Value }

// MarshalText makes it a string in JSON.
func (v Value) MarshalText() ([]byte, error) {
	var b bytes.Buffer
	err := v.Display(context.Background(), &b)
	return b.Bytes(), err
}

// Translate parses the input and runs the actions.
func (b Bench) Translate(ctx context.Context, g *grammar.Grammar, name MethodName, input Input, limits eval.Limits, steps bool) (*Translated, error) {
	r := &Translated{NoPicture: "a translation", ctx: ctx}
	if b.Format == workbench.Dot { // before actions that may never end
		return nil, r.Refusal()
	}
	t := &translator{
		ctx: ctx, in: eval.New(limits), file: g.File, lexeme: eval.List(),
		actions: map[grammar.Symbol]eval.Value{}, offsets: map[*source.File]source.Pos{},
	}
	err := t.compile(g.Actions())
	if len(t.actions) == 0 && err == nil {
		b.Warn(&source.Diagnostic{Warning: true, Message: "the grammar has no actions", Hint: `an action is written @{"text"} or @{lambda(a b) a + b}`})
	}
	if name.method().bottomUp && err == nil {
		g, err = transform.Postfix(g)
	}
	if err != nil {
		return nil, err
	}
	p, err := b.newParsing(g, name.method(), input)
	if err != nil {
		return nil, err
	}
	_, r.err = p.run(func(step grammar.Step) error {
		if steps {
			if err := p.trace.record(step); err != nil {
				return err
			}
			p.trace.steps[len(p.trace.steps)-1].Values = new(p.trace.lastOf(len(t.values), func(i int) string { return t.values[i].Brief(60) }))
		}
		return t.follow(g, p.sentence, step)
	})
	if r.err == nil && b.Format != workbench.Text && len(eval.List(t.values...).Brief(workbench.MaxCells+1)) > workbench.MaxCells {
		r.err = workbench.TooLargeToShow("the translation")
	}
	if b.Format == workbench.JSON && r.err != nil {
		return nil, r.err
	}
	r.Steps, r.Values = p.trace.steps, workbench.Each(t.values, func(v eval.Value) Value { return Value{v} })
	return r, nil
}

// Err is that of the parser, or of an action.
func (r *Translated) Err() error { return r.err }

func (r *Translated) Write(p *draw.Page) {
	if r.Steps != nil {
		writeSteps(p, r.Steps)
		p.Break()
	}
	if r.err != nil {
		return
	}
	p.Verbatim(func(w *draw.Writer) {
		for i := 0; i < len(r.Values) && r.err == nil; i++ {
			w.Print(strings.Repeat(" ", min(i, 1)))
			r.err = r.Values[i].Display(r.ctx, w)
		}
		w.Print("\n")
	})
}
