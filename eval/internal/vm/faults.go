package vm

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/lexer"
)

// subject returns the words that start an error, such as 'car' in "'car' needs a non-empty list". For an
// error inside the prelude, it names the function that the user called, or passed to that function.
func (m *Machine) subject(s *Site) string {
	if !s.InPrelude {
		return quoted(s.Who)
	}
	calls := m.userCalls()
	called := quoted("")
	if len(calls) > 0 {
		called = quoted(calls[len(calls)-1].site.Who)
	}
	if passed := m.passedFunction(); passed != nil {
		return fmt.Sprintf("%s, which %s calls on each item,", quoted(passed.Name), called)
	}
	return called
}

func quoted(who string) string {
	if who == "" {
		return "this call"
	}
	return "'" + who + "'"
}

// passedFunction returns the built-in function that the prelude is calling on an item, such as length in
// map(length, l). It returns nil if there is none.
func (m *Machine) passedFunction() *Function {
	for _, c := range slices.Backward(m.calls[len(m.userCalls()):m.depth]) {
		if call, ok := c.site.Node.(*ast.Call); ok && c.from.Op == OpCallValue && slices.ContainsFunc(call.Args, isItem) {
			return FunctionOf(*c.frame.at(c.from.B))
		}
	}
	return nil
}

// isItem reports whether e is a call of car. The prelude's source uses car only to take an item from the
// user's list, so an error about e is an error about an item.
func isItem(e ast.Expr) bool {
	call, ok := e.(*ast.Call)
	if !ok {
		return false
	}
	op, ok := call.Func.(*ast.Operator)
	return ok && op.Op == lexer.Car
}

// check ends the run if err, which an operator has returned, is not nil.
func (m *Machine) check(s *Site, err error) {
	if err != nil {
		m.fail(s, err)
	}
}

func (m *Machine) fail(s *Site, err error) {
	switch err := err.(type) {
	case *value.Mismatch:
		m.mismatch(s, err)
	case *value.Incomparable:
		panic(m.errorAt(s, wholeNode, "%s %v", m.subject(s), err))
	case value.Undefined:
		m.atLimit = err == value.TooLarge
		d := m.errorAt(s, operator, "%v", err)
		d.Cause = err
		panic(d)
	}
	m.stopped(err)
}

const eachItem = " as each item of its list"

// mismatch ends the run because an operand is of the wrong kind, as in 1 + nil.
func (m *Machine) mismatch(s *Site, e *value.Mismatch) {
	if s.InPrelude && s.Node != nil { // the user cannot see this code, so say which of their values is meant
		_, isIf := s.Node.(*ast.If)
		switch part := s.part(e.Operand); {
		case isItem(part):
			e.Need = strings.TrimSuffix(e.Need, " as its second argument") + eachItem
		case isIf && !isName(part):
			e.Need += " from its function for each item"
		}
	}
	d := m.errorAt(s, e.Operand, "%s %v", m.subject(s), e)
	panic(m.mismatchHint(s, e).On(d))
}

// mismatchHint returns the most specific hint for a mismatch, or nil.
func (m *Machine) mismatchHint(s *Site, e *value.Mismatch) *hint.Hint {
	got := FunctionOf(e.Got)
	gotNull := got != nil && !got.User && got.Name == prelude.Null
	nullForNil := gotNull && strings.Contains(e.Need, "list") // as in cons(1, null)
	inUsersCode := s.File != nil
	general := e.Hint(s.Who)
	switch callee := m.misusedCallee(s, e); {
	case nullForNil && callee != nil:
		return hint.CalledAsOrNil.With(callee.Name, strings.Join(callee.Params, ", "))
	case nullForNil:
		return hint.NullIsATest.With()
	case inUsersCode && s.Who == lexer.Cons.Text() && scope.IsLambda(s.part(1)): // cons(1, lambda() …)
		return hint.Stream.With(s.excerpt(0, "x"), s.excerpt(1, "f"))
	case inUsersCode && general.Gives(hint.NoDottedPairs) && s.isRecursion(1): // cons(x, f(…)) inside f
		return hint.BaseIsAList.With(s.In.Name)
	case strings.Contains(e.Need, "index below"):
		return hint.FromZero.With()
	case general.Gives(hint.Explode): // a string in place of a list
		return general
	case callee != nil:
		return hint.CalledAs.With(callee.Name, strings.Join(callee.Params, ", "))
	case inUsersCode:
		return general
	}
	return nil // the general hints speak of operators, and the user wrote none here
}

func isCall(e ast.Expr) bool {
	_, ok := e.(*ast.Call)
	return ok
}

func isName(e ast.Expr) bool {
	_, ok := e.(*ast.Name)
	return ok
}

// misusedCallee returns the prelude function that the user called, if its arguments may be in the wrong
// order, as in map(l, f). Otherwise it returns nil.
func (m *Machine) misusedCallee(s *Site, e *value.Mismatch) *Function {
	calls := m.userCalls()
	if !s.InPrelude || len(calls) == 0 {
		return nil
	}
	// An error about one item or about an index, as in nth(l, 99), does not come from swapped arguments.
	if m.passedFunction() != nil || strings.Contains(e.Need, "item") || strings.Contains(e.Need, "index") {
		return nil
	}
	fn := calls[len(calls)-1].site.Callee
	if fn == nil || fn.User || fn.Arity < 2 {
		return nil
	}
	if fn.Params[0] == "a" { // parameters named a and b, as in max(a, b), are of one kind, so swapping cannot help
		return nil
	}
	return fn
}

// The method needs ends the run because a built-in function was given the wrong kind of value. need says
// what was expected, such as "a list".
func (m *Machine) needs(need string, got Value) {
	m.mismatch(&Site{InPrelude: true}, &value.Mismatch{Operand: wholeNode, Need: need, Got: got})
}

func (m *Machine) notAFunction(s *Site, v Value) {
	if s.File == nil {
		m.mismatch(&Site{InPrelude: s.InPrelude}, &value.Mismatch{Operand: wholeNode, Need: "a function", Got: v})
	}
	d := m.errorAt(s, operator, "only a function can be called, and this is %s", value.Describe(v))
	switch name, isName := s.part(operator).(*ast.Name); {
	case isName && prelude.Help()[name.Text] != "":
		d = hint.HidesPrelude.With(name.Text).On(d)
	case v.Kind() == value.IntKind && !isCall(s.part(operator)):
		d = hint.MultiplyOrComma.With().On(d)
	}
	panic(d)
}

func (m *Machine) wrongArity(s *Site, v Value, given int) {
	giver, arity := "was given", v.Signature().Arity
	if s.InPrelude {
		giver = m.subject(s) + " gives it"
	}
	d := m.errorAt(s, wholeNode, "%s takes %s, but %s %d", value.Describe(v), draw.Plural(arity, "argument"), giver, given)
	if !s.InPrelude && 0 < given && given < arity && FunctionOf(v).User {
		d = hint.AllArguments.With().On(d)
	}
	panic(d)
}

func (m *Machine) readTooEarly(s *Site) {
	advice := hint.InOrder.With()
	if call, isCall := s.OwnRightSide.(*ast.Call); isCall && makesList(call) {
		advice = hint.Delay.With(s.Who)
	} else if s.OwnRightSide != nil {
		advice = hint.Itself.With()
	}
	panic(advice.On(m.errorAt(s, wholeNode, "'%s' is used before it has a value", s.Who)))
}

func makesList(e *ast.Call) bool {
	callee, _ := ast.Branches(e.Func)
	return callee == lexer.Cons.Text() || callee == prelude.List
}

func (m *Machine) tooDeep(s *Site, why string) {
	m.atLimit = true
	text := remedy.Limit("recursion too deep: "+why, remedy.MaxDepth)
	d := hint.BaseCase.With().On(m.errorAt(s, wholeNode, "%v", text))
	d.Cause = errors.Join(text, d.Cause, limit.ErrDepth)
	panic(d)
}

// stopped ends the run for a cause outside the program: the context has ended, the heap is full, or output failed.
func (m *Machine) stopped(cause error) {
	m.atLimit = true
	at := m.errorAt(nil, wholeNode, "")
	d := limit.Stopped(at.Location, cause)
	d.Notes, d.Calls = m.whatWasRunning(), at.Calls
	panic(d)
}
