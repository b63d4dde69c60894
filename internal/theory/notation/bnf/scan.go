package bnf

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

type tokenKind uint8

const (
	wordToken tokenKind = iota // also <two words>
	quotedToken
	punctuationToken
	barToken
	actionToken
	commentToken
)

type token struct {
	kind tokenKind
	text string
	span source.Span
}

func (t token) is(text string) bool { return t.kind == punctuationToken && t.text == text }

func (t token) isArrow() bool { return t.is("::=") || t.is("->") || t.is("→") || t.is("=") }

// looksLikeArrow also knows the arrows that are not accepted, to name them in an error.
func (t token) looksLikeArrow() bool {
	return t.isArrow() || t.kind == punctuationToken && strings.Contains(" --> => ==> := ::== : ⟶ ⇒ −> –> —> ", " "+t.text+" ")
}

func (t token) isEpsilon() bool {
	return t.kind == wordToken && isEpsilonWord(t.text) || t.kind == quotedToken && t.text == ""
}

func isEpsilonWord(word string) bool {
	switch word {
	case "ε", "ϵ", "ɛ", "𝜀", "𝜖", "epsilon", "eps":
		return true
	}
	return false
}

const standAlone = "()[]{},→"

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

// span returns how many bytes at the start of text satisfy in.
func span(text string, in func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, in))
}

// scanLine reads the tokens of the line at pos, and returns where the next
// line starts. Only an action goes on over a line end.
func scanLine(file *source.File, pos int, letters bool) (line []token, next int) {
	for text := file.Text; ; {
		pos += span(text[pos:], func(r rune) bool { return r != '\n' && isSpace(r) })
		if pos == len(text) || text[pos] == '\n' {
			return line, pos + 1
		}
		kind, size, problem := scanToken(text[pos:], letters)
		t := token{kind, text[pos : pos+size], source.Span{Start: source.Pos(pos), End: source.Pos(pos + size)}}
		if problem != "" {
			panic(file.Errorf(t.span, "%s", problem))
		}
		switch _, quote := utf8.DecodeRuneInString(t.text); kind {
		case quotedToken:
			t.text = t.text[quote : size-quote]
		case actionToken:
			t.text = t.text[2 : size-1]
		}
		line = append(line, t)
		pos += size
	}
}

func scanToken(text string, letters bool) (kind tokenKind, size int, problem string) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case unicode.IsControl(first):
		return 0, size, "unexpected control character: a grammar is plain text"
	case first == '#':
		return commentToken, span(text, func(r rune) bool { return r != '\n' }), ""
	case strings.HasPrefix(text, "@{"):
		return scanAction(text)
	case closingQuote(first) != 0:
		end := size + span(text[size:], func(r rune) bool { return r != '\n' && r != closingQuote(first) })
		if !strings.HasPrefix(text[end:], string(closingQuote(first))) {
			return 0, size, `this quote is never closed; the character itself is written "'" or '"'`
		}
		return quotedToken, end + size, ""
	case grammar.IsWordChar(first):
		if !letters {
			size = span(text, grammar.IsWordChar)
		} else if n := span(text[:min(len(text), 8)], grammar.IsWordChar); isEpsilonWord(text[:n]) {
			size = n
		}
		return wordToken, size + span(text[size:], func(r rune) bool { return strings.ContainsRune(grammar.Primes, r) }), ""
	case bracketedName(text) > 0:
		return wordToken, bracketedName(text), ""
	case strings.HasPrefix(text, "||") && !letters:
		return punctuationToken, 2, ""
	case first == '|', first == '∣':
		return barToken, size, ""
	case strings.HasPrefix(text, "->"):
		return punctuationToken, 2, ""
	case strings.HasPrefix(text, "::=") && !strings.HasPrefix(text, "::=="):
		return punctuationToken, 3, ""
	case letters, strings.ContainsRune(standAlone, first):
		return punctuationToken, size, ""
	}
	for i, r := range text[size:] {
		rest := text[size+i:]
		if isSpace(r) || grammar.IsWordChar(r) || unicode.IsControl(r) || closingQuote(r) != 0 || strings.ContainsRune(standAlone+"|∣#", r) ||
			strings.HasPrefix(rest, "@{") || bracketedName(rest) > 0 {
			return punctuationToken, size + i, ""
		}
	}
	return punctuationToken, len(text), ""
}

func closingQuote(open rune) rune {
	switch open {
	case '\'', '"':
		return open
	case '‘':
		return '’'
	case '“':
		return '”'
	}
	return 0
}

// scanAction ends at the first brace outside a string.
func scanAction(text string) (tokenKind, int, string) {
	inString := false
	for i := range len(text) {
		inString = inString != (text[i] == '"')
		if text[i] == '}' && !inString {
			return actionToken, i + 1, ""
		}
	}
	return 0, 2, "this action is never closed with }"
}

// bracketedName returns the length of the <two words> that text starts with, or 0.
func bracketedName(text string) int {
	inside, ok := strings.CutPrefix(text, "<")
	if first, _ := utf8.DecodeRuneInString(inside); !ok || !unicode.IsLetter(first) {
		return 0
	}
	n := span(inside, func(r rune) bool { return grammar.IsWordChar(r) || strings.ContainsRune(" -"+grammar.Primes, r) })
	if !strings.HasPrefix(inside[n:], ">") || inside[n-1] == ' ' || inside[n-1] == '-' {
		return 0
	}
	return n + 2
}

// NeedsQuotes reports whether a terminal with this name would be read as something else.
func NeedsQuotes(name string) bool {
	kind, size, problem := scanToken(name, false)
	t := token{kind: kind, text: name}
	return problem != "" || size < len(name) || strings.ContainsFunc(name[:1], isSpace) || kind != wordToken && kind != punctuationToken ||
		t.isEpsilon() || t.isArrow() && name != "=" || name == "$" || name == "||"
}
