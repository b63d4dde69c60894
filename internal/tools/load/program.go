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

// Program is a main script together with the libraries that it loads.
type Program struct {
	Libraries []*ast.Script // in the order in which they run, and with only their definitions
	Main      *ast.Script   // nil if the request had no File
	UsesText  bool          // whether the built-in text library is loaded
	Locals    Locals

	LoadErrors   source.Errors // the errors about files that cannot be read, or that load each other in a cycle
	SyntaxErrors source.Errors // the syntax errors of all the files

	loads        map[*source.File][]*source.File // the files that each file loads directly
	lineWarnings source.Errors                   // the warnings about #load lines that load nothing
}

// Scripts returns the libraries, and then the main script. The caller may append to the result:
// Clip makes append copy the slice, so Libraries is never overwritten.
func (p *Program) Scripts() []*ast.Script {
	if p.Main == nil {
		return slices.Clip(p.Libraries)
	}
	return append(slices.Clip(p.Libraries), p.Main)
}

// OneEntry returns a copy of script, with the same file and dialect, that holds only the given entry.
func OneEntry(script *ast.Script, entry *ast.Entry) *ast.Script {
	one := *script
	one.Entries = []*ast.Entry{entry}
	return &one
}

// Prelude returns the help text of each function that the scripts can use without defining it.
// These are the functions of the prelude, and of the text library if that is loaded.
func (p *Program) Prelude() scope.OnlyPrelude { return prelude.HelpWith(p.UsesText) }

// Prepare adds the text library to an interpreter if the program loads that library. It returns
// the same interpreter.
func (p *Program) Prepare(in *eval.Interpreter) *eval.Interpreter {
	if p.UsesText {
		in.UseText()
	}
	return in
}

// Err returns the errors from loading and parsing the program, or nil. If there are syntax errors,
// it also checks the names in the rest of the program, so that the user sees all the errors at once.
func (p *Program) Err(ctx context.Context, in *eval.Interpreter) error {
	// If a file is missing, checking the names would add an error for every use of its definitions.
	if p.LoadErrors != nil || p.SyntaxErrors == nil {
		return p.LoadErrors.Err()
	}
	return source.Diagnostics(p.SyntaxErrors, p.Prepare(in).Check(ctx, p.Scripts()...)).Err()
}

// Warnings returns the warnings about #load lines that load nothing, and about names whose meaning
// is changed by an unrelated file (see hiddenNameWarnings). earlier lists the scripts that ran before
// the program, such as files that the REPL has already loaded.
func (p *Program) Warnings(ctx context.Context, earlier ...*ast.Script) source.Errors {
	all := slices.Clone(p.lineWarnings)
	scripts := slices.Concat(earlier, p.Scripts())
	if len(scripts) > 1 {
		options := scope.Options{Outside: scope.Anything{}, MaxMemory: prelude.Unlimited}
		names, _ := scope.Resolve(ctx, options, scripts...) // the errors are reported when the program runs
		definers := definingFiles(scripts)
		for _, script := range p.Scripts() {
			all = append(all, p.hiddenNameWarnings(script, names, definers)...)
		}
	}
	return source.Diagnostics(all.Err())
}

// definingFiles maps each global name to the files that define it, in the order in which they run.
// A nil file stands for the prelude.
func definingFiles(scripts []*ast.Script) map[string][]*source.File {
	definers := map[string][]*source.File{}
	for name := range prelude.Help() {
		definers[name] = []*source.File{nil}
	}
	for name := range prelude.TextHelp() {
		definers[name] = []*source.File{textLibrary}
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

// hiddenNameWarnings finds the names in script whose meaning is changed by a file that script does
// not load. For example, main.lk loads a.lk and then b.lk. If a.lk defines length, then a call of
// length in b.lk no longer means the prelude's function. Only the first use of a name gets a warning.
func (p *Program) hiddenNameWarnings(
	script *ast.Script, names *scope.Names, definers map[string][]*source.File,
) (warnings source.Errors) {
	var loaded map[*source.File]bool // computed on first use, because most scripts never need it
	seen := map[*scope.Binding]bool{}
	check := func(use *ast.Name) {
		b, files := names.Of[use], definers[use.Text]
		isFromOtherFile := b != nil && b.Kind == scope.Definition && b.File != script.File
		hasOneMeaning := len(files) < 2
		if !isFromOtherFile || hasOneMeaning || seen[b] {
			return
		}
		seen[b] = true
		if loaded == nil {
			loaded = p.loadedBy(script.File)
		}
		// The author expects the name to come from the last file that the script loads, or else from the prelude.
		expected := slices.DeleteFunc(slices.Clone(files), func(f *source.File) bool { return f != nil && !loaded[f] })
		if len(expected) > 0 && !loaded[b.File] {
			at := source.Location{File: script.File, Span: use.Span}
			warnings = append(warnings, hiddenNameWarning(at, b, expected[len(expected)-1]))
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

// loadedBy returns the files that the given file loads, directly or through other files.
func (p *Program) loadedBy(file *source.File) map[*source.File]bool {
	return graph.Reachable(p.loads[file], func(f *source.File) []*source.File { return p.loads[f] })
}

// hiddenNameWarning makes the warning that a name refers to the definition actual, and not to the
// definition in the file expected. A nil file stands for the prelude.
func hiddenNameWarning(use source.Location, actual *scope.Binding, expected *source.File) *source.Diagnostic {
	hidden := "the prelude's"
	if expected != nil {
		hidden = "that of " + expected.Name
	}
	name := actual.Name.Text
	d := use.File.Warnf(use.Span, "this '%s' is not %s, but that of %s, which this file does not load",
		name, hidden, actual.File.Name)
	definition := source.Location{File: actual.File, Span: actual.Name.Span}
	d.Notes = []source.Note{{Location: definition, Message: "it is defined here"}}
	return d.WithHint("if that is meant, load that file in this one; if not, give its " + name + " another name")
}
