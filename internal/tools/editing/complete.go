package editing

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// IsNamePart reports whether r can be in a name.
func IsNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_'
}

// LastWord returns the part of a name that text ends with.
func LastWord(text string) string { return text[len(strings.TrimRightFunc(text, IsNamePart)):] }

// Complete returns the start of the word that ends at pos, and all that can be written there.
func (d *Document) Complete(pos source.Pos) (start source.Pos, all []Symbol) {
	start = pos - source.Pos(len(LastWord(d.File.Text[:pos])))
	if d.inProse(pos) {
		return start, nil
	}
	inScope := d.inScope(d.tokensBefore(start))
	for name := range d.help {
		if inScope[name] == nil && !d.script().Strict {
			inScope[name] = &scope.Binding{Name: &ast.Name{Text: name}, Kind: scope.Prelude}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(inScope)) {
		all = append(all, d.symbol(inScope[name]))
	}
	for _, word := range lexer.Reserved() {
		all = append(all, reserved(word))
	}
	return start, all
}

// inProse reports whether pos is in a string or a comment.
func (d *Document) inProse(pos source.Pos) bool {
	from := source.Pos(0)
	if before := d.tokensBefore(pos); len(before) > 0 {
		from = before[len(before)-1].Span.Start
	}
	text := d.File.Text[from:pos]
	last := lastToken(text)
	return InString(text) || last.Kind == lexer.Comment && int(last.Span.End) == len(text)
}

// inScope returns the bindings that the code after some tokens can see.
func (d *Document) inScope(before []lexer.Token) map[string]*scope.Binding {
	visible := map[string]*scope.Binding{}
	add := func(names []*ast.Name) {
		for _, name := range names {
			if b := d.names.Of[name]; b != nil {
				visible[name.Text] = b
			}
		}
	}
	last := lexer.Token{Span: source.Span{Start: -1}}
	if len(before) > 0 {
		last = before[len(before)-1]
	}
	for _, script := range d.scripts {
		for _, entry := range script.Entries {
			if script.File != d.File || entry.Span.Start <= last.Span.Start {
				add(scope.NamesOf(entry.Bindings))
			}
		}
	}
	walk(d.script().Entries, func(n ast.Node) bool {
		if at := n.Range(); last.Span.Start < at.Start || at.End < last.Span.End {
			return false
		}
		switch n := n.(type) {
		case *ast.Lambda:
			add(n.Params)
		case *ast.Let:
			isOver := last.Kind == lexer.End && n.Span.End == last.Span.End && n.Body.Range().End < last.Span.End
			inBindings := last.Kind == lexer.And || len(n.Bindings) > 0 && last.Span.Start < n.Bindings[len(n.Bindings)-1].Span.End
			if !isOver && (n.Rec || !inBindings || n.Body.Range().Start <= last.Span.Start) {
				add(scope.NamesOf(n.Bindings))
			}
		}
		return true
	})
	return visible
}

// Signature returns the function whose call is open at pos, and which argument is there.
func (d *Document) Signature(pos source.Pos) (function Symbol, argument int, ok bool) {
	before, depth := d.tokensBefore(pos), 0
	for i := len(before) - 1; i > 0 && before[i].Kind != lexer.Dollar; i-- {
		switch kind, callee := before[i].Kind, before[i-1]; {
		case kind == lexer.RParen:
			depth++
		case kind == lexer.LParen && depth > 0:
			depth--
		case kind == lexer.Comma && depth == 0:
			argument++
		case kind == lexer.LParen && (callee.Kind == lexer.Name || callee.Kind.IsOperator()):
			function, _, ok = d.Hover(callee.Span.Start)
			return function, argument, ok && function.Role == Function
		case kind == lexer.LParen:
			argument = 0
		}
	}
	return Symbol{}, 0, false
}
