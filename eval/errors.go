package eval

import (
	"fmt"
	"slices"

	"lispkit/ast"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// site is a place in compiled code that can fail, or that calls.
type site struct {
	file      *source.File // nil if the user did not write it
	node      ast.Expr
	who       string // the operator, keyword or function name that errors speak of
	inPrelude bool
}

// The parts of a site that an error can point at, besides its operands 0, 1, ….
const (
	wholeNode = -1
	operator  = -2
)

func (s *site) location(part int) source.Location {
	node := s.node
	switch n := node.(type) {
	case *ast.Binary:
		if part == operator {
			return source.Location{File: s.file, Span: source.Span{Start: n.OpPos, End: n.OpPos + 1}}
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
	return source.Location{File: s.file, Span: node.Range()}
}

// visibleCalls returns the calls in progress up to the last that the user wrote.
func (m *machine) visibleCalls() []call {
	calls := m.calls[:m.depth]
	for len(calls) > 0 && calls[len(calls)-1].site.file == nil {
		calls = calls[:len(calls)-1]
	}
	return calls
}

// errorAt makes an error at s or, if the user did not write s, at the call that led there.
func (m *machine) errorAt(s *site, part int, format string, args ...any) *source.Diagnostic {
	d := &source.Diagnostic{Message: fmt.Sprintf(format, args...)}
	calls := m.visibleCalls()
	switch {
	case s != nil && s.file != nil:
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
	var sites []*site
	var folded []source.Call
	unlisted := 0
	for _, c := range slices.Backward(calls) {
		s := c.site
		switch i := slices.Index(sites, s); {
		case s.file == nil:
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
func (m *machine) subject(s *site) string {
	who := s.who
	if s.inPrelude {
		who = ""
		if calls := m.visibleCalls(); len(calls) > 0 {
			who = calls[len(calls)-1].site.who
		}
	}
	if who == "" {
		return "this call"
	}
	return "'" + who + "'"
}

func describe(v Value) string {
	const maxShown = 50
	switch {
	case v.same(List()):
		return "the empty list nil"
	case v.Kind() == FuncKind:
		return v.Brief(maxShown)
	}
	return [...]string{"the integer ", "the boolean ", "the string ", "the list "}[v.Kind()] + v.Brief(maxShown)
}

// mismatch fails because an operand is not what is needed.
func (m *machine) mismatch(s *site, operand int, need string, got Value) {
	d := m.errorAt(s, operand, "%s needs %s, but got %s", m.subject(s), need, describe(got))
	switch {
	case s.file == nil:
	case got.Kind() == FuncKind:
		d.Hint = "to use a function's result, call it, as in f(x)"
	case s.who == "cons":
		d.Hint = "there are no dotted pairs: end a list with nil, as in cons(1, cons(2, nil))"
	case s.who == "if":
		d.Hint = "only true and false are conditions; test with eq(x, 0) or eq(l, nil)"
	case (s.who == "car" || s.who == "cdr") && got.same(List()):
		d.Hint = "test for the end of the list first, with eq(l, nil)"
	case s.who == "+" && got.Kind() == ListKind:
		d.Hint = "join lists with append(a, b)"
	}
	panic(d)
}

func (m *machine) notAFunction(s *site, v Value) {
	if s.file == nil {
		m.mismatch(s, wholeNode, "a function", v)
	}
	d := m.errorAt(s, operator, "only a function can be called, and this is %s", describe(v))
	if v.Kind() == IntKind {
		d.Hint = "to multiply, write a * (b); between arguments, put a comma"
	}
	panic(d)
}

func (m *machine) wrongArity(s *site, v Value, given int) {
	giver := "was given"
	if s.inPrelude {
		giver = m.subject(s) + " gives it"
	}
	panic(m.errorAt(s, wholeNode, "%s takes %s, but %s %d", describe(v), draw.Plural(v.Arity(), "argument"), giver, given))
}

func (m *machine) readTooEarly(s *site) {
	panic(m.errorAt(s, wholeNode, "'%s' is used before it has a value", s.who).
		WithHint("right sides that are not lambdas run from left to right, and each can use only those before it"))
}

func (m *machine) tooDeep(s *site, why string) {
	panic(m.errorAt(s, wholeNode, "recursion too deep: %s (--max-depth)", why).
		WithHint("check that the recursion reaches its base case; a call in tail position takes no space"))
}

// stopped fails because of the context, the heap or the trace's output.
func (m *machine) stopped(cause error) {
	at := m.errorAt(nil, wholeNode, "")
	d := limit.Stopped(at.Location, cause)
	d.Calls = at.Calls
	panic(d)
}
