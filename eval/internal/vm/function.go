package vm

import (
	"context"
	"errors"
	"sync/atomic"
	"unsafe"

	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// AnyArity is the Arity of a function that takes any number of arguments.
const AnyArity = -1

// Function is what all closures of one lambda share.
type Function struct {
	value.Signature                                          // must be the first field: see Value.Signature
	Entry               *Instruction                         // the first instruction of the optimised code
	Baseline, optimised []Instruction                        // the two versions of its code: see inline.go
	Size                Slot                                 // how much of the stack its frame takes
	Captures            []Capture                            // the variables that its closures copy
	Static              bool                                 // it captures nothing, so a call need not pass its closure
	User                bool                                 // the user wrote it, so it is neither the prelude's nor in Go
	Loops               bool                                 // it makes a tail call of itself
	nesting             int                                  // how many levels of calls are inlined in it
	native              func(m *Machine, args []Value) Value // its body, if it is written in Go
}

// Capture is where a new closure finds a value to copy: in the frame, or in the running closure.
type Capture struct {
	InClosure bool
	Slot      Slot
}

// closure is an array of values: its function, then copies of what it captures.
type closure frame

func newClosure(fn *Function) closure {
	values := make([]Value, 1+len(fn.Captures))
	values[0] = FunctionOperand(fn)
	return closure(frameOf(values))
}

// newClosure returns an empty closure of fn. One that captures one or two variables, as most do, comes from a pool.
func (m *Machine) newClosure(fn *Function) (c closure) {
	switch len(fn.Captures) {
	case 1:
		c.p = unsafe.Pointer(m.closuresOfOne.take())
	case 2:
		c.p = unsafe.Pointer(m.closuresOfTwo.take())
	default:
		return newClosure(fn)
	}
	c.at(0).P = unsafe.Pointer(fn)
	return c
}

func (c closure) function() *Function { return (*Function)(c.at(0).P) }
func (c closure) at(s Slot) *Value    { return frame(c).at(s) }
func (c closure) value() Value        { return Value{P: c.p, N: value.TagFunc} }

// fill copies the captured variables into c. f is the frame of the function that makes the closure.
func (c closure) fill(f frame) Value {
	for i, from := range c.function().Captures {
		source := f
		if from.InClosure {
			source = frame(closureOf(*f.at(0)))
		}
		*c.at(Nth(1 + i)) = *source.at(from.Slot)
	}
	return c.value()
}

// Foreign makes a LispKit function of a host program's Go function, which must not keep the slice args.
func Foreign(name string, params []string, fn func(ctx context.Context, args []Value) (Value, error)) Value {
	return native(name, params, func(m *Machine, args []Value) Value {
		v, err := fn(m.ctx, args)
		if d, ok := errors.AsType[*source.Diagnostic](err); ok && errors.Is(d, limit.ErrDepth) {
			m.atLimit = true
			// fn has called LispKit again, and that run met the depth limit. Pass the message on unchanged,
			// or each Go function on the way out would add its own name to it.
			again := m.errorAt(nil, wholeNode, "%s", d.Message)
			again.Hint, again.Cause = d.Hint, d.Cause
			panic(again)
		}
		if err != nil {
			m.atLimit = m.ctx.Err() != nil || errors.Is(err, limit.ErrMemory)
			d := m.errorAt(nil, wholeNode, "%s: %v", name, err)
			d.Cause = err
			panic(d)
		}
		m.spend(fullFuel / 64) // what fn allocated is unknown, so check the heap after about 64 calls
		return v
	})
}

// native returns a closure of a function that is written in Go. Its code is just OpNative and a return.
func native(name string, params []string, run func(m *Machine, args []Value) Value) Value {
	fn := &Function{Size: Nth(1 + len(params)), native: run}
	fn.Signature = value.Signature{Name: name, Params: params, Arity: len(params)}
	fn.Baseline = []Instruction{{Op: OpNative, K: FunctionOperand(fn)}, {Op: OpReturn}}
	fn.Entry = &fn.Baseline[0]
	return newClosure(fn).value()
}

// FunctionOf returns the function of a closure, and nil for any other value.
func FunctionOf(v Value) *Function {
	if !v.Has(value.TagFunc) {
		return nil
	}
	return closureOf(v).function()
}

// StaticClosure returns the closure of a function that captures nothing.
func (fn *Function) StaticClosure() Value { return newClosure(fn).value() }

// IsNative reports whether fn is written in Go.
func (fn *Function) IsNative() bool { return fn.native != nil }

func closureOf(v Value) closure { return closure{p: v.P} }

// cell holds a variable of a letrec that may be read before it has a value.
type cell struct {
	value Value
	// isSet is atomic because another goroutine may read the cell while the letrec sets it. That happens
	// if a Go function hands that goroutine a closure of the letrec.
	isSet atomic.Bool
}

func cellOf(v Value) *cell { return (*cell)(v.P) }

func newCell() Value { return Value{P: unsafe.Pointer(new(cell)), N: value.TagCell} }

func (c *cell) set(v Value) {
	c.value = v
	c.isSet.Store(true)
}
