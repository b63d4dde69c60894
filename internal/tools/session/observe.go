package session

import (
	"context"
	"io"
	"strings"
	"time"

	"lispkit/ast"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/secd"
	"lispkit/internal/tools/step"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// This file implements the commands that let the user observe an evaluation: :time, :trace, :step and :secd.

func (s *Session) time(ctx context.Context, a argument) error {
	start := time.Now()
	err := s.runEntries(ctx, a.script, s.show)
	if err == nil {
		s.println("time: " + time.Since(start).Round(time.Microsecond).String())
	}
	return err
}

func (s *Session) trace(ctx context.Context, a argument) error {
	// Each name after "only" must be a function in the expression or in an earlier entry.
	texts := []string{a.script.File.Text}
	for _, entry := range s.log {
		texts = append(texts, entry.text)
	}
	if err := launch.CheckTraced(a.only, texts...); err != nil {
		return err
	}
	s.in.TraceOnly(s.out, a.only...)
	defer s.applyTraceOptions(s.in)
	return s.runEntries(ctx, a.script, s.show)
}

// programWithDefinitions returns a program that runs the session's definitions, and then script.
// :step and :secd need this because they work on source code, not on the interpreter's values.
func (s *Session) programWithDefinitions(ctx context.Context, script *ast.Script) (*load.Program, error) {
	entries := s.logAsDefinitions(mentionsIt(script.File.Text))
	file := &source.File{Name: "<definitions>", Text: strings.Join(entries, " $\n")}
	definitions, err := parser.Parse(ctx, file, parser.Options{MaxMemory: s.options.Limits.MaxMemory})
	return &load.Program{Libraries: []*ast.Script{definitions}, Main: script, UsesText: s.usedText}, err
}

func (s *Session) newOutput(ctx context.Context, w io.Writer) *workbench.Output {
	out := workbench.NewOutput(limit.Writer(ctx, w), workbench.Text, s.options.Width(), s.Report)
	out.Spell = func(remedy.Remedy) string { return "" } // hints must not name flags, which REPL commands lack
	return out
}

// step implements :step. It shows the rewriting steps of each expression, and then runs the entry
// in the usual way, which prints the value and sets "it".
func (s *Session) step(ctx context.Context, a argument) error {
	if err := s.in.Check(ctx, a.script); err != nil {
		return err
	}
	for _, entry := range a.script.Entries {
		if entry.Expr != nil {
			p, err := s.programWithDefinitions(ctx, load.OneEntry(a.script, entry))
			if err != nil {
				return err
			}
			options := step.Options{MaxSteps: step.DefaultSteps, Limits: s.options.Limits}
			board := step.Board{Output: s.newOutput(ctx, s.out), Options: options, Colour: s.options.Colour}
			if err := board.WriteLast(ctx, p); err != nil {
				return err
			}
		}
		if err := s.runEntry(ctx, a.script, entry, s.show); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) secd(ctx context.Context, a argument) error {
	memory := s.options.Limits.MaxMemory
	p, err := s.programWithDefinitions(ctx, a.script)
	if err != nil {
		return err
	}
	out := s.newOutput(ctx, draw.Escaping(s.out))
	defer func() { _ = out.Flush() }() // s.out remembers a write error
	bench := secd.Bench{Output: out, File: a.script.File, Programs: secd.Compile(ctx, memory, p)}
	if a.steps {
		return bench.Run(ctx, s.options.Limits, secd.DefaultSteps)
	}
	if err := bench.WriteCode(); err != nil {
		return err
	}
	return bench.Run(ctx, s.options.Limits, 0) // show no steps, only the value
}
