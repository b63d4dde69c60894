package lsp

import (
	"encoding/json"
	"fmt"
)

// offers is what the client says that it can take. It is sent nothing else.
type clientCapabilities struct {
	TextDocument struct {
		Hover struct {
			ContentFormat []markupKind // the best first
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

func (o *clientCapabilities) prefersMarkdown() bool {
	formats := o.TextDocument.Hover.ContentFormat
	return len(formats) > 0 && formats[0] == markdown
}

func (o *clientCapabilities) hasCodeActions() bool {
	return o.TextDocument.CodeAction.CodeActionLiteralSupport != nil
}

// capabilities is the answer to initialize. Its token types are in the order of tokenTypes.
func (o *clientCapabilities) initializeResult() json.RawMessage {
	codeActionProvider, renameProvider := "true", "true"
	if o.hasCodeActions() {
		codeActionProvider = fmt.Sprintf(`{"codeActionKinds": [%q]}`, quickFix)
	}
	if o.TextDocument.Rename.PrepareSupport {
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
