package lsp

import "encoding/json"

// This file declares the parts of the Language Server Protocol 3.17 that the server uses.

type method string

// The names of the protocol's methods. The function queries has the rest.
const (
	initialize             method = "initialize"
	initialized            method = "initialized"
	shutdown               method = "shutdown"
	exit                   method = "exit"
	didOpen                method = "textDocument/didOpen"
	didChange              method = "textDocument/didChange"
	didSave                method = "textDocument/didSave"
	didClose               method = "textDocument/didClose"
	publishDiagnostics     method = "textDocument/publishDiagnostics"
	didChangeConfiguration method = "workspace/didChangeConfiguration"
	didChangeFolders       method = "workspace/didChangeWorkspaceFolders"
	didChangeFiles         method = "workspace/didChangeWatchedFiles"
	executeCommand         method = "workspace/executeCommand"
	applyEdit              method = "workspace/applyEdit"
	showMessage            method = "window/showMessage"
	register               method = "client/registerCapability"
	unregister             method = "client/unregisterCapability"
)

type uri string

type folder struct{ URI uri }

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"` // counted from 0, in UTF-16 code units
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   uri       `json:"uri"`
	Range textRange `json:"range"`
}

// params has the parameters of all the methods together. A message fills only the fields of its own method.
type params struct {
	Capabilities          clientCapabilities
	RootURI               uri
	RootPath              string
	WorkspaceFolders      []folder
	Event                 struct{ Added, Removed []folder }
	InitializationOptions json.RawMessage
	Settings              struct{ LispKit json.RawMessage }
	TextDocument          struct {
		URI  uri
		Text string
	}
	ContentChanges []struct{ Text string }
	Position       position
	Range          textRange
	NewName        string
	Context        struct {
		IncludeDeclaration bool
		Only               []actionKind
	}
	Command   string
	Arguments []workspaceEdit
}

type registrations struct {
	Added   []registration `json:"registrations,omitempty"`
	Removed []registration `json:"unregisterations,omitempty"` //nolint:misspell // the protocol spells it so
}

type registration struct {
	ID      string `json:"id"`
	Method  method `json:"method"`
	Options struct {
		Watchers []watcher `json:"watchers"`
	} `json:"registerOptions,omitzero"`
}

type watcher struct {
	Pattern json.RawMessage `json:"globPattern"` // a glob pattern, as a JSON string or as a relativePattern
}

type relativePattern struct {
	Base    uri    `json:"baseUri"`
	Pattern string `json:"pattern"`
}

type severity int

const (
	severityError   severity = 1
	severityWarning severity = 2
	severityHint    severity = 4
)

type tag int

const tagUnnecessary tag = 1

type diagnostic struct {
	Range    textRange            `json:"range"`
	Severity severity             `json:"severity"`
	Source   string               `json:"source"`
	Message  string               `json:"message"`
	Tags     []tag                `json:"tags,omitempty"`
	Related  []relatedInformation `json:"relatedInformation,omitempty"`
}

type relatedInformation struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

type publishDiagnosticsParams struct {
	URI         uri          `json:"uri"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type showMessageParams struct {
	Type severity `json:"type"`
	Text string   `json:"message"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type workspaceEdit struct {
	Changes map[uri][]textEdit `json:"changes"`
}

type applyEditParams struct {
	Edit workspaceEdit `json:"edit"`
}

type actionKind string

const (
	anyAction actionKind = ""
	quickFix  actionKind = "quickfix"
)

const fixCommand = "lispkit.fix"

type command struct {
	Title     string          `json:"title"`
	Command   string          `json:"command"`
	Arguments []workspaceEdit `json:"arguments"`
}

type codeAction struct {
	Title       string        `json:"title"`
	Kind        actionKind    `json:"kind"`
	Diagnostics []diagnostic  `json:"diagnostics"`
	Edit        workspaceEdit `json:"edit"`
}

type markupKind string

const (
	plainText markupKind = "plaintext"
	markdown  markupKind = "markdown"
)

type markup struct {
	Kind  markupKind `json:"kind"`
	Value string     `json:"value"`
}

type hover struct {
	Contents markup    `json:"contents"`
	Range    textRange `json:"range"`
}

type completionKind int

const (
	completesFunction completionKind = 3
	completesVariable completionKind = 6
	completesKeyword  completionKind = 14
)

type completionItem struct {
	Label         string         `json:"label"`
	Kind          completionKind `json:"kind"`
	Detail        string         `json:"detail,omitempty"`
	Documentation string         `json:"documentation,omitempty"`
}

type signatureHelp struct {
	Signatures      []signature `json:"signatures"`
	ActiveParameter int         `json:"activeParameter"`
}

type signature struct {
	Label         string      `json:"label"`
	Documentation string      `json:"documentation,omitempty"`
	Parameters    []parameter `json:"parameters"`
}

type parameter struct {
	Label json.RawMessage `json:"label"` // the parameter's name, or its start and end in the signature's label
}

type symbolKind int

const (
	symbolFunction symbolKind = 12
	symbolVariable symbolKind = 13
)

type documentSymbol struct {
	Name           string           `json:"name"`
	Detail         string           `json:"detail,omitempty"`
	Kind           symbolKind       `json:"kind"`
	Range          textRange        `json:"range"`
	SelectionRange textRange        `json:"selectionRange"`
	Children       []documentSymbol `json:"children,omitempty"`
}

type flatSymbol struct {
	Name      string     `json:"name"`
	Kind      symbolKind `json:"kind"`
	Location  location   `json:"location"`
	Container string     `json:"containerName,omitempty"`
}

type semanticTokens struct {
	Data []int `json:"data"`
}
