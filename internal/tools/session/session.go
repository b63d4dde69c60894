// Package session is the part of the REPL that decides what to do with the input. Entries
// (expressions and definitions) and commands go in as text; values and errors come out as text.
//
// The package knows nothing of terminals, signals or the file system. The program that uses the
// package is called the host. The host reads the keys, cancels a context on Ctrl-C, and provides
// files and an editor through Options.
//
// Start reading at Feed, in input.go. The commands are listed in commands.go.
package session

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/load"
	"lispkit/parser"
)

// itName is the name of the variable that holds the value of the last expression.
const itName = "it"

// defaultWidth is the usual width of a terminal, in columns. It applies if the host gives no width.
const defaultWidth = 80

// Options set up a session. Only Out and Err are required. Files is needed to load libraries.
type Options struct {
	Out, Err             io.Writer
	Colour, ColourErrors diagnostics.Colour // whether to colour Out, and whether to colour Err
	Width                func() int         // returns the width of Out, in columns
	ErrWidth             func() int         // returns the width of Err; if nil, hints are not wrapped

	Strict    bool
	Original  bool // the strict dialect, with spaces between arguments
	Trace     bool
	TraceOnly []string // if this is not empty, only the functions with these names are traced
	Limits    eval.Limits
	Timeout   time.Duration // the time limit for each entry; 0 means no limit

	Files          Files
	Edit           func(text string) (string, error) // lets the user change text in an editor
	AddToHistory   func(entry string)                // adds an entry to the history
	Spell          remedy.Speller                    // gives the host's name for an option in a hint, such as --timeout
	HasHistoryKeys bool                              // whether the Up key recalls the history

	Introduction     string   // replaces the first lines of :help, which describe a terminal's keys
	DisabledCommands []string // the names of the commands that the host turns off
}

// Session holds the definitions, and the text that has not run yet.
type Session struct {
	options Options
	state
	out  *output
	errs diagnostics.Printer

	pending     string // text that has not run yet; every line ends with a newline
	linesBefore int    // how many lines came before pending, for the line numbers in errors
	lastEntry   string // the last input that was not a command, for :edit
	continuable string // a copy of lastEntry while a line such as "* 3" may be meant to continue it, or else ""

	roots       []*root     // the files that :reload reads again
	locals      load.Locals // the names that libraries bind only inside a let, for hints on undefined names
	failure     failure     // the calls that were in progress at the last error, for :frame
	gaveLetHint bool        // LetHint has already returned its hint
	quit        bool        // the user has typed :quit
	inputEnded  bool        // no more input will come, so an unfinished entry is an error
}

// New returns a session without definitions.
func New(o Options) *Session {
	o.Strict = o.Strict || o.Original
	if o.Width == nil {
		o.Width = func() int { return defaultWidth }
	}
	if o.AddToHistory == nil {
		o.AddToHistory = func(string) {}
	}
	s := &Session{
		options: o,
		out:     &output{Writer: o.Out},
		errs:    diagnostics.Printer{Out: o.Err, Colour: o.ColourErrors, Width: o.ErrWidth, Spell: o.Spell},
	}
	s.reset()
	return s
}

// Ended reports whether the user has quit, or writing to Out has failed.
func (s *Session) Ended() bool { return s.quit || s.out.err != nil }

// Err returns the first error from writing to Out.
func (s *Session) Err() error { return s.out.err }

// output is a writer that remembers its first error, and writes nothing more after that error.
type output struct {
	io.Writer
	err error
}

func (o *output) Write(p []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.Writer.Write(p)
	}
	return n, o.err
}

func (s *Session) parserOptions() parser.Options {
	return parser.Options{Strict: s.options.Strict, Original: s.options.Original, MaxMemory: s.options.Limits.MaxMemory}
}

// println writes a line of output. It can ignore a write error, because s.out remembers it.
func (s *Session) println(line string) { _, _ = fmt.Fprintln(s.out, line) }

// Report shows an error to the user. It does nothing if err is nil.
func (s *Session) Report(err error) {
	s.dropFramesIfFull(err)
	if err != nil && s.out.err == nil {
		s.errs.Print(s.locals.Explain(err))
	}
}

// withTimeout runs work under the time limit.
func (s *Session) withTimeout(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := limit.WithTimeout(ctx, s.options.Timeout)
	defer cancel()
	return work(ctx)
}

// run runs the entries of script one by one, as if each had been typed alone. It continues after an
// error, but stops after Ctrl-C.
func (s *Session) run(ctx context.Context, script *ast.Script) {
	for _, entry := range script.Entries {
		err := s.withTimeout(ctx, func(ctx context.Context) error {
			return s.runEntry(ctx, script, entry, s.show)
		})
		s.Report(err)
		if errors.Is(err, context.Canceled) {
			return
		}
	}
}

// runEntry evaluates one entry of script and adds it to the log. The value of an expression is
// passed to show.
func (s *Session) runEntry(
	ctx context.Context, script *ast.Script, entry *ast.Entry, show func(eval.Value) error,
) error {
	one := load.OneEntry(script, entry)
	v, err := s.in.Eval(ctx, one)
	if err != nil {
		return err
	}
	if entry.Expr != nil {
		s.log = append(s.log, logEntry{text: script.File.Slice(entry.Span), expression: true})
		s.in.Define(itName, v)
		return show(v)
	}
	names := s.recordDefinitions(one, "")
	s.println("defined " + strings.Join(names, ", "))
	s.reportStale(names)
	return nil
}
