package contextfree

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Translated is the result of running a grammar's actions on an input.
type Translated struct {
	workbench.NoPicture `json:"-"`
	Values              []Value `json:"values"` // the semantic stack at the end, from the bottom up
	Steps               []Step  `json:"steps,omitempty"`

	// Only Earley's parser sets All and More, because it translates every parse tree of the input.
	All  [][]Value `json:"translations,omitempty"` // the different translations; Values is the first
	More bool      `json:"more,omitempty"`         // there may be translations that All does not list

	Trees []*Tree `json:"trees,omitempty"` // the annotated tree, or two trees for an ambiguous input

	ctx context.Context // lets the user interrupt Write, because plain text has no size limit
	err error
}

// Value is a LispKit value in a translation. If it is a string, it is shown without quotes.
type Value struct{ eval.Value }

// MarshalText returns the value's text, so that JSON shows every value as a string.
func (v Value) MarshalText() ([]byte, error) {
	var b bytes.Buffer
	err := v.Display(context.Background(), &b)
	return b.Bytes(), err
}

// TranslateOptions says what to show besides a translation's result: the parser's steps, the annotated tree, or both.
type TranslateOptions struct{ Steps, Tree bool }

// Translate parses the input by the named method, and runs the grammar's actions.
func (b Bench) Translate(
	ctx context.Context, g *grammar.Grammar, name MethodName, input Input, limits eval.Limits, shown TranslateOptions,
) (*Translated, error) {
	r := &Translated{NoPicture: "a translation", ctx: ctx}
	// Without a tree there is nothing to draw. Say so before running the actions, which may never finish.
	if b.Format == workbench.Dot && !shown.Tree {
		return nil, r.DrawError()
	}
	t, err := newTranslator(ctx, g, limits)
	if len(t.actions) == 0 && err == nil {
		b.Warn(&source.Diagnostic{
			Warning: true,
			Message: "the grammar has no actions",
			Hint:    `an action is written @{"text"} or @{lambda(a b) a + b}, in BNF; yacc's C is not run`,
		})
	}
	parsed := g
	if name.IsBottomUp() && err == nil {
		parsed, err = transform.Postfix(g) // an LR parser can run an action only at the end of a rule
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

// translateByTable fills in r by running an LL(1) or LR parser. Each action runs when the parser reaches it.
func (b Bench) translateByTable(
	r *Translated, t *translator, g *grammar.Grammar, name MethodName, input Input, showsSteps bool,
) (*Translated, error) {
	p, err := b.newParseJob(g, name.method(), input)
	if err != nil {
		return nil, err
	}
	_, r.err = p.run(func(step grammar.Step) error {
		if showsSteps {
			if err := p.trace.record(step); err != nil {
				return err
			}
			values := p.trace.lastTexts(len(t.values), func(i int) string { return t.values[i].Brief(maxValueInStep) })
			p.trace.steps[len(p.trace.steps)-1].Values = &values
		}
		return t.followStep(g, p.scannedInput, step)
	})
	if r.err == nil && b.Format != workbench.Text && areTooLargeToShow(t.values) {
		r.err = workbench.TooLargeToShow("the translation")
	}
	if b.Format == workbench.JSON && r.err != nil {
		return nil, r.err
	}
	r.Steps = p.trace.steps
	r.Values = workbench.Map(t.values, func(v eval.Value) Value { return Value{v} })
	return r, nil
}

// translateByEarley fills in r with the translations of all the input's parse trees. It warns if the
// list of translations may be incomplete.
func (b Bench) translateByEarley(
	r *Translated, t *translator, g *grammar.Grammar, input Input, showsSteps bool,
) (*Translated, error) {
	if showsSteps {
		const message = "Earley's parser follows all the trees at once, so it has no steps to show"
		return nil, &source.Diagnostic{Message: message}
	}
	if err := r.translateAll(b, t, g, input); err != nil || r.All == nil {
		return nil, cmp.Or(err, r.err)
	}
	r.Values = r.All[0]
	allValues := workbench.Map(slices.Concat(r.All...), func(v Value) eval.Value { return v.Value })
	if b.Format != workbench.Text && areTooLargeToShow(allValues) {
		return nil, workbench.TooLargeToShow("the translation")
	}
	switch {
	case r.More && len(r.All) == maxTranslations:
		b.warnf("there are more translations; only the first %d are shown", maxTranslations)
	case r.More:
		b.warnf("there are too many trees to follow, so there may be more translations")
	}
	if r.err != nil {
		d := source.Diagnostics(r.err)[0]
		const note = "that is in some of the trees; the translations shown are those of the others"
		d.Notes = append(d.Notes, source.Note{Message: note})
	}
	return r, nil
}

// areTooLargeToShow reports whether the text of values would be longer than MaxCells.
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

// Err returns the error that stopped the parser, an action or Write. It is nil if there was no error.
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
				if i > 0 {
					w.Print(" ")
				}
				if err := v.Display(r.ctx, w); err != nil {
					r.err = err
					return
				}
			}
			w.Print("\n")
		}
	})
}
