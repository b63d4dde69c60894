// Package scope ties each use of a name to the place that binds it.
//
// It walks the tree once, with a map of the names in scope, and leaves the
// tree as it is. On the way it finds the errors that need no running: a name
// that is not defined, a name bound twice, an operator with the wrong number
// of arguments. An error does not stop the walk, so an editor can ask about a
// script that has some.
//
// Where a value is kept at run time is no concern of this package.
package scope

import (
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/lexer/source"
)

// Kind is what binds a name.
type Kind uint8

// The kinds. Those from Definition on are global.
const (
	Unbound    Kind = iota
	Parameter       // a lambda
	Local           // a let or a letrec
	Definition      // an entry of the scripts
	Earlier         // a definition made before the scripts
	Prelude
)

// Binding is one binding of a name, which all its uses share.
type Binding struct {
	Name *ast.Name    // where it is bound
	File *source.File // nil for Earlier and Prelude, whose Name has only its text
	ID   int          // its index in Names.Bindings
	Kind Kind

	// ReadEarly is set if a use in a letrec may run before the name has a value.
	ReadEarly bool
	// Needs lists the globals that the right side of a Definition uses.
	Needs []*Binding

	unset        bool     // the code being resolved may run before it has a value
	complete     bool     // its entry is over, so it is a constant to all that follows
	captureDepth int32    // how many open lambdas enclose it or capture it
	neededBy     *Binding // the last whose Needs lists it
}

// Names is what is known of the names of some scripts.
type Names struct {
	Bindings []*Binding
	// Of gives the binding of every name in the trees that has one, used or bound.
	Of map[*ast.Name]*Binding
	// Captures lists what each lambda uses from around it, but for the globals of earlier entries.
	Captures map[*ast.Lambda][]*Binding
	// Needs lists the globals that each expression entry uses.
	Needs map[*ast.Entry][]*Binding
}

// Outside is what scripts can use without binding it.
type Outside interface {
	// Kind returns Earlier, Prelude or Unbound.
	Kind(name string) Kind
	// All lists the names, for suggestions.
	All() []string
}

// Anything is an Outside that has every name, for a script that is known to be right.
type Anything struct{}

// Kind is always Earlier.
func (Anything) Kind(string) Kind { return Earlier }

// All lists nothing.
func (Anything) All() []string { return nil }

// OnlyPrelude is an Outside that has just the names of the prelude's help.
type OnlyPrelude map[string]string

// Kind is Prelude or Unbound.
func (p OnlyPrelude) Kind(name string) Kind {
	if _, ok := p[name]; ok {
		return Prelude
	}
	return Unbound
}

// All lists the names.
func (p OnlyPrelude) All() []string { return slices.Sorted(maps.Keys(p)) }

// Options are the surroundings of the scripts.
type Options struct {
	Outside   Outside
	MaxMemory int64
	// CheckInt, if set, sees each integer literal, and may find fault with it.
	CheckInt func(*source.File, *ast.Int) *source.Diagnostic
}

// Schedule orders a letrec. Its lambdas are ready from the start, and so are
// the literals that come before anything can run. The rest run in turn.
func Schedule(bindings []*ast.Binding) (literals, lambdas, rest []*ast.Binding) {
	for _, b := range bindings {
		switch {
		case IsLambda(b.Value):
			lambdas = append(lambdas, b)
		case rest == nil && isLiteral(b.Value):
			literals = append(literals, b)
		default:
			rest = append(rest, b)
		}
	}
	return literals, lambdas, rest
}

// IsLambda reports whether e is a lambda, which as a right side always sees its own name.
func IsLambda(e ast.Expr) bool {
	_, ok := e.(*ast.Lambda)
	return ok
}

func isLiteral(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Int, *ast.String, *ast.Bool, *ast.Nil, *ast.Operator:
		return true
	}
	return false
}

// Chain takes a + b - c apart, from the left. It can be too long to recurse on.
func Chain(e *ast.Binary) (first ast.Expr, steps []*ast.Binary) {
	for {
		steps = append(steps, e)
		left, ok := e.Left.(*ast.Binary)
		if !ok {
			slices.Reverse(steps)
			return e.Left, steps
		}
		e = left
	}
}
