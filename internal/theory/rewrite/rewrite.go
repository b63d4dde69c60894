// Package rewrite derives strings in a grammar of type 1 or 0, whose rules have several symbols on the left.
//
// It searches the sentential forms breadth first, up to a length. No rule of type 1 makes a form shorter,
// so there the length of the sentence is enough. For type 0 no length is always enough.
package rewrite

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// The limits of a System, over all its searches.
const (
	MaxForms = 500_000
	maxWork  = 200 * MaxForms // in symbols that are looked at
)

// System is a grammar in which each symbol is one character, so that a form is a string.
type System struct {
	symbols []grammar.Symbol // by character
	chars   map[grammar.Symbol]rune
	rules   []rule
	start   string

	forms, work int
}

type rule struct{ left, right string }

// New takes the Rules of a grammar, of which the first must have the start symbol alone on its left.
func New(g *grammar.Grammar) *System {
	s := &System{chars: map[grammar.Symbol]rune{}}
	for _, r := range g.Rules {
		s.rules = append(s.rules, rule{s.encode(r.Left), s.encode(r.Right)})
	}
	s.start = s.rules[0].left
	return s
}

func (s *System) encode(symbols []grammar.Symbol) string {
	var chars []rune
	for _, symbol := range symbols {
		if _, known := s.chars[symbol]; !known {
			s.chars[symbol] = rune(len(s.symbols))
			s.symbols = append(s.symbols, symbol)
		}
		chars = append(chars, s.chars[symbol])
	}
	return string(chars)
}

func (s *System) decode(form string) (symbols []grammar.Symbol) {
	for _, c := range form {
		symbols = append(symbols, s.symbols[c])
	}
	return symbols
}

// origin is how a form was first reached.
type origin struct {
	from       string
	rule, byte int
}

// explore reaches the forms of up to a length that pass a test, and stops at any for which isGoal is true.
// It reports whether the length kept some form out.
func (s *System) explore(length int, passes, isGoal func(form string) bool) (reached map[string]origin, wasCut bool) {
	reached = map[string]origin{s.start: {}}
	for queue := []string{s.start}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for i, r := range s.rules {
			s.spend(0, 1+len(from))
			for at := indexFrom(from, r.left, 0); at >= 0; at = indexFrom(from, r.left, at+1) {
				form := from[:at] + r.right + from[at+len(r.left):]
				s.spend(0, len(form))
				if _, seen := reached[form]; seen || !passes(form) {
					continue
				}
				if utf8.RuneCountInString(form) > length {
					wasCut = true
					continue
				}
				s.spend(1, 0)
				reached[form] = origin{from, i, at}
				if isGoal(form) {
					return reached, wasCut
				}
				queue = append(queue, form)
			}
		}
	}
	return reached, wasCut
}

func indexFrom(text, part string, start int) int {
	if i := strings.Index(text[start:], part); i >= 0 {
		return start + i
	}
	return -1
}

func (s *System) spend(forms, work int) {
	s.forms += forms
	s.work += work
	if s.forms > MaxForms || s.work > maxWork {
		panic(limit.Refusal("the search needs more than the limit of %d sentential forms, or %d steps", MaxForms, maxWork))
	}
}

// Step is a form, and the rule that rewrites it at a place.
type Step struct {
	Form     []grammar.Symbol
	Rule, At int
}

// Derive finds a derivation with the fewest steps, among those whose forms have up to a length. It is nil if there is none.
// The outcome is exact if no longer form could have changed it.
func (s *System) Derive(sentence []grammar.Symbol, length int) (steps []Step, isExact bool, err error) {
	defer limit.Catch(&err)
	goal := s.encode(sentence)
	reached, wasCut := s.explore(length, s.mayLeadTo(goal), func(form string) bool { return form == goal })
	if _, found := reached[goal]; !found {
		return nil, !wasCut, nil
	}
	for form := goal; form != s.start; form = reached[form].from {
		o := reached[form]
		steps = append(steps, Step{s.decode(o.from), o.rule, utf8.RuneCountInString(o.from[:o.byte])})
	}
	slices.Reverse(steps)
	return steps, !wasCut, nil
}

// mayLeadTo rules out a form that has too many of a symbol which no rule takes away.
func (s *System) mayLeadTo(goal string) func(form string) bool {
	canGo := make([]bool, len(s.symbols))
	for _, r := range s.rules {
		for _, c := range r.left {
			canGo[c] = canGo[c] || strings.Count(r.right, string(c)) < strings.Count(r.left, string(c))
		}
	}
	room := make([]int, len(s.symbols))
	for _, c := range goal {
		room[c]++
	}
	return func(form string) bool {
		fits := true
		for _, c := range form {
			room[c]--
			fits = fits && (canGo[c] || room[c] >= 0)
		}
		for _, c := range form {
			room[c]++
		}
		return fits
	}
}

// Sentences lists, the shortest first, those that are derived through forms of up to a length.
// They are all of the language if no form was longer.
func (s *System) Sentences(length int) (sentences [][]grammar.Symbol, areAll bool, err error) {
	defer limit.Catch(&err)
	reached, wasCut := s.explore(length, func(string) bool { return true }, func(string) bool { return false })
	var found []string
	for form := range reached {
		if !strings.ContainsFunc(form, func(c rune) bool { return s.symbols[c].Kind == grammar.Nonterminal }) {
			found = append(found, form)
		}
	}
	slices.SortFunc(found, func(a, b string) int {
		return cmp.Or(utf8.RuneCountInString(a)-utf8.RuneCountInString(b), strings.Compare(a, b))
	})
	for _, form := range found {
		sentences = append(sentences, s.decode(form))
	}
	return sentences, !wasCut, nil
}
