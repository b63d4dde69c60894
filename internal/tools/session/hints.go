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
// and has not defined that name. It reports whether it printed a hint.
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

// suggestRead helps a user who types @FILE, which reads a file only on the command line. If the
// first error is at an @, it returns that error with a hint about :read. Otherwise it returns nil.
func (s *Session) suggestRead(errs source.Errors) source.Errors {
	if first := errs[0]; first.File.Slice(first.Span) == "@" && !slices.Contains(s.options.DisabledCommands, "read") {
		return source.Errors{first.WithHint("to get the text of a file here, first type :read NAME FILE")}
	}
	return nil
}

// explainLateLine helps a user who types "x = 5" and then "* 3", and expects them to be one entry.
// The second line comes too late, because the first has already run. If p is such a line,
// explainLateLine shows an error, adds both lines to the history as one entry, and returns true.
func (s *Session) explainLateLine(ctx context.Context, p piece) bool {
	first := firstToken(p.text)
	var joiningHelps func(joined piece) bool
	switch first.Kind {
	case lexer.Plus, lexer.Star, lexer.Slash, lexer.Percent, lexer.And, lexer.Equals:
		joiningHelps = func(joined piece) bool { return joined.errs == nil || joined.unfinished() }
	case lexer.Minus:
		// "- k" is a valid entry by itself. It counts as late only if it uses an undefined name which the
		// previous entry binds, as "g = lambda(k) k * k" binds k.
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
	if s.options.HasHistoryKeys {
		hint = fmt.Sprintf("press Up to get both as one entry; to keep an entry open, end its line with '%s'", word)
	}
	const message = "the entry above was complete and has already run, so '%s' cannot continue it"
	s.Report(p.script.File.Errorf(first.Span, message, word).WithHint(hint))
	s.lastEntry, s.continuable = joined.text, joined.text
	s.remember(joined.text)
	return true
}

// LetHint returns a hint for a user who has typed "let x = 5" and then a blank line. That user
// probably meant a definition, and does not know that the REPL is waiting for "in". The hint is
// given only once in a session. In all other cases LetHint returns "".
func (s *Session) LetHint(entry string) string {
	trailingSpace := entry[len(strings.TrimRight(entry, " \t\n")):]
	if !hasBlankLine(trailingSpace) || s.gaveLetHint || s.options.Strict {
		return ""
	}
	first := firstToken(entry).Kind
	isLet := first == lexer.Let || first == lexer.Letrec
	p := s.parsePiece(entry)
	awaitsIn := p.unfinished() && p.errs[0].Awaits == lexer.In.Text()
	if !isLet || !awaitsIn {
		return ""
	}
	s.gaveLetHint = true
	return "to define a name, write x = 5 without let; or go on with in, or drop this with Ctrl-C"
}
