package load

import (
	"errors"
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/lexer/source"
)

// Locals holds the names that a library seems to define but does not, and where each is bound.
// The course writes a whole program as one expression, such as
//
//	letrec double = lambda(n) 2 * n in double(4) end $
//
// Loading that file defines nothing, because double is local to the letrec.
type Locals map[string]source.Location

// add records the names that the outermost lets and letrecs of a library bind, if the library
// has no definitions.
func (l Locals) add(library *ast.Script) {
	isDefinition := func(e *ast.Entry) bool { return e.Expr == nil }
	if slices.ContainsFunc(library.Entries, isDefinition) {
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

// Explain finds the errors in err which say that a name in l is not defined. It gives each such
// error a note and a hint that explain why. It changes the errors in place, and returns err.
func (l Locals) Explain(err error) error {
	for _, d := range source.Diagnostics(err) {
		unbound, ok := errors.AsType[scope.Undefined](d)
		if at, isLocal := l[string(unbound)]; ok && isLocal {
			const why = "this one is local to its let or letrec, which is an expression; only definitions are loaded"
			d.Notes = []source.Note{{Location: at, Message: why}}
			d.Hint = "write " + string(unbound) + " = … $ in that file, or check it as it is with 'lispkit test'"
			d.Cause = unbound // this drops the previous hint, so that an editor does not offer its fix
		}
	}
	return err
}
