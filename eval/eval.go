// Package eval runs LispKit scripts.
//
// To learn how LispKit is evaluated, read internal/plain first. It walks the
// tree as a textbook does. This package gives the same results, much faster.
//
// A script goes through four steps. Resolving ties each name to its binding
// and finds the errors that need no running (package scope). Compiling turns the
// tree into instructions for a register machine (compile*.go). Inlining and running
// them are the work of internal/vm, whose doc.go describes that machine.
//
// An entry is one expression or definition of the script. It is compiled only once
// the entries before it have run, so every earlier definition is a constant to the compiler.
//
// A run-time error unwinds by panic to the one place that began the run, and
// leaves this package as a *source.Diagnostic.
package eval

import (
	"cmp"
	"context"
	"io"
	"iter"
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// DefaultMaxDepth is the limit on calls in progress when none is given.
const DefaultMaxDepth = vm.DefaultMaxDepth

// errors.Is finds one of these in the error of a run that has met a limit. For
// a run that its context has stopped, it finds the context's error.
var (
	ErrDepth             = limit.ErrDepth
	ErrMemory            = limit.ErrMemory
	ErrIntegerSize error = value.TooLarge
)

// Limits bound a run. A zero field gives the default. Time is bounded by the context.
type Limits struct {
	MaxDepth  int   // calls in progress
	MaxMemory int64 // bytes by which the process's heap and stacks may grow after New; 0 means 2 GiB
}

// Interpreter holds definitions. One goroutine at a time may use it, and any
// number of interpreters may run at once.
type Interpreter struct {
	limits     Limits
	hostMemory int64 // see vm.Options.HostMemory
	spent      int   // see vm.Options.Spent
	stress     bool  // see vm.Options.Stress
	globals    map[string]value.Value
	running    *vm.Machine // the innermost run, which a Go function may call back from
	text       bool        // see UseText
	isPrelude  bool        // this interpreter loads the prelude, so its functions are not the user's

	// See watch.go.
	trace, debug, listing io.Writer
	traced                []string
	failed                func(iter.Seq[Frame])
}

// New returns an interpreter without definitions.
func New(limits Limits) *Interpreter {
	limits.MaxDepth = cmp.Or(max(limits.MaxDepth, 0), DefaultMaxDepth)
	return &Interpreter{limits: limits, hostMemory: limit.HostMemory(), globals: map[string]value.Value{}}
}

// Check reports the errors that can be found without running scripts, taken in order.
func (in *Interpreter) Check(ctx context.Context, scripts ...*ast.Script) error {
	return in.newUnit(ctx).resolve(ctx, scripts...)
}

// Run checks script and runs it, passing the value of each expression entry
// to result. Its definitions are kept only if it all succeeds.
func (in *Interpreter) Run(ctx context.Context, script *ast.Script, result func(Value) error) error {
	u := in.newUnit(ctx)
	u.script = script
	if err := u.resolve(ctx, script); err != nil {
		return err
	}
	u.makeVariables()
	m, release := in.newMachine(ctx)
	defer release()
	for _, entry := range script.Entries {
		v, err := u.run(m, entry)
		in.noteFailure(m, err)
		if err == nil && entry.Expr != nil {
			err = result(Value{v})
		}
		if err != nil {
			hint.Adapt(err, script.File, dialect.Of(script.Strict, script.Original))
			return err
		}
	}
	for name, v := range u.defined {
		in.globals[name] = v.value
	}
	return nil
}

// newMachine returns a machine for one run. The caller must call release when the run is over.
func (in *Interpreter) newMachine(ctx context.Context) (m *vm.Machine, release func()) {
	outer := in.running
	m = vm.New(ctx, vm.Options{
		MaxDepth: in.limits.MaxDepth, MaxMemory: in.limits.MaxMemory, Spent: &in.spent,
		HostMemory: in.hostMemory, Stress: in.stress,
		Trace: in.trace, TraceOnly: in.traced, Debug: in.debug, Outer: outer,
	})
	in.running = m
	return m, func() {
		m.Release()
		in.running = outer
	}
}

// run compiles an entry and runs it. The variables that the entry defines then become constants.
func (u *unit) run(m *vm.Machine, entry *ast.Entry) (result value.Value, err error) {
	defer limit.Catch(&err)
	c := &compiler{unit: u}
	dest := c.reserve()
	if entry.Expr != nil {
		c.expr(entry.Expr, dest)
	} else {
		c.letrec(entry.Bindings)
	}
	c.emit(vm.Instruction{Op: vm.OpHalt, B: dest, C: c.free})
	vm.Link(c.code, u.unlinked)
	at := source.Location{File: u.script.File, Span: entry.Span}
	if u.in.listing != nil {
		listing := vm.Disassemble("entry at "+at.String(), c.code, u.unlinked)
		_, _ = io.WriteString(u.in.listing, listing) // a listing that cannot be written does not stop the run
	}
	u.unlinked = nil
	result = m.Run(c.code, c.size, at, u.cost(entry))
	for _, b := range entry.Bindings {
		v := u.variable(b.Name)
		if v.kind != constant {
			*v = variable{place: constantPlace(m.Variable(v.slot, v.boxed))}
		}
		if old := u.defined[b.Name.Text]; old != nil {
			*old = variable{} // no later entry can use the old value, so let the collector have it
		}
		u.defined[b.Name.Text] = v
	}
	return result, nil
}

// cost estimates how much memory the compiled definitions of entry will keep. The machine counts memory
// in pairs (list cells), and each byte of source counts as one. Defining a name again is free, so that a
// user can still type a = 0 when the heap is full.
func (u *unit) cost(entry *ast.Entry) (pairs int) {
	for _, b := range entry.Bindings {
		if _, known := u.in.globals[b.Name.Text]; !known && !u.in.isPrelude {
			pairs += int(b.Span.End - b.Span.Start)
		}
	}
	return pairs
}

// Eval runs script and returns the value of its last expression, or the empty list if it has none.
func (in *Interpreter) Eval(ctx context.Context, script *ast.Script) (Value, error) {
	last, toCome := List(), 0
	for _, entry := range script.Entries {
		if entry.Expr != nil {
			toCome++
		}
	}
	err := in.Run(ctx, script, func(v Value) error {
		toCome--
		if toCome == 0 { // keep only the last value, since the others would take memory for nothing
			last = v
		}
		return nil
	})
	return last, err
}

// Call applies a function. An error of the call itself, such as a wrong number of
// arguments, has no location. A Go function made by Func may use Call too. The
// calls that are in progress at that time then count towards the depth limit.
func (in *Interpreter) Call(ctx context.Context, fn Value, args ...Value) (v Value, err error) {
	m, release := in.newMachine(ctx)
	defer release()
	defer func() { in.noteFailure(m, err) }()
	defer limit.Catch(&err)
	return Value{m.Call(fn.v, unwrap(args))}, nil
}

// Define binds name for the scripts that run later.
func (in *Interpreter) Define(name string, v Value) {
	in.globals[name] = v.v
}

// Lookup returns the value of a definition or of a prelude function.
func (in *Interpreter) Lookup(name string) (Value, bool) {
	v, ok := in.globals[name]
	if !ok {
		v, ok = in.loadPrelude()[name]
	}
	return Value{v}, ok
}

// Names lists the definitions in alphabetical order, without the prelude.
func (in *Interpreter) Names() []string { return slices.Sorted(maps.Keys(in.globals)) }
