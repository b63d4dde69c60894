package eval

import (
	"context"
	"slices"
	"unsafe"
)

// function is what all closures of one lambda share.
type function struct {
	entry    *instruction
	size     slot // of its frame
	arity    int  // -1 if it takes any number of arguments
	captures []capture
	name     string
	params   []string
	static   bool // it never reads its closure, so a caller that knows it need not pass one
	user     bool // neither built in nor of the prelude
	native   func(m *machine, args []Value) Value
}

// capture is where a new closure finds a value to copy: in the frame, or in the running closure.
type capture struct {
	inClosure bool
	slot      slot
}

// constant lets an instruction hold fn.
func (fn *function) constant() Value { return Value{p: unsafe.Pointer(fn)} }

func (in *instruction) function() *function { return (*function)(in.k.p) }

// closure is an array of values: its function, then copies of what it captures.
type closure frame

func newClosure(fn *function) closure {
	values := make([]Value, 1+len(fn.captures))
	values[0] = fn.constant()
	return closure(frameOf(values))
}

func (c closure) function() *function { return (*function)(c.at(0).p) }
func (c closure) at(s slot) *Value    { return frame(c).at(s) }
func (c closure) value() Value        { return Value{p: c.p, n: tagFunc} }

func (c closure) fill(f frame) Value {
	for i, from := range c.function().captures {
		source := f
		if from.inClosure {
			source = frame(f.at(0).closure())
		}
		*c.at(nth(1 + i)) = *source.at(from.slot)
	}
	return c.value()
}

// Func makes a LispKit function of a Go one, to be passed to Define. It is
// called with one argument for each of params, and an error from it stops the
// run at the call.
func Func(name string, params []string, fn func(ctx context.Context, args []Value) (Value, error)) Value {
	return native(name, params, func(m *machine, args []Value) Value {
		v, err := fn(m.ctx, slices.Clone(args))
		if err != nil {
			d := m.errorAt(nil, wholeNode, "%s: %v", name, err)
			d.Cause = err
			panic(d)
		}
		m.spend(fullFuel / 64) // there is no telling how much it allocated
		return v
	})
}

func native(name string, params []string, run func(m *machine, args []Value) Value) Value {
	fn := &function{name: name, params: params, arity: len(params), size: nth(1 + len(params)), native: run}
	fn.entry = &[]instruction{{op: opNative, k: fn.constant()}, {op: opReturn}}[0]
	return newClosure(fn).value()
}
