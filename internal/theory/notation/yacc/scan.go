package yacc

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/notation/ccode"
	"lispkit/lexer/source"
)

type tokenKind uint8

const (
	endToken         tokenKind = iota // the end of the file, or the place just after the second %%
	nameToken                         // expr or NUM
	characterToken                    // '+'
	stringToken                       // "<="
	numberToken                       // the 300 in %token NUM 300
	directiveToken                    // %token, and also %%
	codeToken                         // { … } or %{ … %}
	labelToken                        // <type> or [name], which mean nothing to the grammar
	punctuationToken                  // any other character, such as : or |
)

type token struct {
	kind tokenKind
	text string
	span source.Span
}

// is reports whether t is the given punctuation or directive.
func (t token) is(text string) bool {
	return (t.kind == punctuationToken || t.kind == directiveToken) && t.text == text
}

func (t token) isSymbol() bool {
	return t.kind == nameToken || t.kind == characterToken || t.kind == stringToken
}

// characterOf returns the character of a token such as 'A' or '\x41', and reports whether t is such a token.
func characterOf(t token) (rune, bool) {
	if t.kind != characterToken || len(t.text) <= len("''") {
		return 0, false
	}
	return ccode.Character(t.text)
}

// scan returns the tokens of a file, followed by an endToken. It stops at the second %%, since only C follows.
func scan(file *source.File) (tokens []token) {
	dividers, pos := 0, 0
	for dividers < 2 {
		pos = skipSpace(file.Text, pos)
		if pos == len(file.Text) {
			break
		}
		kind, size, problem := scanToken(file.Text[pos:])
		t := token{kind, file.Text[pos : pos+size], source.Span{Start: source.Pos(pos), End: source.Pos(pos + size)}}
		if problem != "" {
			panic(file.Errorf(t.span, "%s", problem))
		}
		if c, isCharacter := characterOf(t); isCharacter { // 'A' and '\x41' must be the same terminal
			t.text = strconv.QuoteRune(c)
		}
		if t.is("%%") {
			dividers++
		}
		tokens = append(tokens, t)
		pos += size
	}
	last := source.Pos(len(strings.TrimRightFunc(file.Text[:pos], unicode.IsSpace)))
	return append(tokens, token{kind: endToken, span: source.Span{Start: last, End: last}})
}

// skipSpace returns the position after any white space, comments and #line directives at pos.
func skipSpace(text string, pos int) int {
	for {
		pos = len(text) - len(strings.TrimLeftFunc(text[pos:], unicode.IsSpace))
		size := ccode.CommentLength(text[pos:])
		if strings.HasPrefix(text[pos:], "#line ") {
			size = strings.IndexByte(text[pos:]+"\n", '\n')
		}
		if size == 0 {
			return pos
		}
		pos += size
	}
}

// scanToken returns the kind and the length of the token that s starts with. If the token is malformed,
// problem is the error message.
func scanToken(s string) (kind tokenKind, size int, problem string) {
	first, size := utf8.DecodeRuneInString(s)
	// closed gives the result for a token that needs a closing mark. A length of 0 means that the mark is missing.
	closed := func(kind tokenKind, length int) (tokenKind, int, string) {
		if length == 0 {
			return kind, size, "this " + string(first) + " is never closed"
		}
		return kind, length, ""
	}
	switch {
	case strings.HasPrefix(s, "%%"), strings.HasPrefix(s, "%?"):
		return directiveToken, 2, ""
	case strings.HasPrefix(s, "%{"):
		return closed(codeToken, ccode.LengthThrough(s, "%}"))
	case first == '%':
		return directiveToken, 1 + nameLength(s[1:]), ""
	case first == '{':
		return closed(codeToken, ccode.BlockLength(s))
	case first == '\'':
		return closed(characterToken, ccode.LiteralLength(s))
	case first == '"':
		return closed(stringToken, ccode.LiteralLength(s))
	case first == '<':
		return closed(labelToken, typeLength(s))
	case first == '[' && strings.HasPrefix(s[1+nameLength(s[1:]):], "]"):
		return labelToken, strings.IndexByte(s, ']') + 1, ""
	case unicode.IsDigit(first):
		return numberToken, nameLength(s), ""
	case unicode.IsLetter(first), first == '_':
		return nameToken, nameLength(s), ""
	}
	return punctuationToken, size, ""
}

func nameLength(s string) int {
	return len(s) - len(strings.TrimLeftFunc(s, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.' || r == '-'
	}))
}

// typeLength returns the length of the <type> that s starts with, or 0 if it is not closed on its line.
// A type may contain more angle brackets, as <std::vector<int>> and <p->q> do.
func typeLength(s string) int {
	depth := 0
	for i := 0; i < len(s) && s[i] != '\n'; i++ {
		if s[i] == '<' {
			depth++
		}
		if s[i] == '>' && s[i-1] != '-' {
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return 0
}
