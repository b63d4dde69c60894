// Package ccode scans the C code in yacc and flex files. It finds comments, literals, blocks and identifiers,
// but it does not parse C.
package ccode

import (
	"strconv"
	"strings"
	"unicode"
)

// CommentLength returns the length of the comment that text starts with, or 0.
// A /* that is never closed runs to the end of text.
func CommentLength(text string) int {
	switch {
	case strings.HasPrefix(text, "//"):
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	case strings.HasPrefix(text, "/*"):
		_, after, _ := strings.Cut(text[2:], "*/")
		return len(text) - len(after)
	}
	return 0
}

// LiteralLength returns the length of the "string" or the 'c' that text starts with.
// It returns 0 if there is no such literal, or if the literal is not closed on its line.
func LiteralLength(text string) int {
	if text == "" || text[0] != '"' && text[0] != '\'' {
		return 0
	}
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i + 1
		}
	}
	return 0
}

// PieceLength returns the length of the comment or the literal that text starts with, or else 1.
// A loop that advances by this length never looks inside a comment or a string.
func PieceLength(text string) int {
	if text[0] == '/' || text[0] == '"' || text[0] == '\'' {
		return max(CommentLength(text), LiteralLength(text), 1)
	}
	return 1
}

// BlockLength returns the length of the { block } that text starts with, or 0 if the block is not closed.
func BlockLength(text string) int { return balancedLength(text, '{', '}') }

// balancedLength returns the length of text up to and including the closer that matches its first opener, or 0.
func balancedLength(text string, opener, closer byte) int {
	depth := 0
	for i := 0; i < len(text); i += PieceLength(text[i:]) {
		switch text[i] {
		case opener:
			depth++
		case closer:
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// LengthThrough returns the length of text up to and including the first mark, such as "%}", or 0 if there is none.
// A mark inside a comment or a string counts only if there is no other.
func LengthThrough(text, mark string) int {
	for i := 0; i < len(text); i += PieceLength(text[i:]) {
		if strings.HasPrefix(text[i:], mark) {
			return i + len(mark)
		}
	}
	if i := strings.Index(text, mark); i >= 0 { // as in %{ int n; // a counter %}
		return i + len(mark)
	}
	return 0
}

// Character returns the character in a literal such as 'A', '\101' or '\x41'.
// It reports false if the literal does not hold exactly one character.
func Character(literal string) (rune, bool) {
	inside := literal[1 : len(literal)-1]
	// These escapes are valid in C, but strconv.UnquoteChar would refuse some of them: \0, \x9 and \?.
	if escape, isEscape := strings.CutPrefix(inside, `\`); isEscape {
		if octal, err := strconv.ParseUint(escape, 8, 8); err == nil {
			return rune(octal), true
		}
		if hex, err := strconv.ParseUint(strings.TrimPrefix(inside, `\x`), 16, 8); err == nil {
			return rune(hex), true
		}
		if len(escape) == 1 && strings.ContainsAny(escape, `"'?`) {
			return rune(escape[0]), true
		}
	}
	c, _, rest, err := strconv.UnquoteChar(inside, 0)
	return c, err == nil && rest == ""
}

// Unquote returns the text inside a literal. All spellings of a character give the same text: '\x41' gives A.
// A control character stays an escape, such as \n, so that it can be printed.
func Unquote(literal string) string {
	switch c, isCharacter := Character(literal); {
	case isCharacter && unicode.IsControl(c):
		return strings.Trim(strconv.QuoteRune(c), "'")
	case isCharacter:
		return string(c)
	}
	return strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`).Replace(literal[1 : len(literal)-1])
}

// Word returns the identifier or the number that text starts with.
func Word(text string) string {
	rest := strings.TrimLeft(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
	return text[:len(text)-len(rest)]
}
