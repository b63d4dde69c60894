package marking

import (
	"context"
	"errors"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// work is where the checks get the answers from.
type work interface {
	defines(name string) bool
	// lacks explains why a name that the checks use is not defined.
	lacks(use) *source.Diagnostic
	// forget is as for an evaluator.
	forget() bool

	// These are asked only of a name that is defined.
	value(ctx context.Context, name string) (eval.Value, error)
	placeOf(name string) source.Location
	latecomer(name string) []source.Note
}

// unrun wraps a failure that was found before the check ran.
type unrun struct{ error }

func (u unrun) Unwrap() error { return u.error }

// runChecks fills in a sheet. It fails only if ctx ends.
func (c *Checks) runChecks(ctx context.Context, sheet Sheet, w work) (Sheet, error) {
	e := newEvaluator(&c.outline, c.rules)
	e.all = &c.inputs.all
	for _, check := range c.all {
		c.inputs.reset()
		err := sheet.Fault
		if err == nil {
			err = c.runWithRoom(ctx, check, e, w)
		}
		if ctx.Err() != nil {
			return sheet, limit.Stopped(source.Location{}, context.Cause(ctx))
		}
		_, didNotRun := errors.AsType[unrun](err)
		sheet.Add(Mark{
			Title: check.title, Line: check.script.File.Position(check.entry.Span.Start).Line,
			MaxPoints: check.tags.Points, Hidden: check.tags.Hidden, Harmless: didNotRun || sheet.Fault != nil,
			Remark: c.inputs.remark,
		}, err)
	}
	return sheet, nil
}

// runWithRoom tries again if the heap was full, in case it was full of what earlier checks left.
func (c *Checks) runWithRoom(ctx context.Context, check *check, e *evaluator, w work) error {
	err := c.run(ctx, check, e, w)
	if !errors.Is(err, limit.ErrMemory) {
		return err
	}
	ours, theirs := e.forget(), w.forget()
	if ours || theirs {
		err = c.run(ctx, check, e, w)
	}
	return err
}

func (c *Checks) run(ctx context.Context, check *check, e *evaluator, w work) (err error) {
	ctx, cancel := limit.WithTimeout(ctx, c.rules.Timeout)
	defer cancel()
	if check.needs.fault != nil {
		return check.needs.fault
	}
	answers := c.askedOf(w, check)
	for _, u := range slices.Backward(answers) {
		if !w.defines(u.text()) {
			return unrun{w.lacks(u)}
		}
	}
	for _, u := range answers {
		if e.answers[u.text()], err = w.value(ctx, u.text()); err != nil {
			return err
		}
	}
	if err := c.checkCalls(check, e.answers); err != nil {
		return err
	}
	in := e.newInterpreter()
	in.Define(comparer, c.expect)
	if slices.ContainsFunc(check.needs.outside, isAll) {
		in.OnFailure(c.inputs.onFailure)
	}
	v, err := e.evaluate(ctx, in, check.code, check.expr)
	if holds, isBool := v.Bool(); err == nil && !holds {
		d := check.script.File.Errorf(check.entry.Span, "expected true, but got %s", v.Brief(value.MaxCompared))
		if !isBool {
			d.Hint = "a check holds if its value is true; compare values with expect(actual, wanted)"
		}
		err = d
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		c.inputs.explain(d)
		d.Notes = append(d.Notes, c.notesOn(d, answers, w)...)
	}
	return err
}

func isAll(u use) bool { return u.Kind == scope.Prelude && u.text() == prelude.All }

// checkCalls refuses an answer with the wrong number of parameters. Calling it is an error, so a check that expects an error would hold.
func (c *Checks) checkCalls(check *check, answers map[string]eval.Value) (err error) {
	if !slices.ContainsFunc(check.needs.outside, func(u use) bool { return u.text() == prelude.ExpectError && u.Kind == scope.Prelude }) {
		return nil
	}
	scope.Walk(check.entry, func(n ast.Node) bool {
		call, isCall := n.(*ast.Call)
		if !isCall || err != nil {
			return err == nil
		}
		name, isName := call.Func.(*ast.Name)
		if !isName || c.names.Of[name].Kind != scope.Earlier {
			return true
		}
		v, isAnswer := answers[name.Text]
		if isAnswer && (v.Kind() != eval.FuncKind || v.Arity() >= 0 && v.Arity() != len(call.Args)) {
			arguments := draw.Plural(len(call.Args), "argument")
			err = unrun{check.script.File.Errorf(call.Span, "'%s' must be a function of %s, but is %s", name.Text, arguments, v.Brief(value.MaxCompared))}
		}
		return true
	})
	return err
}

// askedOf returns the names that a check takes from some work. If the work does not define debug, the check uses the prelude's.
func (c *Checks) askedOf(w work, check *check) []use {
	return slices.DeleteFunc(slices.Clone(check.answers), func(u use) bool { return c.isOptional(u.text()) && !w.defines(u.text()) })
}

func (c *Checks) isOptional(name string) bool {
	return name == prelude.Debug && !slices.Contains(c.rules.Answers, name)
}

// notesOn leads from a failure to the answers that may be its cause.
func (c *Checks) notesOn(d *source.Diagnostic, answers []use, w work) (notes []source.Note) {
	const most = 3
	if c.hasFile(d.File) {
		for _, u := range answers[:min(len(answers), most)] {
			if at := w.placeOf(u.text()); at.File != nil {
				notes = append(notes, source.Note{Location: at, Message: "'" + u.text() + "' is defined here"})
			}
		}
	}
	for _, u := range answers {
		if late := w.latecomer(u.text()); late != nil {
			return append(notes, late...)
		}
	}
	return notes
}

// Definitions are values that exist already, as a session's do. Checks that stand alone have none.
type Definitions map[string]Defined

// Defined is a value, and where it was defined.
type Defined struct {
	Value eval.Value
	At    source.Location
}

func (d Definitions) defines(name string) bool {
	_, ok := d[name]
	return ok
}

func (d Definitions) lacks(u use) *source.Diagnostic {
	if d == nil {
		return u.Location.File.Errorf(u.Span, "'%s' is to be your own, and this file does not define it", u.text())
	}
	return u.Location.File.Errorf(u.Span, "you have no definition of '%s'", u.text())
}

func (d Definitions) value(_ context.Context, name string) (eval.Value, error) {
	return d[name].Value, nil
}

func (d Definitions) placeOf(name string) source.Location { return d[name].At }
func (Definitions) latecomer(string) []source.Note        { return nil }
func (Definitions) forget() bool                          { return false }
