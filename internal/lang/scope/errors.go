package scope

import (
	"errors"

	"lispkit/ast"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// hasMaxErrors reports whether no more errors will be recorded. Finding a hint can be
// slow, so it is worth asking this first.
func (r *resolver) hasMaxErrors() bool { return len(r.errors) >= source.MaxErrors }

func (r *resolver) report(d *source.Diagnostic) {
	if d != nil && !r.hasMaxErrors() {
		hint.Adapt(d, r.script.File, dialect.Of(r.script.Strict, r.script.Original))
		r.errors = append(r.errors, d)
	}
}

func (r *resolver) checkInt(e *ast.Int) {
	if r.CheckInt != nil {
		r.report(r.CheckInt(r.script.File, e))
	}
}

func (r *resolver) checkArity(e *ast.Call) {
	if op, ok := e.Func.(*ast.Operator); ok && op.Arity() != len(e.Args) {
		takes := draw.Plural(op.Arity(), "argument")
		r.report(r.script.File.Errorf(e.Span, "'%s' takes %s, but was given %d", op.Op.Text(), takes, len(e.Args)))
	}
}

// Undefined is the name in an error about a name that is not defined. It is part of that
// error's Cause, where errors.As can find it.
type Undefined string

func (u Undefined) Error() string { return string(u) + " is not defined" }

func (r *resolver) unbound(name *ast.Name) {
	if !r.hasMaxErrors() {
		d := r.script.File.Errorf(name.Span, "'%s' is not defined", draw.Shorten(name.Text, 60))
		d = r.unboundHint(name).On(d)
		d.Cause = errors.Join(d.Cause, Undefined(name.Text))
		r.report(d)
	}
}

func (r *resolver) boundTwice(name, earlier *ast.Name) {
	d := r.script.File.Errorf(name.Span, "'%s' is bound twice in one group", draw.Shorten(name.Text, 60))
	first := source.Location{File: r.script.File, Span: earlier.Span}
	d.Notes = []source.Note{{Location: first, Message: "it was first bound here"}}
	r.report(hint.Rename.With().On(d))
}
