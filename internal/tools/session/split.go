package session

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/tools/editing"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// A paste is often lines as they were once typed, with no $ between the
// entries. It is run in pieces: a command, or the lines up to one that cannot
// be meant to continue them.

// cutPiece splits text, which has whole lines, after its first piece.
func cutPiece(text string) (piece, rest string) {
	start := 0
	if isCommand(text) {
		c := readCommand(text)
		if !c.hasExpression() {
			return cutLine(text)
		}
		start = c.start
	}
	end := start + endOfEntries(text[start:])
	return text[:end], text[end:]
}

func cutLine(text string) (line, rest string) {
	end := strings.IndexByte(text, '\n') + 1
	return text[:end], text[end:]
}

func endOfEntries(text string) int {
	var nesting editing.Nesting
	var previous lexer.Token
	afterBlank := false // a blank line has come since the last token that is not a comment
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		gap := text[previous.Span.End:t.Span.Start]
		lineEnds := strings.Count(gap, "\n")
		afterBlank = afterBlank || lineEnds > 1
		if lineEnds > 0 {
			line := int(previous.Span.End) + strings.LastIndexByte(gap, '\n') + 1
			if startsWithCommand(text[line:]) || nesting.Complete() && !continues(t.Kind, afterBlank) {
				return line
			}
		}
		nesting.Step(t.Kind)
		afterBlank = afterBlank && t.Kind == lexer.Comment
		previous = t
	}
	return len(text)
}

// startsWithCommand reports whether a line below other text is a command. A bare colon there is more likely another language's cons.
func startsWithCommand(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(line, " \t"), ":")
	first, _ := utf8.DecodeRuneInString(rest)
	return ok && (unicode.IsLetter(first) || first == '?')
}

// continues reports whether a line that starts with such a token belongs to the complete entry above it.
func continues(first lexer.Kind, afterBlank bool) bool {
	switch first {
	case lexer.Minus, lexer.LParen: // these could start an entry too
		return !afterBlank
	case lexer.Name, lexer.Let, lexer.Letrec, lexer.If, lexer.Lambda:
		return false
	}
	return !first.IsConstant() && !first.IsOperator()
}

// FirstPrompt is the prompt of an entry's first line.
const FirstPrompt = "lispkit> "

// Prompts returns the prompt of each line of text: what the lines above it wait for.
func Prompts(text string) []string {
	prompts := []string{FirstPrompt}
	add := func(within, awaits string) {
		for range strings.Count(within, "\n") {
			prompts = append(prompts, fmt.Sprintf("%7s> ", cmp.Or(awaits, "...")))
		}
	}
	var nesting editing.Nesting
	var done source.Pos
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		add(text[done:t.Span.Start], nesting.Awaits().Text())
		done = t.Span.Start
		if text[done] == '"' {
			add(text[done:t.Span.End], `"`)
			done = t.Span.End
		}
		nesting.Step(t.Kind)
	}
	add(text[done:], nesting.Awaits().Text())
	return prompts
}
