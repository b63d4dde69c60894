package scope

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/suggest"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// full reports whether there are enough errors. Making one can take a search, so that is asked first.
func (r *resolver) full() bool { return len(r.errors) >= source.MaxErrors }

func (r *resolver) report(d *source.Diagnostic) {
	if d != nil && !r.full() {
		r.errors = append(r.errors, d)
	}
}

func (r *resolver) checkInt(e *ast.Int) {
	if r.CheckInt != nil {
		r.report(r.CheckInt(r.script.File, e))
	}
}

func (r *resolver) checkArity(e *ast.Call) {
	if op, ok := e.Func.(*ast.Operator); ok && op.Arity() != len(e.Args) {
		takes := draw.Plural(op.Arity(), "argument")
		r.report(r.script.File.Errorf(e.Span, "'%s' takes %s, but was given %d", op.Op.Text(), takes, len(e.Args)))
	}
}

func (r *resolver) unbound(name *ast.Name) {
	if !r.full() {
		d := r.script.File.Errorf(name.Span, "'%s' is not defined", draw.Shorten(name.Text, 60))
		r.report(d.WithHint(r.unboundHint(name)))
	}
}

func (r *resolver) unboundHint(name *ast.Name) string {
	word := name.Text
	before := r.script.File.Text[:name.Span.Start]
	switch {
	case r.coming[word] > 0:
		return "the right sides of a let cannot see its own names; for recursion, or to use one in another, write letrec"
	case r.Outside.Kind(word) == Prelude:
		return word + " is in the prelude, which needs the default dialect; define it yourself, or leave out --strict"
	case r.definedLater(name):
		return "it is defined in a later entry; move that up, or join the two definitions with and"
	case strings.HasSuffix(strings.TrimRight(before, " "), "--"):
		return "comments start with #, not --"
	}
	names := r.visibleNames()
	near := suggest.Closest(word, slices.Values(names))
	if hint := foreignName(word); hint != "" && !strings.EqualFold(near, word) {
		return hint
	}
	if near == "" {
		return ""
	}
	return fmt.Sprintf("did you mean '%s'?", near)
}

func (r *resolver) visibleNames() []string {
	names := slices.AppendSeq(lexer.Reserved(), maps.Keys(r.inScope))
	for _, name := range r.Outside.All() {
		if !r.script.Strict || r.Outside.Kind(name) != Prelude {
			names = append(names, name)
		}
	}
	return names
}

func (r *resolver) definedLater(name *ast.Name) bool {
	return slices.ContainsFunc(r.script.Entries, func(e *ast.Entry) bool {
		return e.Span.Start > name.Span.Start &&
			slices.ContainsFunc(e.Bindings, func(b *ast.Binding) bool { return b.Name.Text == name.Text })
	})
}

// foreignName gives the LispKit for a name that other languages define.
func foreignName(name string) string {
	switch name {
	case "print", "println", "display", "printf", "write":
		return "a script prints the value of each expression entry, so write just the expression"
	case "head", "hd", "first":
		return "the first item of a list is car(l)"
	case "tail", "tl", "rest":
		return "a list without its first item is cdr(l)"
	case "len", "size":
		return "the number of items in a list is length(l)"
	case "mod", "rem":
		return "the remainder is a % b"
	case "reduce", "fold":
		return "use foldl(f, acc, l) or foldr(f, acc, l)"
	case "None", "NULL":
		return "the empty list is nil"
	case "define", "def", "defun":
		return "define a name with x = 1, and a function with f = lambda(x) x + 1"
	}
	return ""
}

func (r *resolver) boundTwice(name, earlier *ast.Name) {
	d := r.script.File.Errorf(name.Span, "'%s' is bound twice in one group", draw.Shorten(name.Text, 60))
	d.Notes = []source.Note{{Location: source.Location{File: r.script.File, Span: earlier.Span}, Message: "it was first bound here"}}
	r.report(d.WithHint("rename one of them"))
}
