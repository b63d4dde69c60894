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

// This file cuts the input into pieces, and chooses the prompt for each line.
//
// Pasted text often has several entries with no $ between them, so it cannot be parsed as one script.
// A piece ends before a command, or where an entry is complete and the next line does not continue it:
//
//	x = 5    # the first piece
//	  * 3    # still the first piece, since no entry starts with *
//	x + 1    # the second piece

// cutPiece returns the first piece of text, and the rest. The text must end with a newline.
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

// endOfEntries returns the offset at which the first piece of text ends.
func endOfEntries(text string) int {
	var nesting editing.Nesting
	var previous lexer.Token
	afterBlank := false // a blank line has come since the last token that is not a comment
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		gap := text[previous.Span.End:t.Span.Start]
		afterBlank = afterBlank || hasBlankLine(gap)
		if strings.Contains(gap, "\n") { // t is the first token of a line
			lineStart := int(previous.Span.End) + strings.LastIndexByte(gap, '\n') + 1
			startsEntry := nesting.Complete() && !continues(t.Kind, afterBlank)
			if startsEntry || startsWithCommand(text[lineStart:]) {
				return lineStart
			}
		}
		nesting.Step(t.Kind)
		afterBlank = afterBlank && t.Kind == lexer.Comment
		previous = t
	}
	return len(text)
}

// hasBlankLine reports whether the white space after a token holds a blank line. The first newline
// only ends the token's own line.
func hasBlankLine(space string) bool { return strings.Count(space, "\n") > 1 }

// startsWithCommand reports whether a later line of the input is a command. Unlike isCommand, it
// needs a letter or ? after the colon, because a line such as ": rest" is probably Haskell's cons.
func startsWithCommand(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(line, " \t"), ":")
	first, _ := utf8.DecodeRuneInString(rest)
	return ok && (unicode.IsLetter(first) || first == '?')
}

// continues reports whether a line continues the complete entry above it, as "* 3" does. first is
// the kind of the line's first token. afterBlank says whether a blank line comes before the line.
func continues(first lexer.Kind, afterBlank bool) bool {
	switch first {
	case lexer.Minus, lexer.LParen: // these can also start an entry, so a blank line decides
		return !afterBlank
	case lexer.Name, lexer.Let, lexer.Letrec, lexer.If, lexer.Lambda:
		return false
	}
	return !first.IsConstant() && !first.IsOperator() // IsOperator means a word such as car, not a sign
}

// FirstPrompt is the prompt of an entry's first line.
const FirstPrompt = "lispkit> "

// Prompts returns the prompt for each line of text. After the first line, a prompt shows the token
// that the lines above are waiting for, such as "in>" after "let x = 1", or else "...>".
func Prompts(text string) []string {
	prompts := []string{FirstPrompt}
	// add appends one prompt for each newline in a part of the text. The prompt is padded to the width
	// of the first prompt, so that the lines of an entry line up.
	add := func(within, awaits string) {
		for range strings.Count(within, "\n") {
			prompts = append(prompts, fmt.Sprintf("%*s", len(FirstPrompt), cmp.Or(awaits, "...")+"> "))
		}
	}
	var nesting editing.Nesting
	var done source.Pos
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		add(text[done:t.Span.Start], nesting.Awaits().Text())
		done = t.Span.Start
		if text[done] == '"' { // a string may have several lines
			add(text[done:t.Span.End], `"`)
			done = t.Span.End
		}
		nesting.Step(t.Kind)
	}
	add(text[done:], nesting.Awaits().Text())
	return prompts
}
