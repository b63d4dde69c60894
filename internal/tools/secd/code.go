// Package secd compiles LispKit to the code of Landin's SECD machine, as the
// course does, and runs it. It is the evaluator to read first: compile.go and
// machine.go each have a case for each row of the tables in docs/secd.md.
package secd

import (
	"lispkit/internal/lang/value"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Op is the name of an instruction.
type Op uint8

// The instructions.
const (
	Ld Op = iota
	Ldc
	Ldf
	Add
	Sub
	Mult
	Div
	Rem
	Cons
	Car
	Cdr
	Atom
	Eq
	Leq
	Sel
	Join
	Ap
	Rtn
	Push
	Rap
	Stop
)

var opNames = []string{
	"Ld", "Ldc", "Ldf", "Add", "Sub", "Mult", "Div", "Rem", "Cons", "Car", "Cdr",
	"Atom", "Eq", "Leq", "Sel", "Join", "Ap", "Rtn", "Push", "Rap", "Stop",
}

func (op Op) String() string { return opNames[op] }

// operators gives the LispKit operator that an instruction stands for.
var operators = [...]lexer.Kind{
	Add: lexer.Plus, Sub: lexer.Minus, Mult: lexer.Star, Div: lexer.Slash, Rem: lexer.Percent,
	Cons: lexer.Cons, Car: lexer.Car, Cdr: lexer.Cdr, Atom: lexer.Atom, Eq: lexer.Eq, Leq: lexer.Leq,
	Stop: lexer.EOF,
}

// Code is a list of instructions.
type Code []Instruction

// Instruction is an Op and what it takes.
type Instruction struct {
	Op       Op
	Address  Address     // of Ld
	Constant value.Value // of Ldc
	Body     Code        // of Ldf; of Sel, the code for true
	Else     Code        // of Sel

	// The rest is for people, and is not part of the code.
	At        source.Location  // the source that it comes from, or its own text
	Name      string           // of Ld's variable, if it is known
	Signature *value.Signature // of Ldf's closure
	read      bool             // it was not compiled here
}

// Address is the place of a value in the environment, counted from 0 and from the innermost frame.
type Address struct{ Frame, Position int }
