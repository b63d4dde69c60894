package scope

import (
	"lispkit/ast"
	"lispkit/internal/support/graph"
)

// Needed answers the question: which definitions must run before these entries can? In
//
//	a = 1 $ b = 2 $ c = a + 1 $ c * 2
//
// the last entry needs the definitions of c and a, but not that of b. The result holds the given
// entries too. Definitions that are joined by "and" are one entry, so they are needed together.
func (n *Names) Needed(entries ...*ast.Entry) map[*ast.Entry]bool {
	return graph.Reachable(entries, func(entry *ast.Entry) (definitions []*ast.Entry) {
		for _, b := range n.GlobalsOf(entry) {
			if b.Kind == Definition {
				definitions = append(definitions, b.entry)
			}
		}
		return definitions
	})
}

// GlobalsOf lists the globals that an entry uses directly.
func (n *Names) GlobalsOf(entry *ast.Entry) (globals []*Binding) {
	if entry.Expr != nil {
		return n.ofExpression[entry]
	}
	for _, b := range entry.Bindings {
		globals = append(globals, n.Of[b.Name].Needs...)
	}
	return globals
}
