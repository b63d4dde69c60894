package vm

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/lexer/source"
)

// Site is a place in compiled code that can fail, or that calls.
type Site struct {
	File         *source.File // nil if the user did not write it
	Node         ast.Expr
	Who          string // the operator, keyword or function name that errors speak of
	InPrelude    bool
	Callee       *Function // of a call, if it is known
	In           *Function // whose code it is in; nil for an entry
	OwnRightSide ast.Expr  // for a name, its own right side, if the site is in that
}

// The parts of a site that an error can point at, besides its operands 0, 1, ….
const (
	wholeNode = -1
	operator  = -2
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

// isRecursion reports whether a part calls the function that it is in.
func (s *Site) isRecursion(part int) bool {
	call, ok := s.part(part).(*ast.Call)
	if !ok || s.In == nil {
		return false
	}
	callee, _ := ast.Branches(call.Func)
	return callee == s.In.Name
}

// excerpt returns the text of a part, if that is short, and otherwise a stand-in.
func (s *Site) excerpt(part int, standIn string) string {
	if text := s.File.Slice(s.part(part).Range()); len(text) <= 40 && !strings.Contains(text, "\n") {
		return text
	}
	return standIn
}

// userCalls returns the calls in progress up to the last that the user wrote.
func (m *Machine) userCalls() []call {
	calls := m.calls[:m.depth]
	for len(calls) > 0 && calls[len(calls)-1].site.File == nil {
		calls = calls[:len(calls)-1]
	}
	return calls
}

// lastUserCall returns that of the last call that the user wrote, or else of the entry.
func (m *Machine) lastUserCall() source.Location {
	calls := m.userCalls()
	if len(calls) == 0 {
		return m.entry
	}
	return calls[len(calls)-1].site.location(wholeNode)
}

// errorAt makes an error at s or, if the user did not write s, at the call that led there.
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

// foldCalls lists each call site once, innermost first, with a count.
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
