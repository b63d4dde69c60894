package lsp

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lispkit/internal/lang/hint"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/editing"
	"lispkit/lexer/source"
)

func (d *document) diagnostic(e *source.Diagnostic) diagnostic {
	result := diagnostic{Range: d.rangeOf(e.Span), Severity: severityError, Source: serverName, Message: editing.Explain(e)}
	if e.Warning {
		result.Severity = severityWarning
	}
	if d.supports.TextDocument.PublishDiagnostics.RelatedInformation {
		for _, note := range e.Notes {
			result.Related = append(result.Related, relatedInformation{d.location(note.Location), note.Message})
		}
	}
	return result
}

func (d *document) diagnostics() (all []diagnostic) {
	for _, e := range d.LibraryErrors {
		if e.File == nil {
			all = append(all, d.diagnostic(e))
			continue
		}
		path := filepath.Base(pathOf(uri(e.File.Name)))
		all = append(all, d.diagnostic(&source.Diagnostic{
			Message: fmt.Sprintf("a library has an error: %s:%v: %s", path, e.File.Position(e.Span.Start), e.Message),
			Notes:   []source.Note{{Location: e.Location, Message: e.Message}},
		}))
	}
	for _, e := range slices.Concat(d.Errors, d.Warnings) {
		all = append(all, d.diagnostic(e))
	}
	for _, name := range d.Unused() {
		unused := diagnostic{Range: d.rangeOf(name.Span), Severity: severityHint, Source: serverName, Message: "'" + name.Text + "' is never used"}
		if slices.Contains(d.supports.TextDocument.PublishDiagnostics.TagSupport.ValueSet, tagUnnecessary) {
			unused.Tags = []tag{tagUnnecessary}
		}
		all = append(all, unused)
	}
	return all
}

// codeActions gives an older client commands, which come back to applyFix.
func (d *document) codeActions(p params) json.RawMessage {
	if d.supports.hasCodeActions() {
		return encode(d.quickFixes(p))
	}
	commands := []command{}
	if d.supports.Workspace.ApplyEdit {
		for _, fix := range d.quickFixes(p) {
			commands = append(commands, command{fix.Title, fixCommand, []workspaceEdit{fix.Edit}})
		}
	}
	return encode(commands)
}

func (w *workspace) applyFix(p params) (json.RawMessage, *responseError) {
	if p.Command != fixCommand || len(p.Arguments) != 1 {
		return nil, &responseError{codeInvalidParams, "the only command is " + fixCommand + ", with one edit"}
	}
	w.client.request(applyEdit, encode(applyEditParams{p.Arguments[0]}))
	return null, nil
}

func (d *document) quickFixes(p params) []codeAction {
	actions := []codeAction{}
	if only := p.Context.Only; len(only) > 0 && !slices.Contains(only, quickFix) && !slices.Contains(only, anyAction) {
		return actions
	}
	for _, e := range d.Errors {
		h := hint.Of(e)
		if h == nil || h.Fix == nil || e.Span.End < d.offset(p.Range.Start) || d.offset(p.Range.End) < e.Span.Start {
			continue
		}
		old, replacement := draw.Shorten(d.File.Slice(h.Fix.Span), 30), draw.Shorten(strings.TrimSpace(h.Fix.Text), 30)
		title := "Replace '" + old + "' with '" + replacement + "'"
		if old == "" {
			title = "Insert '" + replacement + "'"
		} else if replacement == "" {
			title = "Remove '" + old + "'"
		}
		actions = append(actions, codeAction{title, quickFix, []diagnostic{d.diagnostic(e)}, d.changes(d.edit(h.Fix.Span, h.Fix.Text))})
	}
	return actions
}
