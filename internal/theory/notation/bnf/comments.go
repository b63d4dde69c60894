package bnf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
)

// The signs that start a comment in one file are terminals in another, as // is in T -> T // F.
// To tell which is meant, we check whether the words after the sign are symbols of the grammar.

const (
	// maxCommentSample is how many bytes of a possible comment are checked for symbols. The first words are
	// enough to decide, and without a limit a very long line would be read again at each of its tokens.
	maxCommentSample = 2000
	// maxNestedComment is how many bytes are searched for the end of a nested comment. It bounds the time
	// that is spent on each (* that is never closed. A longer nested comment is read as terminals.
	maxNestedComment = 100_000
)

// vocabulary holds the words that are surely symbols, because they are in a rule and before any comment sign.
// It is collected roughly, before the file is scanned.
type vocabulary struct {
	symbols      map[string]bool
	nonterminals map[string]bool // the first word of each line that has an arrow, not counting a number
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !grammar.IsWordChar(r) })
}

func newVocabulary(text string) vocabulary {
	v := vocabulary{map[string]bool{}, map[string]bool{}}
	for line := range strings.Lines(text) {
		for _, opener := range []string{"#", "//", "/*", "(*"} {
			line, _, _ = strings.Cut(line, opener)
		}
		hasArrow := strings.ContainsAny(line, ">=:→⟶⇒")
		if !hasArrow && !strings.Contains(line, "|") {
			continue
		}
		awaitsLeftSide := hasArrow
		for _, word := range wordsOf(line) {
			v.symbols[word] = true
			if awaitsLeftSide && !isNumber(word) {
				v.nonterminals[word], awaitsLeftSide = true, false
			}
		}
	}
	return v
}

func isNumber(word string) bool { return prefixLength(word, unicode.IsDigit) == len(word) }

// areSymbols reports whether text has at least one word, and all its words are symbols of the grammar.
func (v vocabulary) areSymbols(text string) bool {
	words := wordsOf(text)
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !v.symbols[word] })
}

// areNonterminals reports whether text has at least one word, and all its words are non-terminals.
func (v vocabulary) areNonterminals(text string) bool {
	words := wordsOf(text)
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !v.nonterminals[word] })
}

// commentLength returns the length of the comment that text starts with, or 0. line holds the tokens before
// text on its line. A # comment is not handled here: it becomes a token, which checkHashComment examines.
func (r *reader) commentLength(text string, line []token) int {
	sample, _, _ := strings.Cut(text[:min(len(text), maxCommentSample)], "\n")
	restOfLine := func() int { return prefixLength(text, func(c rune) bool { return c != '\n' }) }
	startsLine := line == nil
	switch {
	case strings.HasPrefix(text, "//") && !r.slashesAreTerminal(sample[len("//"):], line):
		return restOfLine()
	case strings.HasPrefix(text, "/*"):
		return r.blockCommentLength(text, "/*", "*/")
	case strings.HasPrefix(text, "(*"):
		return r.blockCommentLength(text, "(*", "*)")
	case startsLine && len(r.rules) == 0 && (strings.HasPrefix(text, "--") || text[0] == ';' || text[0] == '%'):
		// Above the first rule these signs cannot be terminals, so they show how this file writes comments.
		r.lineComment = text[:1]
		return restOfLine()
	case startsLine && text[:1] == r.lineComment && (len(wordsOf(sample)) > 0 || sample == "%%"):
		return restOfLine()
	}
	return 0
}

// slashesAreTerminal reports whether a // is a terminal, and not the start of a comment.
// after is the rest of its line, and line holds the tokens before it.
func (r *reader) slashesAreTerminal(after string, line []token) bool {
	if len(line) == 0 {
		return false
	}
	after, _, _ = strings.Cut(after, "#")
	after, _, _ = strings.Cut(after, "@{")
	operand, _, barFollows := strings.Cut(after, "|")
	words, last := wordsOf(operand), line[len(line)-1]
	isSeparator := func(t token) bool { return t.kind == barToken || t.is(r.arrow) }
	startsAlternative := isSeparator(last)
	if len(words) == 0 { // as in op -> * | // | %
		return barFollows || startsAlternative && !strings.Contains(after, "/")
	}
	// If the // in T -> T // F were a comment, only the useless T -> T would be left.
	followsOwnLeftSide := len(line) > 1 && isSeparator(line[len(line)-2]) && last.text == r.currentLeft(line)
	if followsOwnLeftSide && len(words) == 1 {
		return true
	}
	return r.known.areSymbols(operand) && (barFollows || !startsAlternative)
}

// currentLeft returns the left side of the rule that line starts or continues, or "" if there is no rule yet.
func (r *reader) currentLeft(line []token) string {
	if i := slices.IndexFunc(line, func(t token) bool { return t.is(r.arrow) }); i > 0 {
		return line[i-1].text
	}
	if len(r.rules) == 0 {
		return ""
	}
	return r.rules[len(r.rules)-1].left[0].text
}

// blockCommentLength returns the length of the comment from opener to closer that text starts with. It returns 0
// if opener seems to be a terminal: it is never closed, or it encloses only non-terminals, as in C -> /* Text */.
func (r *reader) blockCommentLength(text, opener, closer string) int {
	if r.unclosed[closer] {
		return 0
	}
	inside, _, closed := strings.Cut(text[len(opener):], closer)
	if !closed {
		r.unclosed[closer] = true
		return 0
	}
	saysEmpty := strings.EqualFold(strings.TrimSpace(inside), "empty") // yacc's users write /* empty */ for ε
	sample := inside[:min(len(inside), maxCommentSample)]
	enclosesNonterminals := r.inRule && !saysEmpty && r.known.areNonterminals(sample)
	isStarInParentheses := strings.HasPrefix(text, "(*)")
	if enclosesNonterminals || isStarInParentheses {
		return 0
	}
	if opener == "(*" && strings.Contains(inside, opener) {
		return nestedCommentLength(text)
	}
	return len(opener) + len(inside) + len(closer)
}

// nestedCommentLength returns the length of a comment such as (* a (* b *) c *), or 0 if it is not closed.
func nestedCommentLength(text string) int {
	depth := 0
	for i := 0; i+1 < min(len(text), maxNestedComment); i++ {
		switch text[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			depth--
			i++
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// checkHashComment warns if a # comment looks like more of the rule, as in S -> a # S b.
// before is the token before the #.
func (r *reader) checkHashComment(comment token, before token) {
	const hint = "as a terminal, write '#'; an action is written @{…}"
	words := strings.Fields(comment.text)
	attached, rest := words[0][1:], words[1:] // in "#push A b", these are "push", and "A" and "b"
	looksLikeSymbol := func(word string) bool {
		inner := wordsOf(word)
		isLetter := len(inner) == 1 && utf8.RuneCountInString(inner[0]) == 1 && !isNumber(inner[0])
		return len(inner) == 0 || isLetter || r.known.areSymbols(word)
	}
	restAreSymbols, nonterminalsAndBars := true, 0
	for _, word := range rest {
		restAreSymbols = restAreSymbols && (looksLikeSymbol(word) || word[0] == '#')
		if word == "|" || r.known.areNonterminals(word) {
			nonterminalsAndBars++
		}
	}
	isMarker := attached != "" && attached[0] != '#' // some textbooks write an action as #push or #1

	startsAlternative := before.kind == barToken || before.is(r.arrow)
	if startsAlternative && (restAreSymbols || isMarker && isNumber(attached)) {
		r.warn(comment, hint, "this # starts a comment, so the alternative before it is empty")
		return
	}

	hidesCloser := isOpener(before) && strings.Contains(comment.text, closerOf(before))
	hidesBar := len(rest) > 0 && rest[0] == "|"
	halfLookLikeRule := nonterminalsAndBars > 0 && 2*nonterminalsAndBars >= len(rest)
	isOneCharacter := len(attached) == 1 && looksLikeSymbol(attached)
	isOneWordComment := isMarker && len(rest) == 0 && !isOneCharacter // such as #todo
	if hidesCloser || hidesBar || isMarker && halfLookLikeRule || restAreSymbols && !isOneWordComment {
		r.warn(comment, hint, "this # starts a comment, so the rest of the line is dropped")
	}
}
