// Package ast defines the trees that the parser builds, and prints them.
//
// Chains such as 1 + 2 + 3 lean to the left and may be millions of nodes
// deep, so code that walks a tree should loop over Binary.Left, not recurse.
package ast

import (
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Script is a parsed file.
type Script struct {
	File     *source.File
	Entries  []*Entry
	Strict   bool // parsed in the strict dialect, which has no prelude
	Original bool // parsed in the original dialect: Strict, with spaces between arguments
}

// Node is an Expr, an *Entry or a *Binding.
type Node interface{ Range() source.Span }

// Expr is an expression: one of the types from Name to Bad.
type Expr interface {
	Node
	expr()
}

// Extent is the source range of a node, without any parentheses around it.
type Extent struct{ Span source.Span }

// Range returns the span.
func (e *Extent) Range() source.Span { return e.Span }

// Entry is one top-level part of a script; '$' separates entries. It is an expression or,
// if Expr is nil, a definition.
type Entry struct {
	Extent
	Expr     Expr
	Bindings []*Binding
}

// Binding is name = value.
type Binding struct {
	Extent
	Name  *Name
	Value Expr
}

// Name is a variable.
type Name struct {
	Extent
	Text string
}

// Int is an integer of any size.
type Int struct {
	Extent
	Decimal string // in the usual notation: the literal ~007 is "-7"
}

// String is a string.
type String struct {
	Extent
	Value string
}

// Bool is true or false.
type Bool struct {
	Extent
	Value bool
}

// Nil is the empty list.
type Nil struct{ Extent }

// Operator is cons, car, cdr, eq, leq or atom, called or used as a value.
type Operator struct {
	Extent
	Op lexer.Kind
}

// Negate is unary minus.
type Negate struct {
	Extent
	Operand Expr
}

// Binary is one of + - * / %.
type Binary struct {
	Extent
	Op          lexer.Kind
	OpPos       source.Pos
	Left, Right Expr
}

// Call applies a function or an operator.
type Call struct {
	Extent
	Func Expr
	Args []Expr
}

// If is a conditional.
type If struct {
	Extent
	Cond, Then, Else Expr
}

// Lambda is a function.
type Lambda struct {
	Extent
	Params []*Name
	Body   Expr
}

// Let is a let or, if Rec, a letrec.
type Let struct {
	Extent
	Rec      bool
	Bindings []*Binding
	Body     Expr
}

// Bad is a placeholder for text that has an error, so that the rest of the tree can still
// be checked.
type Bad struct{ Extent }

// The marker method expr keeps other nodes from being used as an Expr.

func (*Name) expr()     {}
func (*Int) expr()      {}
func (*String) expr()   {}
func (*Bool) expr()     {}
func (*Nil) expr()      {}
func (*Operator) expr() {}
func (*Negate) expr()   {}
func (*Binary) expr()   {}
func (*Call) expr()     {}
func (*If) expr()       {}
func (*Lambda) expr()   {}
func (*Let) expr()      {}
func (*Bad) expr()      {}

// Arity returns how many arguments the operator takes.
func (o *Operator) Arity() int {
	if o.Op == lexer.Cons || o.Op == lexer.Eq || o.Op == lexer.Leq {
		return 2
	}
	return 1
}
