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
	endToken tokenKind = iota
	nameToken
	characterToken // '+'
	stringToken    // "<="
	numberToken
	directiveToken // %token, and also %%
	codeToken      // { … } or %{ … %}
	labelToken     // <type> or [name], which mean nothing to the grammar
	punctuationToken
)

type token struct {
	kind tokenKind
	text string
	span source.Span
}

func (t token) is(text string) bool {
	return (t.kind == punctuationToken || t.kind == directiveToken) && t.text == text
}

func (t token) isSymbol() bool {
	return t.kind == nameToken || t.kind == characterToken || t.kind == stringToken
}

func characterOf(t token) (rune, bool) {
	if t.kind != characterToken || len(t.text) < 3 {
		return 0, false
	}
	return ccode.Character(t.text)
}

// scan reads up to the second %%. After that comes only C.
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
		if c, isOne := characterOf(t); isOne { // so that it has one spelling
			t.text = strconv.QuoteRune(c)
		}
		if t.is("%%") {
			dividers++
		}
		tokens = append(tokens, t)
		pos += size
	}
	last := source.Pos(len(strings.TrimRightFunc(file.Text[:pos], unicode.IsSpace)))
	return append(tokens, token{span: source.Span{Start: last, End: last}})
}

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

func scanToken(s string) (kind tokenKind, size int, problem string) {
	first, size := utf8.DecodeRuneInString(s)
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

// typeLength allows for <std::vector<int>> and <p->q>.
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
