// Package playground answers the requests of the web page, in JSON. It is a
// thin face on session, editing and the workbench. playground/src/protocol.ts
// has the same types.
package playground

import (
	"context"
	"encoding/json"
	"io"
	"strings"

	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// A tab has less room than a process.
const maxDepth, maxMemory = 500_000, 256 << 20

func limits() eval.Limits { return eval.Limits{MaxDepth: maxDepth, MaxMemory: maxMemory} }

const programName = "<program>"

type operation string

type request struct {
	Op       operation              `json:"op"`
	Text     string                 `json:"text"`  // the program, automaton or grammar
	Input    string                 `json:"input"` // what is run on it, or compared with it
	Bytes    []byte                 `json:"bytes"`
	Cursor   int                    `json:"cursor"`
	Dialect  dialect.Dialect        `json:"dialect"`
	IsRegex  bool                   `json:"isRegex"`
	Textbook bool                   `json:"textbook"`
	Letters  bool                   `json:"letters"`
	Stage    regular.Stage          `json:"stage"`
	Method   contextfree.MethodName `json:"method"`
}

func (r request) options() parser.Options { return launch.OptionsFor(r.Dialect, maxMemory) }

func (r request) program() *source.File { return &source.File{Name: programName, Text: r.Text} }

type answer struct {
	Messages    string       `json:"messages,omitempty"` // errors and warnings, as a terminal shows them
	Failed      bool         `json:"failed,omitempty"`
	Text        string       `json:"text,omitempty"`
	Blocks      []draw.Block `json:"blocks,omitempty"`
	Path        []string     `json:"path,omitempty"`
	Rows        [][]string   `json:"rows,omitempty"`  // of an automaton's table, for each step of Path
	Cells       []*[2]int    `json:"cells,omitempty"` // of a parser's table, for each of its steps
	Verdict     []string     `json:"verdict,omitempty"`
	Pieces      []piece      `json:"pieces,omitempty"`
	Problems    []problem    `json:"problems,omitempty"`
	Completions []completion `json:"completions,omitempty"`
	Steps       []step       `json:"steps,omitempty"`
}

func (a *answer) report(err error) {
	var text strings.Builder
	diagnostics.Printer{Out: &text, Spell: spell}.Print(err)
	a.Messages += text.String()
}

// Server holds the REPL's session between requests.
type Server struct {
	// Out and Err get what a program prints, as it does.
	Out, Err io.Writer
	console  *console
}

// Serve answers one request.
func (s *Server) Serve(ctx context.Context, text string) string {
	var r request
	var a answer
	err := json.Unmarshal([]byte(text), &r)
	if err == nil {
		err = s.do(ctx, r, &a)
	}
	if err != nil && err != workbench.ErrNo { // a plain no is in the verdict already
		a.report(err)
	}
	a.Failed = err != nil
	encoded, _ := json.Marshal(a) // it has nothing that could fail
	return string(encoded)
}

func (s *Server) do(ctx context.Context, r request, a *answer) error {
	work := map[operation]func(context.Context, request, *answer) error{
		"run": s.run, "enter": s.enter,
		"check": check, "complete": complete, "format": formatted,
		"tokens": tokens, "tree": tree, "code": code, "machine": machine,
		"decode": decode, "stage": onBench(bench.stage), "follow": onBench(bench.follow), "equal": onBench(bench.equal),
		"analyse": onBench(bench.analyse), "parse": onBench(bench.parse), "transform": onBench(bench.transform),
	}[r.Op]
	if work == nil {
		return &source.Diagnostic{Message: "there is no operation " + string(r.Op)}
	}
	return work(ctx, r, a)
}

func decode(_ context.Context, r request, a *answer) error {
	a.Text = source.NewFile("", string(r.Bytes)).Text
	return nil
}
