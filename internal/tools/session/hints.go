package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

const leaveHint = "to leave, type :quit or press Ctrl-D"

// suggestCommand helps with a bare exit, quit, help or load that means nothing else.
func (s *Session) suggestCommand(p piece) bool {
	word := strings.TrimSuffix(strings.TrimSpace(p.text), "()")
	hint := map[string]string{"exit": leaveHint, "quit": leaveHint, "help": "type :help for help"}[word]
	if first, file := firstWord(p.text); first == "load" && p.errs != nil && file != "" {
		word, hint = first, "to load a file, type :load "+strings.TrimSpace(file)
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

// suggestRead mends the hint for an @, which reads a file only on the command line.
func (s *Session) suggestRead(errs source.Errors) source.Errors {
	if first := errs[0]; first.File.Slice(first.Span) == "@" && !slices.Contains(s.options.Without, "read") {
		return source.Errors{first.WithHint("to get the text of a file here, first type :read NAME FILE")}
	}
	return nil
}

// explainLateLine explains a piece that is wrong alone, and right as the rest of the entry above.
func (s *Session) explainLateLine(ctx context.Context, p piece) bool {
	first := firstToken(p.text)
	var joiningHelps func(joined piece) bool
	switch first.Kind {
	case lexer.Plus, lexer.Star, lexer.Slash, lexer.Percent, lexer.And, lexer.Equals:
		joiningHelps = func(joined piece) bool { return joined.errs == nil || joined.unfinished() }
	case lexer.Minus: // alone it negates, so the evidence is a name that only the entry above binds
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
	s.last, s.continuable = joined.text, joined.text
	s.remember(joined.text)
	return true
}

// LetHint returns advice, once, for lines that seem meant as a definition: a let, and then a blank line.
func (s *Session) LetHint(open string) string {
	blank := strings.Count(open[len(strings.TrimRight(open, " \t\n")):], "\n") > 1
	if !blank || s.gaveLetHint || s.options.Strict {
		return ""
	}
	first, p := firstToken(open).Kind, s.parsePiece(open)
	if first != lexer.Let && first != lexer.Letrec || !p.unfinished() || p.errs[0].Awaits != lexer.In.Text() {
		return ""
	}
	s.gaveLetHint = true
	return "to define a name, write x = 5 without let; or go on with in, or drop this with Ctrl-C"
}
