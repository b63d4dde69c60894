package plain

import (
	"fmt"
	"math/big"
	"strings"

	"lispkit/ast"
)

// Value is one of the types below. String gives it as LispKit prints it.
type Value interface {
	fmt.Stringer
	kind() string
}

// The values. None changes once it is made.
type (
	// Integer is of any size.
	Integer struct{ *big.Int }
	// Boolean is true or false.
	Boolean bool
	// String is a text.
	String string
	// List is a slice, so cons must copy it. That is slow, and simple.
	List []Value
	// Closure is a lambda, with the environment in which it was evaluated.
	Closure struct {
		lambda *ast.Lambda
		env    *environment
	}
	// Builtin is a function that is written in Go.
	Builtin struct {
		arity int // or anyNumber
		run   func(args []Value) Value
	}
)

const anyNumber = -1

func (Integer) kind() string  { return "integer" }
func (Boolean) kind() string  { return "boolean" }
func (String) kind() string   { return "string" }
func (List) kind() string     { return "list" }
func (*Closure) kind() string { return functionKind }
func (*Builtin) kind() string { return functionKind }

const functionKind, functionText = "function", "<function>"

func (b Boolean) String() string { return fmt.Sprint(bool(b)) }
func (s String) String() string  { return `"` + string(s) + `"` }
func (*Closure) String() string  { return functionText }
func (*Builtin) String() string  { return functionText }

func (l List) String() string {
	if len(l) == 0 {
		return "nil"
	}
	var items []string
	for _, item := range l {
		items = append(items, item.String())
	}
	return "(" + strings.Join(items, " ") + ")"
}

func integer(n int) Integer { return Integer{big.NewInt(int64(n))} }

// as returns v as the type that an operation needs.
func as[T Value](v Value) T {
	t, ok := v.(T)
	if !ok {
		panic(WrongType)
	}
	return t
}

// Fault is why a run stops. It unwinds to Run by panic. Its text is some words of the fast evaluator's message.
type Fault string

// The faults.
const (
	WrongType      Fault = "needs"
	WrongArity     Fault = "takes"
	NotAFunction   Fault = "a function"
	DivisionByZero Fault = "division by zero"
	Incomparable   Fault = "cannot compare"
	ReadTooEarly   Fault = "before it has a value"
	Raised         Fault = "error"    // by error(message)
	Unexpected     Fault = "but got"  // by expect(actual, wanted)
	TooLong        Fault = "too long" // this evaluator has given up, though the script may be right
)
