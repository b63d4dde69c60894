package editing

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/load"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Settings are the surroundings of a document.
type Settings struct {
	Dialect   parser.Options
	Files     load.Files // for its #loads
	Libraries []string   // whose definitions come first
}

// Document is what is known of a text without running it.
type Document struct {
	File          *source.File
	Errors        source.Errors // in File
	Warnings      source.Errors
	LibraryErrors source.Errors // the first in each library that has any, and those that cannot be read

	settings Settings
	tokens   []lexer.Token // without comments, and ending with EOF
	scripts  []*ast.Script // the libraries, then File
	parsed   []*ast.Entry  // those of File that have no syntax error
	names    *scope.Names
	written  []*ast.Name // all the names of File, in order
	values   map[*ast.Name]ast.Expr
	help     scope.OnlyPrelude
}

// Analyse reads a text, however broken.
func Analyse(ctx context.Context, file *source.File, settings Settings) *Document {
	p := load.Request{Files: settings.Files, Libraries: settings.Libraries, File: file, Options: settings.Dialect}.Load(ctx)
	d := &Document{
		File: file, settings: settings, tokens: tokensOf(file), values: map[*ast.Name]ast.Expr{},
		scripts: p.Scripts(), parsed: p.Main.Entries, help: p.Prelude(),
	}
	errs := []error{p.LoadErrors, p.SyntaxErrors, p.Locals.Explain(d.resolve(ctx))}
	d.Errors = errorsIn(file, errs)
	d.Warnings = errorsIn(file, []error{p.Warnings(ctx), d.names.Warnings(d.help, d.scripts...)})
	d.LibraryErrors = errorsIn(nil, errs)
	for _, library := range p.Libraries {
		if all := errorsIn(library.File, errs); len(all) > 0 {
			d.LibraryErrors = append(d.LibraryErrors, all[0])
		}
	}
	if errorsIn(file, []error{p.SyntaxErrors}) != nil {
		p.Main.Entries = sketch(file, d.tokens).Entries
		_ = d.resolve(ctx) // errors in a guess would mislead
	}
	d.index()
	return d
}

func errorsIn(file *source.File, errs []error) source.Errors {
	own := slices.DeleteFunc(source.Diagnostics(errs...), func(e *source.Diagnostic) bool { return e.File != file })
	return source.Diagnostics(own.Err())
}

func (d *Document) resolve(ctx context.Context) (err error) {
	d.names, err = scope.Resolve(ctx, scope.Options{Outside: d.help}, d.scripts...)
	return err
}

func (d *Document) script() *ast.Script { return d.scripts[len(d.scripts)-1] }

func (d *Document) index() {
	for _, script := range d.scripts {
		walk(script.Entries, func(n ast.Node) bool {
			if b, ok := n.(*ast.Binding); ok {
				d.values[b.Name] = b.Value
			}
			if name, ok := n.(*ast.Name); ok && script.File == d.File {
				d.written = append(d.written, name)
			}
			return true
		})
	}
	slices.SortFunc(d.written, func(a, b *ast.Name) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}

func tokensOf(file *source.File) (tokens []lexer.Token) {
	scanner := lexer.NewScanner(file)
	for t := range scanner.All() {
		if t.Kind != lexer.Comment {
			tokens = append(tokens, t)
		}
	}
	return append(tokens, scanner.Next())
}

// tokensBefore returns the tokens that end at pos or earlier.
func (d *Document) tokensBefore(pos source.Pos) []lexer.Token {
	return d.tokens[:sort.Search(len(d.tokens)-1, func(i int) bool { return d.tokens[i].Span.End > pos })]
}

// nameAt returns the name that pos is in or just after, or nil.
func (d *Document) nameAt(pos source.Pos) *ast.Name {
	i := sort.Search(len(d.written), func(i int) bool { return d.written[i].Span.End >= pos })
	if i == len(d.written) || d.written[i].Span.Start > pos {
		return nil
	}
	return d.written[i]
}

// isCertain reports whether a name is in an entry that the parser could read.
func (d *Document) isCertain(name *ast.Name) bool {
	i := sort.Search(len(d.parsed), func(i int) bool { return d.parsed[i].Span.End >= name.Span.End })
	// Of a broken definition the parser keeps an entry that is just the name.
	return i < len(d.parsed) && d.parsed[i].Span.Start <= name.Span.Start && (d.parsed[i].Span != name.Span || d.parsed[i].Expr != nil)
}

func walk(entries []*ast.Entry, visit func(ast.Node) bool) {
	for _, entry := range entries {
		scope.Walk(entry, visit)
	}
}

// Explain is the text of an error, with its hint.
func Explain(e *source.Diagnostic) string {
	if e.Hint == "" {
		return e.Message
	}
	return e.Message + "\nhint: " + e.Hint
}
