package lsp

import (
	"encoding/json"
	"fmt"
)

// clientCapabilities says which optional features of the protocol the editor supports. The server uses no others.
type clientCapabilities struct {
	TextDocument struct {
		Hover struct {
			ContentFormat []markupKind // in the editor's order of preference
		}
		SignatureHelp struct {
			SignatureInformation struct {
				ParameterInformation struct{ LabelOffsetSupport bool }
			}
		}
		DocumentSymbol     struct{ HierarchicalDocumentSymbolSupport bool }
		CodeAction         struct{ CodeActionLiteralSupport *struct{} }
		Rename             struct{ PrepareSupport bool }
		PublishDiagnostics struct {
			RelatedInformation bool
			TagSupport         struct{ ValueSet []tag }
		}
	}
	Workspace struct {
		ApplyEdit             bool
		DidChangeWatchedFiles struct{ DynamicRegistration, RelativePatternSupport bool }
	}
}

func (c *clientCapabilities) prefersMarkdown() bool {
	formats := c.TextDocument.Hover.ContentFormat
	return len(formats) > 0 && formats[0] == markdown
}

func (c *clientCapabilities) hasCodeActions() bool {
	return c.TextDocument.CodeAction.CodeActionLiteralSupport != nil
}

// initializeResult returns the response to the initialize request, which lists what the server can do.
// The "tokenTypes" here must be in the same order as in the function tokenTypes. "change": 1 asks the
// editor to send the whole text after each change.
func (c *clientCapabilities) initializeResult() json.RawMessage {
	codeActionProvider, renameProvider := "true", "true"
	if c.hasCodeActions() {
		codeActionProvider = fmt.Sprintf(`{"codeActionKinds": [%q]}`, quickFix)
	}
	if c.TextDocument.Rename.PrepareSupport {
		renameProvider = `{"prepareProvider": true}`
	}
	return fmt.Appendf(nil, `{"serverInfo": {"name": %q}, "capabilities": {
		"positionEncoding": "utf-16",
		"textDocumentSync": {"openClose": true, "change": 1, "save": true},
		"workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
		"hoverProvider": true,
		"completionProvider": {},
		"signatureHelpProvider": {"triggerCharacters": ["(", ","]},
		"definitionProvider": true,
		"referencesProvider": true,
		"documentSymbolProvider": true,
		"codeActionProvider": %s,
		"executeCommandProvider": {"commands": [%q]},
		"documentFormattingProvider": true,
		"renameProvider": %s,
		"semanticTokensProvider": {"full": true, "legend": {"tokenModifiers": [],
			"tokenTypes": ["keyword", "operator", "string", "number", "comment", "function", "variable", "parameter"]}}
	}}`, serverName, codeActionProvider, fixCommand, renameProvider)
}
