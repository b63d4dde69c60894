package bnf

import (
	"cmp"
	"slices"
	"strings"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
)

// The functions in this file look at all the rules together, to guess the style in which the file is written.

// minUsesPerMistake decides when a style is a habit: it must be followed three times for each place that breaks it.
// With a lower number, a ; or a comma that is a real terminal would be taken for a habit with mistakes.
// With a higher number, one forgotten ; or comma would hide the habit of a short file.
const minUsesPerMistake = 3

// dropTerminators removes the ; or . that ends every rule, unless it seems to be a terminal.
func (r *reader) dropTerminators() {
	for _, mark := range []string{";", "."} {
		endsWithMark := func(x rule) bool {
			if len(x.right) == 0 {
				return false
			}
			last := x.right[len(x.right)-1]
			return last.kind == punctuationToken && strings.HasSuffix(last.text, mark) && !isEllipsis(last)
		}
		unmarked := slices.DeleteFunc(slices.Clone(r.rules), endsWithMark)
		marked := len(r.rules) - len(unmarked)
		// If terminals are quoted, an unquoted mark must be a terminator, so half of the rules are enough.
		endsEnoughRules := len(unmarked) == 0 || marked >= len(unmarked) && r.quotesByHabit()
		if !endsEnoughRules {
			if marked >= minUsesPerMistake*len(unmarked) {
				r.warn(unmarked[0].left[0], "end every rule with it, or none; as a terminal, put it in quotes",
					"this rule does not end with '%s', so where others do it is read as a terminal", mark)
			}
			continue
		}
		first := r.rules[slices.IndexFunc(r.rules, endsWithMark)]
		if !r.isTerminator(mark, first.right[len(first.right)-1]) {
			return
		}
		for i := range r.rules {
			if endsWithMark(r.rules[i]) {
				r.rules[i].right = withoutLastCharacter(r.rules[i].right)
			}
		}
		r.hasTerminators = true
		return
	}
}

// isTerminator decides whether the mark that ends the rules is a terminator or a terminal.
// If that is a guess, it is recorded at the token example.
func (r *reader) isTerminator(mark string, example token) bool {
	isAlsoInsideRule := r.anyToken(func(right []token, i int) bool { return i < len(right)-1 && right[i].is(mark) })
	// One rule, such as S -> id = E ;, is too little to show a habit.
	hasLittleEvidence := len(r.rules) == 1 && !r.EBNF && r.arrow != ":"
	switch {
	case r.Marks == grammar.MarksAsTerminals:
		return false
	case r.Marks == grammar.MarksAsEnds:
		return true
	case (isAlsoInsideRule || hasLittleEvidence) && !r.quotesByHabit():
		r.recordGuess(example, grammar.MarksAsEnds, "the "+mark+" after each rule was read as a terminal")
		r.warn(example, "if it only ends the rule, leave it out; as a terminal, put it in quotes",
			"every rule ends with '%s', which is read as a terminal", mark)
		return false
	case !r.isQuoted(mark):
		taken := "the " + mark + " after each rule was read as its end, and not as a terminal"
		r.recordGuess(example, grammar.MarksAsTerminals, taken)
	}
	return true
}

// withoutLastCharacter removes the last character of the last token. In A = B*; that token is "*;", and the * stays.
func withoutLastCharacter(tokens []token) []token {
	last := &tokens[len(tokens)-1]
	last.text = last.text[:len(last.text)-1]
	last.span.End--
	if last.text == "" {
		return tokens[:len(tokens)-1]
	}
	return tokens
}

func (r *reader) anyToken(test func(right []token, i int) bool) bool {
	return r.findToken(test) != nil
}

// findToken returns the first token of any right side that passes the test, or nil.
func (r *reader) findToken(test func(right []token, i int) bool) *token {
	for _, x := range r.rules {
		for i := range x.right {
			if test(x.right, i) {
				return &x.right[i]
			}
		}
	}
	return nil
}

// quotesByHabit reports whether the file quotes some terminal that needs no quotes, such as "if".
func (r *reader) quotesByHabit() bool {
	return r.anyToken(func(right []token, i int) bool {
		t := right[i]
		return t.kind == quotedToken && t.text != "" && !NeedsQuotes(t.text) && !r.nonterminals[t.text]
	})
}

func isOpener(t token) bool { return closerOf(t) != "" }

func isCloser(t token) bool { return t.is(")") || t.is("]") || t.is("}") }

func endsOperand(t token) bool { return t.isSymbol() || isCloser(t) }

func startsOperand(t token) bool { return t.isSymbol() || isOpener(t) }

// barInBrackets returns a | that seems to be a choice inside unquoted brackets, as in ( a | b ), or nil.
// A | next to a bracket does not count, since in B -> ( | ) the brackets are clearly terminals.
func (r *reader) barInBrackets() *token {
	for _, x := range r.rules {
		var open []*token // for each bracket that is still open, the | found inside it, or nil
		for i, t := range x.right {
			top := len(open) - 1
			switch {
			case isOpener(t):
				open = append(open, nil)
			case top < 0: // outside all brackets
			case isCloser(t) && open[top] != nil:
				return open[top]
			case isCloser(t):
				open = open[:top]
			case t.kind == barToken && !isOpener(x.right[i-1]) && i+1 < len(x.right) && !isCloser(x.right[i+1]):
				open[top] = &x.right[i]
			}
		}
	}
	return nil
}

// isPostfix reports whether right[i] is a *, + or ? that touches the operand before it, as in digit+.
func isPostfix(right []token, i int) bool {
	t := right[i]
	isOperator := t.is("*") || t.is("+") || t.is("?")
	return isOperator && i > 0 && endsOperand(right[i-1]) && touches(right[i-1], t)
}

// isInfix reports whether right[i] touches an operand after it, as the + in T+T does.
func isInfix(right []token, i int) bool {
	return i+1 < len(right) && startsOperand(right[i+1]) && touches(right[i], right[i+1])
}

// isRepetition reports whether right[i] looks like the operator in digit+, and not like the operator in T+T.
func (r *reader) isRepetition(right []token, i int) bool {
	return isPostfix(right, i) && !isInfix(right, i) && !r.Letters
}

// chooseEBNF guesses whether the file is EBNF, unless the user has said. Only a file that quotes its terminals
// is taken for EBNF. Any other file is BNF, and gets a warning if it looks like EBNF.
func (r *reader) chooseEBNF() {
	if r.EBNF || r.BNF {
		return
	}
	if !r.quotesByHabit() || !r.hasSignsOfEBNF() {
		r.warnIfLikeEBNF()
		return
	}
	r.EBNF, r.guessedEBNF = true, true
	bracket := r.findToken(func(right []token, i int) bool { return isOpener(right[i]) })
	if bracket != nil && !r.hasBracketBothWays() {
		r.recordGuess(*bracket, grammar.AsBNF, "brackets without quotes were read as EBNF's, and not as terminals")
	}
}

// hasBracketBothWays reports whether some bracket appears both with quotes and without, as in "(" ( a | b ) ")".
func (r *reader) hasBracketBothWays() bool {
	return r.anyToken(func(right []token, i int) bool { return isOpener(right[i]) && r.isQuoted(right[i].text) })
}

// hasSignsOfEBNF reports whether a file that quotes its terminals uses the operators of EBNF.
func (r *reader) hasSignsOfEBNF() bool {
	usesCommas, _ := r.usesISOCommas()
	isISO := usesCommas && r.hasTerminators
	repeatsQuotedText := r.anyToken(func(right []token, i int) bool {
		return r.isRepetition(right, i) && right[i-1].kind == quotedToken
	})
	hasOptionOrRepetition := r.anyToken(func(right []token, i int) bool {
		return right[i].is("{") || right[i].is("[") || r.isRepetition(right, i)
	})
	// If the file leaves a terminal such as := unquoted, its brackets may be terminals too.
	hasUnquotedPunctuation := r.anyToken(func(right []token, i int) bool {
		t := right[i]
		belongsToEBNF := isOpener(t) || isCloser(t) || isEllipsis(t) || t.is(",") ||
			isPostfix(right, i) || isBound(right, i)
		return t.kind == punctuationToken && !belongsToEBNF
	})
	return r.barInBrackets() != nil || isISO || r.hasBracketBothWays() || repeatsQuotedText ||
		hasOptionOrRepetition && !hasUnquotedPunctuation
}

// warnIfLikeEBNF gives one warning if a file that is read as BNF seems to use an operator of EBNF.
func (r *reader) warnIfLikeEBNF() {
	quotes := r.quotesByHabit()
	bracket := r.findToken(func(right []token, i int) bool {
		opensPart := (right[i].is("{") || right[i].is("[")) && i+2 < len(right)
		if !opensPart || r.classAt(right[i:]) != nil {
			return false
		}
		next := right[i+1]
		startsWithOperator := next.kind == punctuationToken && !isOpener(next) && !isCloser(next)
		looksLikeRepetition := startsWithOperator && right[i+2].kind == wordToken // as in { + T }
		return quotes || looksLikeRepetition || r.looksLikeOption(right, i)
	})
	bar := r.barInBrackets()
	sign := cmp.Or(bar, r.findToken(r.isRepetition), bracket, r.findToken(isBound))
	if sign == nil {
		return
	}
	r.warnedOfEBNF = true
	r.recordGuess(*sign, grammar.AsEBNF, "the file was read as BNF, and not as EBNF")
	hint := remedy.Join(remedy.Set("for EBNF, add %s", remedy.EBNF),
		remedy.Say("; if these are terminals, put them in quotes"))
	if bar != nil {
		r.warnWithRemedy(*bar, hint, "the brackets around this | are read as terminals, so it divides the whole rule")
	} else {
		r.warnWithRemedy(*sign, hint, "this %s is read as a terminal", sign.text)
	}
}

// looksLikeOption reports whether right[i] is a [ followed by a keyword and another word, as in [ else S ].
func (r *reader) looksLikeOption(right []token, i int) bool {
	keywordFollows := right[i+1].kind == wordToken && !r.nonterminals[right[i+1].text]
	return right[i].is("[") && keywordFollows && right[i+2].kind == wordToken
}

// usesISOCommas reports whether commas only separate symbols, as in ISO EBNF's a, b, c. It also returns the
// places where a comma is missing or extra. A few such mistakes are allowed if the file quotes its terminals.
func (r *reader) usesISOCommas() (uses bool, mistakes []token) {
	separators := 0
	for _, x := range r.rules {
		for i, t := range x.right {
			followsOperand := i > 0 && (endsOperand(x.right[i-1]) || isPostfix(x.right, i-1))
			precedesOperand := i+1 < len(x.right) && startsOperand(x.right[i+1])
			switch {
			case t.is(",") && followsOperand && precedesOperand:
				separators++
			case t.is(","), followsOperand && startsOperand(t):
				mistakes = append(mistakes, t)
			}
		}
	}
	isFlawless := r.hasTerminators && mistakes == nil
	hasFewMistakes := minUsesPerMistake*len(mistakes) <= separators
	return separators > 0 && (isFlawless || hasFewMistakes && r.quotesByHabit()), mistakes
}

// joinMultiwordNames handles ISO EBNF's names of several words, as in "digit excluding zero = … ;".
// If some left side is such a name, adjacent words are joined in all the rules.
func (r *reader) joinMultiwordNames() {
	several := slices.ContainsFunc(r.rules, func(x rule) bool { return len(x.left) > 1 })
	if !several || r.arrow != "=" || !r.hasTerminators || r.Letters {
		return
	}
	for i, x := range r.rules {
		r.rules[i].left, r.rules[i].right = joinAdjacentWords(x.left), joinAdjacentWords(x.right)
	}
}

// joinAdjacentWords turns each run of words, such as natural number, into one token, <natural number>.
func joinAdjacentWords(tokens []token) (result []token) {
	for _, t := range tokens {
		last := len(result) - 1
		name := ""
		if last >= 0 && t.kind == wordToken && result[last].kind == wordToken {
			name = "<" + strings.Trim(result[last].text, "<>") + " " + t.text + ">"
		}
		if name != "" && IsName(name) {
			result[last].text, result[last].span.End = name, t.span.End
		} else {
			result = append(result, t)
		}
	}
	return result
}
