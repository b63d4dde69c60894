// Package playground answers the web page's requests. It calls the other tools to do the work. Requests and
// answers are JSON, and playground/src/engine/protocol.ts declares the same types for the page.
package playground

import (
	"context"
	"encoding/json"
	"io"
	"slices"

	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// maxBlocks is the most blocks (lines, tables and pictures) in one answer. Many more would make the page slow.
// A longer answer loses its middle, so that its conclusion is still shown.
const maxBlocks = 1000

// scanner is the kind of a document that holds lexer rules. Package exercise declares the other kinds,
// but not this one, because a scanner cannot be set as an exercise.
const scanner exercise.Kind = "scanner"

// operation names what a request asks for, such as "run". Server.operations lists them all.
type operation string

// request is a question from the page about one document. Each operation reads only some of the fields.
type request struct {
	Op operation `json:"op"`

	// The document, and how to read it.
	Kind     exercise.Kind   `json:"kind"`
	Name     string          `json:"name"` // for "open", the name of the file
	Text     string          `json:"text"`
	Dialect  dialect.Dialect `json:"dialect"`
	Notation remedy.Option   `json:"notation"`

	// The texts that go with the document.
	Input         string            `json:"input"`         // a line for the REPL, test strings, or a text to parse
	Scanner       string            `json:"scanner"`       // lexer rules that split a grammar's Input into tokens
	Other         string            `json:"other"`         // a text to compare the document with
	OtherNotation remedy.Option     `json:"otherNotation"` // the notation of Other; "" means the same as Notation
	Documents     map[string]string `json:"documents"`     // the other programs by name, for #load
	Bytes         []byte            `json:"bytes"`         // for "open", the contents of the file

	// The exercise that the document belongs to, if there is one.
	Exercise *exercise.Exercise  `json:"exercise"`
	IsAnswer bool                `json:"isAnswer"` // the document is a student's answer
	Accept   pushdown.Acceptance `json:"accept"`   // how the exercise makes a pushdown automaton accept

	// The options of the operation.
	Stage   regular.Stage          `json:"stage"`
	Method  contextfree.MethodName `json:"method"`
	Resolve bool                   `json:"resolve"` // settle the parser's conflicts as yacc does
	Tree    bool                   `json:"tree"`    // for "translate", also draw the parse tree
	Apply   remedy.Remedy          `json:"apply"`   // for "transform", which transformation to apply
	// Index is the cursor's offset for "complete", a check's number for "mark", and a test string's number for
	// "follow". For the views of a program, it chooses an expression; see programUpToChosen.
	Index int `json:"index"`
}

func (r request) parserOptions() parser.Options {
	return launch.OptionsFor(r.Dialect, exercise.Limits().MaxMemory)
}

// answer is the reply to a request. Each operation fills only some of the fields.
type answer struct {
	Failed      bool         `json:"failed,omitempty"` // there was an error, or the verdict is "no"
	Unread      bool         `json:"unread,omitempty"` // the document has an error; "check" says which
	Problems    []problem    `json:"problems,omitempty"`
	Verdict     []string     `json:"verdict,omitempty"` // the conclusion, and then any notes on it
	Text        string       `json:"text,omitempty"`    // a note, the next prompt, or a new document
	Blocks      []draw.Block `json:"blocks,omitempty"`  // lines, tables and pictures
	Pieces      []piece      `json:"pieces,omitempty"`
	Completions []completion `json:"completions,omitempty"`
	Items       []item       `json:"items,omitempty"`
	Steps       []frame      `json:"steps,omitempty"`
	Nodes       []node       `json:"nodes,omitempty"`
	States      [][]string   `json:"states,omitempty"` // the items of each state of an LR parser

	IsPushdown   bool `json:"isPushdown,omitempty"`
	IsContextual bool `json:"isContextual,omitempty"` // the grammar is of type 0 or 1

	// These describe a new document, which an operation such as "open" or "transform" has made.
	Kind     exercise.Kind      `json:"kind,omitempty"`
	Notation remedy.Option      `json:"notation,omitempty"`
	Input    string             `json:"input,omitempty"` // the request's Input, rewritten for the new notation
	Exercise *exercise.Exercise `json:"exercise,omitempty"`
}

// item is an entry of a list, with a tick or a cross. Examples are a test string, which is accepted or
// rejected, and a check, which passes or fails.
type item struct {
	Title string `json:"title"`
	Holds bool   `json:"holds"`
	Why   string `json:"why,omitempty"`
}

// frame is what the page shows for one step of a parser, an automaton, a construction or an evaluation.
type frame struct {
	Registers []register    `json:"registers,omitempty"`
	Says      string        `json:"says,omitempty"`    // a description of the step
	Details   []string      `json:"details,omitempty"` // the step's calculations, shown above the description
	At        piece         `json:"at"`                // the source code to highlight
	Lit       []string      `json:"lit,omitempty"`     // the states, or the LR items, to highlight
	Cell      *[2]int       `json:"cell,omitempty"`    // the table's row and column to highlight
	Lines     []draw.Marked `json:"lines,omitempty"`   // an expression, with the part to rewrite next marked
	States    []int         `json:"states,omitempty"`  // the numbers of the states that the step adds to the picture
	Edges     [][2]int      `json:"edges,omitempty"`   // the edges that it adds, as pairs of state numbers
}

// register is a named part of a machine's state, such as its stack.
type register struct {
	Name  string   `json:"name"`
	Items []string `json:"items"`
}

// job holds one request while it is being answered.
type job struct {
	request
	ctx          context.Context
	file         *source.File // the document
	utf16Offsets utf16Offsets // for the document's text
	answer       answer
	page         *draw.Page // collects the blocks of the answer
}

// Server answers the page's requests. Its only state between requests is the REPL's session.
type Server struct {
	// Out and Err receive a program's output while the program runs.
	Out, Err io.Writer
	console  *console
}

// Serve takes a request in JSON, and returns the answer in JSON.
func (s *Server) Serve(ctx context.Context, text string) string {
	j := &job{ctx: ctx, page: draw.NewPage(io.Discard, draw.Blocks, 0)}
	j.page.Spell = j.spellRemedy
	err := json.Unmarshal([]byte(text), &j.request)
	if err == nil {
		j.file = &source.File{Name: "<" + string(j.Kind) + ">", Text: j.Text}
		j.utf16Offsets = utf16OffsetsOf(j.Text)
		err = s.dispatch(j)
	}
	if err != nil && err != workbench.ErrNo { // ErrNo has no message to show; the answer itself says what failed
		j.report(err)
	}
	a := j.answer
	a.Failed, a.Blocks = err != nil, j.page.Blocks
	if len(a.Blocks) > maxBlocks {
		cut := draw.Block{Kind: draw.LineBlock, Text: "Some lines are left out here."}
		a.Blocks = slices.Concat(a.Blocks[:maxBlocks/2], []draw.Block{cut}, a.Blocks[len(a.Blocks)-maxBlocks/2:])
	}
	return draw.JSON(a, "")
}

func (s *Server) operations() map[operation]func(*job) error {
	return map[operation]func(*job) error{
		"run": s.run, "enter": s.enter, "check": (*job).check, "open": (*job).open,
		"complete": (*job).complete, "format": (*job).format, "tokens": (*job).tokens, "tree": (*job).tree,
		"steps": (*job).steps, "code": (*job).code, "against": (*job).against, "machine": (*job).machine,
		"stage": (*job).stage, "remove": (*job).removeStates, "strings": (*job).strings, "follow": (*job).follow,
		"compare": (*job).compare, "scan": (*job).scan,
		"verdicts": (*job).verdicts, "table": (*job).table, "sets": (*job).sets, "sentences": (*job).sentences,
		"parse": (*job).parse, "translate": (*job).translate, "transform": (*job).transform,
		"pushdown": (*job).pushdown, "generate": (*job).generate, "grammar": (*job).toGrammar,
		"solve": (*job).solve, "derive": (*job).derive, "prepare": (*job).prepare, "mark": (*job).mark,
	}
}

func (s *Server) dispatch(j *job) error {
	if work := s.operations()[j.Op]; work != nil {
		return work(j)
	}
	return &source.Diagnostic{Message: "there is no operation " + string(j.Op)}
}

// failAsUnreadable ends an operation because the document has an error. It does not report the error.
// The page gets that from the operation check, and so shows it only once.
func (j *job) failAsUnreadable() error {
	j.answer.Unread = true
	return workbench.ErrNo
}

// ignoringWarnings returns an Asker that drops warnings. Use it to read the document, whose warnings
// the operation check already reports.
func ignoringWarnings() workbench.Asker { return workbench.Asker{Warn: func(error) {}} }

// reportingWarnings returns an Asker that adds warnings to the answer.
func (j *job) reportingWarnings() workbench.Asker { return workbench.Asker{Warn: j.report} }
