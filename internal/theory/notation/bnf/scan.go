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
	wordToken        tokenKind = iota // Exp, E' or <two words>
	quotedToken                       // "if" or '+'
	punctuationToken                  // ( or ==
	barToken                          // the | between alternatives
	actionToken                       // @{ … }
	commentToken                      // from # to the end of the line
	patternToken                      // /[a-z]+/ or ? any letter ?, which is read as one terminal
)

type token struct {
	kind tokenKind
	text string
	span source.Span
}

// is reports whether t is the given punctuation, written without quotes.
func (t token) is(text string) bool { return t.kind == punctuationToken && t.text == text }

func (t token) isSymbol() bool {
	return t.kind == wordToken || t.kind == quotedToken || t.kind == patternToken
}

// arrows are the signs that may separate a left side from its right side.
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

// MayMeanEpsilon reports whether a word means the empty string (eps), or may be meant to (lambda, null).
func MayMeanEpsilon(word string) bool {
	mayMeanEpsilon := len(word) > 1 && slices.Contains(ambiguousEpsilons, word) // e or 0 is more often a terminal
	return isEpsilonWord(word) || mayMeanEpsilon || grammar.LooksLikeEpsilon(word)
}

func isEpsilonWord(word string) bool {
	switch word {
	case "ε", "ϵ", "ɛ", "𝜀", "𝜖", "epsilon", "eps":
		return true
	}
	return false
}

// epsilonMarks mean ε only when they are a whole alternative, as in A -> a | %empty.
var epsilonMarks = []string{
	"%empty", `$\varepsilon$`, `$\epsilon$`, `\varepsilon`, `\epsilon`, `\eps`,
	"<empty>", "<epsilon>", "<eps>", "<ε>", "Ɛ", "ℇ", "𝛆", "𝛜",
}

// isEmpty reports whether right[i] stands for the empty string.
func (r *reader) isEmpty(right []token, i int) bool {
	t := right[i]
	isMark := t.kind == wordToken && slices.Contains(epsilonMarks, t.text) && !r.nonterminals[t.text]
	return t.isEpsilon() || isMark && isWholeAlternative(right, i)
}

// isWholeAlternative reports whether right[i] has no symbol beside it: only a |, an action or the end of the rule.
func isWholeAlternative(right []token, i int) bool {
	isBoundary := func(k int) bool {
		return k < 0 || k == len(right) || right[k].kind == barToken || right[k].kind == actionToken
	}
	return isBoundary(i-1) && isBoundary(i+1)
}

const (
	standAlone = "()[]{},→" // each of these characters is a token by itself
	bars       = "|∣｜"      // the | and the characters that look like it
)

// isSpace also accepts the byte order mark and the zero-width space, which are invisible in pasted text.
func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

// prefixLength returns the length in bytes of the longest prefix of text whose characters all pass the test.
func prefixLength(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

// scanLine reads the tokens of the line at pos, and returns where the next line starts.
// An action or a block comment may contain line ends, and these do not end the line.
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
		pattern, what := r.patternAt(text[pos:], pos)
		if pattern != "" {
			kind, size, problem = patternToken, len(pattern), ""
		}
		t := token{kind, text[pos : pos+size], source.Span{Start: source.Pos(pos), End: source.Pos(pos + size)}}
		if problem != "" {
			panic(r.File.Errorf(t.span, "%s", problem))
		}
		if kind == patternToken {
			r.warn(t, "give it a name, and leave it to a scanner", "this %s is read as one terminal", what)
		}
		r.inRule = r.inRule || t.is(r.arrow) || kind == barToken
		line = append(line, withoutDelimiters(t))
		pos += size
	}
}

const (
	// specialSequence matches ISO EBNF's description of a terminal in words, such as ? any letter ?.
	// Since a ? may also be an operator, the text must have three letters in a row, and be followed by
	// the end of the line, a separator, a closing bracket or a quote.
	specialSequence = `^(\?[^?|:]*\pL{3}[^?]*\?)(\s*$|\s*[;,|.)\]}-]|\s+["'])`

	// regularExpression matches the ways in which grammars write a regular expression.
	regularExpression = `^/(\\.|[^/\s*])?(\\.|[^/\s])*?(\[.+?\]|\\.|\.[*+])(\\.|[^/\s])*/` + // /[a-z]+/, /\d/ or /a.*/
		`|^/[^/\s]\S*/$` + // any text in slashes that ends the line, such as /abc/
		`|^\[\^(\\.|[^\]])+\]` + // a negated class, such as [^"]
		`|^#x[[:xdigit:]]+\b` // a character code, such as #x20

	// maxPatternLength is how many bytes those two expressions look at. Without a limit, a long line
	// would be searched to its end from every / or [. A longer pattern is read as ordinary tokens.
	maxPatternLength = 300
)

// patternAt returns the regular expression or the special sequence that text starts with, and says which of
// the two it is. It returns empty strings if there is neither. pos is the place of text in the file.
func (r *reader) patternAt(text string, pos int) (pattern, what string) {
	beforeFirstArrow := !r.inRule && r.rules == nil
	if beforeFirstArrow || r.Letters || !strings.ContainsAny(text[:1], "/[?#") {
		return "", ""
	}
	text, _, _ = strings.Cut(text[:min(len(text), maxPatternLength)], "\n")
	text = strings.TrimSpace(text)
	followsSpace := pos == 0 || isSpace(rune(r.text[pos-1]))
	sequence := r.sequencePattern.FindStringSubmatch(text)
	if sequence != nil && followsSpace && !r.known.areNonterminals(sequence[1]) {
		return sequence[1], "special sequence"
	}
	if found := r.regexPattern.FindString(text); found != "" && (followsSpace || text[0] == '[') {
		return found, "regular expression"
	}
	return "", ""
}

// arrowAfter returns the arrow that text starts with, or "" if there is none or the line is already in a right
// side. line holds the tokens before text. The first arrow that follows a left side becomes the file's arrow.
func (r *reader) arrowAfter(line []token, text string) string {
	arrow := arrowAt(text)
	switch {
	case r.inRule || arrow == "":
		return ""
	case r.arrow == "":
		endsRuleNumber := arrow == ":" && len(line) == numberLength(line) // as in 1: S -> a
		if len(line) > 0 && !endsRuleNumber || r.pendingLeft != nil {
			r.arrow = arrow
		}
	case r.arrow == "=" && arrow == "=" && !r.Letters && strings.HasPrefix(text, "=="):
		return "" // == is a terminal
	}
	return arrow
}

// withoutDelimiters removes the quotes from quoted text, and the @{ } from an action.
// A name in angle brackets keeps its brackets, but ⟨expr⟩ becomes <expr>.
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
		t.text = t.text[len("@{") : len(t.text)-len("}")]
	default:
	}
	return t
}

// scanToken returns the kind and the length of the token that text starts with. If the token is malformed,
// problem is the error message. If letters is set, each letter is a token by itself.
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
		const lookahead = len("epsilon") + 1 // the longest word for ε, and a byte to see whether the word goes on
		if !letters {
			size = prefixLength(text, grammar.IsWordChar)
		} else if n := prefixLength(text[:min(len(text), lookahead)], grammar.IsWordChar); isEpsilonWord(text[:n]) {
			size = n
		}
		isPrime := func(r rune) bool { return strings.ContainsRune(grammar.Primes, r) }
		return wordToken, size + prefixLength(text[size:], isPrime), ""
	case bracketedNameLength(text) > 0:
		return wordToken, bracketedNameLength(text), ""
	case strings.HasPrefix(text, "||") && !letters: // the operator "or", and not an empty alternative
		return punctuationToken, len("||"), ""
	case strings.ContainsRune(bars, first):
		return barToken, size, ""
	case strings.HasPrefix(text, "->"):
		return punctuationToken, len("->"), ""
	case strings.HasPrefix(text, "::=") && !strings.HasPrefix(text, "::=="):
		return punctuationToken, len("::="), ""
	case letters, strings.ContainsRune(standAlone, first):
		return punctuationToken, size, ""
	}
	// Other punctuation, such as <=, runs up to the next space or the start of another token.
	for i, r := range text[size:] {
		rest := text[size+i:]
		startsSymbol := grammar.IsWordChar(r) || closingQuotes(r) != "" || bracketedNameLength(rest) > 0
		startsOtherToken := strings.ContainsRune(standAlone+bars+"#", r) || strings.HasPrefix(rest, "@{")
		if isSpace(r) || unicode.IsControl(r) || startsSymbol || startsOtherToken {
			return punctuationToken, size + i, ""
		}
	}
	return punctuationToken, len(text), ""
}

// quoteEnd returns the index of the quote that closes quoted text, searching from start. If no quote does,
// it returns the end of the line. A backslash escapes a quote only if the text clearly goes on after it:
// "a\"b" contains a quote, but "\" followed by a space is a backslash.
func quoteEnd(text string, start int, open rune) int {
	isInside := func(r rune) bool { return r != '\n' && !strings.ContainsRune(closingQuotes(open), r) }
	end := start + prefixLength(text[start:], isInside)
	backslashes := end - len(strings.TrimRight(text[:end], `\`))
	mayBeEscaped := backslashes%2 == 1 && end+1 < len(text) && rune(text[end]) == open
	if mayBeEscaped && !strings.ContainsAny(text[end+1:end+2], " \t\n|,;)]}") {
		return quoteEnd(text, end+1, open)
	}
	afterThree, hasThree := strings.CutPrefix(text, strings.Repeat(string(open), 3))
	hasExactlyThree := hasThree && !strings.HasPrefix(afterThree, string(open))
	if end == start && hasExactlyThree && open < utf8.RuneSelf {
		return end + 1 // in """ the middle quote is the text
	}
	return end
}

// closingQuotes returns the characters that can close the quote open, or "" if open is not a quote.
// A curly quote may face either way, since word processors often turn it the wrong way.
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

// epsilonMarkLength returns the length of a mark for ε, such as %empty, that text starts with, or 0.
// Without this test, % and empty would be two tokens.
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

// scanAction scans an action, which ends at the first } outside a string. Its results are those of scanToken.
func scanAction(text string) (tokenKind, int, string) {
	inString := false
	for i := range len(text) {
		inString = inString != (text[i] == '"')
		if text[i] == '}' && !inString {
			return actionToken, i + 1, ""
		}
	}
	return 0, len("@{"), "this action is never closed with }"
}

// These angle brackets may enclose a name. Text copied from a PDF often has the less common ones.
const leftAngles, rightAngles = "<⟨‹〈〈＜", ">⟩›〉〉＞"

// bracketedNameLength returns the length of a name such as <two words> that text starts with, or 0.
// The name must start with a letter, and must not end with a space or a hyphen. So < a > is three tokens.
func bracketedNameLength(text string) int {
	opener, size := utf8.DecodeRuneInString(text)
	inside := text[size:]
	first, _ := utf8.DecodeRuneInString(inside)
	if !strings.ContainsRune(leftAngles, opener) || !unicode.IsLetter(first) {
		return 0
	}
	isNameChar := func(r rune) bool { return grammar.IsWordChar(r) || strings.ContainsRune(" -"+grammar.Primes, r) }
	n := prefixLength(inside, isNameChar)
	closer, closerSize := utf8.DecodeRuneInString(inside[n:])
	if !strings.ContainsRune(rightAngles, closer) || inside[n-1] == ' ' || inside[n-1] == '-' {
		return 0
	}
	return size + n + closerSize
}

// NeedsQuotes reports whether a terminal with this name would be misread if it were written without quotes.
func NeedsQuotes(name string) bool {
	kind, size, problem := scanToken(name, false)
	if problem != "" || size < len(name) {
		return true // the name is not one token
	}
	t := token{kind: kind, text: name}
	isOtherKind := kind != wordToken && kind != punctuationToken
	wouldChange := bracketedNameLength(name) > 0 && withoutDelimiters(t).text != name // ⟨a⟩ is read as <a>
	startsWithSpace := strings.ContainsFunc(name[:1], isSpace)
	hasOtherMeaning := t.isEpsilon() || slices.Contains([]string{"::=", "->", "→", "$", "||"}, name)
	return isOtherKind || wouldChange || startsWithSpace || hasOtherMeaning
}

// Terminal returns the terminal with the given name. It is marked as quoted if it needs quotes.
func Terminal(name string) grammar.Symbol {
	return grammar.Symbol{Name: name, Quoted: NeedsQuotes(name)}
}

// IsName reports whether a non-terminal can have this name.
func IsName(name string) bool {
	kind, _, _ := scanToken(name, false)
	return kind == wordToken && !NeedsQuotes(name)
}

func isBlank(c rune) bool { return c != '\n' && isSpace(c) }
