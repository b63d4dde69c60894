package load

import (
	"errors"
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/lexer/source"
)

// Locals are the names that a library seems to define, and does not: it is a let or a letrec, as the course writes programs.
type Locals map[string]source.Location

func (l Locals) add(library *ast.Script) {
	if slices.ContainsFunc(library.Entries, func(e *ast.Entry) bool { return e.Expr == nil }) {
		return
	}
	for _, entry := range library.Entries {
		if let, ok := entry.Expr.(*ast.Let); ok {
			for _, b := range let.Bindings {
				l[b.Name.Text] = source.Location{File: library.File, Span: b.Name.Span}
			}
		}
	}
}

// Explain adds the reason to each error about one of them.
func (l Locals) Explain(err error) error {
	for _, d := range source.Diagnostics(err) {
		unbound, ok := errors.AsType[scope.Undefined](d)
		if at, isLocal := l[string(unbound)]; ok && isLocal {
			d.Notes = []source.Note{{Location: at, Message: "this one is local to its let or letrec, which is an expression; only definitions are loaded"}}
			d.Hint, d.Cause = "write "+string(unbound)+" = … $ in that file, or check it as it is with 'lispkit test'", unbound
		}
	}
	return err
}
