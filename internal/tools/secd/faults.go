package secd

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/lexer/source"
)

// A student's code can be wrong in every way. Each check says what the instruction expected.

// fail unwinds with an error about the first instruction of C, and the state that it met.
func (m *Machine) fail(advice *hint.Hint, format string, args ...any) {
	who := "the machine"
	if len(m.c) > 0 {
		who = m.c[0].Head()
	}
	d := &source.Diagnostic{Location: m.place(), Message: fmt.Sprintf("at step %d, %s ", m.steps, who) + fmt.Sprintf(format, args...)}
	state := m.state()
	dump := state.Dump
	if len(m.d) > 0 {
		dump = slices.Concat([]string{m.describeSaved(len(m.d) - 1)}, dump[1:])
	}
	for i, text := range []string{spaced(state.Stack), spaced(state.Environment), listed(state.Control), listed(dump)} {
		d.Notes = append(d.Notes, source.Note{Message: "SECD"[i:i+1] + "  " + draw.Shorten(text, 74)})
	}
	panic(advice.On(d))
}

// place is that of the next instruction or, inside the prelude, of the user's call.
func (m *Machine) place() source.Location {
	if len(m.c) > 0 && m.isUsers(m.c[0].At) {
		return m.c[0].At
	}
	for _, s := range slices.Backward(m.d) {
		if m.isUsers(s.by.At) {
			return s.by.At
		}
	}
	return source.Location{File: m.file}
}

// isUsers reports whether a place is in the text being run or in a file that it loads, and not in one such as <prelude>.
func (m *Machine) isUsers(at source.Location) bool {
	return at.File == m.file || at.File != nil && !strings.HasPrefix(at.File.Name, "<")
}

func (m *Machine) next() *Instruction {
	if len(m.c) == 0 {
		m.failToGoOn()
	}
	return &m.c[0]
}

func (m *Machine) failToGoOn() {
	if m.d[len(m.d)-1].by.Op == Sel {
		m.fail(nil, "has run out of code: each branch of this Sel must end with Join")
	}
	m.fail(nil, "has run out of code: the function called here must end with Rtn")
}

func (m *Machine) needValues(n int) {
	if len(m.s)-m.base < n {
		m.failToPop(n)
	}
}

func (m *Machine) failToPop(n int) {
	has := "is empty"
	if len(m.s) > m.base {
		has = "has only one"
	}
	m.fail(nil, "needs %s on the stack, but the stack %s", draw.Plural(n, "value"), has)
}

// checked returns an operator's result, or fails with its error.
func (m *Machine) checked(v value.Value, err error) value.Value {
	if err != nil {
		m.failInOperator(err)
	}
	if v.Has(value.TagBig) {
		m.spend(v.Weight())
	}
	return v
}

func (m *Machine) failInOperator(err error) {
	in := m.c[0]
	mismatch, isMismatch := errors.AsType[*value.Mismatch](err)
	switch {
	case m.ctx.Err() != nil:
		panic(limit.Stopped(m.place(), err))
	case in.Name != "":
		m.fail(nil, "stops the call, which needs %s", in.Name)
	case isMismatch && m.isCompiled():
		m.fail(mismatch.Hint(operators[in.Op].Text()), "%v", err)
	case isMismatch && in.Op == Cons:
		m.fail(nil, "needs a list below the top of the stack, but got %s", value.Describe(mismatch.Got))
	case isMismatch:
		m.fail(nil, "%v", err)
	}
	m.fail(nil, "fails: %v", err)
}

// isCompiled reports whether the next instruction comes from LispKit that the user wrote.
func (m *Machine) isCompiled() bool {
	at := m.c[0].At
	return at.File == m.file && !m.c[0].read
}

func (m *Machine) condition() bool {
	v := m.top()
	if v.Kind() != value.BoolKind {
		m.fail(nil, "needs a boolean, but got %s", value.Describe(v))
	}
	return v.IsTrue()
}

func (m *Machine) callee() (*closure, value.Value) {
	f, args := m.topTwo()
	if f.Kind() != value.FuncKind {
		m.fail(nil, "needs a function on top of the stack, but got %s", value.Describe(f))
	}
	if args.Kind() != value.ListKind {
		m.fail(nil, "needs a list of arguments below the function, but got %s", value.Describe(args))
	}
	if arity := f.Signature().Arity; arity >= 0 && arity != args.Length() {
		m.fail(nil, "calls %s, which takes %s, but was given %d", value.Describe(f), draw.Plural(arity, "argument"), args.Length())
	}
	return value.Contents[closure](f), args
}

func (m *Machine) needRoomForCall() {
	if m.calls >= m.maxDepth {
		m.fail(hint.NoTailCalls.With(), "makes the recursion too deep: the limit is %d %v", m.maxDepth, remedy.Limit("calls in progress", remedy.MaxDepth))
	}
}

func (m *Machine) needPlaceholder(f *closure) {
	if m.e == nil || !m.e.placeholder {
		m.fail(nil, "needs the placeholder frame OGA on top of the environment: a Push must come before it")
	}
	if f.e != m.e {
		m.fail(nil, "needs a closure that has the placeholder frame OGA: its Ldf must come after the Push")
	}
}

// failToLoad is given the frame that the address leads to, if there is one.
func (m *Machine) failToLoad(e *frame) {
	in := m.c[0]
	frames := 0
	for f := m.e; f != nil; f = f.outer {
		frames++
	}
	switch {
	case e == nil:
		m.fail(nil, "is outside the environment: it needs %s, but there are %d", draw.Plural(in.Address.Frame+1, "frame"), frames)
	case !e.placeholder:
		m.fail(nil, "is outside the environment: it needs %s in that frame, which has %d", draw.Plural(in.Address.Position+1, "value"), e.values.Length())
	case in.Name != "":
		m.fail(hint.NestALet.With(in.Name), "reads '%s' before it has a value: here the right sides of a letrec get theirs all at once", in.Name)
	}
	m.fail(nil, "reads the placeholder frame OGA, which has no values until Rap fills it")
}

func (m *Machine) failToRestore() {
	need := "the code that a Sel has saved"
	if m.c[0].Op == Rtn {
		need = "the state that an Ap or a Rap has saved"
	}
	switch {
	case len(m.d) == 0:
		m.fail(nil, "needs %s, but the dump is empty", need)
	case m.c[0].Op == Rtn:
		m.fail(nil, "needs %s, but on top of the dump is the code of a Sel, which needs its Join first", need)
	}
	m.fail(nil, "needs %s, but on top of the dump is the state of a call, which ends with Rtn", need)
}
