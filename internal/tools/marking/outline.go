package marking

import (
	"context"
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/lexer/source"
)

// outline is a script whose definitions can be run apart.
type outline struct {
	script      *ast.Script
	names       *scope.Names
	definitions map[*scope.Binding]*ast.Binding
	faults      source.Errors // found without running
}

func newOutline(ctx context.Context, script *ast.Script, definitions []*ast.Binding, options scope.Options) outline {
	names, err := scope.Resolve(ctx, options, script)
	o := outline{script, names, map[*scope.Binding]*ast.Binding{}, source.Diagnostics(err)}
	for _, b := range definitions {
		o.definitions[names.Of[b.Name]] = b
	}
	return o
}

func definitionsOf(script *ast.Script) (all []*ast.Binding) {
	for _, entry := range script.Entries {
		all = append(all, entry.Bindings...)
	}
	return all
}

// needs is all that some code leads to.
type needs struct {
	own     map[*ast.Binding]bool
	outside []*ast.Name // the first use of each name that the script does not bind
}

func (o outline) needsOf(from ...ast.Node) needs {
	n, seen := needs{own: map[*ast.Binding]bool{}}, map[*scope.Binding]bool{nil: true}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		scope.Walk(queue[0], func(node ast.Node) bool {
			name, _ := node.(*ast.Name)
			b := o.names.Of[name]
			switch definition := o.definitions[b]; {
			case seen[b]:
			case definition != nil:
				n.own[definition] = true
				queue = append(queue, definition.Value)
			case b.Kind >= scope.Earlier:
				n.outside = append(n.outside, name)
			}
			seen[b] = true
			return true
		})
	}
	return n
}

// faultIn returns the first fault in the definitions that are needed, or in some entries.
func (o outline) faultIn(n needs, entries ...*ast.Entry) error {
	for _, d := range o.faults {
		isIn := func(s source.Span) bool { return s.Start <= d.Span.Start && d.Span.Start < s.End }
		for b := range n.own {
			if isIn(b.Span) {
				return d
			}
		}
		if slices.ContainsFunc(entries, func(e *ast.Entry) bool { return isIn(e.Span) }) {
			return d
		}
	}
	return nil
}

func (n needs) among(bindings []*ast.Binding) []*ast.Binding {
	return slices.DeleteFunc(slices.Clone(bindings), func(b *ast.Binding) bool { return !n.own[b] })
}

// part returns the script with only the definitions that are needed, and one entry after them.
// Each name still means what it did, since what it meant is needed too.
func (o outline) part(n needs, last *ast.Entry) *ast.Script {
	part := *o.script
	part.Entries = nil
	for _, entry := range o.script.Entries {
		if kept := n.among(entry.Bindings); len(kept) > 0 {
			part.Entries = append(part.Entries, &ast.Entry{Extent: entry.Extent, Bindings: kept})
		}
	}
	part.Entries = append(part.Entries, last)
	return &part
}
