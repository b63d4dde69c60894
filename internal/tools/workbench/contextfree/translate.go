package contextfree

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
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
	// By Earley's parser, the different results of all the trees. Values is the first.
	All  [][]Value `json:"translations,omitempty"`
	More bool      `json:"more,omitempty"` // than All has, or so it may be

	Trees []*Tree `json:"trees,omitempty"` // annotated: one, or two for an ambiguous input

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

// Working is what a translation is to show, besides its result.
type Working struct{ Steps, Tree bool }

// Translate parses the input and runs the actions.
func (b Bench) Translate(ctx context.Context, g *grammar.Grammar, name MethodName, input Input, limits eval.Limits, shown Working) (*Translated, error) {
	r := &Translated{NoPicture: "a translation", ctx: ctx}
	if b.Format == workbench.Dot && !shown.Tree { // before actions that may never end
		return nil, r.DrawError()
	}
	t, err := newTranslator(ctx, g, limits)
	if len(t.actions) == 0 && err == nil {
		b.Warn(&source.Diagnostic{Warning: true, Message: "the grammar has no actions", Hint: `an action is written @{"text"} or @{lambda(a b) a + b}, in BNF; yacc's C is not run`})
	}
	parsed := g
	if name.IsBottomUp() && err == nil {
		parsed, err = transform.Postfix(g)
	}
	switch {
	case err != nil:
	case name == Backtrack:
		err = &source.Diagnostic{Message: "a backtracking parser runs no actions, since it could not take them back"}
	case name == Earley:
		r, err = b.translateByEarley(r, t, g, input, shown.Steps)
	default:
		r, err = b.translateByTable(r, t, parsed, name, input, shown.Steps)
	}
	if err == nil && r.err == nil && shown.Tree {
		r.Trees, err = b.annotate(t, g, parsed, name, input)
	}
	return r, err
}

func (b Bench) translateByTable(r *Translated, t *translator, g *grammar.Grammar, name MethodName, input Input, steps bool) (*Translated, error) {
	p, err := b.newParseJob(g, name.method(), input)
	if err != nil {
		return nil, err
	}
	_, r.err = p.run(func(step grammar.Step) error {
		if steps {
			if err := p.trace.record(step); err != nil {
				return err
			}
			p.trace.steps[len(p.trace.steps)-1].Values = new(p.trace.lastTexts(len(t.values), func(i int) string { return t.values[i].Brief(60) }))
		}
		return t.followStep(g, p.scannedInput, step)
	})
	if r.err == nil && b.Format != workbench.Text && areTooLargeToShow(t.values) {
		r.err = workbench.TooLargeToShow("the translation")
	}
	if b.Format == workbench.JSON && r.err != nil {
		return nil, r.err
	}
	r.Steps, r.Values = p.trace.steps, workbench.Each(t.values, func(v eval.Value) Value { return Value{v} })
	return r, nil
}

func (b Bench) translateByEarley(r *Translated, t *translator, g *grammar.Grammar, input Input, steps bool) (*Translated, error) {
	if steps {
		return nil, &source.Diagnostic{Message: "Earley's parser follows all the trees at once, so it has no steps to show"}
	}
	if err := r.translateAll(b, t, g, input); err != nil || r.All == nil {
		return nil, cmp.Or(err, r.err)
	}
	r.Values = r.All[0]
	if whole := slices.Concat(r.All...); b.Format != workbench.Text && areTooLargeToShow(workbench.Each(whole, func(v Value) eval.Value { return v.Value })) {
		return nil, workbench.TooLargeToShow("the translation")
	}
	switch {
	case r.More && len(r.All) == maxTranslations:
		b.Warn(&source.Diagnostic{Warning: true, Message: fmt.Sprintf("there are more translations; only the first %d are shown", maxTranslations)})
	case r.More:
		b.Warn(&source.Diagnostic{Warning: true, Message: "there are too many trees to follow, so there may be more translations"})
	}
	if r.err != nil {
		d := source.Diagnostics(r.err)[0]
		d.Notes = append(d.Notes, source.Note{Message: "that is in some of the trees; the translations shown are those of the others"})
	}
	return r, nil
}

func areTooLargeToShow(values []eval.Value) bool {
	return len(eval.List(values...).Brief(workbench.MaxCells+1)) > workbench.MaxCells
}

// Draw draws the annotated trees.
func (r *Translated) Draw(w *draw.Writer) error {
	if r.Trees != nil {
		draw.Dot(w, r.Trees, (*Tree).labelAndChildren)
	}
	return nil
}

// Err is that of the parser, or of an action.
func (r *Translated) Err() error { return r.err }

func (r *Translated) Write(p *draw.Page) {
	if r.Steps != nil {
		writeSteps(p, r.Steps)
		p.Break()
	}
	for i, tree := range r.Trees {
		p.Heading([]string{"Annotated tree", "Another tree"}[i])
		draw.Tree(p, tree, (*Tree).labelAndChildren)
	}
	if r.Trees != nil {
		p.Break()
	}
	lines := r.All
	if lines == nil && r.err == nil {
		lines = [][]Value{r.Values}
	}
	if lines == nil {
		return
	}
	p.Verbatim(func(w *draw.Writer) {
		for _, values := range lines {
			for i, v := range values {
				w.Print(strings.Repeat(" ", min(i, 1)))
				if err := v.Display(r.ctx, w); err != nil {
					r.err = err
					return
				}
			}
			w.Print("\n")
		}
	})
}
