package bnf

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/support/remedy"
	"lispkit/internal/support/suggest"
	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// What is neither quoted nor a non-terminal is a terminal only for want of another reading. Each such is looked at once.

const quoteHint = "if you mean a terminal, put it in quotes"

type linter struct {
	*reader
	byFoldedName                        map[string]string // the non-terminals, by their names without case or brackets
	initials                            map[rune]bool
	singleLetterNames, capitalisedNames bool // every non-terminal is one letter; every one starts with a capital
	letterAndDigitNames                 bool // every non-terminal is a letter, and perhaps digits
	hasBars                             bool
}

// ErrNoRule is the cause of the warning about a terminal that looks like a non-terminal.
var ErrNoRule = errors.New("it has no rule")

func (r *reader) lint() {
	l := linter{r, map[string]string{}, map[rune]bool{}, true, true, true, r.anyToken(func(right []token, i int) bool { return right[i].kind == barToken })}
	for _, rule := range slices.Backward(r.rules) {
		name := rule.left[0].text
		l.byFoldedName[foldName(name)], l.initials[[]rune(name)[0]] = name, true
		l.singleLetterNames = l.singleLetterNames && utf8.RuneCountInString(strings.TrimRight(name, grammar.Primes)) == 1
		l.letterAndDigitNames = l.letterAndDigitNames && utf8.RuneCountInString(strings.TrimRight(name, grammar.Primes+"0123456789")) == 1
		l.capitalisedNames = l.capitalisedNames && isCapitalised(name)
	}
	l.checkScatteredRules()
	l.checkDecorations()
	type use struct {
		text    string
		isAlone bool // and so may stand for ε
	}
	seen := map[use]bool{}
	for _, rule := range r.rules {
		for i, t := range rule.right {
			u := use{t.text, slices.Contains(ambiguousEpsilons, t.text) && isWholeAlternative(rule.right, i)}
			if t.kind == quotedToken || !r.terminalAt[t.span] || seen[u] {
				continue
			}
			seen[u] = true
			r.warnings.CheckEncoding(t.span)
			switch {
			case t.kind == patternToken:
			case grammar.LooksLikeEpsilon(t.text), slices.Contains(epsilonMarks, t.text), l.seemsEmpty(rule.right, i):
				r.warn(t, "the empty string is ε, eps or epsilon; "+quoteHint, "%s is read as a terminal, not as the empty string", t.text)
			case t.kind == wordToken:
				l.checkWord(t)
			default:
				l.checkPunctuation(t)
			}
		}
	}
}

// checkScatteredRules warns if a non-terminal gets more rules in another paragraph, as when a file holds several grammars.
func (l linter) checkScatteredRules() {
	paragraphOf, paragraph, gap := map[string]int{}, 1, regexp.MustCompile(`\n[ \t]*\n`)
	for i, rule := range l.rules {
		left, before := rule.left[0], l.rules[max(i-1, 0)].left[0]
		if gap.MatchString(l.text[before.span.Start:left.span.Start]) {
			paragraph++
		}
		if earlier := paragraphOf[left.text]; earlier > 0 && earlier < paragraph && left.text != before.text {
			l.warn(left, "if the file holds several grammars, give each a file of its own", "%s has rules further up too, and these are added to them", left.text)
		}
		paragraphOf[left.text] = paragraph
	}
}

// checkDecorations warns of what a textbook puts around its rules: the braces of a set, or numbers on the right.
func (l linter) checkDecorations() {
	inSet, number := regexp.MustCompile(`^\{\s*\S+?\s*(->|→|::=)`), regexp.MustCompile(`\s[(\[]\d+[)\]]$`)
	var numbered []token
	for _, rule := range l.rules {
		if len(rule.right) == 0 {
			continue
		}
		first, last := rule.right[0], rule.right[len(rule.right)-1]
		text := l.text[first.span.Start:last.span.End]
		if l.arrowIsAmbiguous() && !l.EBNF && inSet.MatchString(text) {
			const hint = "write each rule on a line of its own, without the braces and commas"
			if len(l.rules) == 1 && last.is("}") { // among other rules, { x -> e } may be the language's own
				l.fail(first, hint, "this is a set of rules")
			}
			l.warn(first, "if it is one, "+hint+"; "+quoteHint, "this { is read as a terminal, not as the start of a set of rules")
		}
		if mark := number.FindString(text); mark != "" {
			last.span.Start = last.span.End - source.Pos(len(mark)-1)
			numbered = append(numbered, last)
		}
	}
	for i := 0; i < len(numbered) && len(numbered) > 1 && 2*len(numbered) > len(l.rules); i++ {
		l.warn(numbered[i], "a rule's number goes before it; "+quoteHint, "%s is read as symbols, not as the rule's number", l.File.Slice(numbered[i].span))
	}
}

func (l linter) checkWord(t token) {
	bare := strings.Trim(t.text, "<>"+grammar.Primes)
	long := utf8.RuneCountInString(bare) > 1
	switch near := l.misspeltNonterminal(t.text); {
	case near != "":
		l.warnings.WarnWithCause(ErrNoRule, t.span, "did you mean "+near+"? "+quoteHint, "%s has no rule, so it is a terminal, though %s is a non-terminal", t.text, near)
	case l.singleLetterNames && long && l.spellsNonterminals(t.text):
		l.recordGuess(t, grammar.AsLetters, t.text+" was read as one terminal")
		l.warnWithRemedy(t, remedy.Join(remedy.Say("put spaces between symbols"), remedy.Set("; or, to read each letter as a symbol, add %s", remedy.Letters)), "%s is read as one terminal", t.text)
	case l.letterAndDigitNames && long && l.spellsNonterminals(t.text):
		l.warn(t, "put spaces between symbols; "+quoteHint, "%s is read as one terminal", t.text)
	case t.text[0] == '<', strings.ContainsAny(t.text, grammar.Primes), l.capitalisedNames && isCapitalised(t.text) && (!long && l.singleLetterNames || bare != strings.ToUpper(bare)) && !l.mostTerminalsAreCapitalised():
		l.warnings.WarnWithCause(ErrNoRule, t.span, "give it a rule; "+quoteHint, "%s has no rule, so it is a terminal", t.text)
	}
}

// mostTerminalsAreCapitalised reports whether capitals tell nothing, since few terminals are without one.
func (l linter) mostTerminalsAreCapitalised() bool {
	balance := 0
	for name := range l.names {
		if first, _ := utf8.DecodeRuneInString(name); !l.nonterminals[name] && unicode.IsUpper(first) {
			balance++
		} else if !l.nonterminals[name] && !isEpsilonWord(name) {
			balance--
		}
	}
	return balance > 0
}

// misspeltNonterminal returns the non-terminal that a word is one slip from, unless the word is plainly that one's keyword or token.
func (l linter) misspeltNonterminal(word string) string {
	size := utf8.RuneCountInString(foldName(word))
	near := l.byFoldedName[foldName(word)]
	if near == "" && size > 2 && (word != strings.ToUpper(word) || word[0] == '<') && len(l.byFoldedName) < 1000 {
		near = l.byFoldedName[suggest.OneSlip(foldName(word), maps.Keys(l.byFoldedName))]
		if near == "" || (near[0] == '<') != (word[0] == '<') || isCapitalised(near) != isCapitalised(word) || size == 3 && l.isUsed(near) {
			return ""
		}
	}
	if near == "" || size < 2 && word[0] != '<' && near[0] != '<' {
		return ""
	}
	for _, rule := range l.rules {
		for i, t := range rule.right {
			opens := i == 0 || rule.right[i-1].kind == barToken
			isRecursion := i+1 < len(rule.right) && slices.ContainsFunc([]string{"+", "-", "*", "/", ","}, rule.right[i+1].is) && foldName(near) == foldName(word)
			if rule.left[0].text == near && t.text == word && word[0] != '<' && opens && !isRecursion && size > 1 {
				return ""
			}
		}
	}
	return near
}

func (l linter) isUsed(nonterminal string) bool {
	return nonterminal == l.rules[0].left[0].text || l.anyToken(func(right []token, i int) bool { return right[i].text == nonterminal })
}

func (l linter) checkPunctuation(t token) {
	switch {
	case t.is("||"):
		l.warn(t, "for an empty alternative, write | ε |; "+quoteHint, "|| is read as one terminal")
	case t.is("$"):
		l.warn(t, "the end of the input needs no symbol; "+quoteHint, "$ is read as a terminal, not as the end of the input")
	case !l.hasBars && (t.is("/") && !l.hasSymbol("*") || (t.is("^") || t.is("!")) && l.countRulesWith(t) > 2):
		l.warn(t, "alternatives are separated by |; "+quoteHint, "%s is read as a terminal, not as a choice", t.text)
	case isEllipsis(t):
		l.warn(t, `a range is written a | ... | z, or "a" ... "z"; `+quoteHint, "%s is read as a terminal, not as a range", t.text)
	case l.quotesTerminals && !l.BNF && !l.warnedOfEBNF:
		l.warn(t, quoteHint, "%s is read as a terminal, though others are in quotes", t.text)
	case strings.HasPrefix(t.text, `\`) || len(t.text) > 1 && strings.ContainsAny(t.text, `\@`):
		l.warn(t, quoteHint, "%s is read as a terminal", t.text)
	}
}

func (l linter) countRulesWith(t token) (n int) {
	for _, rule := range l.rules {
		if slices.ContainsFunc(rule.right, func(other token) bool { return other.is(t.text) }) {
			n++
		}
	}
	return n
}

func (l linter) hasSymbol(terminal string) bool {
	_, has := l.names[terminal]
	return has
}

// ambiguousEpsilons are what some people write for ε, and others as terminals.
var ambiguousEpsilons = []string{"empty", "Empty", "EMPTY", "lambda", "LAMBDA", "null", "NULL", "vazio", "vuoto", "vide", "e", "E", "0", "$", "^", "~", "@", "&", "!", "_", "%", "?"}

// seemsEmpty reports whether such a token is a whole alternative, and not one of a list of operators, constants or letters.
func (l linter) seemsEmpty(right []token, i int) bool {
	t := right[i]
	if !slices.Contains(ambiguousEpsilons, t.text) || !isWholeAlternative(right, i) || l.isOnlyAlternative(t) || l.isOneOfASeries(t) {
		return false
	}
	for k, other := range right {
		isOperator := other.kind == punctuationToken && t.kind == punctuationToken || t.is("_") && other.kind != barToken
		isConstant := strings.EqualFold(other.text, "true") && strings.EqualFold(t.text, "null")
		if k != i && isWholeAlternative(right, k) && (isOperator || isConstant) {
			return false
		}
	}
	return !l.anyToken(func(right []token, i int) bool { return l.isEmpty(right, i) })
}

func (l linter) isOneOfASeries(t token) bool {
	return t.text == "e" && (l.hasSymbol("d") || l.hasSymbol("f")) || t.text == "E" && (l.hasSymbol("D") || l.hasSymbol("F")) || t.text == "0" && (l.hasSymbol("1") || !l.singleLetterNames)
}

// isOnlyAlternative reports whether t is all that some non-terminal derives. Nobody makes one for just ε.
func (l linter) isOnlyAlternative(t token) bool {
	i := slices.IndexFunc(l.rules, func(x rule) bool { return len(x.right) == 1 && x.right[0] == t })
	return i >= 0 && !slices.ContainsFunc(l.rules, func(x rule) bool { return x.left[0].text == l.rules[i].left[0].text && x.left[0] != l.rules[i].left[0] })
}

func foldName(name string) string {
	name = strings.ReplaceAll(strings.ReplaceAll(name, "’", "'"), "′", "'")
	return strings.ToLower(strings.Trim(name, "<>"))
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// spellsNonterminals reports whether word has capitals, all of which start non-terminals.
func (l linter) spellsNonterminals(word string) bool {
	return strings.ContainsFunc(word, unicode.IsUpper) && !strings.ContainsFunc(word, func(c rune) bool { return unicode.IsUpper(c) && !l.initials[c] })
}
