package session

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/secd"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

const editCommand = "edit"

func commands() []command {
	return []command{
		{"help", "[NAME]", "list the commands, or explain a keyword or function", someText, (*Session).help},
		{"ast", "[FORMAT] EXP", "print a tree, as lisp, tree, dot, json, lkc or latex", aTree, (*Session).printTree},
		{"tokens", "EXP", "print the tokens", someText, (*Session).printTokens},
		{"env", "", "list your definitions", nothing, (*Session).printDefinitions},
		{"print", "[EXP]", "print a value in full; without EXP, the last one", anExpression, (*Session).printAll},
		{"update", "", "run again the definitions that use old values", nothing, (*Session).update},
		{"load", "FILE", "run a script and keep its definitions", aFile, (*Session).load},
		{"reload", "", "load the same files again", nothing, (*Session).reload},
		{"save", "FILE", "write your definitions as a script; :save! overwrites", aFile, (*Session).save},
		{editCommand, "", "open the last entry in your editor, then run it", nothing, (*Session).edit},
		{"time", "EXP", "evaluate, and say how long it took", anExpression, (*Session).time},
		{"trace", "[only F,G] EXP", "evaluate, showing calls and their results", aTrace, (*Session).trace},
		{"secd", "[steps] EXP", "show the SECD code, or the machine's steps, and run it", aRun, (*Session).secd},
		{"reset", "", "forget all definitions", nothing, (*Session).forget},
		{"quit", "", "leave; so does Ctrl-D", nothing, (*Session).leave},
	}
}

func (s *Session) printTree(ctx context.Context, a argument) error {
	return ast.Fprint(limit.Writer(ctx, s.out), a.script, a.format)
}

func (s *Session) printTokens(_ context.Context, a argument) error {
	file := &source.File{Name: "<repl>", Text: a.text}
	return tokenlist.Write(s.out, file, tokenlist.Scan(file))
}

func (s *Session) printDefinitions(context.Context, argument) error {
	names := s.in.Names()
	if len(names) == 0 {
		s.println("nothing is defined yet; try x = 5")
	}
	for _, name := range names {
		s.println(s.describe(name))
	}
	return nil
}

func (s *Session) describe(name string) string {
	v, _ := s.in.Lookup(name)
	return name + " = " + draw.Escape(v.Brief(max(s.options.Width()-len(name)-4, 20)))
}

func (s *Session) printAll(ctx context.Context, a argument) error {
	printLine := func(v eval.Value) error {
		defer s.println("")
		return v.Print(ctx, s.out)
	}
	if a.script != nil {
		return s.each(ctx, a.script, printLine)
	}
	v, ok := s.in.Lookup(it)
	if !ok {
		return errors.New("there is no last value yet")
	}
	return printLine(v)
}

// each runs the entries of script, and stops at the first error.
func (s *Session) each(ctx context.Context, script *ast.Script, show func(eval.Value) error) error {
	for _, entry := range script.Entries {
		if err := s.runEntry(ctx, script, entry, show); err != nil {
			return err
		}
	}
	return nil
}

// edit lets the user change the last entry, and puts the result before the pending text.
func (s *Session) edit(context.Context, argument) error {
	text, err := s.options.Edit(s.last)
	if err != nil {
		s.remember(s.last) // it may be an entry that was still open
		return err
	}
	text = strings.TrimRight(text, "\n") + "\n"
	_, _ = io.WriteString(s.out, draw.EscapeLines(text))
	s.pending = text + s.pending
	return nil
}

func (s *Session) time(ctx context.Context, a argument) error {
	start := time.Now()
	err := s.each(ctx, a.script, s.show)
	if err == nil {
		s.println("time: " + time.Since(start).Round(time.Microsecond).String())
	}
	return err
}

func (s *Session) trace(ctx context.Context, a argument) error {
	texts := []string{a.script.File.Text}
	for _, entry := range s.log {
		texts = append(texts, entry.text)
	}
	if err := launch.CheckTraced(a.only, texts...); err != nil {
		return err
	}
	s.in.TraceOnly(s.out, a.only...)
	defer s.traceAsAsked()
	return s.each(ctx, a.script, s.show)
}

func (s *Session) secd(ctx context.Context, a argument) error {
	memory := s.options.Limits.MaxMemory
	file := &source.File{Name: "<definitions>", Text: strings.Join(s.rebuild(mentionsIt(a.script.File.Text)), " $\n")}
	definitions, err := parser.Parse(ctx, file, parser.Options{MaxMemory: memory})
	if err != nil {
		return err
	}
	out := workbench.NewOutput(draw.Escaping(limit.Writer(ctx, s.out)), workbench.Text, s.options.Width(), s.Report)
	defer func() { _ = out.Flush() }() // s.out keeps a failure
	bench := secd.Bench{Output: out, File: a.script.File, Programs: secd.Compile(ctx, memory, a.script, definitions)}
	if a.steps {
		return bench.Run(ctx, s.options.Limits, secd.DefaultSteps)
	}
	if err := bench.WriteCode(); err != nil {
		return err
	}
	return bench.Run(ctx, s.options.Limits, 0)
}

func (s *Session) forget(context.Context, argument) error {
	s.reset()
	s.println("all definitions are forgotten")
	return nil
}

func (s *Session) leave(context.Context, argument) error {
	s.quit = true
	return nil
}
