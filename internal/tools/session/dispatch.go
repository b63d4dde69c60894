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

// This file parses a command line, such as ":ast tree 1 + 2", and calls the command's function.

// command describes one of the REPL's commands, which are typed with a colon in front.
type command struct {
	name, usage, help string
	takes             argumentKind
	run               func(*Session, context.Context, argument) error
}

// argumentKind says what may follow a command's name. The order of the constants matters:
// hasExpression expects the kinds that take an expression to come last.
type argumentKind uint8

const (
	noArgument argumentKind = iota
	textArgument
	fileArgument
	expressionArgument // an expression, which may take several lines
	astArgument        // an expression, perhaps after a format
	traceArgument      // an expression, perhaps after "only" and some names
	secdArgument       // an expression, perhaps after "steps"
	frameArgument      // a number, and then perhaps an expression
)

// argument is what follows a command's name.
type argument struct {
	text      string
	overwrite bool        // the command's name ended with !, as in :save!
	format    ast.Format  // the format of the tree, for :ast
	only      []string    // the functions that are named after "only", for :trace
	steps     bool        // the word "steps" was given, for :secd
	frame     int         // the number of the call, for :frame
	script    *ast.Script // the parsed expression, if there is one
}

func (c command) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

// errorWithHint returns an error that has a hint, but no position in the source.
func errorWithHint(hint, format string, args ...any) error {
	return limit.Refusal(format, args...).WithHint(hint)
}

// findCommand returns the command whose name starts with the given text: "lo" finds :load. It
// returns an error if no command fits, or if several do.
func findCommand(name string) (command, error) {
	switch name {
	case "?":
		name = "help"
	case "s": // short for :save, although :secd, :show and :step start with s too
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
	near := suggest.Closest(name, slices.Values(names))
	switch {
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

// firstWord returns the first word of text, and all that follows the word: " a b" gives "a" and " b".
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
	start int   // the offset in the line at which the argument's text begins
	err   error // set if the command is unknown, or :frame has a bad number
}

// readCommand reads a command's name and options from the first line of text, which must start with
// a colon. The command's expression is parsed later, by parsePiece.
func readCommand(text string) *invocation {
	line, _, _ := strings.Cut(text, "\n")
	word, rest := firstWord(line)
	name, overwrite := strings.CutSuffix(word[1:], "!")
	c := &invocation{argument: argument{overwrite: overwrite, format: ast.Lisp}}
	c.command, c.err = findCommand(name)
	option, exp := firstWord(rest)
	// In ":ast tree 1" the word tree is an option, but in ":ast tree" it is the expression.
	isOption := strings.TrimSpace(exp) != ""
	if c.takes == astArgument && isOption && slices.Contains(ast.Formats(), ast.Format(option)) {
		c.format = ast.Format(option)
		rest = exp
	}
	if c.takes == secdArgument && isOption && option == "steps" {
		c.steps = true
		rest = exp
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

// cutNumber splits a frame number from the start of text. If text is blank, the number is 1.
func cutNumber(text string) (n int, rest string, err error) {
	word, rest := firstWord(text)
	n, err = strconv.Atoi(cmp.Or(word, "1"))
	if err != nil {
		return 0, "", errorWithHint("as in :frame 1, or :frame 2 length(l)", "the number of a call must follow :frame")
	}
	return n, rest, nil
}

// cutOnly removes "only f, g" from the start of text, and returns the names f and g. A variable
// named only cannot be mistaken for this option, because no expression starts with two names.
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

// hasExpression reports whether the command was given an expression, which may take further lines.
func (c *invocation) hasExpression() bool { return c.takes >= expressionArgument && c.text != "" }

// runCommand checks that the command in p is available and has a suitable argument, and runs it.
func (s *Session) runCommand(ctx context.Context, p piece) error {
	c := p.command
	needsArgument := c.usage != "" && !strings.HasSuffix(c.usage, "]") // a usage such as [NAME] is optional
	lacksArgument := needsArgument && c.text == ""
	hasExtraArgument := c.takes == noArgument && c.text != ""
	lacksFiles := c.takes == fileArgument && s.options.Files == nil
	lacksEditor := c.name == editCommand && s.options.Edit == nil
	switch {
	case c.err != nil:
		return c.err
	case slices.Contains(s.options.DisabledCommands, c.name):
		return errorWithHint("", ":%s is not available here", c.name)
	case lacksArgument, hasExtraArgument:
		return errorWithHint(c.help, "the usage is %s", c.synopsis())
	case lacksFiles, lacksEditor:
		return errorWithHint("", ":%s is not available here", c.name)
	case p.errs != nil:
		return p.errs
	}
	c.script = p.script
	if c.name == testCommand { // the time limit applies to each check, not to the whole command
		return c.run(s, ctx, c.argument)
	}
	return s.withTimeout(ctx, func(ctx context.Context) error { return c.run(s, ctx, c.argument) })
}
