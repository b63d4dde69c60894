package lsp

import (
	"encoding/json"
	"fmt"
)

// offers is what the client says that it can take. It is sent nothing else.
type offers struct {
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

func (o *offers) prefersMarkdown() bool {
	formats := o.TextDocument.Hover.ContentFormat
	return len(formats) > 0 && formats[0] == markdown
}

func (o *offers) takesCodeActions() bool {
	return o.TextDocument.CodeAction.CodeActionLiteralSupport != nil
}

// capabilities is the answer to initialize. Its token types are in the order of tokenTypes.
func (o *offers) capabilities() json.RawMessage {
	fixes, renaming := "true", "true"
	if o.takesCodeActions() {
		fixes = fmt.Sprintf(`{"codeActionKinds": [%q]}`, quickFix)
	}
	if o.TextDocument.Rename.PrepareSupport {
		renaming = `{"prepareProvider": true}`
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
	}}`, serverName, fixes, fixCommand, renaming)
}
