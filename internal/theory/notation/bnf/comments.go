package bnf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
)

// What starts a comment in one file is a terminal in another. The evidence is
// whether the words after it are symbols of the grammar.

// vocabulary is the words that are surely symbols: those on a line before anything that could start a comment.
type vocabulary struct{ symbols, nonterminals map[string]bool }

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !grammar.IsWordChar(r) })
}

func newVocabulary(text string) vocabulary {
	v := vocabulary{map[string]bool{}, map[string]bool{}}
	for line := range strings.Lines(text) {
		for _, opener := range []string{"#", "//", "/*", "(*"} {
			line, _, _ = strings.Cut(line, opener)
		}
		isRule := strings.ContainsAny(line, ">=:→⟶⇒")
		if !isRule && !strings.Contains(line, "|") {
			continue
		}
		for _, word := range wordsOf(line) {
			v.symbols[word] = true
			if isRule && !isNumber(word) {
				v.nonterminals[word], isRule = true, false
			}
		}
	}
	return v
}

func isNumber(word string) bool { return prefixLength(word, unicode.IsDigit) == len(word) }

// areSymbols reports whether text has words, and all are known.
func (v vocabulary) areSymbols(text string) bool {
	words := wordsOf(text)
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !v.symbols[word] })
}

// areNonterminals reports whether text has words, and all have rules.
func (v vocabulary) areNonterminals(text string) bool {
	words := wordsOf(text)
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !v.nonterminals[word] })
}

// commentLength returns the length of the comment, other than #, that text starts with after the tokens of its line.
func (r *reader) commentLength(text string, line []token) int {
	rest, _, _ := strings.Cut(text[:min(len(text), 2000)], "\n")
	wholeLine := func() int { return prefixLength(text, func(c rune) bool { return c != '\n' }) }
	switch {
	case strings.HasPrefix(text, "//") && !r.slashesAreTerminal(rest[2:], line):
		return wholeLine()
	case strings.HasPrefix(text, "/*"):
		return r.blockCommentLength(text, "/*", "*/")
	case strings.HasPrefix(text, "(*"):
		return r.blockCommentLength(text, "(*", "*)")
	case line == nil && len(r.rules) == 0 && (strings.HasPrefix(text, "--") || text[0] == ';' || text[0] == '%'):
		r.lineComment = text[:1] // a file that starts so has that kind throughout
		return wholeLine()
	case line == nil && text[:1] == r.lineComment && (len(wordsOf(rest)) > 0 || rest == "%%"):
		return wholeLine()
	}
	return 0
}

// slashesAreTerminal reports whether a // is a terminal, given what is after it and before it.
func (r *reader) slashesAreTerminal(after string, line []token) bool {
	if len(line) == 0 {
		return false
	}
	after, _, _ = strings.Cut(after, "#")
	after, _, _ = strings.Cut(after, "@{")
	operand, _, more := strings.Cut(after, "|")
	last := line[len(line)-1]
	startsAlternative := func(t token) bool { return t.kind == barToken || t.is(r.arrow) }
	switch words := wordsOf(operand); {
	case len(words) == 0: // as in op -> * | // | %, or in F -> F // ( E )
		return more || startsAlternative(last) && !strings.Contains(after, "/")
	case len(line) > 1 && startsAlternative(line[len(line)-2]) && last.text == r.currentLeft(line) && len(words) == 1:
		return true // nobody means T -> T
	}
	return r.known.areSymbols(operand) && (more || !startsAlternative(last))
}

func (r *reader) currentLeft(line []token) string {
	if i := slices.IndexFunc(line, func(t token) bool { return t.is(r.arrow) }); i > 0 {
		return line[i-1].text
	}
	if len(r.rules) == 0 {
		return ""
	}
	return r.rules[len(r.rules)-1].left[0].text
}

// blockCommentLength returns the length of a comment between two marks. They are terminals
// if nothing closes them, or around non-terminals, as in a grammar of comments.
func (r *reader) blockCommentLength(text, opener, closer string) int {
	if r.unclosed[closer] {
		return 0
	}
	inside, _, closed := strings.Cut(text[2:], closer)
	r.unclosed[closer] = !closed
	isRightSide := r.known.areNonterminals(inside[:min(len(inside), 2000)]) && r.inRule && !strings.EqualFold(strings.TrimSpace(inside), "empty")
	if !closed || isRightSide || opener == "(*" && strings.HasPrefix(inside, ")") {
		return 0
	}
	if opener == "(*" && strings.Contains(inside, opener) {
		return nestedCommentLength(text)
	}
	return len(inside) + 4
}

// nestedCommentLength returns the length of a (* comment *) with others in it, or 0 if it is not closed.
func nestedCommentLength(text string) int {
	depth := 0
	for i := 0; i+1 < min(len(text), 100_000); i++ {
		switch text[i : i+2] {
		case "(*":
			depth, i = depth+1, i+1
		case "*)":
			if depth, i = depth-1, i+1; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// checkHashComment warns if what a # has dropped from a rule could have been more of it.
func (r *reader) checkHashComment(comment token, before token) {
	const hint = "as a terminal, write '#'; an action is written @{…}"
	words := strings.Fields(comment.text)
	isSymbol := func(word string) bool {
		inner := wordsOf(word)
		isLetter := len(inner) == 1 && utf8.RuneCountInString(inner[0]) == 1 && !isNumber(inner[0])
		return len(inner) == 0 || isLetter || r.known.areSymbols(word)
	}
	isMarker := len(words[0]) > 1 && words[0][1] != '#' // as in #push
	allSymbols := !slices.ContainsFunc(words[1:], func(w string) bool { return !isSymbol(w) && w[0] != '#' })
	symbols := len(slices.DeleteFunc(slices.Clone(words[1:]), func(w string) bool { return w != "|" && !r.known.areNonterminals(w) }))
	switch {
	case (allSymbols || isMarker && isNumber(words[0][1:])) && (before.kind == barToken || before.is(r.arrow)):
		r.warn(comment, hint, "this # starts a comment, so the alternative before it is empty")
	case isOpener(before) && strings.Contains(comment.text, closerOf(before)), isMarker && symbols > 0 && 2*symbols >= len(words)-1, len(words) > 1 && words[1] == "|", allSymbols && (!isMarker || len(words) > 1 || isSymbol(words[0][1:]) && len(words[0]) == 2):
		r.warn(comment, hint, "this # starts a comment, so the rest of the line is dropped")
	}
}
