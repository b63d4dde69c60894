package repl

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/draw"
	"lispkit/internal/limit"
	"lispkit/internal/report"
	"lispkit/internal/suggest"
	"lispkit/lexer/source"
)

// command is a line that starts with a colon.
type command struct {
	name, usage, help string
	takes             argumentKind
	run               func(*session, argument) error
}

type argumentKind uint8

const (
	nothing argumentKind = iota
	someText
	aFile
	anExpression // which may go on over several lines
)

// argument is what follows a command's name.
type argument struct {
	text   string
	forced bool        // the name ended with !
	format ast.Format  // for :ast
	script *ast.Script // for anExpression
}

func commands() []command {
	return []command{
		{"help", "[NAME]", "list the commands, or explain a keyword, operator or function", someText, (*session).help},
		{"ast", "[FORMAT] EXP", "print a tree, as lisp, tree, dot, json or lkc", anExpression, (*session).printTree},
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

func (c command) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

func hinted(hint, format string, args ...any) error {
	return &source.Diagnostic{Message: fmt.Sprintf(format, args...), Hint: hint}
}

// findCommand takes a name or a unique prefix.
func findCommand(name string) (command, error) {
	if name == "?" {
		name = "help"
	}
	var found command
	var names, matches []string
	for _, c := range commands() {
		if names = append(names, c.name); strings.HasPrefix(c.name, name) {
			found, matches = c, append(matches, ":"+c.name)
		}
	}
	switch near := suggest.Closest(name, slices.Values(names)); {
	case len(matches) == 1:
		return found, nil
	case len(matches) > 1:
		return command{}, hinted("it could be "+strings.Join(matches, ", "), "':%s' is ambiguous", name)
	case name == "exit":
		return command{}, hinted(leaveHint, "there is no command ':exit'")
	case near != "":
		return command{}, hinted("did you mean :"+near+"?", "there is no command ':%s'", name)
	}
	return command{}, hinted(":help lists the commands", "there is no command ':%s'", name)
}

// firstWord splits text at its first white space.
func firstWord(text string) (word, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

// command runs the command that the pending text starts with.
func (s *session) command() {
	word, rest := firstWord(s.pending)
	name, forced := strings.CutSuffix(word[1:], "!")
	c, err := findCommand(name)
	a := argument{forced: forced, format: ast.Lisp}
	line, after, _ := strings.Cut(rest, "\n")
	a.text = strings.TrimSpace(line)
	switch {
	case err != nil:
	case c.takes == nothing && a.text != "", a.text == "" && c.usage != "" && !strings.HasSuffix(c.usage, "]"):
		err = hinted(c.help, "the usage is %s", c.synopsis())
	case c.takes == aFile:
		a.text = expandPath(a.text)
	case c.takes == anExpression && a.text != "":
		if format, exp := firstWord(a.text); c.name == "ast" && slices.Contains(ast.Formats(), ast.Format(format)) && exp != "" {
			a.format, line = ast.Format(format), exp
		}
		// Take lines until the expression is complete.
		var errs source.Errors
		for {
			a.script, errs = s.parse(strings.TrimLeftFunc(line, unicode.IsSpace))
			if s.awaits = ""; !s.waits(errs) && (!s.ended || after == "") {
				break
			} else if after == "" {
				return
			}
			var next string
			next, after, _ = strings.Cut(after, "\n")
			line += "\n" + next
		}
		err = errs.Err()
	}
	s.take(len(s.pending) - len(after))
	if err == nil {
		err = c.run(s, a)
	}
	s.interrupted = s.interrupted || errors.Is(err, context.Canceled)
	s.report(err)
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
