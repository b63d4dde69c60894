package value_test

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"lispkit/internal/lang/value"
)

// of converts a Go int, bool, string or *big.Int to a value. It returns a Value as it is.
func of(x any) value.Value {
	switch x := x.(type) {
	case int:
		return value.Int(int64(x))
	case bool:
		return value.Bool(x)
	case string:
		return value.String(x)
	case *big.Int:
		return value.BigInt(x)
	}
	return x.(value.Value)
}

func list(items ...any) value.Value {
	values := make([]value.Value, len(items))
	for i, item := range items {
		values[i] = of(item)
	}
	return value.List(values...)
}

// nested wraps x in depth lists: nested(2, 7) is ((7)).
func nested(depth int, x any) value.Value {
	v := of(x)
	for range depth {
		v = value.List(v)
	}
	return v
}

// endless returns a list that takes little memory, but has 2^100 integers when printed.
func endless() value.Value {
	v := of(1)
	for range 100 {
		v = list(v, v)
	}
	return v
}

func function(name string, params ...string) value.Value {
	return value.Closure(&value.Signature{Name: name, Params: params, Arity: len(params)}, 0)
}

// twoToThe returns 2^n, which has n + 1 bits.
func twoToThe(n uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), n) }

func tenToThe(n int64) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(n), nil) }

func plus(n *big.Int, k int64) *big.Int { return new(big.Int).Add(n, big.NewInt(k)) }

func negated(n *big.Int) *big.Int { return new(big.Int).Neg(n) }

// keepGoing is a step function that never stops the work.
func keepGoing() {}

// canBeInterrupted reports whether work gives up when its context is cancelled. It tries
// several times, because work that finishes before it notices is allowed to succeed.
func canBeInterrupted(t *testing.T, work func(context.Context) error) bool {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for range 10 {
		if errors.Is(work(ctx), context.Canceled) {
			return true
		}
	}
	return false
}

// message returns the text of err, or "" if there is no error.
func message(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
