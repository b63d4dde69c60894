package session

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/tools/editing"
)

// Banner is the first line of a session in a terminal.
const Banner = "LispKit. Type :help for help, and Ctrl-D to leave."

// promptOf returns the prompt that line starts with, if it has one of these labels.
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

// Transcript finds what was typed in lines that may be copied from a session.
// Once it has met a prompt, a line without one is output.
type Transcript struct {
	begun    bool
	inString bool
}

// TranscriptAfter starts to read lines that follow some text.
func TranscriptAfter(text string) Transcript { return Transcript{inString: editing.InString(text)} }

// HasPrompt reports whether a line starts as an entry of a transcript does.
func HasPrompt(line string) bool { return promptOf(line, "lispkit") != "" }

// Role is what a line of a transcript is.
type Role uint8

// The roles.
const (
	Plain     Role = iota // no prompt has come yet
	Starts                // an entry
	Continues             // an entry
	Output
)

// Line takes the next line, and returns it without its prompt.
func (t *Transcript) Line(line string) (typed string, role Role) {
	prompt, role := t.prompt(line)
	typed = line[len(prompt):]
	if role == Output {
		return "", role
	}
	t.begun = role != Plain
	if t.inString {
		t.inString = editing.InString(`"` + typed)
	} else {
		t.inString = editing.InString(typed)
	}
	return typed, role
}

func (t *Transcript) prompt(line string) (string, Role) {
	later := promptOf(line, "...", "in", "end", "then", "else", ")")
	switch quote := promptOf(line, `"`); {
	case t.inString && !t.begun:
		return "", Plain
	case t.inString && quote != "" && quote[0] != '"':
		return quote, Continues
	case HasPrompt(line):
		t.inString = false
		return promptOf(line, "lispkit"), Starts
	case later != "":
		return later, Continues
	case t.begun, line == Banner, strings.HasPrefix(line, "```"):
		return "", Output
	}
	return "", Plain
}

// Replay returns the inputs of a transcript that is pasted after some text, or
// nil if the paste is none. All but the last are whole, and end with a line end.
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
		case role == Output:
		case role == Starts && strings.TrimSpace(inputs[last]) != "":
			inputs = append(inputs, typed)
		case role == Starts:
			inputs[last] = typed
		default:
			inputs[last] += typed
		}
	}
	if !t.begun {
		return nil, 0
	}
	wasDropped := func(input string) bool { return strings.HasSuffix(input, "^C\n") || strings.HasSuffix(input, "^D\n") }
	return slices.DeleteFunc(inputs, wasDropped), outputLines
}
