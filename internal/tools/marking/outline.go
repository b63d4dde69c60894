package marking

import (
	"context"
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

// outline is a program whose definitions can be run apart.
type outline struct {
	*load.Program
	names       *scope.Names
	faults      source.Errors // found without running
	definitions map[*scope.Binding]*definition
	last        map[string]*definition // of each name
}

// code is a check, or the right side of a definition.
type code struct {
	script *ast.Script
	entry  *ast.Entry
	uses   []use              // the first of each definition, and of each name from outside
	fault  *source.Diagnostic // that keeps it from running
}

type definition struct {
	code
	*ast.Binding
	order  int
	broken bool   // its entry does not parse
	needs  *needs // once they have been asked for
}

func (d *definition) place() source.Location {
	return source.Location{File: d.script.File, Span: d.Name.Span}
}

// use is a name where it is used.
type use struct {
	source.Location
	*scope.Binding
}

func (u use) text() string { return u.Name.Text }

// newOutline takes for definitions the bindings that bindingsOf finds in each entry.
func newOutline(ctx context.Context, p *load.Program, options scope.Options, bindingsOf func(*ast.Entry) []*ast.Binding) outline {
	names, err := scope.Resolve(ctx, options, p.Scripts()...)
	o := outline{p, names, source.Diagnostics(err), map[*scope.Binding]*definition{}, map[string]*definition{}}
	for _, script := range p.Scripts() {
		for _, entry := range script.Entries {
			for _, b := range bindingsOf(entry) {
				d := &definition{code: code{script: script, entry: entry}, Binding: b, order: len(o.definitions)}
				o.definitions[names.Of[b.Name]] = d
				o.last[b.Name.Text] = d
			}
		}
	}
	for _, d := range o.definitions {
		d.code = o.codeOf(d.script, d.entry, d.Value, d.Span)
	}
	return o
}

func plainBindings(entry *ast.Entry) []*ast.Binding { return entry.Bindings }

// codeOf describes an expression of an entry. A fault is its own if it lies within a span.
func (o *outline) codeOf(script *ast.Script, entry *ast.Entry, e ast.Expr, within source.Span) code {
	c, seen := code{script: script, entry: entry}, map[*scope.Binding]bool{nil: true}
	scope.Walk(e, func(node ast.Node) bool {
		name, _ := node.(*ast.Name)
		b := o.names.Of[name]
		if !seen[b] && (o.definitions[b] != nil || b.Kind >= scope.Earlier) {
			seen[b] = true
			c.uses = append(c.uses, use{source.Location{File: script.File, Span: name.Span}, b})
		}
		return true
	})
	for _, d := range slices.Backward(o.faults) {
		if d.File == script.File && within.Start <= d.Span.Start && d.Span.Start < within.End {
			c.fault = d
		}
	}
	return c
}

// needs is what some code leads to, through any number of definitions.
type needs struct {
	outside []use              // the first use of each name that the program does not bind
	fault   *source.Diagnostic // in the code or in one of those definitions
	broken  bool               // that fault is a syntax error
}

func (n *needs) addOutside(u use) {
	if !slices.ContainsFunc(n.outside, func(known use) bool { return known.Binding == u.Binding }) {
		n.outside = append(n.outside, u)
	}
}

// addFault keeps the first, but a syntax error explains more than any other.
func (n *needs) addFault(fault *source.Diagnostic, broken bool) {
	if n.fault == nil || broken && !n.broken {
		n.fault, n.broken = fault, broken
	}
}

// needsOf walks the definitions of c's own entry, which may use each other. Those of earlier
// entries cannot lead back here, so their needs are worked out once, and kept.
func (o *outline) needsOf(c code) needs {
	n, seen := needs{fault: c.fault}, map[*definition]bool{}
	for queue := slices.Clone(c.uses); len(queue) > 0; queue = queue[1:] {
		switch d := o.definitions[queue[0].Binding]; {
		case d == nil:
			n.addOutside(queue[0])
		case seen[d]:
		case d.entry == c.entry:
			seen[d] = true
			n.addFault(d.fault, d.broken)
			queue = append(queue, d.uses...)
		default:
			seen[d] = true
			earlier := o.needsOfDefinition(d)
			n.addFault(earlier.fault, earlier.broken)
			queue = append(queue, earlier.outside...)
		}
	}
	return n
}

func (o *outline) needsOfDefinition(d *definition) needs {
	if d.needs == nil {
		n := o.needsOf(d.code)
		n.addFault(d.fault, d.broken)
		d.needs = &n
	}
	return *d.needs
}
