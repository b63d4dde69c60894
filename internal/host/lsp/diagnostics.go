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
	result := diagnostic{
		Range: d.rangeOf(e.Span), Severity: severityError, Source: serverName, Message: editing.Explain(e),
	}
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

// diagnostics returns the document's errors, warnings and unused names. An error in a library is shown
// at the start of the document, with a note that points into the library.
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
		message := "'" + name.Text + "' is never used"
		unused := diagnostic{Range: d.rangeOf(name.Span), Severity: severityHint, Source: serverName, Message: message}
		if slices.Contains(d.supports.TextDocument.PublishDiagnostics.TagSupport.ValueSet, tagUnnecessary) {
			unused.Tags = []tag{tagUnnecessary}
		}
		all = append(all, unused)
	}
	return all
}

// codeActions returns the quick fixes for a range. An editor that does not support code actions gets
// commands instead. When the user picks a command, the editor sends it back, and applyFix handles it.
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

// applyFix handles a command that codeActions made, by asking the editor to apply the edit in the command.
func (w *workspace) applyFix(p params) (json.RawMessage, *responseError) {
	if p.Command != fixCommand || len(p.Arguments) != 1 {
		return nil, &responseError{codeInvalidParams, "the only command is " + fixCommand + ", with one edit"}
	}
	w.client.request(applyEdit, encode(applyEditParams{p.Arguments[0]}))
	return null, nil
}

// maxCodeInTitle is how many characters of code the title of a quick fix quotes. A title can quote
// two pieces of code, and must fit in a menu.
const maxCodeInTitle = 30

// quickFixes returns an action for each error that touches p.Range and has a fix.
func (d *document) quickFixes(p params) []codeAction {
	actions := []codeAction{}
	only := p.Context.Only
	wantsQuickFixes := len(only) == 0 || slices.Contains(only, quickFix) || slices.Contains(only, anyAction)
	if !wantsQuickFixes {
		return actions
	}
	for _, e := range d.Errors {
		h := hint.Of(e)
		if h == nil || h.Fix == nil {
			continue
		}
		touchesRange := d.offset(p.Range.Start) <= e.Span.End && e.Span.Start <= d.offset(p.Range.End)
		if !touchesRange {
			continue
		}
		old := draw.Shorten(d.File.Slice(h.Fix.Span), maxCodeInTitle)
		replacement := draw.Shorten(strings.TrimSpace(h.Fix.Text), maxCodeInTitle)
		title := "Replace '" + old + "' with '" + replacement + "'"
		if old == "" {
			title = "Insert '" + replacement + "'"
		} else if replacement == "" {
			title = "Remove '" + old + "'"
		}
		edit := d.changes(d.edit(h.Fix.Span, h.Fix.Text))
		actions = append(actions, codeAction{title, quickFix, []diagnostic{d.diagnostic(e)}, edit})
	}
	return actions
}
