package contextfree

import (
	"slices"

	"lispkit/internal/theory/lr"
)

// Method is a way to parse.
type Method struct {
	Name     MethodName `json:"name"`
	Title    string     `json:"title"`
	HasTable bool       `json:"hasTable"`
	bottomUp bool
	lr       lr.Method
}

// MethodName is how a method is asked for.
type MethodName string

// The methods that have a name here.
const (
	LL1       MethodName = "ll1"
	SLR       MethodName = "slr"
	Earley    MethodName = "earley"
	Backtrack MethodName = "backtrack"
)

// Methods lists the methods.
func Methods() []Method {
	bottomUp := func(name MethodName, m lr.Method) Method { return Method{name, m.String(), true, true, m} }
	return []Method{
		{Name: LL1, Title: "LL(1)", HasTable: true},
		bottomUp("lr0", lr.LR0), bottomUp(SLR, lr.SLR), bottomUp("lalr", lr.LALR), bottomUp("lr1", lr.LR1),
		{Name: Earley, Title: "Earley"}, {Name: Backtrack, Title: "Backtracking"},
	}
}

// method takes a name that it does not know for the first.
func (name MethodName) method() Method {
	return Methods()[max(slices.IndexFunc(Methods(), func(m Method) bool { return m.Name == name }), 0)]
}

// IsBottomUp is true of the LR methods.
func (name MethodName) IsBottomUp() bool { return name.method().bottomUp }
