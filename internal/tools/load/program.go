package load

import (
	"context"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/graph"
	"lispkit/lexer/source"
)

// Program is a script with all that it loads.
type Program struct {
	Libraries []*ast.Script // in the order in which they run, and with only their definitions
	Main      *ast.Script   // nil if there is none
	Text      bool          // some file loads the built-in library
	Locals    Locals

	Faults source.Errors // a file is missing, or loads itself
	Syntax source.Errors

	loads     map[*source.File][]*source.File
	misplaced source.Errors // the #loads that are only comments
}

// Scripts returns the libraries, and then the main script.
func (p *Program) Scripts() []*ast.Script {
	if p.Main == nil {
		return slices.Clip(p.Libraries)
	}
	return append(slices.Clip(p.Libraries), p.Main)
}

// OneEntry returns a script that has the file and the dialect of script, and only this entry.
func OneEntry(script *ast.Script, entry *ast.Entry) *ast.Script {
	one := *script
	one.Entries = []*ast.Entry{entry}
	return &one
}

// Prelude describes the functions that the scripts can use without defining them.
func (p *Program) Prelude() scope.OnlyPrelude { return prelude.HelpWith(p.Text) }

// Prepare gives an interpreter those functions, and returns it.
func (p *Program) Prepare(in *eval.Interpreter) *eval.Interpreter {
	if p.Text {
		in.UseText()
	}
	return in
}

// Err reports what could not be loaded or parsed. To syntax errors it adds the unbound names in the rest.
func (p *Program) Err(ctx context.Context, in *eval.Interpreter) error {
	if p.Faults != nil || p.Syntax == nil { // without a file, every name of it would be reported too
		return p.Faults.Err()
	}
	return source.Diagnostics(p.Syntax, p.Prepare(in).Check(ctx, p.Scripts()...)).Err()
}

// Warnings finds the #loads that load nothing, and the names that a file gets from one which it does not load.
// Earlier are scripts that ran before the program did.
func (p *Program) Warnings(ctx context.Context, earlier ...*ast.Script) source.Errors {
	all := slices.Clone(p.misplaced)
	scripts := slices.Concat(earlier, p.Scripts())
	if len(scripts) > 1 {
		names, _ := scope.Resolve(ctx, scope.Options{Outside: scope.Anything{}, MaxMemory: prelude.Unlimited}, scripts...) // a run reports its errors
		definers := definersIn(scripts)
		for _, script := range p.Scripts() {
			all = append(all, p.takenNames(script, names, definers)...)
		}
	}
	return source.Diagnostics(all.Err())
}

// definersIn lists, for each name, the files that define it. The prelude is nil among them.
func definersIn(scripts []*ast.Script) map[string][]*source.File {
	definers := map[string][]*source.File{}
	for name := range prelude.Help() {
		definers[name] = []*source.File{nil}
	}
	for name := range prelude.TextHelp() {
		definers[name] = []*source.File{textFile}
	}
	for _, script := range scripts {
		for _, entry := range script.Entries {
			for _, b := range entry.Bindings {
				if !slices.Contains(definers[b.Name.Text], script.File) {
					definers[b.Name.Text] = append(definers[b.Name.Text], script.File)
				}
			}
		}
	}
	return definers
}

// takenNames warns where a name would mean something else if the script ran with only what it loads.
func (p *Program) takenNames(script *ast.Script, names *scope.Names, definers map[string][]*source.File) (warnings source.Errors) {
	var loaded map[*source.File]bool
	seen := map[*scope.Binding]bool{}
	check := func(use *ast.Name) {
		b := names.Of[use]
		if b == nil || b.Kind != scope.Definition || b.File == script.File || seen[b] || len(definers[use.Text]) < 2 {
			return
		}
		seen[b] = true
		if loaded == nil {
			loaded = p.reachedFrom(script.File)
		}
		meant := slices.IndexFunc(definers[use.Text], func(f *source.File) bool { return f == nil || loaded[f] })
		if meant >= 0 && !loaded[b.File] {
			warnings = append(warnings, taken(source.Location{File: script.File, Span: use.Span}, b, definers[use.Text][meant]))
		}
	}
	for _, entry := range script.Entries {
		scope.Walk(entry, func(n ast.Node) bool {
			if use, ok := n.(*ast.Name); ok {
				check(use)
			}
			return true
		})
	}
	return warnings
}

// reachedFrom returns the files that one loads, directly or through others.
func (p *Program) reachedFrom(file *source.File) map[*source.File]bool {
	return graph.Reachable(p.loads[file], func(f *source.File) []*source.File { return p.loads[f] })
}

func taken(use source.Location, by *scope.Binding, meant *source.File) *source.Diagnostic {
	hidden := "the prelude's"
	if meant != nil {
		hidden = "that of " + meant.Name
	}
	d := use.File.Warnf(use.Span, "this '%s' is not %s, but that of %s, which this file does not load", by.Name.Text, hidden, by.File.Name)
	d.Notes = []source.Note{{Location: source.Location{File: by.File, Span: by.Name.Span}, Message: "it is defined here"}}
	return d.WithHint("if that is meant, load that file in this one; if not, give its " + by.Name.Text + " another name")
}
