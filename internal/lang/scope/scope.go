// Package scope does name resolution: it links each use of a name to the place that binds
// it.
//
// It walks the tree once, with a map of the names in scope, and does not change the tree.
// On the way it finds the static errors: a name that is not defined, a name bound twice,
// an operator with the wrong number of arguments. An error does not stop the walk, so an
// editor can still ask about a script that has errors.
//
// This package does not decide where a value is stored at run time.
package scope

import (
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/lexer/source"
)

// Kind says which construct binds a name.
type Kind uint8

// The kinds of binding. Definition, Earlier and Prelude are global.
const (
	Unbound    Kind = iota
	Parameter       // a parameter of a lambda
	Local           // a variable of a let or a letrec
	Definition      // a top-level definition in the scripts
	Earlier         // a definition made before the scripts
	Prelude         // a function of the prelude
)

// Binding describes one variable. All the uses of that variable share one Binding.
type Binding struct {
	Name *ast.Name    // where it is bound
	File *source.File // nil for Earlier and Prelude, whose Name has only its text
	ID   int          // its index in Names.Bindings
	Kind Kind

	// ReadEarly is set if a use may run before the variable has a value, like the use of b in
	// letrec a = b and b = 1 + 1 in a end.
	ReadEarly bool
	// Needs lists the globals that the right side of a Definition uses.
	Needs []*Binding

	entry        *ast.Entry // the entry that makes a Definition
	unset        bool       // the code being resolved may run before this variable has a value
	complete     bool       // it is a global whose definition has ended, so no lambda needs to capture it
	captureDepth int32      // how many of resolver.lambdas, from the outermost, can already reach it
	neededBy     *Binding   // the last binding to list it in Needs; this prevents duplicates
}

// Names is the result of resolving some scripts.
type Names struct {
	Bindings []*Binding
	// Of maps each name in the trees to its binding, both where the name is used and where it
	// is bound. A name that is not defined is absent.
	Of map[*ast.Name]*Binding
	// Captures lists the free variables of each lambda, which its closure must hold. It leaves
	// out globals that were defined before the lambda's entry.
	Captures map[*ast.Lambda][]*Binding

	ofExpression map[*ast.Entry][]*Binding // the globals that each expression entry uses
}

// Outside describes the names that scripts can use without defining them.
type Outside interface {
	// Kind returns Earlier, Prelude or Unbound.
	Kind(name string) Kind
	// All lists the names, for suggestions.
	All() []string
}

// Anything is an Outside in which every name is defined. It is for a script that is known
// to be correct.
type Anything struct{}

// Kind is always Earlier.
func (Anything) Kind(string) Kind { return Earlier }

// All lists nothing.
func (Anything) All() []string { return nil }

// OnlyPrelude is an Outside with only the prelude's names. It maps each name to its help
// text, as prelude.Help does.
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

// Options gives the names defined outside the scripts, and the limits.
type Options struct {
	Outside   Outside
	MaxMemory int64
	// CheckInt, if not nil, is called for each integer literal, and may return an error about
	// it.
	CheckInt func(*source.File, *ast.Int) *source.Diagnostic
}

// Schedule sorts the bindings of a letrec by when they get their values. Lambdas are ready
// from the start, because making one runs no code. So are the literals that come before
// the first binding that has to be computed. The rest are evaluated in source order.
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

// IsLambda reports whether e is a lambda. In a definition or a letrec, a lambda can always
// refer to its own name.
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

// Chain flattens a chain of binary operators, which may be too long to walk by recursion.
// For a + b - c it returns a, and then the nodes of + and -, whose Right fields are b and
// c.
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
