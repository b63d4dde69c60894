package repl

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"lispkit/ast"
	"lispkit/internal/limit"
	"lispkit/internal/suggest"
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
	aTree        // an expression, perhaps after a format
)

// argument is what follows a command's name.
type argument struct {
	text   string
	forced bool        // the name ended with !
	format ast.Format  // for :ast
	script *ast.Script // for anExpression
}

func (c command) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

func hinted(hint, format string, args ...any) error {
	return limit.Refusal(format, args...).WithHint(hint)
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
	case c.takes >= anExpression && a.text != "":
		if format, exp := firstWord(a.text); c.takes == aTree && slices.Contains(ast.Formats(), ast.Format(format)) && exp != "" {
			a.format, line = ast.Format(format), exp
		}
		if a.script, after, err = s.expression(line, after); s.awaits != "" {
			return
		}
	}
	s.take(len(s.pending) - len(after))
	if err == nil {
		err = c.run(s, a)
	}
	s.interrupted = s.interrupted || errors.Is(err, context.Canceled)
	s.report(err)
}

// expression parses line, with as many of the lines after it as it needs, and returns the others.
func (s *session) expression(line, after string) (script *ast.Script, rest string, err error) {
	for {
		script, errs := s.parse(strings.TrimLeftFunc(line, unicode.IsSpace))
		if after == "" || !unfinished(errs) {
			s.waits(errs)
			return script, after, errs.Err()
		}
		var next string
		next, after, _ = strings.Cut(after, "\n")
		line += "\n" + next
	}
}
