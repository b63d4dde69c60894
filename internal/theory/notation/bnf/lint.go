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

// Any symbol without a rule is read as a terminal, so a misspelt name would silently change the grammar.
// The linter looks at each unquoted terminal, and warns if it was probably meant as something else.

const quoteHint = "if you mean a terminal, put it in quotes"

const (
	// minMisspeltLength is the length of the shortest word that may be taken for a misspelling.
	// A shorter word is one letter away from too many names.
	minMisspeltLength = 3
	// maxSpellingCandidates turns off the search for misspellings in a huge grammar,
	// where comparing every terminal with every non-terminal would be slow.
	maxSpellingCandidates = 1000
	// minRulesWithFalseBar is how many rules must have a ^ or a ! before it is suspected of standing for |.
	// A real operator usually appears in only one or two rules.
	minRulesWithFalseBar = 3
)

// linter holds what the checks need to know about the file's style of names.
type linter struct {
	*reader
	byFoldedName        map[string]string // maps "expr" to the non-terminal Expr or <expr>: see foldName
	initials            map[rune]bool     // the first characters of the non-terminals
	singleLetterNames   bool              // every non-terminal is like S or E'
	capitalisedNames    bool              // every non-terminal starts with a capital
	letterAndDigitNames bool              // every non-terminal is like S, E' or A1
	hasBars             bool              // some rule has a |
}

// ErrNoRule is the cause of each warning about a terminal that looks like a non-terminal.
var ErrNoRule = errors.New("it has no rule")

func newLinter(r *reader) linter {
	l := linter{reader: r, byFoldedName: map[string]string{}, initials: map[rune]bool{}}
	l.hasBars = r.anyToken(func(right []token, i int) bool { return right[i].kind == barToken })
	l.singleLetterNames, l.letterAndDigitNames, l.capitalisedNames = true, true, true
	for _, rule := range slices.Backward(r.rules) { // backwards, so that the first of two similar names is kept
		name := rule.left[0].text
		isOneLetterAnd := func(suffixes string) bool {
			return utf8.RuneCountInString(strings.TrimRight(name, suffixes)) == 1
		}
		l.byFoldedName[foldName(name)] = name
		l.initials[[]rune(name)[0]] = true
		l.singleLetterNames = l.singleLetterNames && isOneLetterAnd(grammar.Primes)
		l.letterAndDigitNames = l.letterAndDigitNames && isOneLetterAnd(grammar.Primes+"0123456789")
		l.capitalisedNames = l.capitalisedNames && isCapitalised(name)
	}
	return l
}

// lint warns about the parts of a grammar that are probably mistakes.
func (r *reader) lint() {
	l := newLinter(r)
	l.checkScatteredRules()
	l.checkDecorations()
	// Each terminal is checked once. A word such as null is checked again where it is a whole alternative,
	// since only there can it stand for ε.
	type use struct {
		text         string
		mayBeEpsilon bool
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
			case t.kind == patternToken: // scanLine has already warned about it
			case grammar.LooksLikeEpsilon(t.text), slices.Contains(epsilonMarks, t.text), l.seemsEmpty(rule.right, i):
				r.warn(t, "the empty string is ε, eps or epsilon; "+quoteHint,
					"%s is read as a terminal, not as the empty string", t.text)
			case t.kind == wordToken:
				l.checkWord(t)
			default:
				l.checkPunctuation(t)
			}
		}
	}
}

// checkScatteredRules warns if a non-terminal gets more rules in a later paragraph.
// That usually means that the file holds several grammars.
func (l linter) checkScatteredRules() {
	blankLine := regexp.MustCompile(`\n[ \t]*\n`)
	paragraphOf, paragraph := map[string]int{}, 1
	for i, rule := range l.rules {
		left, previous := rule.left[0], l.rules[max(i-1, 0)].left[0]
		if blankLine.MatchString(l.text[previous.span.Start:left.span.Start]) {
			paragraph++
		}
		earlier, hasEarlierRule := paragraphOf[left.text]
		if hasEarlierRule && earlier < paragraph && left.text != previous.text {
			l.warn(left, "if the file holds several grammars, give each a file of its own",
				"%s has rules further up too, and these are added to them", left.text)
		}
		paragraphOf[left.text] = paragraph
	}
}

// checkDecorations warns about two things that textbooks put around rules, and that are read as terminals:
// the braces in P = { S -> a, S -> b }, and a number after a rule, as in S -> a (1).
func (l linter) checkDecorations() {
	setOfRules := regexp.MustCompile(`^\{\s*\S+?\s*(->|→|::=)`) // matches "{ S ->"
	finalNumber := regexp.MustCompile(`\s[(\[]\d+[)\]]$`)       // matches " (1)" or " [1]"
	var numbers []token
	for _, rule := range l.rules {
		if len(rule.right) == 0 {
			continue
		}
		first, last := rule.right[0], rule.right[len(rule.right)-1]
		text := l.text[first.span.Start:last.span.End]
		if l.arrowIsAmbiguous() && !l.EBNF && setOfRules.MatchString(text) {
			const hint = "write each rule on a line of its own, without the braces and commas"
			// If there are other rules, this is only a warning: { x -> e } may be the syntax of a lambda.
			if len(l.rules) == 1 && last.is("}") {
				l.fail(first, hint, "this is a set of rules")
			}
			l.warn(first, "if it is one, "+hint+"; "+quoteHint,
				"this { is read as a terminal, not as the start of a set of rules")
		}
		if number := finalNumber.FindString(text); number != "" {
			last.span.Start = last.span.End - source.Pos(len(number)-len(" "))
			numbers = append(numbers, last)
		}
	}
	// A single (1) may well be terminals. They are rule numbers only if most rules have one.
	mostRulesAreNumbered := len(numbers) > 1 && 2*len(numbers) > len(l.rules)
	if mostRulesAreNumbered {
		for _, t := range numbers {
			l.warn(t, "a rule's number goes before it; "+quoteHint,
				"%s is read as symbols, not as the rule's number", l.File.Slice(t.span))
		}
	}
}

// checkWord warns if a terminal looks like a non-terminal, or like several symbols without spaces (aSb).
func (l linter) checkWord(t token) {
	bare := strings.Trim(t.text, "<>"+grammar.Primes)
	isLong := utf8.RuneCountInString(bare) > 1
	mayBeSeveralSymbols := isLong && l.spellsNonterminals(t.text)
	hasBracketsOrPrime := t.text[0] == '<' || strings.ContainsAny(t.text, grammar.Primes)
	// Term looks like a non-terminal, and so does T among other single letters. NUM looks like a token.
	hasShapeOfName := bare != strings.ToUpper(bare) || !isLong && l.singleLetterNames
	isCapitalisedLikeNames := l.capitalisedNames && isCapitalised(t.text) && hasShapeOfName
	switch near := l.misspeltNonterminal(t.text); {
	case near != "":
		l.warnings.WarnWithCause(ErrNoRule, t.span, "did you mean "+near+"? "+quoteHint,
			"%s has no rule, so it is a terminal, though %s is a non-terminal", t.text, near)
	case mayBeSeveralSymbols && l.singleLetterNames:
		l.recordGuess(t, grammar.AsLetters, t.text+" was read as one terminal")
		hint := remedy.Join(remedy.Say("put spaces between symbols"),
			remedy.Set("; or, to read each letter as a symbol, add %s", remedy.Letters))
		l.warnWithRemedy(t, hint, "%s is read as one terminal", t.text)
	case mayBeSeveralSymbols && l.letterAndDigitNames:
		l.warn(t, "put spaces between symbols; "+quoteHint, "%s is read as one terminal", t.text)
	case hasBracketsOrPrime, isCapitalisedLikeNames && !l.mostTerminalsAreCapitalised():
		l.warnings.WarnWithCause(ErrNoRule, t.span, "give it a rule; "+quoteHint,
			"%s has no rule, so it is a terminal", t.text)
	}
}

// mostTerminalsAreCapitalised reports whether more than half of the terminals start with a capital.
// In such a file, a capital is no sign of a non-terminal.
func (l linter) mostTerminalsAreCapitalised() bool {
	capitalised, others := 0, 0
	for name := range l.names {
		switch {
		case l.nonterminals[name]:
		case isCapitalised(name):
			capitalised++
		case !isEpsilonWord(name):
			others++
		}
	}
	return capitalised > others
}

// misspeltNonterminal returns the non-terminal that word was probably meant to be, or "". The two may differ
// in case or in angle brackets (Seq_var for Seq_Var), or by one typing mistake (Trem for Term).
func (l linter) misspeltNonterminal(word string) string {
	near := l.byFoldedName[foldName(word)]
	if near == "" {
		near = l.nonterminalOneTypoFrom(word)
	}
	if near == "" || word[0] == '<' {
		return near
	}
	if isOneLetter := utf8.RuneCountInString(foldName(word)) <= 1; isOneLetter {
		if near[0] == '<' {
			return near
		}
		return "" // it is normal to have both the terminal a and the non-terminal A
	}
	if l.isKeywordOf(near, word) {
		return ""
	}
	return near
}

// nonterminalOneTypoFrom returns a non-terminal that is one typing mistake away from word, and is written
// in the same style, or "".
func (l linter) nonterminalOneTypoFrom(word string) string {
	length := utf8.RuneCountInString(foldName(word))
	looksLikeToken := word == strings.ToUpper(word) && word[0] != '<' // such as NUM
	if length < minMisspeltLength || looksLikeToken || len(l.byFoldedName) >= maxSpellingCandidates {
		return ""
	}
	near := l.byFoldedName[suggest.OneSlip(foldName(word), maps.Keys(l.byFoldedName))]
	if near == "" {
		return ""
	}
	hasSameStyle := (near[0] == '<') == (word[0] == '<') && isCapitalised(near) == isCapitalised(word)
	// Very short words, such as var and val, are often alike by chance. For them we need a second sign:
	// that no rule uses the non-terminal.
	if !hasSameStyle || length == minMisspeltLength && l.isUsed(near) {
		return ""
	}
	return near
}

// isKeywordOf reports whether word starts an alternative of the non-terminal, as while does in
// While -> while E do S. The exp in Exp -> exp + T does not count, since it looks like left recursion.
func (l linter) isKeywordOf(nonterminal, word string) bool {
	operators := []string{"+", "-", "*", "/", ","}
	for _, rule := range l.rules {
		if rule.left[0].text != nonterminal {
			continue
		}
		for i, t := range rule.right {
			startsAlternative := i == 0 || rule.right[i-1].kind == barToken
			operatorFollows := i+1 < len(rule.right) && slices.ContainsFunc(operators, rule.right[i+1].is)
			looksLeftRecursive := operatorFollows && foldName(nonterminal) == foldName(word)
			if t.text == word && startsAlternative && !looksLeftRecursive {
				return true
			}
		}
	}
	return false
}

// isUsed reports whether a non-terminal is the start symbol or appears in some right side.
func (l linter) isUsed(nonterminal string) bool {
	isStart := nonterminal == l.rules[0].left[0].text
	return isStart || l.anyToken(func(right []token, i int) bool { return right[i].text == nonterminal })
}

// checkPunctuation warns if unquoted punctuation was probably not meant as a terminal.
func (l linter) checkPunctuation(t token) {
	switch {
	case t.is("||"):
		l.warn(t, "for an empty alternative, write | ε |; "+quoteHint, "|| is read as one terminal")
	case t.is("$"):
		l.warn(t, "the end of the input needs no symbol; "+quoteHint,
			"$ is read as a terminal, not as the end of the input")
	case l.seemsToStandForBar(t):
		l.warn(t, "alternatives are separated by |; "+quoteHint, "%s is read as a terminal, not as a choice", t.text)
	case isEllipsis(t):
		l.warn(t, `a range is written a | ... | z, or "a" ... "z"; `+quoteHint,
			"%s is read as a terminal, not as a range", t.text)
	case l.quotesTerminals && !l.BNF && !l.warnedOfEBNF:
		l.warn(t, quoteHint, "%s is read as a terminal, though others are in quotes", t.text)
	case strings.HasPrefix(t.text, `\`) || len(t.text) > 1 && strings.ContainsAny(t.text, `\@`):
		l.warn(t, quoteHint, "%s is read as a terminal", t.text)
	}
}

// seemsToStandForBar reports whether a file without any | separates its alternatives with t, as in S -> a / b.
func (l linter) seemsToStandForBar(t token) bool {
	switch {
	case l.hasBars:
		return false
	case t.is("/"):
		return !l.hasSymbol("*") // beside *, a / is division
	}
	return (t.is("^") || t.is("!")) && l.countRulesWith(t) >= minRulesWithFalseBar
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

// ambiguousEpsilons are written for ε by some people, and as ordinary terminals by others.
// Vazio, vuoto and vide mean "empty" in Portuguese, Italian and French.
var ambiguousEpsilons = []string{
	"empty", "Empty", "EMPTY", "lambda", "LAMBDA", "null", "NULL", "vazio", "vuoto", "vide",
	"e", "E", "0", "$", "^", "~", "@", "&", "!", "_", "%", "?",
}

// seemsEmpty reports whether right[i] was probably meant as ε, as in A -> a A | empty.
// That is unlikely if the file writes a real ε somewhere.
func (l linter) seemsEmpty(right []token, i int) bool {
	t := right[i]
	if !slices.Contains(ambiguousEpsilons, t.text) || !isWholeAlternative(right, i) {
		return false
	}
	if l.isOnlyAlternative(t) || l.isOneOfASeries(t) {
		return false
	}
	// In a list such as + | ^, or a | _, or true | null, t is a terminal like its neighbours.
	for k, other := range right {
		bothAreOperators := t.kind == punctuationToken && other.kind == punctuationToken
		isUnderscoreInList := t.is("_") && other.kind != barToken
		bothAreConstants := strings.EqualFold(t.text, "null") && strings.EqualFold(other.text, "true")
		if k != i && isWholeAlternative(right, k) && (bothAreOperators || isUnderscoreInList || bothAreConstants) {
			return false
		}
	}
	return !l.anyToken(l.isEmpty)
}

// isOneOfASeries reports whether an e, E or 0 seems to be an ordinary letter or digit, as in d | e | f.
func (l linter) isOneOfASeries(t token) bool {
	switch t.text {
	case "e":
		return l.hasSymbol("d") || l.hasSymbol("f")
	case "E":
		return l.hasSymbol("D") || l.hasSymbol("F")
	case "0": // a grammar with longer names probably describes a language that has numbers
		return l.hasSymbol("1") || !l.singleLetterNames
	}
	return false
}

// isOnlyAlternative reports whether t is all that some non-terminal derives, as in Nil -> null.
// Then t is hardly meant as ε, since such a non-terminal would be useless.
func (l linter) isOnlyAlternative(t token) bool {
	i := slices.IndexFunc(l.rules, func(x rule) bool { return len(x.right) == 1 && x.right[0] == t })
	if i < 0 {
		return false
	}
	left := l.rules[i].left[0]
	isAnotherRuleOfLeft := func(x rule) bool { return x.left[0].text == left.text && x.left[0] != left }
	return !slices.ContainsFunc(l.rules, isAnotherRuleOfLeft)
}

// foldName removes differences of case, of angle brackets and of the kind of prime: <Expr′> becomes expr'.
func foldName(name string) string {
	name = strings.ReplaceAll(strings.ReplaceAll(name, "’", "'"), "′", "'")
	return strings.ToLower(strings.Trim(name, "<>"))
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// spellsNonterminals reports whether word has capitals, and each capital is the first letter of some
// non-terminal. That is true of aSb if S has a rule.
func (l linter) spellsNonterminals(word string) bool {
	isOtherCapital := func(c rune) bool { return unicode.IsUpper(c) && !l.initials[c] }
	return strings.ContainsFunc(word, unicode.IsUpper) && !strings.ContainsFunc(word, isOtherCapital)
}
