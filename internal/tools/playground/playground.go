// Package playground answers the requests of the web page, in JSON. It is a thin face on the
// other tools. playground/src/engine/protocol.ts has the same types.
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

const maxBlocks = 1000

// scanner is the one kind of document that cannot be an exercise.
const scanner exercise.Kind = "scanner"

type operation string

type request struct {
	Op            operation              `json:"op"`
	Kind          exercise.Kind          `json:"kind"`
	Text          string                 `json:"text"`
	Input         string                 `json:"input"`   // what is run on it
	Other         string                 `json:"other"`   // what it is compared with
	Scanner       string                 `json:"scanner"` // the rules for a grammar's input
	Dialect       dialect.Dialect        `json:"dialect"`
	Notation      remedy.Option          `json:"notation"`
	OtherNotation remedy.Option          `json:"otherNotation"` // if it is not Notation
	Accept        pushdown.Acceptance    `json:"accept"`        // if an exercise says how
	Resolve       bool                   `json:"resolve"`
	IsAnswer      bool                   `json:"isAnswer"` // to an exercise
	Tree          bool                   `json:"tree"`     // is wanted with a translation
	Stage         regular.Stage          `json:"stage"`
	Method        contextfree.MethodName `json:"method"`
	Apply         remedy.Remedy          `json:"apply"`
	Index         int                    `json:"index"`     // of the cursor, an expression or a check
	Name          string                 `json:"name"`      // of the document, or of a file whose Bytes these are
	Documents     map[string]string      `json:"documents"` // the other programs, by name
	Bytes         []byte                 `json:"bytes"`
	Exercise      *exercise.Exercise     `json:"exercise"`
}

func (r request) parserOptions() parser.Options {
	return launch.OptionsFor(r.Dialect, exercise.Limits().MaxMemory)
}

type answer struct {
	Failed      bool         `json:"failed,omitempty"`
	Unread      bool         `json:"unread,omitempty"` // the document has an error, which only check reports
	Problems    []problem    `json:"problems,omitempty"`
	Verdict     []string     `json:"verdict,omitempty"`
	Text        string       `json:"text,omitempty"`
	Blocks      []draw.Block `json:"blocks,omitempty"`
	Pieces      []piece      `json:"pieces,omitempty"`
	Completions []completion `json:"completions,omitempty"`
	Items       []item       `json:"items,omitempty"`
	Steps       []frame      `json:"steps,omitempty"`
	Nodes       []node       `json:"nodes,omitempty"`
	States      [][]string   `json:"states,omitempty"`

	IsPushdown   bool `json:"isPushdown,omitempty"`
	IsContextual bool `json:"isContextual,omitempty"` // the grammar is of type 1 or 0

	Kind     exercise.Kind      `json:"kind,omitempty"` // of Text, if that is a new document
	Notation remedy.Option      `json:"notation,omitempty"`
	Input    string             `json:"input,omitempty"` // as it must be written for Text
	Exercise *exercise.Exercise `json:"exercise,omitempty"`
}

// item is one of several things with a verdict each: a test string, a method, a check.
type item struct {
	Title string `json:"title"`
	Holds bool   `json:"holds"`
	Why   string `json:"why,omitempty"`
}

// frame is one step of whatever is stepped through.
type frame struct {
	Registers []register    `json:"registers,omitempty"`
	Says      string        `json:"says,omitempty"`
	At        piece         `json:"at"`
	Lit       []string      `json:"lit,omitempty"`  // states, or the items of one
	Cell      *[2]int       `json:"cell,omitempty"` // a row and a column
	Lines     []draw.Marked `json:"lines,omitempty"`
	Details   []string      `json:"details,omitempty"` // that lead to what it says
	States    []int         `json:"states,omitempty"`  // that it adds to a picture, by number
	Edges     [][2]int      `json:"edges,omitempty"`   // likewise
}

type register struct {
	Name  string   `json:"name"`
	Items []string `json:"items"`
}

// job is a request, its document, and the answer so far.
type job struct {
	request
	ctx          context.Context
	file         *source.File
	utf16Offsets utf16Offsets
	answer       answer
	page         *draw.Page
}

// Server holds the REPL's session between requests.
type Server struct {
	// Out and Err get what a program prints, as it does.
	Out, Err io.Writer
	console  *console
}

// Serve answers one request.
func (s *Server) Serve(ctx context.Context, text string) string {
	j := &job{ctx: ctx, page: draw.NewPage(io.Discard, draw.Blocks, 0)}
	j.page.Spell = j.spellRemedy
	err := json.Unmarshal([]byte(text), &j.request)
	if err == nil {
		j.file, j.utf16Offsets = &source.File{Name: "<" + string(j.Kind) + ">", Text: j.Text}, utf16OffsetsOf(j.Text)
		err = s.dispatch(j)
	}
	if err != nil && err != workbench.ErrNo { // a plain no is in the verdict already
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

// unread is the answer of a view whose document has an error.
func (j *job) failAsUnreadable() error {
	j.answer.Unread = true
	return workbench.ErrNo
}

// quietly is the asker for a text whose warnings another answer shows.
func ignoringWarnings() workbench.Asker { return workbench.Asker{Warn: func(error) {}} }

func (j *job) reportingWarnings() workbench.Asker { return workbench.Asker{Warn: j.report} }
