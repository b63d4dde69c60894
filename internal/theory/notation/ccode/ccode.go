// Package ccode finds its way through the C code in yacc and flex files, without understanding it.
package ccode

import (
	"strconv"
	"strings"
	"unicode"
)

// CommentLength returns the length of the comment that text starts with, or 0. One that is not closed takes all.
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

// LiteralLength returns the length of the string or the character that text starts with, or 0 if it is none or is not closed on its line.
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

// PieceLength returns the length of the comment, the literal or else the byte that text starts with.
func PieceLength(text string) int {
	if text[0] == '/' || text[0] == '"' || text[0] == '\'' {
		return max(CommentLength(text), LiteralLength(text), 1)
	}
	return 1
}

// BlockLength returns the length of the { block } that text starts with, or 0 if it is not closed.
func BlockLength(text string) int { return balancedLength(text, '{', '}') }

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

// LengthThrough returns the length of text up to the end of a mark that is in no comment or string, or 0.
func LengthThrough(text, mark string) int {
	for i := 0; i < len(text); i += PieceLength(text[i:]) {
		if strings.HasPrefix(text[i:], mark) {
			return i + len(mark)
		}
	}
	if i := strings.Index(text, mark); i >= 0 { // as after // on its line
		return i + len(mark)
	}
	return 0
}

// Character returns the character in a literal such as 'A', '\101' or '\x41'.
func Character(literal string) (rune, bool) {
	inside := literal[1 : len(literal)-1]
	if octal, err := strconv.ParseUint(strings.TrimPrefix(inside, `\`), 8, 8); err == nil && inside[0] == '\\' {
		return rune(octal), true
	}
	if hex, err := strconv.ParseUint(strings.TrimPrefix(inside, `\x`), 16, 8); err == nil && inside[0] == '\\' {
		return rune(hex), true
	}
	if len(inside) == 2 && inside[0] == '\\' && strings.ContainsAny(inside[1:], `"'?`) {
		return rune(inside[1]), true
	}
	c, _, rest, err := strconv.UnquoteChar(inside, 0)
	return c, err == nil && rest == ""
}

// Unquote returns what is inside a literal. A character has one spelling, and a control character stays readable, as \n.
func Unquote(literal string) string {
	switch c, isOne := Character(literal); {
	case isOne && unicode.IsControl(c):
		return strings.Trim(strconv.QuoteRune(c), "'")
	case isOne:
		return string(c)
	}
	return strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`).Replace(literal[1 : len(literal)-1])
}

// Word returns the identifier or the number that text starts with.
func Word(text string) string {
	rest := strings.TrimLeft(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
	return text[:len(text)-len(rest)]
}
