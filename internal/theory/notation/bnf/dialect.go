package bnf

import (
	"cmp"
	"slices"
	"strings"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
)

// These look at all the rules, to learn the habits of the file.

// dropTerminators removes the . or ; that ends every rule.
func (r *reader) dropTerminators() {
	for _, mark := range []string{";", "."} {
		endsSo := func(x rule) bool {
			n := len(x.right) - 1
			return n >= 0 && x.right[n].kind == punctuationToken && strings.HasSuffix(x.right[n].text, mark) && !isEllipsis(x.right[n])
		}
		// Where terminals are quoted, a bare mark can be nothing else, so a few rules may lack it.
		others := slices.DeleteFunc(slices.Clone(r.rules), endsSo)
		if with := len(r.rules) - len(others); len(others) > 0 && (with < len(others) || !r.quotesByHabit()) {
			if with >= 3*len(others) {
				hint := "end every rule with it, or none; as a terminal, put it in quotes"
				r.warn(others[0].left[0], hint, "this rule does not end with '%s', so where others do it is read as a terminal", mark)
			}
			continue
		}
		first := r.rules[slices.IndexFunc(r.rules, endsSo)]
		last := first.right[len(first.right)-1]
		inside := slices.ContainsFunc(r.rules, func(x rule) bool {
			return slices.ContainsFunc(x.right[:max(len(x.right)-1, 0)], func(t token) bool { return t.is(mark) })
		})
		lone := len(r.rules) == 1 && !r.EBNF && !r.quotesByHabit() && r.arrow != ":"
		switch {
		case r.Marks == grammar.MarksAsTerminals:
			return
		case r.Marks == grammar.MarksAsEnds:
		case inside && !r.quotesByHabit() || lone:
			r.recordGuess(last, grammar.MarksAsEnds, "the "+mark+" after each rule was read as a terminal")
			r.warn(last, "if it only ends the rule, leave it out; as a terminal, put it in quotes", "every rule ends with '%s', which is read as a terminal", mark)
			return
		case !r.isQuoted(mark):
			r.recordGuess(last, grammar.MarksAsTerminals, "the "+mark+" after each rule was read as its end, and not as a terminal")
		}
		for i := range r.rules {
			if endsSo(r.rules[i]) {
				r.rules[i].right = withoutLastCharacter(r.rules[i].right)
			}
		}
		r.hasTerminators = true
		return
	}
}

// withoutLastCharacter drops the last character of tokens, which may be the end of a run such as *;.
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

// quotesByHabit reports whether the file quotes terminals as a habit, and not only where it must.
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

// barInBrackets returns a | between a pair of bare brackets that has a symbol on each side, or nil.
func (r *reader) barInBrackets() *token {
	for _, x := range r.rules {
		var open []*token // for each open bracket, such a bar in it
		for i, t := range x.right {
			top := len(open) - 1
			switch {
			case isOpener(t):
				open = append(open, nil)
			case top < 0:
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

// isPostfix reports whether a *, + or ? touches the operand before it, and so could repeat it.
func isPostfix(right []token, i int) bool {
	t := right[i]
	return i > 0 && (t.is("*") || t.is("+") || t.is("?")) && endsOperand(right[i-1]) && right[i-1].span.End == t.span.Start
}

// isInfix reports whether it also touches an operand after it, as in T+T.
func isInfix(right []token, i int) bool {
	return i+1 < len(right) && startsOperand(right[i+1]) && right[i+1].span.Start == right[i].span.End
}

// chooseEBNF takes brackets as EBNF's where the file leaves no doubt, and warns where they might be.
func (r *reader) chooseEBNF() {
	if r.EBNF || r.BNF {
		return
	}
	bothWays := r.anyToken(func(right []token, i int) bool { return isOpener(right[i]) && r.isQuoted(right[i].text) })
	repeats := func(right []token, i int) bool { return isPostfix(right, i) && !isInfix(right, i) && !r.Letters }
	repeatsText := r.anyToken(func(right []token, i int) bool { return repeats(right, i) && right[i-1].kind == quotedToken })
	barePunctuation := r.anyToken(func(right []token, i int) bool {
		t := right[i]
		return t.kind == punctuationToken && !isOpener(t) && !isCloser(t) && !isPostfix(right, i) && !isEllipsis(t) && !t.is(",") && !isBound(right, i)
	})
	commas, _ := r.usesISOCommas()
	bar, quotes := r.barInBrackets(), r.quotesByHabit()
	hasLoops := r.anyToken(func(right []token, i int) bool { return right[i].is("{") || right[i].is("[") || repeats(right, i) })
	if quotes && (bar != nil || commas && r.hasTerminators || bothWays || repeatsText || !barePunctuation && hasLoops) {
		r.EBNF, r.guessedEBNF = true, true
		if bracket := r.findToken(func(right []token, i int) bool { return isOpener(right[i]) }); bracket != nil && !bothWays {
			r.recordGuess(*bracket, grammar.AsBNF, "brackets without quotes were read as EBNF's, and not as terminals")
		}
		return
	}

	hint := remedy.Join(remedy.Set("for EBNF, add %s", remedy.EBNF), remedy.Say("; if these are terminals, put them in quotes"))
	postfix := r.findToken(repeats)
	loop := r.findToken(func(right []token, i int) bool {
		if !right[i].is("{") && !right[i].is("[") || i+2 >= len(right) || r.classAt(right[i:]) != nil {
			return false
		}
		startsWithOperator := right[i+1].kind == punctuationToken && !isOpener(right[i+1]) && !isCloser(right[i+1])
		return quotes || startsWithOperator && right[i+2].kind == wordToken || r.looksLikeOption(right, i)
	})
	loop = cmp.Or(loop, r.findToken(isBound))
	if first := cmp.Or(bar, postfix, loop); first != nil {
		r.warnedOfEBNF = true
		r.recordGuess(*first, grammar.AsEBNF, "the file was read as BNF, and not as EBNF")
	}
	switch {
	case bar != nil:
		r.warnWithRemedy(*bar, hint, "the brackets around this | are read as terminals, so it divides the whole rule")
	case postfix != nil:
		r.warnWithRemedy(*postfix, hint, "this %s is read as a terminal", postfix.text)
	case loop != nil:
		r.warnWithRemedy(*loop, hint, "this %s is read as a terminal", loop.text)
	}
}

// looksLikeOption is true of brackets that hold a keyword and more, as in [ else S ].
func (r *reader) looksLikeOption(right []token, i int) bool {
	return right[i].is("[") && right[i+1].kind == wordToken && !r.nonterminals[right[i+1].text] && right[i+2].kind == wordToken
}

// usesISOCommas reports whether commas are ISO's: they stand between all neighbours, and nowhere else.
// Where terminals are quoted, a few places may be slips.
func (r *reader) usesISOCommas() (uses bool, slips []token) {
	ends := func(right []token, i int) bool { return i >= 0 && (endsOperand(right[i]) || isPostfix(right, i)) }
	sound := 0
	r.findToken(func(right []token, i int) bool {
		switch t := right[i]; {
		case t.is(",") && ends(right, i-1) && i+1 < len(right) && startsOperand(right[i+1]):
			sound++
		case t.is(","), ends(right, i-1) && startsOperand(t):
			slips = append(slips, t)
		}
		return false
	})
	return sound > 0 && (r.hasTerminators && slips == nil || r.quotesByHabit() && 3*len(slips) <= sound), slips
}

// joinMultiwordNames makes one name of several words, as ISO allows in "digit excluding zero = … ;".
func (r *reader) joinMultiwordNames() {
	several := slices.ContainsFunc(r.rules, func(x rule) bool { return len(x.left) > 1 })
	if !several || r.arrow != "=" || !r.hasTerminators || r.Letters {
		return
	}
	for i, x := range r.rules {
		r.rules[i].left, r.rules[i].right = joinAdjacentWords(x.left), joinAdjacentWords(x.right)
	}
}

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
