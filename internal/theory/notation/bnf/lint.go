package bnf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
)

// lint warns of terminals that were probably meant as something else.
func (r *reader) lint() {
	folded, singleLetters := map[string]string{}, true
	for _, rule := range slices.Backward(r.rules) {
		name := rule.left[0].text
		folded[fold(name)] = name
		singleLetters = singleLetters && utf8.RuneCountInString(strings.TrimRight(name, grammar.Primes)) == 1
	}
	seen := map[string]bool{}
	for _, rule := range r.rules {
		for i, t := range rule.right {
			if t.kind != wordToken && t.kind != punctuationToken || r.isEmpty(rule.right, i) || r.nonterminals[t.text] || seen[t.text] {
				continue
			}
			seen[t.text] = !slices.Contains(couldBeEmpty, t.text) || isWhole(rule.right, i)
			r.Warnings = append(r.Warnings, r.File.CheckEncoding(t.span)...)
			const quote = "; if you mean a terminal, put it in quotes"
			long := utf8.RuneCountInString(strings.Trim(t.text, "<>"+grammar.Primes)) > 1
			switch near := folded[fold(t.text)]; {
			case near != "" && (long || t.text[0] == '<' || near[0] == '<'):
				r.warn(t, "did you mean "+near+"?"+quote[1:], "%s has no rule, so it is a terminal, though %s is a non-terminal", t.text, near)
			case singleLetters && long && r.spellsNonterminals(t.text):
				singleLetters = false
				r.advise(t, remedy.Set("to read each letter as a symbol, add %s", remedy.Letters), "%s is read as one terminal", t.text)
			case t.isEpsilonLookalike(), slices.Contains(emptyMarks, t.text), seemsEmpty(rule.right, i):
				r.warn(t, "the empty string is ε, eps or epsilon"+quote, "%s is read as a terminal", t.text)
			case r.commas && t.is("-"):
				r.warn(t, "ISO's exceptions are not context-free; list what is left"+quote, "- is read as a terminal")
			case t.is("||"):
				r.warn(t, "for an empty alternative, write | ε |"+quote, "|| is read as one terminal")
			case t.is("$"):
				r.warn(t, "the end of the input needs no symbol"+quote, "$ is read as a terminal, not as the end of the input")
			}
		}
	}
}

// couldBeEmpty are what some people write for ε, and others as terminals.
var couldBeEmpty = []string{"empty", "Empty", "EMPTY", "lambda", "null", "NULL", "^", "~", "@"}

// seemsEmpty reports whether such a token is a whole alternative, and not one of a list of operators or constants.
func seemsEmpty(right []token, i int) bool {
	t := right[i]
	if !slices.Contains(couldBeEmpty, t.text) || !isWhole(right, i) {
		return false
	}
	for k, other := range right {
		isOperator := other.kind == punctuationToken && t.kind == punctuationToken
		isConstant := strings.EqualFold(other.text, "true") && strings.EqualFold(t.text, "null")
		if k != i && isWhole(right, k) && (isOperator || isConstant) {
			return false
		}
	}
	return true
}

func fold(name string) string { return strings.ToLower(strings.Trim(name, "<>")) }

func (t token) isEpsilonLookalike() bool {
	return slices.Contains([]string{"λ", "Λ", "∈", "є", "Epsilon", "EPSILON", "EPS"}, t.text)
}

// spellsNonterminals reports whether word has capitals, all of which are non-terminals.
func (r *reader) spellsNonterminals(word string) bool {
	return strings.ContainsFunc(word, unicode.IsUpper) &&
		!strings.ContainsFunc(word, func(c rune) bool { return unicode.IsUpper(c) && !r.nonterminals[string(c)] })
}
