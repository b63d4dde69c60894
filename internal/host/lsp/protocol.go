package lsp

// The parts of the Language Server Protocol 3.17 that are used.

type uri string

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"` // in UTF-16 units
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   uri       `json:"uri"`
	Range textRange `json:"range"`
}

// params has the fields of every method, each of which reads its own.
type params struct {
	RootURI               uri       `json:"rootUri"`
	InitializationOptions *settings `json:"initializationOptions"`
	Settings              struct {
		LispKit *settings `json:"lispkit"`
	} `json:"settings"`
	TextDocument struct {
		URI  uri    `json:"uri"`
		Text string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []struct {
		Range *textRange `json:"range"`
		Text  string     `json:"text"`
	} `json:"contentChanges"`
	Position position  `json:"position"`
	Range    textRange `json:"range"`
	NewName  string    `json:"newName"`
	Context  struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

type severity int

const (
	severityError severity = 1
	severityHint  severity = 4
)

type tag int

const tagUnnecessary tag = 1

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity severity  `json:"severity"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
	Tags     []tag     `json:"tags,omitempty"`
	Related  []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

type publication struct {
	URI         uri          `json:"uri"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type message struct {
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

type codeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	Diagnostics []diagnostic  `json:"diagnostics"`
	Edit        workspaceEdit `json:"edit"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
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
	Label [2]int `json:"label"` // where it is in the signature's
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

type semanticTokens struct {
	Data []int `json:"data"`
}

const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

// capabilities is the answer to initialize. Its token types are in the order of tokenTypes.
const capabilities = `{"serverInfo": {"name": "lispkit"}, "capabilities": {
	"positionEncoding": "utf-16",
	"textDocumentSync": {"openClose": true, "change": 1, "save": true},
	"hoverProvider": true,
	"completionProvider": {},
	"signatureHelpProvider": {"triggerCharacters": ["(", ","]},
	"definitionProvider": true,
	"referencesProvider": true,
	"documentSymbolProvider": true,
	"codeActionProvider": {"codeActionKinds": ["quickfix"]},
	"documentFormattingProvider": true,
	"renameProvider": {"prepareProvider": true},
	"semanticTokensProvider": {"full": true, "legend": {"tokenModifiers": [],
		"tokenTypes": ["keyword", "operator", "string", "number", "comment", "function", "variable", "parameter"]}}
}}`
