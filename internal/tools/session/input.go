package session

import (
	"cmp"
	"context"
	"strings"

	"lispkit/ast"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/load"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Feed takes a line or several, without the last line end, and runs as much
// as is complete. If ctx ends, the rest is dropped.
func (s *Session) Feed(ctx context.Context, text string) {
	s.pending += text + "\n"
	for failures := 0; s.pending != "" && !s.Over(); {
		if ctx.Err() != nil || failures == source.MaxErrors {
			s.errs.Hint("the lines after that were not run")
			s.Drop("")
			return
		}
		text, rest := cutPiece(s.pending)
		p := s.parsePiece(text)
		switch {
		case !p.unfinished() || s.inputEnded:
			s.runPiece(ctx, p)
		case rest == "":
			return
		case isCommand(rest):
			s.runCommandInsideEntry(ctx, text, rest)
		default:
			s.runPiece(ctx, p)
		}
		if p.errs != nil {
			failures++
		}
	}
}

// Waits reports whether text ends in an entry that needs more lines.
func (s *Session) Waits(text string) bool {
	piece, rest := cutPiece(text + "\n")
	for rest != "" {
		piece, rest = cutPiece(rest)
	}
	return s.parsePiece(piece).unfinished()
}

// Open returns the lines that wait for more, each with its end.
func (s *Session) Open() string { return s.pending }

// TakeOpen hands those lines over, to be edited and fed again.
func (s *Session) TakeOpen() string {
	open := s.pending
	s.pending = ""
	return open
}

// Drop forgets the open lines and the text after them, but for the history.
func (s *Session) Drop(text string) {
	s.pending += text
	s.consume(s.pending)
	s.continuable = ""
}

// Finish is for the end of the input. It reports an entry that is left open.
func (s *Session) Finish(ctx context.Context) {
	s.inputEnded = true
	if s.pending != "" {
		s.Feed(ctx, "")
	}
}

// consume removes text from the start of the pending lines.
func (s *Session) consume(text string) {
	s.pending = s.pending[len(text):]
	s.lines += strings.Count(text, "\n")
	s.remember(text)
}

func (s *Session) remember(text string) {
	text = strings.TrimRight(text, " \t\n")
	if text != "" {
		s.options.Remember(strings.TrimLeft(text, "\n"))
	}
}

// piece is a command, or some entries.
type piece struct {
	text    string
	command *invocation // nil for entries
	script  *ast.Script // the entries, or the command's expression
	errs    source.Errors
}

// unfinished reports whether the errors only mean that more is to come.
func (p piece) unfinished() bool { return len(p.errs) == 1 && p.errs[0].Awaits != "" }

func (s *Session) parsePiece(text string) piece {
	p := piece{text: text}
	if isCommand(text) {
		p.command = readCommand(text)
		if !p.command.hasExpression() {
			return p
		}
		text = text[p.command.start:]
	} else if first := firstToken(text); first.Kind == lexer.Dollar { // it ends an entry that has already run
		text = text[:first.Span.Start] + " " + text[first.Span.End:]
	}
	if firstToken(text).Kind == lexer.EOF && p.command == nil {
		return p
	}
	file := &source.File{Name: "<repl>", Text: text, LinesBefore: s.lines}
	script, err := parser.Parse(context.Background(), file, s.parserOptions())
	p.script = script
	p.errs = source.Diagnostics(err)
	if p.unfinished() && p.errs[0].Awaits == lexer.Dollar.Text() { // it is optional here, in both dialects
		p.errs = nil
	}
	return p
}

// firstToken returns the first token that is not a comment.
func firstToken(text string) lexer.Token {
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		if t.Kind != lexer.Comment {
			return t
		}
	}
	return lexer.Token{}
}

func (s *Session) runPiece(ctx context.Context, p piece) {
	var paths []string
	if p.command == nil && !s.options.Strict {
		var warnings source.Errors
		paths, warnings = load.Paths(&source.File{Name: "<repl>", Text: p.text, LinesBefore: s.lines})
		s.errs.Print(warnings)
	}
	if p.command == nil && p.script == nil && paths == nil { // only blanks and comments
		s.pending = s.pending[len(p.text):]
		s.lines += strings.Count(p.text, "\n")
		return
	}
	s.consume(p.text)
	switch err := s.withTimeout(ctx, func(ctx context.Context) error { return s.followLoads(ctx, paths) }); {
	case err != nil, p.command == nil && p.script == nil:
		s.continuable = ""
		s.Report(err)
	case p.command != nil:
		s.continuable = ""
		s.Report(s.runCommand(ctx, p))
	case s.suggestCommand(p), s.explainLateLine(ctx, p):
	case p.errs != nil:
		s.last, s.continuable = p.text, ""
		s.Report(cmp.Or(s.suggestRead(p.errs).Err(), launch.WithUnbound(ctx, s.in, p.errs, p.script)))
	default:
		s.last, s.continuable = p.text, p.text
		s.run(ctx, p.script)
	}
}

// runCommandInsideEntry runs the command that follows an unfinished entry, and leaves the entry open.
func (s *Session) runCommandInsideEntry(ctx context.Context, open, after string) {
	line, rest := cutLine(after)
	p := s.parsePiece(line)
	s.pending = line + rest
	if p.command.name == editCommand && p.command.text == "" {
		s.last, open = open, ""
	}
	s.runPiece(ctx, p)
	s.pending = open + s.pending
}
