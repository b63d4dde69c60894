package repl

import (
	"context"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/load"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// feed takes a line or a paste, and runs as much as is complete.
func (s *session) feed(text string) {
	if strings.TrimSpace(text) == "" && s.awaits == lexer.In.Text() && !s.toldLet && !s.ended && !s.options.Strict &&
		slices.Contains([]lexer.Kind{lexer.Let, lexer.Letrec}, firstToken(s.pending).Kind) {
		s.toldLet = true
		s.errs.Hint("to define a name, write x = 5 without let; or go on with in, or drop this with Ctrl-C")
	}
	s.pending, s.awaits, s.interrupted = s.pending+text+"\n", "", false
	for s.pending != "" && s.awaits == "" && !s.done && !s.interrupted {
		if strings.HasPrefix(strings.TrimSpace(s.pending), ":") {
			s.command()
		} else {
			s.entries()
		}
	}
	if s.interrupted {
		s.drop()
	}
}

// drop forgets the pending text, but for the history.
func (s *session) drop() {
	s.take(len(s.pending))
	s.awaits = ""
}

// finish reports input that ends too soon.
func (s *session) finish() {
	if s.pending != "" {
		s.ended = true
		s.feed("")
	}
}

// take removes the first n bytes of the pending text.
func (s *session) take(n int) {
	text := s.pending[:n]
	s.pending, s.lines = s.pending[n:], s.lines+strings.Count(text, "\n")
	if text = strings.Trim(text, "\n"); strings.TrimSpace(text) != "" {
		s.remember(text)
	}
}

func firstToken(text string) lexer.Token {
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		if t.Kind != lexer.Comment {
			return t
		}
	}
	return lexer.Token{}
}

func (s *session) file(text string) *source.File {
	return &source.File{Name: "<repl>", Text: text, LinesBefore: s.lines}
}

// parse parses text, where the final $ is optional in both dialects.
func (s *session) parse(text string) (*ast.Script, source.Errors) {
	script, err := parser.Parse(context.Background(), s.file(text), s.parserOptions())
	if errs := source.Diagnostics(err); len(errs) != 1 || errs[0].Awaits != lexer.Dollar.Text() {
		return script, errs
	}
	return script, nil
}

// unfinished reports whether errs only mean that more is to come.
func unfinished(errs source.Errors) bool { return len(errs) == 1 && errs[0].Awaits != "" }

// waits is unfinished, unless the input has ended. It notes what is awaited.
func (s *session) waits(errs source.Errors) bool {
	if unfinished(errs) && !s.ended {
		s.awaits = errs[0].Awaits
	}
	return s.awaits != ""
}

// entries runs the pending text, unless it is unfinished.
func (s *session) entries() {
	text := s.pending
	first := firstToken(text)
	if first.Kind == lexer.Dollar { // it ends an entry that has already run
		s.pending = text[:first.Span.Start] + " " + text[first.Span.End:]
		return
	}
	if first.Kind == lexer.EOF {
		s.pending, s.lines = "", s.lines+strings.Count(text, "\n")
		return
	}
	if s.pointAtCommand(strings.TrimSpace(text)) {
		s.take(len(text))
		return
	}
	script, errs := s.parse(text)
	if s.waits(errs) {
		return
	}
	if errs != nil {
		// A paste may be lines as they were once typed, with no $ between them.
		at := errs[0].Span.Start
		if start := script.File.Line(at).Start; start > 0 && strings.TrimSpace(text[start:at]) == "" {
			if before, errs := s.parse(text[:start]); errs == nil {
				s.accept(before)
				return
			}
		}
		s.last = text
		s.take(len(text))
		s.report(load.WithUnbound(context.Background(), s.in, errs, script))
		return
	}
	s.accept(script)
}

func (s *session) accept(script *ast.Script) {
	s.last = script.File.Text
	s.take(len(script.File.Text))
	s.run(script)
}

// pointAtCommand helps with a bare exit, quit or help that means nothing else.
func (s *session) pointAtCommand(text string) bool {
	word := strings.TrimSuffix(text, "()")
	hint := map[string]string{"exit": leaveHint, "quit": leaveHint, "help": "type :help for help"}[word]
	if hint == "" {
		return false
	}
	_, defined := s.in.Lookup(word)
	if !defined {
		s.errs.Hint(hint)
	}
	return !defined
}

const leaveHint = "to leave, type :quit or press Ctrl-D"
