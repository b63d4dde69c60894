package lsp

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/format"
	"lispkit/lexer/source"
)

const serverName = "lispkit"

// query answers a request about one document, such as a hover or a rename.
type query func(context.Context, *document, params) (json.RawMessage, *responseError)

func queries() map[method]query {
	return map[method]query{
		"textDocument/hover":               alwaysAnswering((*document).hover),
		"textDocument/completion":          alwaysAnswering((*document).completion),
		"textDocument/signatureHelp":       alwaysAnswering((*document).signatureHelp),
		"textDocument/definition":          alwaysAnswering((*document).definition),
		"textDocument/references":          alwaysAnswering((*document).references),
		"textDocument/documentSymbol":      alwaysAnswering((*document).outline),
		"textDocument/semanticTokens/full": alwaysAnswering((*document).semanticTokens),
		"textDocument/codeAction":          alwaysAnswering((*document).codeActions),
		"textDocument/formatting":          possiblyFailing(formatting),
		"textDocument/prepareRename":       possiblyFailing(prepareRename),
		"textDocument/rename":              possiblyFailing(rename),
	}
}

// alwaysAnswering makes a query from a function that cannot fail.
func alwaysAnswering[T any](answer func(*document, params) T) query {
	return func(_ context.Context, d *document, p params) (json.RawMessage, *responseError) {
		return encode(answer(d, p)), nil
	}
}

// possiblyFailing makes a query from a function that can return an error.
func possiblyFailing[T any](answer func(context.Context, *document, params) (T, error)) query {
	return func(ctx context.Context, d *document, p params) (json.RawMessage, *responseError) {
		result, err := answer(ctx, d, p)
		if err != nil {
			return nil, &responseError{codeRequestFailed, err.Error()}
		}
		return encode(result), nil
	}
}

func (d *document) location(at source.Location) location {
	t := d.text
	if at.File != d.File {
		t = newText(uri(at.File.Name), at.File.Text)
	}
	return location{uri(at.File.Name), t.rangeOf(at.Span)}
}

func (d *document) changes(edits ...textEdit) workspaceEdit {
	return workspaceEdit{map[uri][]textEdit{d.uri(): edits}}
}

func (d *document) hover(p params) *hover {
	s, at, ok := d.Hover(d.offset(p.Position))
	if !ok {
		return nil
	}
	heading := s.Heading()
	if s.Role == editing.Parameter {
		heading += "  # a parameter"
	}
	if !d.supports.prefersMarkdown() {
		return &hover{markup{plainText, strings.TrimSpace(heading + "\n" + s.Help)}, d.rangeOf(at)}
	}
	escapeMarkdown := strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "[", `\[`)
	help := escapeMarkdown.Replace(s.Help)
	return &hover{markup{markdown, "```lispkit\n" + heading + "\n```\n" + help}, d.rangeOf(at)}
}

func (d *document) completion(p params) []completionItem {
	kinds := map[editing.Role]completionKind{
		editing.Function:  completesFunction,
		editing.Variable:  completesVariable,
		editing.Parameter: completesVariable,
		editing.Reserved:  completesKeyword,
	}
	_, symbols := d.Complete(d.offset(p.Position))
	items := make([]completionItem, len(symbols))
	for i, s := range symbols {
		items[i] = completionItem{s.Name, kinds[s.Role], s.Heading(), s.Help}
	}
	return items
}

func (d *document) signatureHelp(p params) *signatureHelp {
	s, argument, ok := d.Signature(d.offset(p.Position))
	if !ok {
		return nil
	}
	result := signature{s.Heading(), s.Help, []parameter{}}
	start := utf16Length(s.Name + "(") // where the next parameter starts in a heading such as "f(a, b)"
	for _, name := range s.Params {
		label := encode(name)
		if d.supports.TextDocument.SignatureHelp.SignatureInformation.ParameterInformation.LabelOffsetSupport {
			label = encode([2]int{start, start + utf16Length(name)})
		}
		result.Parameters = append(result.Parameters, parameter{label})
		start += utf16Length(name + ", ")
	}
	return &signatureHelp{[]signature{result}, argument}
}

func (d *document) definition(p params) []location {
	if s, _, _ := d.Hover(d.offset(p.Position)); s.At.File != nil {
		return []location{d.location(s.At)}
	}
	return nil
}

func (d *document) references(p params) (all []location) {
	if p.Context.IncludeDeclaration {
		all = d.definition(p)
	}
	for _, span := range d.Uses(d.offset(p.Position)) {
		all = append(all, location{d.uri(), d.rangeOf(span)})
	}
	return all
}

func (d *document) outline(params) json.RawMessage {
	symbols := d.symbols(d.Outline())
	if d.supports.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return encode(symbols)
	}
	return encode(d.flatten([]flatSymbol{}, symbols, ""))
}

// flatten appends symbols and all their descendants to flat, for an editor that cannot show a tree of symbols.
func (d *document) flatten(flat []flatSymbol, symbols []documentSymbol, container string) []flatSymbol {
	for _, s := range symbols {
		flat = append(flat, flatSymbol{s.Name, s.Kind, location{d.uri(), s.Range}, container})
		flat = d.flatten(flat, s.Children, s.Name)
	}
	return flat
}

func (d *document) symbols(headings []editing.Heading) []documentSymbol {
	all := make([]documentSymbol, len(headings))
	for i, h := range headings {
		all[i] = documentSymbol{
			Name: h.Name, Kind: symbolVariable,
			Range: d.rangeOf(h.Whole), SelectionRange: d.rangeOf(h.At.Span), Children: d.symbols(h.Inside),
		}
		if h.Role == editing.Function {
			all[i].Kind, all[i].Detail = symbolFunction, strings.TrimPrefix(h.Heading(), h.Name)
		}
	}
	return all
}

// tokenTypes lists the classes of token. The protocol names a class by its index in this list.
func tokenTypes() []editing.Class {
	return []editing.Class{
		editing.Keyword, editing.Operator, editing.String, editing.Constant, editing.Comment,
		editing.Class(editing.Function), editing.Class(editing.Variable), editing.Class(editing.Parameter),
	}
}

// semanticTokens returns the tokens for the editor to colour. A token of several lines is split into one per line.
// The protocol encodes a token as five numbers: line, column, length, type and modifiers. The line is relative to
// the previous token. So is the column, if both tokens are on the same line.
func (d *document) semanticTokens(params) semanticTokens {
	data, types, last := []int{}, tokenTypes(), position{}
	for _, mark := range d.Colour() {
		kind, start := slices.Index(types, mark.Class), mark.Span.Start
		for line := range strings.SplitSeq(d.File.Slice(mark.Span), "\n") {
			if at := d.position(start); kind >= 0 && line != "" {
				if at.Line != last.Line {
					last.Character = 0
				}
				data = append(data, at.Line-last.Line, at.Character-last.Character, utf16Length(line), kind, 0)
				last = at
			}
			start += source.Pos(len(line) + 1)
		}
	}
	return semanticTokens{data}
}

// formatting returns the edit that formats the document. It returns no edit after a syntax error, which the
// editor already shows. Nor does it edit the original dialect, which forbids the commas that the formatter adds.
func formatting(ctx context.Context, d *document, _ params) ([]textEdit, error) {
	formatted, err := format.Source(ctx, d.File, d.settings.Dialect)
	differs := err == nil && formatted != d.File.Text
	if differs && !d.settings.Dialect.Original {
		return []textEdit{d.edit(source.Span{End: source.Pos(len(d.File.Text))}, formatted)}, nil
	}
	return []textEdit{}, nil
}

func prepareRename(_ context.Context, d *document, p params) (textRange, error) {
	at, err := d.Renamable(d.offset(p.Position))
	return d.rangeOf(at), err
}

func rename(ctx context.Context, d *document, p params) (workspaceEdit, error) {
	spans, err := d.Rename(ctx, d.offset(p.Position), p.NewName)
	var edits []textEdit
	for _, span := range spans {
		edits = append(edits, d.edit(span, p.NewName))
	}
	return d.changes(edits...), err
}
