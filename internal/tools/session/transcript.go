package session

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/tools/editing"
)

// A transcript is text copied from a REPL session, with its prompts and its output. This file finds
// what was typed in it, so that a user can paste an example and run it.

// Banner is the first line of a session in a terminal.
const Banner = "LispKit. Type :help for help, and Ctrl-D to leave."

// promptOf returns the prompt at the start of line, or "" if there is none. A prompt is one of labels
// followed by ">". For example, promptOf("  in> x", "in") is "  in> ".
func promptOf(line string, labels ...string) string {
	label, rest, found := strings.Cut(line, ">")
	if !found || !slices.Contains(labels, strings.TrimLeftFunc(label, unicode.IsSpace)) {
		return ""
	}
	if space, size := utf8.DecodeRuneInString(rest); unicode.IsSpace(space) {
		rest = rest[size:]
	}
	return line[:len(line)-len(rest)]
}

// Transcript separates input from output, in lines that may have been copied from a session. After
// the first prompt, every line without a prompt counts as output.
type Transcript struct {
	sawPrompt bool // a prompt has been seen
	inString  bool // the input so far ends inside a string literal
}

// TranscriptAfter returns a Transcript for the lines that follow text. If text ends inside a string
// literal, those lines belong to the string, even if they look like prompts.
func TranscriptAfter(text string) Transcript { return Transcript{inString: editing.InString(text)} }

// HasPrompt reports whether line starts with the prompt "lispkit>".
func HasPrompt(line string) bool { return promptOf(line, "lispkit") != "" }

// Role says whether a line of a transcript is input or output.
type Role uint8

// These are the roles that a line can have.
const (
	Plain     Role = iota // ordinary input: no prompt has been seen yet
	FirstLine             // the first line of an entry
	LaterLine             // a later line of an entry
	Output                // printed by the REPL, not typed
)

// Line reads the next line, and returns its role and its text without the prompt. The text of an
// Output line is "".
func (t *Transcript) Line(line string) (typed string, role Role) {
	prompt, role := t.prompt(line)
	typed = line[len(prompt):]
	if role == Output {
		return "", role
	}
	t.sawPrompt = role != Plain
	if t.inString { // the string began on an earlier line, so supply its opening quote
		t.inString = editing.InString(`"` + typed)
	} else {
		t.inString = editing.InString(typed)
	}
	return typed, role
}

// prompt returns the prompt that line starts with, if any, and the line's role.
func (t *Transcript) prompt(line string) (string, Role) {
	laterPrompt := promptOf(line, "...", "in", "end", "then", "else", ")")
	stringPrompt := promptOf(line, `"`)
	// The REPL indents the prompt ">. At the very start of a line, that quote may close a string instead.
	hasStringPrompt := stringPrompt != "" && stringPrompt[0] != '"'
	switch {
	case t.inString && !t.sawPrompt:
		return "", Plain
	case t.inString && hasStringPrompt:
		return stringPrompt, LaterLine
	case HasPrompt(line):
		t.inString = false
		return promptOf(line, "lispkit"), FirstLine
	case laterPrompt != "":
		return laterPrompt, LaterLine
	case t.sawPrompt, line == Banner, strings.HasPrefix(line, "```"):
		return "", Output
	}
	return "", Plain
}

// Replay returns the inputs in a pasted transcript, and the number of output lines that it left
// out. The inputs are nil if paste is not a transcript. before is what was typed before the paste.
// Every input ends with a newline, except perhaps the last.
func Replay(before, paste string) (inputs []string, outputLines int) {
	t := TranscriptAfter(before)
	inputs = []string{""}
	for line := range strings.Lines(paste) {
		typed, role := t.Line(strings.TrimSuffix(line, "\n"))
		last := len(inputs) - 1
		if strings.HasSuffix(line, "\n") {
			typed += "\n"
		}
		switch {
		case role == Output && strings.TrimSpace(line) != "":
			outputLines++
		case role == Output: // a blank line is not counted
		case role == FirstLine && strings.TrimSpace(inputs[last]) != "":
			inputs = append(inputs, typed)
		case role == FirstLine:
			inputs[last] = typed
		default:
			inputs[last] += typed
		}
	}
	if !t.sawPrompt {
		return nil, 0
	}
	// A transcript shows ^C or ^D where its user dropped an entry. That entry must not run.
	wasDropped := func(input string) bool {
		return strings.HasSuffix(input, "^C\n") || strings.HasSuffix(input, "^D\n")
	}
	return slices.DeleteFunc(inputs, wasDropped), outputLines
}
