package vm

import (
	"fmt"
	"strings"

	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
)

// These are the prelude's functions for checking a program and looking inside it.

func expect(m *Machine, args []Value) Value {
	actual, wanted := args[0], args[1]
	if m.equal(&Site{InPrelude: true}, actual, wanted) {
		return value.Bool(true)
	}
	difference := value.FirstDifference(actual, wanted, m.tick)
	shownWanted, shownGot := difference.Wanted(), difference.Got()
	var advice *hint.Hint
	if where, what := difference.Place(); where != "" {
		advice = hint.FirstDifference.With(where, what)
	}
	// A message writes a line end as \n, which is also how a backslash and an n look.
	if both := shownWanted + shownGot; looksLikeEscape(both) && strings.ContainsAny(both, "\n\t") {
		byCode := strings.NewReplacer("\n", "<chr(10)>", "\t", "<chr(9)>")
		shownWanted, shownGot = byCode.Replace(shownWanted), byCode.Replace(shownGot)
		advice = hint.NoEscapes.With()
	}
	panic(advice.On(m.errorAt(nil, wholeNode, "expected %s, but got %s", shownWanted, shownGot)))
}

func looksLikeEscape(text string) bool {
	return strings.Contains(text, `\n`) || strings.Contains(text, `\t`)
}

// Each expectError in progress takes room on Go's stack, which is small in a browser.
const maxExpectedErrors = 100

func expectError(m *Machine, args []Value) Value {
	if fn := FunctionOf(args[0]); fn == nil || fn.Arity > 0 {
		d := m.errorAt(nil, wholeNode, "'expectError' needs a function without parameters, but got %s", value.Describe(args[0]))
		panic(hint.ExpectError.With().On(d))
	}
	if m.outerExpectErrors == maxExpectedErrors {
		m.atLimit = true
		panic(m.errorAt(nil, wholeNode, "the limit is %d calls of expectError in progress", maxExpectedErrors))
	}
	result, err := m.try(args[0])
	switch {
	case err == nil:
		panic(m.errorAt(nil, wholeNode, "expected an error, but got %s", result.Brief(value.MaxCompared)))
	case m.atLimit: // which says nothing about whether the call would have failed
		panic(err)
	}
	return value.Bool(true)
}

// try calls a function on a machine of its own, so that an error leaves this one as it was.
func (m *Machine) try(fn Value) (result Value, err error) {
	spent := fullFuel - m.fuel
	options := m.limits
	options.Outer = m
	options.Spent = &spent
	inner := New(m.ctx, options)
	inner.entry = m.lastUserCall()
	inner.outerExpectErrors = m.outerExpectErrors + 1
	if m.tracer != nil {
		inner.tracer.depth = m.tracer.depth
	}
	defer func() {
		inner.Release()
		m.fuel = fullFuel - spent
		if inner.atLimit {
			m.atLimit, m.inner = true, inner
		}
	}()
	defer limit.Catch(&err)
	return inner.Call(fn, nil), nil
}

func debug(m *Machine, args []Value) Value {
	if m.limits.Debug == nil {
		return args[1]
	}
	out := draw.Escaping(m.limits.Debug)
	err := args[0].Display(m.ctx, out)
	if err == nil {
		_, err = fmt.Fprint(out, ": ")
	}
	if err == nil {
		err = args[1].Print(m.ctx, out)
	}
	if _, ended := fmt.Fprintln(out); err == nil {
		err = ended
	}
	if err != nil {
		m.stopped(err)
	}
	return args[1]
}
