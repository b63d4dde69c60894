package vm

import (
	"fmt"
	"slices"

	"lispkit/ast"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/value"
	"lispkit/lexer/source"
)

// Site is a place in compiled code that can fail, or that calls.
type Site struct {
	File      *source.File // nil if the user did not write it
	Node      ast.Expr
	Who       string // the operator, keyword or function name that errors speak of
	InPrelude bool
}

// The parts of a site that an error can point at, besides its operands 0, 1, ….
const (
	wholeNode = -1
	operator  = -2
)

func (s *Site) location(part int) source.Location {
	node := s.Node
	switch n := node.(type) {
	case *ast.Binary:
		if part == operator {
			return source.Location{File: s.File, Span: source.Span{Start: n.OpPos, End: n.OpPos + 1}}
		} else if part >= 0 {
			node = []ast.Expr{n.Left, n.Right}[part]
		}
	case *ast.Call:
		if part == operator {
			node = n.Func
		} else if part >= 0 {
			node = n.Args[part]
		}
	case *ast.If:
		node = n.Cond
	}
	return source.Location{File: s.File, Span: node.Range()}
}

// visibleCalls returns the calls in progress up to the last that the user wrote.
func (m *Machine) visibleCalls() []call {
	calls := m.calls[:m.depth]
	for len(calls) > 0 && calls[len(calls)-1].site.File == nil {
		calls = calls[:len(calls)-1]
	}
	return calls
}

// errorAt makes an error at s or, if the user did not write s, at the call that led there.
func (m *Machine) errorAt(s *Site, part int, format string, args ...any) *source.Diagnostic {
	d := &source.Diagnostic{Message: fmt.Sprintf(format, args...)}
	calls := m.visibleCalls()
	switch {
	case s != nil && s.File != nil:
		d.Location = s.location(part)
	case len(calls) > 0:
		d.Location = calls[len(calls)-1].site.location(wholeNode)
		calls = calls[:len(calls)-1]
	default:
		d.Location = m.entry
	}
	d.Calls = foldCalls(calls)
	return d
}

// foldCalls lists each call site once, innermost first, with a count.
func foldCalls(calls []call) []source.Call {
	const maxListed = 10
	var sites []*Site
	var folded []source.Call
	unlisted := 0
	for _, c := range slices.Backward(calls) {
		s := c.site
		switch i := slices.Index(sites, s); {
		case s.File == nil:
		case i >= 0:
			folded[i].Count++
		case len(sites) == maxListed:
			unlisted++
		default:
			sites = append(sites, s)
			folded = append(folded, source.Call{Location: s.location(wholeNode), Count: 1})
		}
	}
	if unlisted > 0 {
		folded = append(folded, source.Call{Count: unlisted})
	}
	return folded
}

// subject names what failed. For the prelude's own code, that is the function the user called.
func (m *Machine) subject(s *Site) string {
	who := s.Who
	if s.InPrelude {
		who = ""
		if calls := m.visibleCalls(); len(calls) > 0 {
			who = calls[len(calls)-1].site.Who
		}
	}
	if who == "" {
		return "this call"
	}
	return "'" + who + "'"
}

// check fails if an operator has.
func (m *Machine) check(s *Site, err error) {
	if err != nil {
		m.fail(s, err)
	}
}

func (m *Machine) fail(s *Site, err error) {
	switch err := err.(type) {
	case *value.Mismatch:
		m.mismatch(s, err.Operand, err.Need, err.Got)
	case *value.Incomparable:
		panic(m.errorAt(s, wholeNode, "%s %v", m.subject(s), err))
	case value.Undefined:
		panic(m.errorAt(s, operator, "%v", err))
	}
	m.stopped(err)
}

// mismatch fails because an operand is not what is needed.
func (m *Machine) mismatch(s *Site, operand int, need string, got Value) {
	d := m.errorAt(s, operand, "%s needs %s, but got %s", m.subject(s), need, value.Describe(got))
	switch {
	case s.File == nil:
	case got.Kind() == value.FuncKind:
		d.Hint = "to use a function's result, call it, as in f(x)"
	case s.Who == "cons":
		d.Hint = "there are no dotted pairs: end a list with nil, as in cons(1, cons(2, nil))"
	case s.Who == "if":
		d.Hint = "only true and false are conditions; test with eq(x, 0) or eq(l, nil)"
	case (s.Who == "car" || s.Who == "cdr") && got.Same(value.List()):
		d.Hint = "test for the end of the list first, with eq(l, nil)"
	case s.Who == "+" && got.Kind() == value.ListKind:
		d.Hint = "join lists with append(a, b)"
	}
	panic(d)
}

func (m *Machine) notAFunction(s *Site, v Value) {
	if s.File == nil {
		m.mismatch(s, wholeNode, "a function", v)
	}
	d := m.errorAt(s, operator, "only a function can be called, and this is %s", value.Describe(v))
	if v.Kind() == value.IntKind {
		d.Hint = "to multiply, write a * (b); between arguments, put a comma"
	}
	panic(d)
}

func (m *Machine) wrongArity(s *Site, v Value, given int) {
	giver := "was given"
	if s.InPrelude {
		giver = m.subject(s) + " gives it"
	}
	panic(m.errorAt(s, wholeNode, "%s takes %s, but %s %d", value.Describe(v), draw.Plural(v.Signature().Arity, "argument"), giver, given))
}

func (m *Machine) readTooEarly(s *Site) {
	panic(m.errorAt(s, wholeNode, "'%s' is used before it has a value", s.Who).
		WithHint("right sides that are not lambdas run from left to right, and each can use only those before it"))
}

func (m *Machine) tooDeep(s *Site, why string) {
	panic(m.errorAt(s, wholeNode, "recursion too deep: %s (--max-depth)", why).
		WithHint("check that the recursion reaches its base case; a call in tail position takes no space"))
}

// stopped fails because of the context, the heap or the trace's output.
func (m *Machine) stopped(cause error) {
	at := m.errorAt(nil, wholeNode, "")
	d := limit.Stopped(at.Location, cause)
	d.Calls = at.Calls
	panic(d)
}
