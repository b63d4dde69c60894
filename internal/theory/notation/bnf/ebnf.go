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

const maxNesting, maxRange = 200, 1000

// expander splits a rule's right side into alternatives. In EBNF, each
// option, repetition or choice becomes a helper non-terminal.
type expander struct {
	*reader
	left    grammar.Symbol
	tokens  []token
	at      int
	helpers []grammar.Production
}

// choice is some right sides.
type choice = [][]grammar.Symbol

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

// alternatives reads up to the bracket that closes open, or to the end if open is nil.
func (e *expander) alternatives(open *token, depth int) (all choice) {
	var factors []choice
	for {
		if e.at == len(e.tokens) && open != nil {
			e.fail(*open, "as a terminal, write '"+open.text+"'", "this '%s' is never closed", open.text)
		}
		ends := e.at == len(e.tokens) || open != nil && e.tokens[e.at].is(closerOf(*open))
		if !ends && e.tokens[e.at].kind != barToken {
			factors = append(factors, e.term(depth)...)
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

// term reads a factor with ISO's count before it, and its exception after it.
func (e *expander) term(depth int) []choice {
	isISO := func(at int, sign string) bool {
		return e.EBNF && (e.quotesTerminals || e.hasISOCommas) && at+1 < len(e.tokens) && e.tokens[at].is(sign) && startsOperand(e.tokens[at+1])
	}
	count, err := strconv.Atoi(e.tokens[e.at].text)
	if err == nil && e.tokens[e.at].kind == wordToken && count <= maxRange && isISO(e.at+1, "*") {
		e.at += 2
	} else {
		count = 1
	}
	f := e.repeated(e.factor(depth))
	if isISO(e.at, "-") {
		e.warn(e.tokens[e.at], "list what is left; as a terminal, write '-'", "this exception is ignored, so the rule allows more than it should")
		e.at++
		helpers := len(e.helpers)
		e.factor(depth)
		e.helpers = e.helpers[:helpers]
	}
	if count == 1 {
		return []choice{f}
	}
	once := e.asSequence(f)
	e.countSymbols(count * len(once))
	return []choice{{slices.Repeat(once, count)}}
}

// sequence joins factors. A range that is all of an alternative needs no helper.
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

// asSequence makes one right side of a choice.
func (e *expander) asSequence(c choice) []grammar.Symbol {
	if len(c) == 1 {
		return c[0]
	}
	return e.newHelper(c, false, false)
}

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

func (e *expander) bracketed(open token, depth int) []grammar.Symbol {
	if depth > maxNesting {
		e.fail(open, "", "brackets are nested deeper than the limit of %d", maxNesting)
	}
	inside := e.alternatives(&open, depth)
	if open.is("(") && len(inside) == 1 && (e.guessedEBNF || len(inside[0]) == 1) && !e.isQuoted("(") && (e.at == len(e.tokens) || !isPostfix(e.tokens, e.at)) {
		e.warn(open, "as terminals, write '(' and ')'", "these parentheses only group, and are no terminals")
	}
	if open.is("(") {
		return e.asSequence(inside)
	}
	if open.is("{") && isBound(e.tokens, e.at) {
		e.at += 2
		return e.atMost(inside, e.tokens[e.at-1])
	}
	if open.is("{") && e.at < len(e.tokens) && e.tokens[e.at].kind != quotedToken && strings.IndexAny(e.tokens[e.at].text, "^¹²³⁴⁵⁶⁷⁸⁹ⁿ") == 0 {
		e.warn(e.tokens[e.at], "a bound is written {a}^3, without spaces; "+quoteHint, "this is read as a terminal, and not as a bound")
	}
	return e.newHelper(inside, open.is("{"), true)
}

// isBound is true of the ^ in {a}^3, which touches the brace and a word.
func isBound(right []token, i int) bool {
	if i == 0 || i+1 >= len(right) || !right[i-1].is("}") || !right[i].is("^") || right[i+1].kind != wordToken {
		return false
	}
	return right[i-1].span.End == right[i].span.Start && right[i].span.End == right[i+1].span.Start
}

// atMost reads {a}^3 as [a [a [a]]], which is not ambiguous, as [a] [a] [a] would be.
func (e *expander) atMost(inside choice, bound token) (rest []grammar.Symbol) {
	count, err := strconv.Atoi(bound.text)
	if err != nil || count > maxRange {
		e.fail(bound, "for any number of times, leave out the ^; as a terminal, write '^'", "a bound must be a number of at most %d", maxRange)
	}
	once := e.asSequence(inside)
	for range count {
		rest = e.newHelper(choice{slices.Concat(once, rest)}, false, true)
	}
	return rest
}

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

// repeated applies the postfix operator that comes next, if one does.
func (e *expander) repeated(operand choice) choice {
	if !e.EBNF || e.at == len(e.tokens) || !isPostfix(e.tokens, e.at) {
		return operand
	}
	op := e.tokens[e.at]
	if isInfix(e.tokens, e.at) && !e.Letters && !op.is("?") && !e.quotesTerminals {
		e.warn(op, "to repeat, put a space after it; as a terminal, put spaces around it", "this %s is read as a terminal", op.text)
		return operand
	}
	e.at++
	if op.is("+") {
		once := e.asSequence(operand)
		return choice{slices.Concat(once, e.newHelper(choice{once}, true, true))}
	}
	return choice{e.newHelper(operand, op.is("*"), true)}
}

func (e *expander) newHelper(inside choice, repeats, mayBeEmpty bool) []grammar.Symbol {
	helper := e.names.Numbered(e.left)
	for _, right := range inside {
		if repeats {
			right = append(slices.Clip(right), helper)
		}
		e.helpers = append(e.helpers, grammar.Production{Left: helper, Right: right})
		e.countSymbols(len(right))
	}
	if mayBeEmpty {
		e.helpers = append(e.helpers, grammar.Production{Left: helper})
	}
	return []grammar.Symbol{helper}
}

// countSymbols counts symbols as they are made: ranges and nested + can make very many.
func (e *expander) countSymbols(symbols int) {
	e.symbolsMade += symbols
	if e.symbolsMade > 2*grammar.MaxSymbols {
		panic(TooLarge(e.File, e.tokens[0].span))
	}
}

func isEllipsis(t token) bool { return t.is("...") || t.is("..") || t.is("…") }

func characterOf(t token) (rune, bool) {
	c, size := utf8.DecodeRuneInString(t.text)
	return c, size == len(t.text) && size > 0 && (t.kind == wordToken || t.kind == quotedToken)
}

// rangeAt reads "a" ... "z" or [a-z] in EBNF, and a | ... | z anywhere. It returns pairs of first and last characters.
func (e *expander) rangeAt(tokens []token) (pairs []rune, size int) {
	between := func(first, last token) []rune {
		lo, isFirst := characterOf(first)
		hi, isLast := characterOf(last)
		if !isFirst || !isLast || lo >= hi || first.kind == wordToken && e.nonterminals[first.text] {
			return nil
		}
		return []rune{lo, hi}
	}
	startsAlternative := e.at == 0 || e.tokens[e.at-1].kind == barToken || isOpener(e.tokens[e.at-1])
	switch class := e.classAt(tokens); {
	case class != nil && (e.EBNF || !e.BNF && (e.at == 0 || e.tokens[e.at-1].kind != wordToken || e.tokens[e.at-1].span.End < tokens[0].span.Start)):
		return class, slices.IndexFunc(tokens, isCloser) + 1
	case len(tokens) > 2 && isEllipsis(tokens[1]) && (e.EBNF || tokens[0].kind == quotedToken && tokens[2].kind == quotedToken):
		return between(tokens[0], tokens[2]), 3
	case len(tokens) > 2 && tokens[1].is("-") && tokens[0].kind == quotedToken && tokens[2].kind == quotedToken:
		return between(tokens[0], tokens[2]), 3
	case len(tokens) > 4 && startsAlternative && tokens[1].kind == barToken && isEllipsis(tokens[2]) && tokens[3].kind == barToken &&
		(len(tokens) == 5 || tokens[5].kind == barToken || isCloser(tokens[5])):
		return between(tokens[0], tokens[4]), 5
	}
	return nil, 0
}

// classAt reads a class, which has no spaces: [a-zA-Z_] or, where terminals are quoted, also [+-] and [xX].
func (r *reader) classAt(tokens []token) (pairs []rune) {
	if !tokens[0].is("[") {
		return nil
	}
	var inside strings.Builder
	for i := 1; i < min(len(tokens), 40) && tokens[i].span.Start == tokens[i-1].span.End && tokens[i].kind != quotedToken; i++ {
		if tokens[i].is("]") {
			text := inside.String()
			areCharacters := !strings.ContainsFunc(text, unicode.IsLetter) || len(text) == 2 && strings.EqualFold(text[:1], text[1:])
			whole, fraction, _ := strings.Cut(text, ".")
			if isWeight := len(whole) < 3 && fraction != "" && isNumber(whole+fraction); isWeight || r.nonterminals[text] {
				return nil
			}
			return classOf([]rune(text), r.quotesTerminals && areCharacters && !strings.Contains(text, "|"))
		}
		inside.WriteString(r.File.Slice(tokens[i].span))
	}
	return nil
}

func classOf(chars []rune, isSure bool) (pairs []rune) {
	for len(chars) > 0 && chars[0] != '^' {
		if len(chars) > 2 && chars[1] == '-' && chars[0] < chars[2] {
			pairs = append(pairs, chars[0], chars[2])
			chars, isSure = chars[3:], true
		} else {
			pairs = append(pairs, chars[0], chars[0])
			chars = chars[1:]
		}
	}
	if !isSure || len(chars) > 0 {
		return nil
	}
	return pairs
}

func (e *expander) characters(pairs []rune, first token) (c choice) {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		if pairs[1]-pairs[0] >= maxRange {
			e.fail(first, "give it a name, and leave that a terminal", "this range has more than the limit of %d characters", maxRange)
		}
		for char := pairs[0]; char <= pairs[1]; char++ {
			e.names[string(char)] = 0
			c = append(c, []grammar.Symbol{e.symbol(token{quotedToken, string(char), source.Span{}})})
		}
	}
	e.countSymbols(len(c))
	return c
}
