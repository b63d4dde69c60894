package bnf

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

const (
	// maxNesting limits the depth of brackets, each of which is read by a recursive call.
	maxNesting = 200
	// maxRange limits a range of characters and a count of repetitions, since both are written out in full.
	maxRange = 1000
	// maxClassTokens is how far to look for the ] of a class. A longer class is read as ordinary tokens.
	// Without a limit, a line of many [ would be searched again from each of them.
	maxClassTokens = 40
	// maxWeightDigits is the most digits before the point in a rule's weight, such as [0.25] or [12.5].
	// Text with more digits there may be read as a class of characters.
	maxWeightDigits = 2
)

// expander turns the right side of one rule into plain alternatives. In EBNF, an option, a repetition or
// a choice in brackets becomes a new non-terminal, called a helper. For example, S = a {b} becomes:
//
//	S   -> a S_1
//	S_1 -> b S_1 | ε
type expander struct {
	*reader
	left    grammar.Symbol       // the rule's left side, after which the helpers are named
	tokens  []token              // the rule's right side
	at      int                  // the index of the next token
	helpers []grammar.Production // the productions of the helpers made so far
}

// choice is a list of alternatives, each of which is a sequence of symbols. choice{nil} is ε.
type choice = [][]grammar.Symbol

// closerOf returns the bracket that closes t, or "" if t is not an opening bracket.
func closerOf(t token) string {
	if t.kind != punctuationToken {
		return ""
	}
	switch t.text {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{":
		return "}"
	}
	return ""
}

// alternatives reads up to the bracket that closes open, or to the end of the rule if open is nil.
// depth is the number of brackets that are open.
func (e *expander) alternatives(open *token, depth int) (all choice) {
	var factors []choice
	for {
		if e.at == len(e.tokens) && open != nil {
			e.fail(*open, "as a terminal, write '"+open.text+"'", "this '%s' is never closed", open.text)
		}
		ends := e.at == len(e.tokens) || open != nil && e.tokens[e.at].is(closerOf(*open))
		if !ends && e.tokens[e.at].kind != barToken {
			factors = append(factors, e.term(depth))
			continue
		}
		all = append(all, e.sequence(factors)...)
		factors = nil
		e.at++
		if ends {
			return all
		}
	}
}

// term reads a factor together with the operators around it: a count (3 * x), a repetition (x+)
// and an exception (x - y). Counts and exceptions come from ISO EBNF.
func (e *expander) term(depth int) choice {
	mayBeISO := e.EBNF && (e.quotesTerminals || e.hasISOCommas)
	isISOOperator := func(at int, sign string) bool {
		return mayBeISO && at+1 < len(e.tokens) && e.tokens[at].is(sign) && startsOperand(e.tokens[at+1])
	}
	count, err := strconv.Atoi(e.tokens[e.at].text)
	isCount := err == nil && e.tokens[e.at].kind == wordToken && count <= maxRange
	if isCount && isISOOperator(e.at+1, "*") {
		e.at += 2 // the count and the *
	} else {
		count = 1
	}
	f := e.repeated(e.factor(depth))
	if isISOOperator(e.at, "-") {
		e.warn(e.tokens[e.at], "list what is left; as a terminal, write '-'",
			"this exception is ignored, so the rule allows more than it should")
		// Read the exception, and throw away any helpers that it makes.
		e.at++
		helpers := len(e.helpers)
		e.factor(depth)
		e.helpers = e.helpers[:helpers]
	}
	if count == 1 {
		return f
	}
	once := e.asSequence(f)
	e.countSymbols(count * len(once))
	return choice{slices.Repeat(once, count)}
}

// sequence concatenates factors. A single factor is returned unchanged, so D -> [0-9] gives D ten alternatives
// and needs no helper.
func (e *expander) sequence(factors []choice) choice {
	if len(factors) == 1 {
		return factors[0]
	}
	var right []grammar.Symbol
	for _, f := range factors {
		right = append(right, e.asSequence(f)...)
	}
	return choice{right}
}

// asSequence returns one sequence of symbols that derives the same as c. Several alternatives need a helper.
func (e *expander) asSequence(c choice) []grammar.Symbol {
	if len(c) == 1 {
		return c[0]
	}
	return e.newHelper(c, exactlyOnce)
}

// factor reads a range of characters, a part in brackets, or one symbol.
func (e *expander) factor(depth int) choice {
	rest := e.tokens[e.at:]
	t := rest[0]
	if chars, size := e.rangeAt(rest); chars != nil {
		e.at += size
		return e.characters(chars, t)
	}
	e.at++
	switch {
	case e.isEmpty(e.tokens, e.at-1), e.hasISOCommas && t.is(","):
		return choice{nil}
	case e.EBNF && isOpener(t):
		return choice{e.bracketed(t, depth+1)}
	case e.EBNF && isCloser(t):
		e.fail(t, "as a terminal, write '"+t.text+"'", "this '%s' closes nothing", t.text)
	}
	return choice{{e.symbol(t)}}
}

// bracketed reads what follows the bracket open: a (group), an [option] or a {repetition}.
func (e *expander) bracketed(open token, depth int) []grammar.Symbol {
	if depth > maxNesting {
		e.fail(open, "", "brackets are nested deeper than the limit of %d", maxNesting)
	}
	inside := e.alternatives(&open, depth)
	hasNext := e.at < len(e.tokens)
	switch {
	case open.is("["):
		return e.newHelper(inside, atMostOnce)
	case open.is("("):
		// Parentheses that hold no choice and are not repeated, as in F = ( E ), were probably meant as terminals.
		isRepeated := hasNext && isPostfix(e.tokens, e.at)
		haveNoEffect := len(inside) == 1 && !isRepeated
		if haveNoEffect && (e.guessedEBNF || len(inside[0]) == 1) && !e.isQuoted("(") {
			e.warn(open, "as terminals, write '(' and ')'", "these parentheses only group, and are no terminals")
		}
		return e.asSequence(inside)
	case isBound(e.tokens, e.at):
		e.at += 2 // the ^ and the count
		return e.atMost(inside, e.tokens[e.at-1])
	case hasNext && looksLikeExponent(e.tokens[e.at]):
		e.warn(e.tokens[e.at], "a bound is written {a}^3, without spaces; "+quoteHint,
			"this is read as a terminal, and not as a bound")
	}
	return e.newHelper(inside, anyNumberOfTimes)
}

func looksLikeExponent(t token) bool {
	return t.kind != quotedToken && strings.IndexAny(t.text, "^¹²³⁴⁵⁶⁷⁸⁹ⁿ") == 0
}

// isBound reports whether right[i] is the ^ of a bounded repetition, such as {a}^3. No spaces are allowed.
func isBound(right []token, i int) bool {
	if i == 0 || i+1 >= len(right) {
		return false
	}
	brace, caret, count := right[i-1], right[i], right[i+1]
	return brace.is("}") && caret.is("^") && count.kind == wordToken && touches(brace, caret) && touches(caret, count)
}

// atMost expands {a}^3 to [a [a [a]]]. The simpler [a] [a] [a] would make the grammar ambiguous.
func (e *expander) atMost(inside choice, bound token) (rest []grammar.Symbol) {
	count, err := strconv.Atoi(bound.text)
	if err != nil || count > maxRange {
		e.fail(bound, "for any number of times, leave out the ^; as a terminal, write '^'",
			"a bound must be a number of at most %d", maxRange)
	}
	once := e.asSequence(inside)
	for range count {
		rest = e.newHelper(choice{slices.Concat(once, rest)}, atMostOnce)
	}
	return rest
}

// isQuoted reports whether text appears in quotes in some right side.
func (r *reader) isQuoted(text string) bool {
	if r.quotedTexts == nil {
		r.quotedTexts = map[string]bool{}
		r.findToken(func(right []token, i int) bool {
			r.quotedTexts[right[i].text] = r.quotedTexts[right[i].text] || right[i].kind == quotedToken
			return false
		})
	}
	return r.quotedTexts[text]
}

// repeated applies a *, + or ? to operand, if such an operator comes next.
func (e *expander) repeated(operand choice) choice {
	if !e.EBNF || e.at == len(e.tokens) || !isPostfix(e.tokens, e.at) {
		return operand
	}
	op := e.tokens[e.at]
	looksLikeArithmetic := isInfix(e.tokens, e.at) && !op.is("?") // as in T+T
	if looksLikeArithmetic && !e.Letters && !e.quotesTerminals {
		e.warn(op, "to repeat, put a space after it; as a terminal, put spaces around it",
			"this %s is read as a terminal", op.text)
		return operand
	}
	e.at++
	switch op.text {
	case "+": // x+ is x x*
		once := e.asSequence(operand)
		return choice{slices.Concat(once, e.newHelper(choice{once}, anyNumberOfTimes))}
	case "*":
		return choice{e.newHelper(operand, anyNumberOfTimes)}
	}
	return choice{e.newHelper(operand, atMostOnce)}
}

// repetition says how many times a helper H derives its contents x.
type repetition uint8

const (
	exactlyOnce      repetition = iota // H -> x
	atMostOnce                         // H -> x | ε
	anyNumberOfTimes                   // H -> x H | ε
)

// newHelper makes a non-terminal that derives inside, and returns it as a sequence of one symbol.
func (e *expander) newHelper(inside choice, times repetition) []grammar.Symbol {
	helper := e.names.Numbered(e.left)
	for _, right := range inside {
		if times == anyNumberOfTimes {
			right = append(slices.Clip(right), helper)
		}
		e.helpers = append(e.helpers, grammar.Production{Left: helper, Right: right})
		e.countSymbols(len(right))
	}
	if times != exactlyOnce {
		e.helpers = append(e.helpers, grammar.Production{Left: helper})
	}
	return []grammar.Symbol{helper}
}

// countSymbols adds to the number of symbols made, and fails if there are too many.
// Even a short rule can make very many, with ranges or with nested + operators.
func (e *expander) countSymbols(symbols int) {
	e.symbolsMade += symbols
	if e.symbolsMade > maxSymbolsHandled {
		panic(TooLarge(e.File, e.tokens[0].span))
	}
}

func isEllipsis(t token) bool { return t.is("...") || t.is("..") || t.is("…") }

// characterOf returns the character of a token such as a or "a", and reports whether t is a single character.
func characterOf(t token) (rune, bool) {
	c, size := utf8.DecodeRuneInString(t.text)
	return c, size == len(t.text) && size > 0 && (t.kind == wordToken || t.kind == quotedToken)
}

// rangeAt reads a range or a class of characters at the start of tokens. It returns the first and the last
// character of each range, and the number of tokens read. pairs is nil if there is no range.
func (e *expander) rangeAt(tokens []token) (pairs []rune, size int) {
	between := func(first, last token) []rune {
		lo, firstIsCharacter := characterOf(first)
		hi, lastIsCharacter := characterOf(last)
		isNonterminal := first.kind == wordToken && e.nonterminals[first.text]
		if !firstIsCharacter || !lastIsCharacter || lo >= hi || isNonterminal {
			return nil
		}
		return []rune{lo, hi}
	}

	// A class such as [a-z]. Outside EBNF, the brackets of x[a-z] are taken for an index.
	touchesWord := e.at > 0 && e.tokens[e.at-1].kind == wordToken && e.tokens[e.at-1].span.End >= tokens[0].span.Start
	if class := e.classAt(tokens); class != nil && (e.EBNF || !e.BNF && !touchesWord) {
		return class, slices.IndexFunc(tokens, isCloser) + 1
	}

	// Three tokens: "a" ... "z" or "a"-"z". In EBNF, the first form needs no quotes.
	if len(tokens) >= 3 {
		areQuoted := tokens[0].kind == quotedToken && tokens[2].kind == quotedToken
		if isEllipsis(tokens[1]) && (e.EBNF || areQuoted) || tokens[1].is("-") && areQuoted {
			return between(tokens[0], tokens[2]), 3
		}
	}

	// Five tokens: a | ... | z, where a and z are whole alternatives.
	if len(tokens) >= 5 && tokens[1].kind == barToken && isEllipsis(tokens[2]) && tokens[3].kind == barToken {
		startsAlternative := e.at == 0 || e.tokens[e.at-1].kind == barToken || isOpener(e.tokens[e.at-1])
		endsAlternative := len(tokens) == 5 || tokens[5].kind == barToken || isCloser(tokens[5])
		if startsAlternative && endsAlternative {
			return between(tokens[0], tokens[4]), 5
		}
	}
	return nil, 0
}

// classAt reads a class of characters at the start of tokens, such as [a-zA-Z_], which has no spaces.
// It returns the first and the last character of each range, or nil if there is no class.
// If the file quotes its terminals, [+-] and [xX] are classes too, although they have no range.
func (r *reader) classAt(tokens []token) (pairs []rune) {
	if !tokens[0].is("[") {
		return nil
	}
	var inside strings.Builder
	for i := 1; i < min(len(tokens), maxClassTokens); i++ {
		if !touches(tokens[i-1], tokens[i]) || tokens[i].kind == quotedToken {
			return nil
		}
		if !tokens[i].is("]") {
			inside.WriteString(r.File.Slice(tokens[i].span))
			continue
		}
		text := inside.String()
		whole, fraction, _ := strings.Cut(text, ".")
		isWeight := len(whole) <= maxWeightDigits && fraction != "" && isNumber(whole+fraction)
		if isWeight || r.nonterminals[text] {
			return nil
		}
		hasNoLetters := !strings.ContainsFunc(text, unicode.IsLetter)
		isBothCases := len(text) == 2 && strings.EqualFold(text[:1], text[1:])
		needsNoRange := r.quotesTerminals && (hasNoLetters || isBothCases) && !strings.Contains(text, "|")
		return classOf([]rune(text), needsNoRange)
	}
	return nil
}

// classOf turns the inside of a class into the first and last character of each range: a-z_ gives a, z, _, _.
// It returns nil if a member is ^, or if there is no range such as a-z and needsNoRange is false.
func classOf(chars []rune, needsNoRange bool) (pairs []rune) {
	hasRange := false
	for len(chars) > 0 {
		switch {
		case chars[0] == '^':
			return nil
		case len(chars) > 2 && chars[1] == '-' && chars[0] < chars[2]:
			pairs = append(pairs, chars[0], chars[2])
			chars, hasRange = chars[3:], true
		default:
			pairs = append(pairs, chars[0], chars[0])
			chars = chars[1:]
		}
	}
	if !hasRange && !needsNoRange {
		return nil
	}
	return pairs
}

// characters returns an alternative for each character of the ranges in pairs. An error points at the token first.
func (e *expander) characters(pairs []rune, first token) (c choice) {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		if pairs[1]-pairs[0] >= maxRange {
			e.fail(first, "give it a name, and leave that a terminal",
				"this range has more than the limit of %d characters", maxRange)
		}
		for char := pairs[0]; char <= pairs[1]; char++ {
			e.names[string(char)] = 0
			c = append(c, []grammar.Symbol{e.symbol(token{quotedToken, string(char), source.Span{}})})
		}
	}
	e.countSymbols(len(c))
	return c
}
