package step

import (
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// term is an expression. It never changes, so terms share their parts.
type term struct {
	form     form
	parts    []*term     // in the order in which they are written
	value    value.Value // of a constant
	op       lexer.Kind  // of an operator, or of arithmetic
	variable *variable   // of a name
	binds    []*variable // of a lambda, a let or a letrec, whose last part is its body
	name     string      // that a lambda was bound to
	marked   bool
	bound    map[*variable]bool // binds as a set, made when it is first needed
}

type form uint8

const (
	constant form = iota // an integer, a boolean, a string or nil
	operator
	name
	negation
	arithmetic
	call
	conditional
	lambda
	let
	letrec
)

// variable is one binding. Terms point at it, so no name is ever captured; only writing a term has to mind that.
type variable struct {
	name string
	kind scope.Kind
	// A definition, or a name of a letrec that has been entered, stands for a term. That is a value once it is ready.
	term  *term
	ready bool
}

func (t *term) body() *term { return t.parts[len(t.parts)-1] }

func (t *term) with(parts []*term) *term {
	changed := *t
	changed.parts = parts
	return &changed
}

func nameOf(v *variable) *term { return &term{form: name, variable: v} }

func callOf(callee *term, args ...*term) *term {
	return &term{form: call, parts: append([]*term{callee}, args...)}
}

// path leads to a part of a part of a term.
type path []int

func (t *term) at(p path) *term {
	for _, i := range p {
		t = t.parts[i]
	}
	return t
}

func (t *term) replace(p path, by *term) *term {
	if len(p) == 0 {
		return by
	}
	parts := slices.Clone(t.parts)
	parts[p[0]] = parts[p[0]].replace(p[1:], by)
	return t.with(parts)
}

// sees reports whether what t binds is in scope in its part i.
func (t *term) sees(i int) bool { return t.form != let || i == len(t.parts)-1 }

// isBinderOf reports whether t binds v.
func (t *term) isBinderOf(v *variable) bool {
	const few = 8
	if len(t.binds) <= few {
		return slices.Contains(t.binds, v)
	}
	if t.bound == nil {
		t.bound = map[*variable]bool{}
		for _, own := range t.binds {
			t.bound[own] = true
		}
	}
	return t.bound[v]
}

// substitution gives some variables their values.
type substitution map[*variable]*term

func substitutionOf(variables []*variable, values []*term) substitution {
	by := substitution{}
	for i, v := range variables {
		by[v] = values[i]
	}
	return by
}

// substitute puts values in the place of variables.
func (s *stepper) substitute(t *term, by substitution) *term {
	s.spend()
	if value := by[t.variable]; value != nil {
		return value
	}
	parts := slices.Clone(t.parts)
	for i, old := range parts {
		if len(t.binds) > 0 && t.sees(i) && by[t.binds[0]] != nil { // a copy of the binder itself
			continue
		}
		parts[i] = s.substitute(old, by)
		// A lambda as a right side of a letrec would exist before its turn.
		if t.form == letrec && i < len(t.binds) && old.form == name && parts[i].form == lambda {
			parts[i] = &term{form: let, binds: []*variable{old.variable}, parts: []*term{parts[i], old}}
		}
	}
	return t.with(parts)
}

// free calls visit for each use in t of a variable that t does not bind.
func (s *stepper) free(t *term, visit func(*variable)) {
	s.spend()
	if t.form == name {
		visit(t.variable)
	}
	for i, part := range t.parts {
		if len(t.binds) == 0 || !t.sees(i) {
			s.free(part, visit)
			continue
		}
		s.free(part, func(v *variable) {
			if s.spend(); !t.isBinderOf(v) {
				visit(v)
			}
		})
	}
}

// read makes a term of a tree whose names are resolved.
func (s *stepper) read(e ast.Expr, names *scope.Names, depth int) *term {
	if s.spend(); depth > maxDepth {
		panic(errTooLarge)
	}
	t := &term{}
	add := func(f form, parts ...ast.Expr) {
		t.form = f
		for _, part := range parts {
			t.parts = append(t.parts, s.read(part, names, depth+1))
		}
	}
	switch e := e.(type) {
	case *ast.Int:
		t.value, _ = value.ParseInt(&s.guard, e.Decimal) // the script has been checked
	case *ast.String:
		return s.termOf(value.String(e.Value))
	case *ast.Bool:
		t.value = value.Bool(e.Value)
	case *ast.Nil:
		t.value = value.List()
	case *ast.Operator:
		t.form, t.op = operator, e.Op
	case *ast.Name:
		return nameOf(s.variableOf(names.Of[e]))
	case *ast.Negate:
		add(negation, e.Operand)
	case *ast.Binary:
		t.op = e.Op
		add(arithmetic, e.Left, e.Right)
	case *ast.Call:
		add(call, append([]ast.Expr{e.Func}, e.Args...)...)
	case *ast.If:
		add(conditional, e.Cond, e.Then, e.Else)
	case *ast.Lambda:
		for _, param := range e.Params {
			t.binds = append(t.binds, s.variableOf(names.Of[param]))
		}
		add(lambda, e.Body)
	case *ast.Let:
		for i, b := range e.Bindings {
			t.binds = append(t.binds, s.variableOf(names.Of[b.Name]))
			add(let, b.Value)
			t.parts[i].name = b.Name.Text
		}
		add(let, e.Body)
		if e.Rec {
			t.form = letrec
		}
	}
	return t
}
