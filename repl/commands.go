package repl

import (
	"context"
	"errors"
	"time"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/draw"
	"lispkit/internal/limit"
	"lispkit/internal/report"
	"lispkit/lexer/source"
)

func commands() []command {
	return []command{
		{"help", "[NAME]", "list the commands, or explain a keyword, operator or function", someText, (*session).help},
		{"ast", "[FORMAT] EXP", "print a tree, as lisp, tree, dot, json or lkc", aTree, (*session).printTree},
		{"tokens", "EXP", "print the tokens", someText, (*session).printTokens},
		{"env", "", "list your definitions", nothing, (*session).printDefinitions},
		{"print", "[EXP]", "print a value in full; without EXP, the last one", anExpression, (*session).printAll},
		{"load", "FILE", "run a script and keep its definitions", aFile, func(s *session, a argument) error { return s.load(loaded{path: a.text}) }},
		{"reload", "", "load the same files again", nothing, (*session).reload},
		{"save", "FILE", "write a script that rebuilds your definitions; :save! overwrites", aFile, (*session).save},
		{"edit", "", "open the last entry in $EDITOR, then run it", nothing, (*session).edit},
		{"time", "EXP", "evaluate, and say how long it took", anExpression, (*session).time},
		{"trace", "EXP", "evaluate, showing calls and their results", anExpression, (*session).trace},
		{"reset", "", "forget all definitions", nothing, func(s *session, _ argument) error {
			s.reset()
			s.println("all definitions are forgotten")
			return nil
		}},
		{"quit", "", "leave; so does Ctrl-D", nothing, func(s *session, _ argument) error {
			s.done = true
			return nil
		}},
	}
}

func (s *session) printTree(a argument) error {
	return s.interruptible(func(ctx context.Context) error { return ast.Fprint(limit.Writer(ctx, s.out), a.script, a.format) })
}

func (s *session) printTokens(a argument) error {
	file := &source.File{Name: "<repl>", Text: a.text}
	return report.Tokens(s.out, file, report.Scan(file))
}

func (s *session) printDefinitions(argument) error {
	names := s.in.Names()
	if len(names) == 0 {
		s.println("nothing is defined yet; try x = 5")
	}
	for _, name := range names {
		s.println(s.describe(name))
	}
	return nil
}

func (s *session) describe(name string) string {
	v, _ := s.in.Lookup(name)
	return name + " = " + draw.Escape(v.Brief(max(s.width()-len(name)-4, 20)))
}

func (s *session) printAll(a argument) error {
	return s.interruptible(func(ctx context.Context) error {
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
	})
}

// each runs the entries of script, and stops at the first error.
func (s *session) each(ctx context.Context, script *ast.Script, show func(eval.Value) error) error {
	for _, entry := range script.Entries {
		if err := s.runEntry(ctx, script, entry, show); err != nil {
			return err
		}
	}
	return nil
}

func (s *session) reload(argument) error {
	if len(s.files) == 0 {
		return hinted("use :load FILE first", "no file has been loaded")
	}
	var errs []error
	for _, f := range s.files {
		errs = append(errs, s.load(f))
	}
	return source.Diagnostics(errs...).Err()
}

func (s *session) time(a argument) error {
	return s.interruptible(func(ctx context.Context) error {
		start := time.Now()
		err := s.each(ctx, a.script, s.show)
		if err == nil {
			s.println("time: " + time.Since(start).Round(time.Microsecond).String())
		}
		return err
	})
}

func (s *session) trace(a argument) error {
	s.in.Trace(s.out)
	defer s.traceAsAsked()
	return s.interruptible(func(ctx context.Context) error { return s.each(ctx, a.script, s.show) })
}
