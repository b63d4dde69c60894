package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/draw"
	"lispkit/internal/load"
	"lispkit/internal/report"
	"lispkit/parser"
)

// it is the name of the last value.
const it = "it"

type session struct {
	options Options
	in      *eval.Interpreter
	out     *output
	errs    report.Printer
	width   func() int

	pending  string // text not yet run, each line with its end
	awaits   string // what it waits for
	lines    int    // read before it
	last     string // the last input that was not a command
	remember func(entry string)

	log         []logged
	files       []loaded
	toldLet     bool
	done        bool
	ended       bool // the input has, so nothing can wait for more
	interrupted bool // while running the pending text, so the rest of it is dropped
}

func newSession(o Options, out, errs io.Writer) *session {
	s := &session{
		options: o, out: &output{Writer: out}, errs: report.Printer{Out: errs, Colour: report.Colour(o.ColourErrors)},
		width: func() int { return cmp.Or(report.Width(out), 80) },
	}
	s.reset()
	return s
}

func (s *session) reset() {
	s.in, s.log, s.files = eval.New(s.options.Limits), nil, nil
	s.traceAsAsked()
}

func (s *session) traceAsAsked() {
	if s.in.Trace(nil); s.options.Trace {
		s.in.Trace(s.errs.Out)
	}
}

func (s *session) parserOptions() parser.Options {
	return parser.Options{Strict: s.options.Strict, MaxMemory: s.options.Limits.MaxMemory}
}

func (s *session) onTerminal() bool { return s.options.In != nil && report.IsTerminal(s.options.In) }

// println ignores failure, which s.out keeps.
func (s *session) println(line string) { _, _ = fmt.Fprintln(s.out, line) }

func (s *session) report(err error) {
	if err == nil || s.out.err != nil {
		return
	}
	if errors.Is(err, context.Canceled) && s.onTerminal() {
		s.println("") // to leave the line with the echoed ^C
	}
	s.errs.Print(err)
}

// run runs the entries of script one by one, as if each had been typed alone.
func (s *session) run(script *ast.Script) {
	for _, entry := range script.Entries {
		err := s.interruptible(func(ctx context.Context) error { return s.runEntry(ctx, script, entry, s.show) })
		if s.report(err); errors.Is(err, context.Canceled) {
			s.interrupted = true
			return
		}
	}
}

func (s *session) runEntry(ctx context.Context, script *ast.Script, entry *ast.Entry, show func(eval.Value) error) error {
	one := &ast.Script{File: script.File, Entries: []*ast.Entry{entry}, Strict: script.Strict}
	v, err := s.in.Eval(ctx, one)
	if err != nil {
		return err
	}
	s.record(script.File, entry)
	if entry.Expr != nil {
		s.in.Define(it, v)
		return show(v)
	}
	names := make([]string, len(entry.Bindings))
	for i, b := range entry.Bindings {
		names[i] = b.Name.Text
	}
	s.println("defined " + strings.Join(names, ", "))
	return nil
}

// loaded is a file that :reload reads again.
type loaded struct {
	path    string
	library bool
}

// start runs what the command line named.
func (s *session) start() error {
	o := s.options
	for _, path := range o.Libraries {
		s.files = append(s.files, loaded{path, true})
	}
	if o.Script != nil && !strings.HasPrefix(o.Script.Name, "<") {
		s.files = append(s.files, loaded{path: o.Script.Name})
	}
	_, err := s.runProgram(load.Program{Libraries: o.Libraries, File: o.Script, Args: o.Args})
	return err
}

// runProgram returns how many names it defined.
func (s *session) runProgram(p load.Program) (defined int, err error) {
	p.Options = s.parserOptions()
	err = s.interruptible(func(ctx context.Context) error {
		ran, err := p.Run(ctx, s.in, s.show)
		for _, script := range ran {
			for _, entry := range script.Entries {
				if defined += len(entry.Bindings); entry.Expr == nil {
					s.record(script.File, entry)
				}
			}
		}
		return err
	})
	return defined, err
}

func (s *session) load(f loaded) (err error) {
	var p load.Program
	if f.library {
		p.Libraries = []string{f.path}
	} else if p.File, err = load.File(f.path); err != nil {
		return err
	}
	if !slices.Contains(s.files, f) {
		s.files = append(s.files, f) // even if it has errors: the user will mend them and reload
	}
	defined, err := s.runProgram(p)
	if err == nil {
		s.println(fmt.Sprintf("loaded %s: %s", f.path, draw.Plural(defined, "definition")))
	}
	return err
}
