// Package bnf reads and writes grammars as slides and textbooks have them.
package bnf

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// Syntax says how a file is to be read.
type Syntax struct {
	Letters bool // each letter is a symbol, as in S -> aSb
	EBNF    bool // [ ] { } ( ) are options, repetitions and groups
	BNF     bool // they are terminals. With neither flag, the file decides
	// Marks is MarksAsTerminals or MarksAsEnds. Without it, the file decides.
	Marks grammar.Reading
}

// rule is a left side, its arrow, and all that follows up to the next rule.
type rule struct {
	left, right  []token
	indent       int
	numberTokens int // how many tokens its number has
}

type reader struct {
	*grammar.Grammar
	Syntax
	bytes        []byte // the text, while prose is being taken out of it
	text         string
	skippedLines []source.Span
	warnings     doubts.List
	terminalAt   map[source.Span]bool // the tokens that have become terminals
	warnedOfEBNF bool                 // it may be EBNF, and has been told so
	arrow        string
	rules        []rule
	nonterminals map[string]bool
	names        grammar.Names
	symbolsMade  int // symbols, by EBNF

	// For reading lines.
	known                         vocabulary
	inRule                        bool    // the line has had its arrow, or a bar
	pendingLeft                   []token // a word alone on the line before, which may be a left side
	lineComment                   string
	sequencePattern, regexPattern *regexp.Regexp
	unclosed                      map[string]bool // the ends of comments that the rest of the file lacks
	linesWithoutArrow             []token         // lines that may lack their arrow, unless terminators settle it

	// The habits of the file.
	hasTerminators, hasISOCommas, quotesTerminals bool
	guessedEBNF                                   bool // that it is EBNF
	quotedTexts                                   map[string]bool
}

// Read reads a grammar as people copy it from slides. Where a file could mean
// two things, it gives an error, or takes the likelier and adds a warning.
func Read(file *source.File, syntax Syntax) (g *grammar.Grammar, err error) {
	defer limit.Catch(&err)
	r := &reader{Grammar: &grammar.Grammar{File: file}, Syntax: syntax, warnings: doubts.List{File: file}, terminalAt: map[source.Span]bool{}}
	r.dropProse()
	r.known, r.unclosed = newVocabulary(r.text), map[string]bool{}
	r.sequencePattern, r.regexPattern = regexp.MustCompile(specialSequence), regexp.MustCompile(regularExpression)
	r.readLines()
	if len(r.rules) == 0 {
		return nil, file.Errorf(source.Span{}, "there are no rules").WithHint(LayoutHint)
	}
	r.findNames()
	r.joinHyphenatedNames()
	r.dropTerminators()
	for i := 0; i < len(r.linesWithoutArrow) && !r.hasTerminators; i++ {
		r.warn(r.linesWithoutArrow[i], "if it does, indent it; if it is a new rule, it needs its arrow", "this line has no '%s', so it continues the rule above", r.arrow)
	}
	r.joinMultiwordNames()
	r.findNames()
	r.chooseEBNF()
	commas, slips := r.usesISOCommas()
	r.hasISOCommas, r.quotesTerminals = r.EBNF && commas, r.quotesByHabit()
	for i := 0; r.hasISOCommas && i < len(slips); i++ {
		r.warn(slips[i], `commas only part the symbols in this file; as a terminal, write ","`, "there is a comma too many or too few here")
	}
	if !r.readIfContextual() {
		r.buildProductions()
		r.lint()
	}
	r.Warnings, r.Notation = r.warnings.All(), r.notationName()
	return r.Grammar, nil
}

func (r *reader) notationName() string {
	name := "BNF"
	if r.EBNF {
		name = "EBNF"
	}
	if r.Letters {
		name += " of single letters"
	}
	return name
}

// lineRanges names the lines of some places, as in "lines 1-3, 7".
func (r *reader) lineRanges(places []source.Span) string {
	var ranges []string
	for i := 0; i < len(places); i++ {
		first := i
		for i+1 < len(places) && strings.TrimSpace(r.text[places[i].End:places[i+1].Start]) == "" {
			i++
		}
		text := strconv.Itoa(r.File.Position(places[first].Start).Line)
		if i > first {
			text += "-" + strconv.Itoa(r.File.Position(places[i].Start).Line)
		}
		ranges = append(ranges, text)
	}
	if len(places) == 1 {
		return "line " + ranges[0]
	}
	return "lines " + draw.Shorten(strings.Join(ranges, ", "), 80)
}

func (r *reader) findNames() {
	r.nonterminals, r.names = map[string]bool{}, grammar.Names{}
	for _, rule := range r.rules {
		if len(rule.left) == 1 {
			r.nonterminals[rule.left[0].text] = true
		}
		for _, t := range slices.Concat(rule.left, rule.right) {
			if t.kind != actionToken {
				r.names[t.text] = 0
			}
		}
	}
}

// LayoutHint shows how a grammar is written.
const LayoutHint = "a rule is written A -> b C | ε, with an arrow such as ->, →, ::= or =; EBNF and yacc's files are read too"

// TooLarge is the error of a grammar past the limits.
func TooLarge(file *source.File, at source.Span) *source.Diagnostic {
	return file.Errorf(at, "the grammar is larger than the limit of %d productions, %d names or %d symbols", grammar.MaxProductions, grammar.MaxNames, grammar.MaxSymbols)
}

func (r *reader) fail(t token, hint, format string, args ...any) {
	panic(r.File.Errorf(t.span, format, args...).WithHint(hint))
}

func (r *reader) warn(t token, hint, format string, args ...any) {
	r.warnWithRemedy(t, remedy.Say(hint), format, args...)
}

func (r *reader) warnWithRemedy(t token, hint remedy.Text, format string, args ...any) {
	r.warnings.WarnWithRemedy(t.span, hint, format, args...)
}

// recordGuess notes that the file could be read in another way too.
func (r *reader) recordGuess(t token, other grammar.Reading, taken string) {
	if !slices.ContainsFunc(r.Guesses, func(g grammar.Guess) bool { return g.Other == other }) {
		r.Guesses = append(r.Guesses, grammar.Guess{At: t.span, Taken: taken, Other: other})
	}
}

func (r *reader) buildProductions() {
	var helpers []grammar.Production
	for _, rule := range r.rules {
		e := &expander{reader: r, left: r.symbol(rule.left[0]), tokens: rule.right}
		for _, right := range e.alternatives(nil, 0) {
			r.Productions = append(r.Productions, grammar.Production{Left: e.left, Right: right})
		}
		helpers = append(helpers, e.helpers...)
		if len(r.Productions)+len(helpers) > grammar.MaxProductions || len(r.names) > grammar.MaxNames {
			panic(TooLarge(r.File, rule.left[0].span))
		}
	}
	r.Productions = append(r.Productions, helpers...)
}

func (r *reader) symbol(t token) grammar.Symbol {
	switch {
	case t.kind == actionToken:
		return grammar.Symbol{Kind: grammar.Action, Name: t.text, At: t.span.Start + 2}
	case t.kind == wordToken && r.nonterminals[t.text]:
		return grammar.Symbol{Kind: grammar.Nonterminal, Name: t.text}
	}
	r.terminalAt[t.span] = true
	return grammar.Symbol{Name: t.text, Quoted: r.nonterminals[t.text] || NeedsQuotes(t.text)}
}
