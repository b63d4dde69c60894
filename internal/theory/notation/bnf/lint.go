package bnf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
		for _, t := range rule.right {
			if t.kind != wordToken && t.kind != punctuationToken || t.isEpsilon() || r.nonterminals[t.text] || seen[t.text] {
				continue
			}
			seen[t.text] = true
			r.Warnings = append(r.Warnings, r.File.CheckEncoding(t.span)...)
			const quote = "; if you mean a terminal, put it in quotes"
			long := utf8.RuneCountInString(strings.Trim(t.text, "<>"+grammar.Primes)) > 1
			switch near := folded[fold(t.text)]; {
			case near != "" && (long || t.text[0] == '<' || near[0] == '<'):
				r.warn(t, "did you mean "+near+"?"+quote[1:], "%s has no rule, so it is a terminal, though %s is a non-terminal", t.text, near)
			case singleLetters && long && r.spellsNonterminals(t.text):
				singleLetters = false
				r.warn(t, "to read each letter as a symbol, add --letters", "%s is read as one terminal", t.text)
			case t.isEpsilonLookalike():
				r.warn(t, "the empty string is ε, eps or epsilon"+quote, "%s is read as a terminal", t.text)
			case t.is("||"):
				r.warn(t, "for an empty alternative, write | ε |"+quote, "|| is read as one terminal")
			case t.is("$"):
				r.warn(t, "the end of the input needs no symbol"+quote, "$ is read as a terminal, not as the end of the input")
			}
		}
	}
	for _, mark := range []string{";", "."} {
		if len(r.rules) > 1 && !slices.ContainsFunc(r.rules, func(x rule) bool { return endsOpen(x) || !x.right[len(x.right)-1].is(mark) }) {
			first := r.rules[0].right
			r.warn(first[len(first)-1], "a rule needs nothing to end it", "every rule ends with '%s', which is read as a terminal", mark)
		}
	}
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
