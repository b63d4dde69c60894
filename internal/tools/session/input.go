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

// This file takes the input. Text collects in s.pending, and is cut into pieces (see split.go).
// Each piece runs as soon as it is complete. An unfinished entry is called open.

// Feed adds one or more lines of input, given without the final newline, and runs every entry and
// command that is complete. The rest of the input is dropped if ctx is cancelled. It is also dropped
// after source.MaxErrors pieces with syntax errors, since such a paste is probably not LispKit.
func (s *Session) Feed(ctx context.Context, text string) {
	s.pending += text + "\n"
	for failures := 0; s.pending != "" && !s.Ended(); {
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
		case rest == "": // wait for more lines
			return
		case isCommand(rest):
			s.runCommandInsideEntry(ctx, text, rest)
		default: // the entry is unfinished and the next line cannot continue it, so show the error
			s.runPiece(ctx, p)
		}
		if p.errs != nil {
			failures++
		}
	}
}

// NeedsMoreLines reports whether text ends in an entry that needs more lines.
func (s *Session) NeedsMoreLines(text string) bool {
	piece, rest := cutPiece(text + "\n")
	for rest != "" {
		piece, rest = cutPiece(rest)
	}
	return s.parsePiece(piece).unfinished()
}

// Unfinished returns the lines of the unfinished entry, each with its newline, or "" if there is none.
func (s *Session) Unfinished() string { return s.pending }

// TakeUnfinished removes the lines of the unfinished entry and returns them, so that the host can edit
// them and feed them again.
func (s *Session) TakeUnfinished() string {
	entry := s.pending
	s.pending = ""
	return entry
}

// Drop discards the unfinished entry without running it, as Ctrl-C does. text is any part of the
// entry that the host has not passed to Feed. The whole entry is still added to the history.
func (s *Session) Drop(text string) {
	s.pending += text
	s.consume(s.pending)
	s.continuable = ""
}

// Finish tells the session that the input has ended. An unfinished entry is reported as an error.
func (s *Session) Finish(ctx context.Context) {
	s.inputEnded = true
	if s.pending != "" {
		s.Feed(ctx, "")
	}
}

// consume removes text from the start of the pending lines, and adds it to the history.
func (s *Session) consume(text string) {
	s.pending = s.pending[len(text):]
	s.linesBefore += strings.Count(text, "\n")
	s.remember(text)
}

// remember adds text to the history, unless it is blank.
func (s *Session) remember(text string) {
	text = strings.TrimRight(text, " \t\n")
	if text != "" {
		s.options.AddToHistory(strings.TrimLeft(text, "\n"))
	}
}

// piece is a part of the input that is parsed and run as a unit: one command, or some entries.
type piece struct {
	text    string
	command *invocation // nil for entries
	script  *ast.Script // the entries, or the command's expression
	errs    source.Errors
}

// unfinished reports whether the only error is that the text ends too soon, as "1 +" does.
func (p piece) unfinished() bool { return len(p.errs) == 1 && p.errs[0].Awaits != "" }

// parsePiece parses a command or some entries. The result's script is nil if there is no code to parse.
func (s *Session) parsePiece(text string) piece {
	p := piece{text: text}
	if isCommand(text) {
		p.command = readCommand(text)
		if !p.command.hasExpression() {
			return p
		}
		text = text[p.command.start:]
	} else if first := firstToken(text); first.Kind == lexer.Dollar {
		// This $ ends an entry that has already run. Replace it with a space, so that errors in the rest
		// of the line have the right columns.
		text = text[:first.Span.Start] + " " + text[first.Span.End:]
	}
	if firstToken(text).Kind == lexer.EOF && p.command == nil {
		return p
	}
	file := &source.File{Name: "<repl>", Text: text, LinesBefore: s.linesBefore}
	script, err := parser.Parse(context.Background(), file, s.parserOptions())
	p.script = script
	p.errs = source.Diagnostics(err)
	if p.unfinished() && p.errs[0].Awaits == lexer.Dollar.Text() { // at the prompt the final $ is optional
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

// runPiece removes p from the pending text, and runs it or shows its errors.
func (s *Session) runPiece(ctx context.Context, p piece) {
	var paths []string
	if p.command == nil && !s.options.Strict {
		var warnings source.Errors
		paths, warnings = load.Paths(&source.File{Name: "<repl>", Text: p.text, LinesBefore: s.linesBefore})
		s.errs.Print(warnings)
	}
	hasOnlyComments := p.command == nil && p.script == nil
	if hasOnlyComments && paths == nil { // there is nothing to run, or to add to the history
		s.pending = s.pending[len(p.text):]
		s.linesBefore += strings.Count(p.text, "\n")
		return
	}
	s.consume(p.text)
	err := s.withTimeout(ctx, func(ctx context.Context) error { return s.followLoads(ctx, paths) })
	switch {
	case err != nil, hasOnlyComments: // a #load failed, or there were only #load lines
		s.continuable = ""
		s.Report(err)
	case p.command != nil:
		s.continuable = ""
		s.Report(s.runCommand(ctx, p))
	default:
		s.runCode(ctx, p)
	}
}

// runCode runs a piece that is not a command, unless it has syntax errors or is a common mistake.
func (s *Session) runCode(ctx context.Context, p piece) {
	if s.suggestCommand(p) {
		return
	}
	if s.explainLateLine(ctx, p) {
		return
	}
	s.lastEntry = p.text
	if p.errs != nil {
		s.continuable = ""
		withReadHint := s.suggestRead(p.errs).Err()
		withUnbound := launch.WithUnbound(ctx, s.in, p.errs, p.script)
		s.Report(cmp.Or(withReadHint, withUnbound))
		return
	}
	s.continuable = p.text
	s.run(ctx, p.script)
}

// runCommandInsideEntry runs a command that was typed in the middle of an unfinished entry, and
// leaves the entry open. The exception is :edit without a name, which moves the entry to the editor.
// after is the pending text below the entry, and starts with the command.
func (s *Session) runCommandInsideEntry(ctx context.Context, entry, after string) {
	line, rest := cutLine(after)
	p := s.parsePiece(line)
	s.pending = line + rest
	if p.command.name == editCommand && p.command.text == "" {
		s.lastEntry = entry
		entry = ""
	}
	s.runPiece(ctx, p)
	s.pending = entry + s.pending
}
