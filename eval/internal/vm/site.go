package vm

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/lexer/source"
)

// Site ties an instruction that can fail, or that makes a call, to the source that it came from.
type Site struct {
	File      *source.File // nil if the user did not write the code
	Node      ast.Expr
	Who       string // the operator, keyword or function name that errors speak of
	InPrelude bool
	Callee    *Function // the function that a call calls, if the compiler knew it
	In        *Function // the function whose code has the instruction; nil at the top level
	// OwnRightSide is set for a variable that is read inside its own definition. For the second x
	// in letrec x = x + 1, it is x + 1.
	OwnRightSide ast.Expr
}

// An error underlines one part of a site's node. Parts 0, 1, 2, … are its operands, and these are the others.
const (
	wholeNode = -1
	operator  = -2 // the + of a + b, or the f of f(x)
)

func (s *Site) location(part int) source.Location {
	if n, ok := s.Node.(*ast.Binary); ok && part == operator {
		return source.Location{File: s.File, Span: source.Span{Start: n.OpPos, End: n.OpPos + 1}}
	}
	return source.Location{File: s.File, Span: s.part(part).Range()}
}

func (s *Site) part(part int) ast.Expr {
	switch n := s.Node.(type) {
	case *ast.Binary:
		if part >= 0 {
			return []ast.Expr{n.Left, n.Right}[part]
		}
	case *ast.Call:
		if part == operator {
			return n.Func
		}
		if part >= 0 {
			return n.Args[part]
		}
	case *ast.If:
		return n.Cond
	}
	return s.Node
}

// isRecursion reports whether one operand is a recursive call, as operand 1 of cons is in
// f = lambda(l) cons(1, f(l)).
func (s *Site) isRecursion(part int) bool {
	call, ok := s.part(part).(*ast.Call)
	if !ok || s.In == nil {
		return false
	}
	callee, _ := ast.Branches(call.Func)
	return callee == s.In.Name
}

// excerpt returns the source text of one operand, which a hint can quote. For a long one, it returns standIn.
func (s *Site) excerpt(part int, standIn string) string {
	const maxLength = 40 // so that the hint still fits a line or two
	if text := s.File.Slice(s.part(part).Range()); len(text) <= maxLength && !strings.Contains(text, "\n") {
		return text
	}
	return standIn
}

// userCalls returns the calls in progress, without the innermost ones that the prelude has made.
func (m *Machine) userCalls() []call {
	calls := m.calls[:m.depth]
	for len(calls) > 0 && calls[len(calls)-1].site.File == nil {
		calls = calls[:len(calls)-1]
	}
	return calls
}

// lastUserCall returns the place of the innermost call that the user wrote, or else that of the entry.
func (m *Machine) lastUserCall() source.Location {
	calls := m.userCalls()
	if len(calls) == 0 {
		return m.entry
	}
	return calls[len(calls)-1].site.location(wholeNode)
}

// errorAt makes an error that underlines the given part of s, and lists the calls in progress. If s is nil
// or not in the user's code, the error underlines the user's call that led there.
func (m *Machine) errorAt(s *Site, part int, format string, args ...any) *source.Diagnostic {
	d := &source.Diagnostic{Location: m.lastUserCall(), Message: fmt.Sprintf(format, args...)}
	calls := m.userCalls()
	switch {
	case s != nil && s.File != nil:
		d.Location = s.location(part)
	case len(calls) > 0:
		calls = calls[:len(calls)-1]
		if arguments := m.argumentsOf(len(calls)); arguments != "" {
			d.Notes = []source.Note{{Message: arguments}}
		}
	}
	d.Calls = m.foldCalls(calls)
	return d
}

// foldCalls lists calls for an error, innermost first. A recursion may have a million calls from one site,
// so each site is listed once, with a count.
func (m *Machine) foldCalls(calls []call) []source.Call {
	const maxListed = 10
	var sites []*Site
	var folded []source.Call
	var outermost []int
	unlisted := 0
	for depth, c := range slices.Backward(calls) {
		s := c.site
		switch i := slices.Index(sites, s); {
		case s.File == nil:
		case i >= 0:
			folded[i].Count++
			outermost[i] = depth
		case len(sites) == maxListed:
			unlisted++
		default:
			sites = append(sites, s)
			folded = append(folded, source.Call{Location: s.location(wholeNode), Count: 1, Innermost: m.argumentsOf(depth)})
			outermost = append(outermost, depth)
		}
	}
	for i, depth := range outermost {
		folded[i].Outermost = m.argumentsOf(depth)
	}
	if unlisted > 0 {
		folded = append(folded, source.Call{Count: unlisted})
	}
	return folded
}
