package bnf

import (
	"slices"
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
	patternToken // a description of many texts, which is taken as one terminal
)

type token struct {
	kind tokenKind
	text string
	span source.Span
}

func (t token) is(text string) bool { return t.kind == punctuationToken && t.text == text }

func (t token) isSymbol() bool {
	return t.kind == wordToken || t.kind == quotedToken || t.kind == patternToken
}

// arrows are what may follow a left side.
var arrows = []string{"::=", "->", "→", "=", "::==", "-->", "==>", "=>", ":=", "⟶", "⇒", "⟹", "−>", "–>", "—>", ":"}

func (t token) isArrow() bool { return t.kind == punctuationToken && slices.Contains(arrows, t.text) }

// arrowAt returns the longest arrow that text starts with.
func arrowAt(text string) (longest string) {
	for _, arrow := range arrows {
		if strings.HasPrefix(text, arrow) && len(arrow) > len(longest) {
			longest = arrow
		}
	}
	return longest
}

func (t token) isEpsilon() bool {
	return t.kind == wordToken && isEpsilonWord(t.text) || t.kind == quotedToken && t.text == ""
}

// IsEmptyWord reports whether a word is, or may be meant as, the empty string.
func IsEmptyWord(word string) bool {
	return isEpsilonWord(word) || len(word) > 1 && slices.Contains(ambiguousEpsilons, word) || grammar.LooksLikeEpsilon(word)
}

func isEpsilonWord(word string) bool {
	switch word {
	case "ε", "ϵ", "ɛ", "𝜀", "𝜖", "epsilon", "eps":
		return true
	}
	return false
}

// epsilonMarks are ε when they are a whole alternative.
var epsilonMarks = []string{"%empty", `$\varepsilon$`, `$\epsilon$`, `\varepsilon`, `\epsilon`, `\eps`, "<empty>", "<epsilon>", "<eps>", "<ε>", "Ɛ", "ℇ", "𝛆", "𝛜"}

// isEmpty reports whether a token of a right side is the empty string.
func (r *reader) isEmpty(right []token, i int) bool {
	t := right[i]
	return t.isEpsilon() || t.kind == wordToken && slices.Contains(epsilonMarks, t.text) && isWholeAlternative(right, i) && !r.nonterminals[t.text]
}

// isWholeAlternative reports whether a token is all of an alternative, but for actions.
func isWholeAlternative(right []token, i int) bool {
	bounds := func(k int) bool {
		return k < 0 || k == len(right) || right[k].kind == barToken || right[k].kind == actionToken
	}
	return bounds(i-1) && bounds(i+1)
}

const standAlone, bars = "()[]{},→", "|∣｜"

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

// prefixLength returns how many bytes at the start of text satisfy in.
func prefixLength(text string, in func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, in))
}

// scanLine reads the tokens of the line at pos, and returns where the next
// line starts. Only an action or a comment goes on over a line end.
func (r *reader) scanLine(pos int) (line []token, next int) {
	text := r.text
	r.inRule = false
	for {
		pos += prefixLength(text[pos:], isBlank)
		if pos == len(text) || text[pos] == '\n' {
			return line, pos + 1
		}
		if size := r.commentLength(text[pos:], line); size > 0 {
			pos += size
			continue
		}
		kind, size, problem := scanToken(text[pos:], r.Letters)
		if arrow := r.arrowAfter(line, text[pos:]); arrow != "" {
			kind, size = punctuationToken, len(arrow)
		}
		if pattern, what := r.patternAt(text[pos:], pos); pattern != "" {
			kind, size, problem = patternToken, len(pattern), ""
			r.warnings.Warn(source.Span{Start: source.Pos(pos), End: source.Pos(pos + size)}, "give it a name, and leave it to a scanner", "this %s is read as one terminal", what)
		}
		t := token{kind, text[pos : pos+size], source.Span{Start: source.Pos(pos), End: source.Pos(pos + size)}}
		if problem != "" {
			panic(r.File.Errorf(t.span, "%s", problem))
		}
		r.inRule = r.inRule || t.is(r.arrow) || kind == barToken
		line = append(line, withoutDelimiters(t))
		pos += size
	}
}

const (
	specialSequence   = `^(\?[^?|:]*\pL{3}[^?]*\?)(\s*$|\s*[;,|.)\]}-]|\s+["'])`
	regularExpression = `^/(\\.|[^/\s*])?(\\.|[^/\s])*?(\[.+?\]|\\.|\.[*+])(\\.|[^/\s])*/|^/[^/\s]\S*/$|^\[\^(\\.|[^\]])+\]|^#x[[:xdigit:]]+\b`
)

// patternAt returns the regular expression, or ISO's special sequence, that text starts with.
func (r *reader) patternAt(text string, pos int) (pattern, what string) {
	if !r.inRule && r.rules == nil || r.Letters || !strings.ContainsAny(text[:1], "/[?#") {
		return "", ""
	}
	text, _, _ = strings.Cut(text[:min(len(text), 300)], "\n")
	text = strings.TrimSpace(text)
	isApart := pos == 0 || isSpace(rune(r.text[pos-1]))
	if found := r.sequencePattern.FindStringSubmatch(text); found != nil && isApart && !r.known.areNonterminals(found[1]) {
		return found[1], "special sequence"
	}
	if found := r.regexPattern.FindString(text); found != "" && (isApart || text[0] == '[') {
		return found, "regular expression"
	}
	return "", ""
}

// arrowAfter returns the arrow that text starts with, where a line could have its arrow. The first such fixes the file's.
func (r *reader) arrowAfter(line []token, text string) string {
	arrow := arrowAt(text)
	switch {
	case r.inRule || arrow == "":
		return ""
	case r.arrow == "" && (len(line) > numberLength(line) || len(line) > 0 && arrow != ":" || r.pendingLeft != nil):
		r.arrow = arrow
	case r.arrow == "=" && arrow == "=" && !r.Letters && strings.HasPrefix(text, "=="):
		return ""
	}
	return arrow
}

func withoutDelimiters(t token) token {
	_, opener := utf8.DecodeRuneInString(t.text)
	_, closer := utf8.DecodeLastRuneInString(t.text)
	switch t.kind {
	case quotedToken:
		t.text = strings.ReplaceAll(t.text[opener:len(t.text)-closer], `\`+t.text[:opener], t.text[:opener])
	case wordToken:
		if bracketedNameLength(t.text) > 0 {
			t.text = "<" + t.text[opener:len(t.text)-closer] + ">"
		}
	case actionToken:
		t.text = t.text[2 : len(t.text)-1]
	default:
	}
	return t
}

func scanToken(text string, letters bool) (kind tokenKind, size int, problem string) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case unicode.IsControl(first):
		return 0, size, "unexpected control character: a grammar is plain text"
	case first == '#':
		return commentToken, prefixLength(text, func(r rune) bool { return r != '\n' }), ""
	case strings.HasPrefix(text, "@{"):
		return scanAction(text)
	case closingQuotes(first) != "":
		end := quoteEnd(text, size, first)
		closer, closerSize := utf8.DecodeRuneInString(text[end:])
		if end == len(text) || closer == '\n' {
			return 0, size, `this quote is never closed; the character itself is written "'" or '"'`
		}
		return quotedToken, end + closerSize, ""
	case epsilonMarkLength(text) > 0:
		return wordToken, epsilonMarkLength(text), ""
	case grammar.IsWordChar(first):
		if !letters {
			size = prefixLength(text, grammar.IsWordChar)
		} else if n := prefixLength(text[:min(len(text), 8)], grammar.IsWordChar); isEpsilonWord(text[:n]) {
			size = n
		}
		return wordToken, size + prefixLength(text[size:], func(r rune) bool { return strings.ContainsRune(grammar.Primes, r) }), ""
	case bracketedNameLength(text) > 0:
		return wordToken, bracketedNameLength(text), ""
	case strings.HasPrefix(text, "||") && !letters:
		return punctuationToken, 2, ""
	case strings.ContainsRune(bars, first):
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
		if isSpace(r) || grammar.IsWordChar(r) || unicode.IsControl(r) || closingQuotes(r) != "" || strings.ContainsRune(standAlone+bars+"#", r) ||
			strings.HasPrefix(rest, "@{") || bracketedNameLength(rest) > 0 {
			return punctuationToken, size + i, ""
		}
	}
	return punctuationToken, len(text), ""
}

// quoteEnd finds where quoted text ends. A \ hides a quote only if the text plainly goes on, as it does not in "\".
func quoteEnd(text string, start int, open rune) int {
	end := start + prefixLength(text[start:], func(r rune) bool { return r != '\n' && !strings.ContainsRune(closingQuotes(open), r) })
	isHidden := (end-len(strings.TrimRight(text[:end], `\`)))%2 == 1 && end+1 < len(text) && rune(text[end]) == open
	if isHidden && !strings.ContainsAny(text[end+1:end+2], " \t\n|,;)]}") {
		return quoteEnd(text, end+1, open)
	}
	if end == start && strings.HasPrefix(text, strings.Repeat(string(open), 3)) && !strings.HasPrefix(text[3:], string(open)) && open < utf8.RuneSelf {
		return end + 1 // the quote itself, between two more
	}
	return end
}

// closingQuotes allows for word processors, which often turn a quote the wrong way.
func closingQuotes(open rune) string {
	switch open {
	case '\'', '"':
		return string(open)
	case '‘', '’':
		return "‘’"
	case '“', '”', '„':
		return "“”"
	}
	return ""
}

// epsilonMarkLength returns the length of a mark such as %empty, which would otherwise be several tokens.
func epsilonMarkLength(text string) int {
	if !strings.ContainsAny(text[:1], `%$\`) {
		return 0
	}
	for _, mark := range epsilonMarks {
		if rest, ok := strings.CutPrefix(text, mark); ok && prefixLength(rest, grammar.IsWordChar) == 0 {
			return len(mark)
		}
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

// Typesetters have many angle brackets.
const leftAngles, rightAngles = "<⟨‹〈〈＜", ">⟩›〉〉＞"

// bracketedNameLength returns the length of the <two words> that text starts with, or 0.
func bracketedNameLength(text string) int {
	opener, size := utf8.DecodeRuneInString(text)
	inside := text[size:]
	if first, _ := utf8.DecodeRuneInString(inside); !strings.ContainsRune(leftAngles, opener) || !unicode.IsLetter(first) {
		return 0
	}
	n := prefixLength(inside, func(r rune) bool { return grammar.IsWordChar(r) || strings.ContainsRune(" -"+grammar.Primes, r) })
	closer, closerSize := utf8.DecodeRuneInString(inside[n:])
	if !strings.ContainsRune(rightAngles, closer) || inside[n-1] == ' ' || inside[n-1] == '-' {
		return 0
	}
	return size + n + closerSize
}

// NeedsQuotes reports whether a terminal with this name would be read as something else.
func NeedsQuotes(name string) bool {
	kind, size, problem := scanToken(name, false)
	t := token{kind: kind, text: name}
	return problem != "" || size < len(name) || bracketedNameLength(name) > 0 && withoutDelimiters(t).text != name || strings.ContainsFunc(name[:1], isSpace) || kind != wordToken && kind != punctuationToken ||
		t.isEpsilon() || slices.Contains([]string{"::=", "->", "→"}, name) || name == "$" || name == "||"
}

// Terminal returns the terminal with a name, which is written in quotes if it must be.
func Terminal(name string) grammar.Symbol {
	return grammar.Symbol{Name: name, Quoted: NeedsQuotes(name)}
}

// IsName reports whether a non-terminal can have this name.
func IsName(name string) bool {
	kind, _, _ := scanToken(name, false)
	return kind == wordToken && !NeedsQuotes(name)
}

func isBlank(c rune) bool { return c != '\n' && isSpace(c) }
