package session

import (
	"context"
	"errors"
	"io"
	"maps"
	"strings"

	"github.com/fatih/color"
	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/tokenlist"
	"lispkit/lexer/source"
)

// This file has the table of the REPL's commands, and implements the simpler commands.

const editCommand, testCommand = "edit", "test"

// minValueWidth is the least number of characters that a value is cut to, however little room is
// left. With fewer, the user could not recognise the value. With more, lines would overflow sooner.
const minValueWidth = 20

// commands returns every command, in the order in which :help lists them.
func commands() []command {
	return []command{
		{"help", "[NAME]", "list the commands, or explain a keyword or function", textArgument, (*Session).help},
		{"ast", "[FORMAT] EXP", "print a tree, as lisp, tree, dot, json, lkc or latex",
			astArgument, (*Session).printTree},
		{"tokens", "EXP", "print the tokens", textArgument, (*Session).printTokens},
		{"env", "", "list your definitions", noArgument, (*Session).printDefinitions},
		{"show", "NAME", "print a definition as you wrote it", textArgument, (*Session).printSource},
		{"print", "[EXP]", "print a value in full; without EXP, the last one",
			expressionArgument, (*Session).printInFull},
		{"update", "", "run again the definitions that use old values", noArgument, (*Session).update},
		{"load", "FILE...", "run scripts and keep their definitions", fileArgument, (*Session).load},
		{"reload", "", "load the same files afresh", noArgument, (*Session).reload},
		{"read", "NAME FILE", "define NAME as the text of a file", fileArgument, (*Session).read},
		{testCommand, "FILE", "run a file of checks on your definitions", fileArgument, (*Session).test},
		{"save", "FILE", "write your definitions as a script; :save! overwrites", fileArgument, (*Session).save},
		{editCommand, "[NAME]", "edit a definition or the last entry, then run it", textArgument, (*Session).edit},
		{"time", "EXP", "evaluate, and say how long it took", expressionArgument, (*Session).time},
		{"trace", "[only F,G] EXP", "evaluate, showing calls and their results", traceArgument, (*Session).trace},
		{"frame", "[N [EXP]]", "after an error: call N's arguments, or EXP with them", frameArgument, (*Session).frame},
		{"step", "EXP", "evaluate by rewriting, one step at a time", expressionArgument, (*Session).step},
		{"secd", "[steps] EXP", "show the SECD code, or the machine's steps, and run it",
			secdArgument, (*Session).secd},
		{"reset", "", "forget all definitions", noArgument, (*Session).forgetAll},
		{"quit", "", "leave; so does Ctrl-D", noArgument, (*Session).leave},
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

// describe returns "name = value", with the value shortened to fit on one line.
func (s *Session) describe(name string) string {
	v, _ := s.in.Lookup(name)
	lead := name + " = "
	room := max(s.usableWidth()-len(lead), minValueWidth)
	return lead + draw.Escape(v.Brief(room))
}

func (s *Session) printInFull(ctx context.Context, a argument) error {
	printLine := func(v eval.Value) error {
		defer s.println("")
		return v.Print(ctx, s.out)
	}
	if a.script != nil {
		return s.runEntries(ctx, a.script, printLine)
	}
	v, ok := s.in.Lookup(itName)
	if !ok {
		return errors.New("there is no last value yet")
	}
	return printLine(v)
}

// runEntries runs the entries of script, and stops at the first error.
func (s *Session) runEntries(ctx context.Context, script *ast.Script, show func(eval.Value) error) error {
	for _, entry := range script.Entries {
		if err := s.runEntry(ctx, script, entry, show); err != nil {
			return err
		}
	}
	return nil
}

// sourceOf returns the definition of a name as it was written.
func (s *Session) sourceOf(name string) (definitionText, error) {
	name = norm.NFC.String(name)
	if d := s.graph.current[name]; d != nil {
		return d.definitionText, nil
	}
	hint := ":env lists your definitions"
	near := suggest.Closest(name, maps.Keys(s.graph.current))
	if topics()[name] != "" {
		hint = ":help " + name + " explains it"
	} else if near != "" {
		hint = "did you mean " + near + "?"
	}
	return definitionText{}, errorWithHint(hint, "you have no definition of '%s'", name)
}

func (s *Session) printSource(_ context.Context, a argument) error {
	d, err := s.sourceOf(a.text)
	if err != nil {
		return err
	}
	s.println(draw.EscapeLines(d.ownText))
	if d.othersInGroup > 0 {
		note := "(it is joined by and to " + draw.Plural(d.othersInGroup, "other definition") + ")"
		s.println(s.options.Colour.Paint(note, color.Faint))
	}
	return nil
}

// edit implements :edit. It lets the user change a definition or the last entry. The edited text
// goes to the start of the pending text, so that it runs next.
func (s *Session) edit(_ context.Context, a argument) error {
	text := s.lastEntry
	if a.text != "" {
		d, err := s.sourceOf(a.text)
		if err != nil {
			return err
		}
		text = d.text // the whole group, since its functions use each other
	}
	edited, err := s.options.Edit(text)
	if err != nil {
		s.remember(s.lastEntry) // an unfinished entry is not in the history yet, and would be lost
		return err
	}
	// An unchanged group does not run again: it could replace newer definitions of its other names.
	if a.text != "" && strings.TrimSpace(edited) == text {
		s.println("nothing was changed")
		return nil
	}
	text = strings.TrimRight(edited, "\n") + "\n"
	_, _ = io.WriteString(s.out, draw.EscapeLines(text))
	s.pending = text + s.pending
	return nil
}

func (s *Session) forgetAll(context.Context, argument) error {
	s.reset()
	s.println("all definitions are forgotten")
	return nil
}

func (s *Session) leave(context.Context, argument) error {
	s.quit = true
	return nil
}
