package assist

import (
	"strings"
	"unicode"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

// IsNamePart reports whether r can be in a name.
func IsNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_'
}

// LastWord returns the part of a name that text ends with.
func LastWord(text string) string { return text[len(strings.TrimRightFunc(text, IsNamePart)):] }

// BoundNames lists the names that the start of an entry has bound.
func BoundNames(text string) (names []string) {
	file := &source.File{Text: text}
	var nesting Nesting
	var previous lexer.Token
	var lets []int // how many names there were before each open let
	for t := range lexer.NewScanner(file).All() {
		nesting.Step(t.Kind)
		switch {
		case t.Kind == lexer.Let, t.Kind == lexer.Letrec:
			lets = append(lets, len(names))
		case t.Kind == lexer.End && len(lets) > 0:
			names = names[:lets[len(lets)-1]]
			lets = lets[:len(lets)-1]
		case t.Kind == lexer.Name && nesting.inParams:
			names = append(names, file.Slice(t.Span))
		case t.Kind == lexer.Equals && previous.Kind == lexer.Name:
			names = append(names, file.Slice(previous.Span))
		}
		previous = t
	}
	return names
}
