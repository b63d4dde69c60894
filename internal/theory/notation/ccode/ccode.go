// Package ccode finds its way through the C code in yacc and flex files, without understanding it.
package ccode

import "strings"

// Comment returns the length of the comment that text starts with, or 0. One that is not closed takes all.
func Comment(text string) int {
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

// Literal returns the length of the string or the character that text starts with, or 0 if it is none or is not closed on its line.
func Literal(text string) int {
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

// Piece returns the length of the comment, the literal or else the byte that text starts with.
func Piece(text string) int {
	if text[0] == '/' || text[0] == '"' || text[0] == '\'' {
		return max(Comment(text), Literal(text), 1)
	}
	return 1
}

// Braces returns the length of the { block } that text starts with, or 0 if it is not closed.
func Braces(text string) int {
	depth := 0
	for i := 0; i < len(text); i += Piece(text[i:]) {
		switch text[i] {
		case '{':
			depth++
		case '}':
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// Unquote returns what is inside a literal. Only an escaped quote or backslash loses its backslash, so \n stays readable.
func Unquote(literal string) string {
	return strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`).Replace(literal[1 : len(literal)-1])
}

// Word returns the identifier or the number that text starts with.
func Word(text string) string {
	rest := strings.TrimLeft(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
	return text[:len(text)-len(rest)]
}
