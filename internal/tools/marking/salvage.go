package marking

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// The parser's own recovery serves its error messages: it gives up after
// twenty, and takes a broken entry's local names for definitions. Marks need
// each entry judged by itself.

// brokenEntry is an entry that does not parse.
type brokenEntry struct {
	text     string
	fault    *source.Diagnostic
	bindings []*ast.Binding // of what it seems to define, so that no other of that name stands in
}

func (b brokenEntry) mentions(name string) bool { return strings.Contains(b.text, name) }

// salvage returns the entries of a file that parse, with a stand-in for each of the others.
func salvage(ctx context.Context, file *source.File, options parser.Options, syntax error) (script *ast.Script, broken []brokenEntry, err error) {
	sound := []byte(file.Text) // with the others blanked out, so that all places stay
	var tokens []lexer.Token
	for _, d := range source.Diagnostics(syntax) {
		if hint.Of(d).Gives(hint.CloseString, hint.CloseStringInASCII) { // it must not take the entries after its own
			sound[d.Span.Start] = '?'
		}
	}
	for scanner, start := lexer.NewScanner(&source.File{Text: string(sound)}), source.Pos(0); int(start) < len(file.Text) && ctx.Err() == nil; {
		t := scanner.Next()
		if t.Kind != lexer.Comment {
			tokens = append(tokens, t)
		}
		if t.Kind != lexer.Dollar && t.Kind != lexer.EOF {
			continue
		}
		text := file.Text[start:t.Span.End]
		if _, err := parser.Parse(ctx, &source.File{Text: text}, options); err != nil {
			broken = append(broken, brokenEntry{text, moved(source.Diagnostics(err)[0], file, start), standIns(file, tokens)})
			copy(sound[start:], strings.Repeat(" ", len(text)))
		}
		start, tokens = t.Span.End, tokens[:0]
	}
	script, err = parser.Parse(ctx, &source.File{Text: string(sound)}, options)
	script.File = file
	for _, b := range broken {
		for _, binding := range b.bindings {
			script.Entries = append(script.Entries, &ast.Entry{Extent: binding.Extent, Bindings: []*ast.Binding{binding}})
		}
	}
	slices.SortFunc(script.Entries, func(a, b *ast.Entry) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return script, broken, cmp.Or(ctx.Err(), err)
}

// moved points the error of a text into the file where that text starts at an offset.
func moved(d *source.Diagnostic, file *source.File, offset source.Pos) *source.Diagnostic {
	move := func(l source.Location) source.Location {
		return source.Location{File: file, Span: source.Span{Start: l.Span.Start + offset, End: l.Span.End + offset}}
	}
	d.Location = move(d.Location)
	for i, note := range d.Notes {
		d.Notes[i].Location = move(note.Location)
	}
	return d
}

// standIns binds each name that comes before an = and outside every let, and that starts a line or follows an and.
func standIns(file *source.File, tokens []lexer.Token) (bindings []*ast.Binding) {
	lets := 0
	for i, t := range tokens {
		switch {
		case t.Kind == lexer.Let, t.Kind == lexer.Letrec:
			lets++
		case t.Kind == lexer.End:
			lets = max(lets-1, 0)
		case lets > 0, t.Kind != lexer.Name, tokens[i+1].Kind != lexer.Equals:
		case i == 0, tokens[i-1].Kind == lexer.And, strings.Contains(file.Text[tokens[i-1].Span.End:t.Span.Start], "\n"):
			at := ast.Extent{Span: t.Span}
			bindings = append(bindings, &ast.Binding{Extent: at, Name: &ast.Name{Extent: at, Text: norm.NFC.String(file.Slice(t.Span))}, Value: &ast.Bad{Extent: at}})
		}
	}
	return bindings
}
