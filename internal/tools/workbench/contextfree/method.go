package contextfree

import (
	"slices"

	"lispkit/internal/theory/lr"
)

// Method is a parsing method, such as LL(1) or Earley's algorithm.
type Method struct {
	Name     MethodName `json:"name"`
	Title    string     `json:"title"`    // the name in messages, such as "LL(1)"
	HasTable bool       `json:"hasTable"` // the method builds a parsing table, which Check can show
	bottomUp bool
	lr       lr.Method // which kind of LR table to build; used only if bottomUp is set
}

// MethodName is the name that the user gives to --method, such as "ll1".
type MethodName string

// These are the methods that other code refers to by name. Methods returns the full list.
const (
	LL1       MethodName = "ll1"
	SLR       MethodName = "slr"
	Earley    MethodName = "earley"
	Backtrack MethodName = "backtrack"
)

// Methods returns all the parsing methods. The first, LL(1), is the default.
func Methods() []Method {
	bottomUp := func(name MethodName, m lr.Method) Method {
		return Method{Name: name, Title: m.String(), HasTable: true, bottomUp: true, lr: m}
	}
	return []Method{
		{Name: LL1, Title: "LL(1)", HasTable: true},
		bottomUp("lr0", lr.LR0), bottomUp(SLR, lr.SLR), bottomUp("lalr", lr.LALR), bottomUp("lr1", lr.LR1),
		{Name: Earley, Title: "Earley"}, {Name: Backtrack, Title: "Backtracking"},
	}
}

// method returns the method that has this name. For an unknown name, it returns the default, LL(1).
func (name MethodName) method() Method {
	methods := Methods()
	if i := slices.IndexFunc(methods, func(m Method) bool { return m.Name == name }); i >= 0 {
		return methods[i]
	}
	return methods[0]
}

// IsBottomUp reports whether name is one of the LR methods.
func (name MethodName) IsBottomUp() bool { return name.method().bottomUp }
