package eval

import (
	"context"
	"unsafe"
)

// code is a compiled expression.
type code func(m *machine, f frame) Value

// function is what all closures of one lambda share.
type function struct {
	body   code
	arity  int // -1 if native, which sends its calls down the slow path
	name   string
	params []string
	static bool // it never reads its closure, so a caller that knows it need not pass one
	user   bool // not built in, nor of the prelude

	native   func(m *machine, args []Value) Value
	variadic bool
}

func (fn *function) takes() int {
	if fn.variadic {
		return -1
	}
	return len(fn.params)
}

// tailCall is what code returns to have its caller run fn in the same frame.
func (fn *function) tailCall() Value { return Value{p: unsafe.Pointer(fn), n: tagTail} }

func (v Value) tailCallee() *function { return (*function)(v.p) }

// closure is an array of values: its function, then copies of what it captures.
type closure struct{ p unsafe.Pointer }

func newClosure(fn *function, captures int) closure {
	values := make([]Value, 1+captures)
	values[0].p = unsafe.Pointer(fn)
	return closure{unsafe.Pointer(&values[0])}
}

func (c closure) function() *function { return (*function)((*Value)(c.p).p) }
func (c closure) at(s slot) *Value    { return frame(c).at(s) }
func (c closure) value() Value        { return Value{p: c.p, n: tagFunc} }

// slot is the index of a value in a frame or a closure.
type slot int

// frame is a function's part of the stack: its closure, its arguments, then
// its locals. The compiler knows each frame's size and calls make room for
// it, so slots need no bounds check.
type frame struct{ p unsafe.Pointer }

const valueSize = slot(unsafe.Sizeof(Value{}))

func frameOf(values []Value) frame { return frame{unsafe.Pointer(&values[0])} }

func (f frame) at(s slot) *Value               { return (*Value)(unsafe.Add(f.p, s*valueSize)) }
func (f frame) from(s slot) frame              { return frame{unsafe.Add(f.p, s*valueSize)} }
func (f frame) slice(from slot, n int) []Value { return unsafe.Slice(f.at(from), n) }
func (f frame) closure() closure               { return f.at(0).closure() }
func (f frame) address() uintptr               { return uintptr(f.p) }

// Func makes a LispKit function of a Go one, to be passed to Define. It is
// called with one argument for each of params, which it must not keep past
// the call without copying the slice. Its error stops the run at the call.
func Func(name string, params []string, fn func(ctx context.Context, args []Value) (Value, error)) Value {
	return native(&function{name: name, params: params}, func(m *machine, args []Value) Value {
		v, err := fn(m.ctx, args)
		if err != nil {
			d := m.errorAt(nil, wholeNode, "%s: %v", name, err)
			d.Cause = err
			panic(d)
		}
		m.poll() // there is no telling how much it allocated
		return v
	})
}

func native(fn *function, run func(m *machine, args []Value) Value) Value {
	fn.arity, fn.native = -1, run
	fn.body = func(m *machine, f frame) Value { return run(m, m.nativeArgs) }
	return newClosure(fn, 0).value()
}
