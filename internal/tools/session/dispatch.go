package session

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lispkit/ast"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/editing"
)

// command is a line that starts with a colon.
type command struct {
	name, usage, help string
	takes             argumentKind
	run               func(*Session, context.Context, argument) error
}

type argumentKind uint8

const (
	noArgument argumentKind = iota
	textArgument
	fileArgument
	expressionArgument // which may go on over several lines
	astArgument        // an expression, perhaps after a format
	traceArgument      // an expression, perhaps after "only" and some names
	secdArgument       // an expression, perhaps after "steps"
	frameArgument      // a number, and then perhaps an expression
)

// argument is what follows a command's name.
type argument struct {
	text   string
	forced bool        // the name ended with !
	format ast.Format  // for :ast
	only   []string    // for :trace
	steps  bool        // for :secd
	frame  int         // for :frame
	script *ast.Script // for anExpression
}

func (c command) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

func errorWithHint(hint, format string, args ...any) error {
	return limit.Refusal(format, args...).WithHint(hint)
}

// findCommand takes a name or a unique prefix.
func findCommand(name string) (command, error) {
	switch name {
	case "?":
		name = "help"
	case "s": // which scripts had for :save before there was a :secd
		name = "save"
	}
	var found command
	var names, matches []string
	for _, c := range commands() {
		names = append(names, c.name)
		if strings.HasPrefix(c.name, name) {
			found = c
			matches = append(matches, ":"+c.name)
		}
	}
	switch near := suggest.Closest(name, slices.Values(names)); {
	case len(matches) == 1:
		return found, nil
	case len(matches) > 1:
		return command{}, errorWithHint("it could be "+strings.Join(matches, ", "), "':%s' is ambiguous", name)
	case name == "exit":
		return command{}, errorWithHint(leaveHint, "there is no command ':exit'")
	case near != "":
		return command{}, errorWithHint("did you mean :"+near+"?", "there is no command ':%s'", name)
	}
	return command{}, errorWithHint(":help lists the commands", "there is no command ':%s'", name)
}

// firstWord splits text at its first white space.
func firstWord(text string) (word, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

func isCommand(text string) bool { return strings.HasPrefix(strings.TrimLeft(text, " \t"), ":") }

// invocation is a command as it was typed.
type invocation struct {
	command
	argument
	start int   // where the argument begins
	err   error // if there is no such command
}

// readCommand reads the first line of text, which is a command.
func readCommand(text string) *invocation {
	line, _, _ := strings.Cut(text, "\n")
	word, rest := firstWord(line)
	name, forced := strings.CutSuffix(word[1:], "!")
	c := &invocation{argument: argument{forced: forced, format: ast.Lisp}}
	c.command, c.err = findCommand(name)
	if format, exp := firstWord(rest); c.takes == astArgument && strings.TrimSpace(exp) != "" && slices.Contains(ast.Formats(), ast.Format(format)) {
		c.format = ast.Format(format)
		rest = exp
	}
	if word, exp := firstWord(rest); c.takes == secdArgument && word == "steps" && strings.TrimSpace(exp) != "" {
		c.steps, rest = true, exp
	}
	if c.takes == frameArgument {
		c.frame, rest, c.err = cutNumber(rest)
	}
	if c.takes == traceArgument {
		c.only, rest = cutOnly(rest)
	}
	c.text = strings.TrimSpace(rest)
	c.start = len(line) - len(strings.TrimLeftFunc(rest, unicode.IsSpace))
	return c
}

// cutNumber takes the number of a frame from the start of text. Without any text, it is 1.
func cutNumber(text string) (n int, rest string, err error) {
	word, rest := firstWord(text)
	if n, err = strconv.Atoi(cmp.Or(word, "1")); err != nil {
		return 0, "", errorWithHint("as in :frame 1, or :frame 2 length(l)", "the number of a call must follow :frame")
	}
	return n, rest, nil
}

// cutOnly takes "only f, g" from the start of text. No expression starts so.
func cutOnly(text string) (names []string, rest string) {
	word, rest := firstWord(text)
	for more := word == "only"; more; {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		after := strings.TrimLeftFunc(rest, editing.IsNamePart)
		if after == rest {
			break
		}
		names = append(names, rest[:len(rest)-len(after)])
		rest, more = strings.CutPrefix(after, ",")
	}
	if names == nil {
		return nil, text
	}
	return names, rest
}

// hasExpression reports whether the argument is an expression, which may take further lines.
func (c *invocation) hasExpression() bool { return c.takes >= expressionArgument && c.text != "" }

func (s *Session) runCommand(ctx context.Context, p piece) error {
	c := p.command
	needsArgument := c.usage != "" && !strings.HasSuffix(c.usage, "]")
	switch {
	case c.err != nil:
		return c.err
	case slices.Contains(s.options.Without, c.name):
		return errorWithHint("", ":%s is not available here", c.name)
	case c.takes == noArgument && c.text != "", needsArgument && c.text == "":
		return errorWithHint(c.help, "the usage is %s", c.synopsis())
	case c.takes == fileArgument && s.options.Files == nil, c.name == editCommand && s.options.Edit == nil:
		return errorWithHint("", ":%s is not available here", c.name)
	case p.errs != nil:
		return p.errs
	}
	c.script = p.script
	if c.name == testCommand { // each check has the time limit to itself
		return c.run(s, ctx, c.argument)
	}
	return s.withTimeout(ctx, func(ctx context.Context) error { return c.run(s, ctx, c.argument) })
}
