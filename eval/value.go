package eval

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math/big"

	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/value"
)

// Value is a LispKit value, which never changes. The zero Value is the integer 0.
type Value struct{ v value.Value }

// Kind is the type of a value.
type Kind uint8

// The kinds of value.
const (
	IntKind    = Kind(value.IntKind)
	BoolKind   = Kind(value.BoolKind)
	StringKind = Kind(value.StringKind)
	ListKind   = Kind(value.ListKind)
	FuncKind   = Kind(value.FuncKind)
)

// String returns the name that the prelude's kind gives, such as "integer".
func (k Kind) String() string {
	if k > FuncKind {
		return fmt.Sprintf("Kind(%d)", uint8(k))
	}
	return value.Kind(k).String()
}

// Int returns n as a value.
func Int(n int64) Value { return Value{value.Int(n)} }

// BigInt returns a copy of n as a value.
func BigInt(n *big.Int) Value { return Value{value.BigInt(new(big.Int).Set(n))} }

// Bool returns b as a value.
func Bool(b bool) Value { return Value{value.Bool(b)} }

// String returns s as a value.
func String(s string) Value { return Value{value.String(s)} }

// List returns the list of items.
func List(items ...Value) Value { return Value{value.List(unwrap(items)...)} }

// Func turns the Go function fn into a LispKit function, which Define can give a name.
// fn gets one argument for each of params. If fn returns an error, the run fails,
// and the error points at the call in the script.
func Func(name string, params []string, fn func(ctx context.Context, args []Value) (Value, error)) Value {
	return Value{vm.Foreign(name, params, func(ctx context.Context, args []value.Value) (value.Value, error) {
		wrapped := make([]Value, len(args))
		for i, arg := range args {
			wrapped[i] = Value{arg}
		}
		result, err := fn(ctx, wrapped)
		return result.v, err
	})}
}

func unwrap(values []Value) []value.Value {
	inner := make([]value.Value, len(values))
	for i, v := range values {
		inner[i] = v.v
	}
	return inner
}

// Kind returns the type of v.
func (v Value) Kind() Kind { return Kind(v.v.Kind()) }

// Int returns a copy of the integer that v is, if it is one.
func (v Value) Int() (*big.Int, bool) {
	if v.Kind() != IntKind {
		return nil, false
	}
	return new(big.Int).Set(v.v.Big()), true
}

// Bool returns the boolean that v is, if it is one.
func (v Value) Bool() (value, ok bool) { return v.v.IsTrue(), v.Kind() == BoolKind }

// Text returns the string that v is, if it is one.
func (v Value) Text() (string, bool) { return v.v.Text() }

// Items yields the items of a list, and nothing for any other value.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for item := range v.v.Items() {
			if !yield(Value{item}) {
				return
			}
		}
	}
}

// Arity returns how many arguments a function takes. It is negative for one
// that takes any number, and for a value that is not a function.
func (v Value) Arity() int {
	if v.Kind() != FuncKind {
		return -1
	}
	return v.v.Signature().Arity
}

// String returns v as LispKit prints it. A list that shares its parts can be
// far longer in print than in memory: Brief and Print are safe for any value.
func (v Value) String() string { return v.v.String() }

// Brief returns v as it prints, cut to at most n characters.
func (v Value) Brief(n int) string { return v.v.Brief(n) }

// Print writes all of v, unless ctx ends or w fails first.
func (v Value) Print(ctx context.Context, w io.Writer) error { return v.v.Print(ctx, w) }

// Display is Print without the quotes around strings.
func (v Value) Display(ctx context.Context, w io.Writer) error { return v.v.Display(ctx, w) }
