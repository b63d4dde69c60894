package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

// This file recognises common mistakes at the prompt, and gives a hint for each.

const leaveHint = "to leave, type :quit or press Ctrl-D"

// suggestCommand prints a hint if the user has typed exit, quit, help or load without the colon,
// and has not defined that name. It reports whether it printed one.
func (s *Session) suggestCommand(p piece) bool {
	word := strings.TrimSuffix(strings.TrimSpace(p.text), "()")
	hints := map[string]string{"exit": leaveHint, "quit": leaveHint, "help": "type :help for help"}
	hint := hints[word]
	first, file := firstWord(p.text)
	if first == "load" && p.errs != nil && file != "" {
		word = first
		hint = "to load a file, type :load " + strings.TrimSpace(file)
	}
	if hint == "" {
		return false
	}
	if _, defined := s.in.Lookup(word); defined {
		return false
	}
	s.errs.Hint(hint)
	return true
}

// suggestRead returns the first error with a hint about :read, if that error is at an @. Otherwise
// it returns nil. @FILE reads a file only on the command line.
func (s *Session) suggestRead(errs source.Errors) source.Errors {
	if first := errs[0]; first.File.Slice(first.Span) == "@" && !slices.Contains(s.options.Without, "read") {
		return source.Errors{first.WithHint("to get the text of a file here, first type :read NAME FILE")}
	}
	return nil
}

// explainLateLine handles a piece that was meant to continue the previous entry, which has already
// run: for example "* 3" after "x = 5". It shows an error, and puts the two into the history as one
// entry. It reports whether p was such a piece.
func (s *Session) explainLateLine(ctx context.Context, p piece) bool {
	first := firstToken(p.text)
	var joiningHelps func(joined piece) bool
	switch first.Kind {
	case lexer.Plus, lexer.Star, lexer.Slash, lexer.Percent, lexer.And, lexer.Equals:
		joiningHelps = func(joined piece) bool { return joined.errs == nil || joined.unfinished() }
	case lexer.Minus: // "- y" parses alone, so look for a name that is bound only when the two are joined
		joiningHelps = func(joined piece) bool {
			return p.errs == nil && s.in.Check(ctx, p.script) != nil && s.in.Check(ctx, joined.script) == nil
		}
	}
	if s.continuable == "" || joiningHelps == nil {
		return false
	}
	joined := s.parsePiece(strings.TrimRight(s.continuable, " \t\n") + "\n" + p.text)
	if !joiningHelps(joined) {
		return false
	}

	word := first.Kind.Text()
	hint := fmt.Sprintf("enter both again, with '%s' at the end of the first line to keep the entry open", word)
	if s.options.Recalls {
		hint = fmt.Sprintf("press Up to get both as one entry; to keep an entry open, end its line with '%s'", word)
	}
	d := p.script.File.Errorf(first.Span, "the entry above was complete and has already run, so '%s' cannot continue it", word)
	s.Report(d.WithHint(hint))
	s.lastEntry, s.continuable = joined.text, joined.text
	s.remember(joined.text)
	return true
}

// LetHint returns a hint if the unfinished entry open is a let without "in", followed by a blank
// line. The user probably meant "let x = 5" as a definition. The hint is given once in a session;
// in all other cases LetHint returns "".
func (s *Session) LetHint(entry string) string {
	trailingSpace := entry[len(strings.TrimRight(entry, " \t\n")):]
	blank := strings.Count(trailingSpace, "\n") > 1
	if !blank || s.gaveLetHint || s.options.Strict {
		return ""
	}
	first := firstToken(entry).Kind
	isLet := first == lexer.Let || first == lexer.Letrec
	p := s.parsePiece(entry)
	if !isLet || !p.unfinished() || p.errs[0].Awaits != lexer.In.Text() {
		return ""
	}
	s.gaveLetHint = true
	return "to define a name, write x = 5 without let; or go on with in, or drop this with Ctrl-C"
}
