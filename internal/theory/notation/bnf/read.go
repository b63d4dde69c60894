// Package bnf reads and writes grammars in BNF and EBNF, in the many styles of slides and textbooks.
//
// Reading has five steps:
//
//  1. Titles and prose are replaced by spaces (prose.go).
//  2. Each line is split into tokens (scan.go, comments.go), and the lines are joined into rules (lines.go).
//  3. The file's style is guessed from all its rules, such as whether it is EBNF (dialect.go).
//  4. The rules are turned into productions (ebnf.go, contextual.go).
//  5. Terminals that look like mistakes get warnings (lint.go).
//
// "ISO EBNF" is the style of ISO 14977, with commas between symbols: pair = "(", item, item, ")";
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

// Syntax says how a file is to be read. Whatever it leaves unset is guessed from the file.
type Syntax struct {
	Letters bool // each letter is a symbol, as in S -> aSb
	EBNF    bool // [ ], { } and ( ) are options, repetitions and groups
	BNF     bool // brackets are terminals
	// Marks says what a ; or . at the end of every rule is: a terminal (grammar.MarksAsTerminals),
	// or a terminator that only ends the rule (grammar.MarksAsEnds).
	Marks grammar.Reading
}

// rule holds the tokens of one rule, such as A -> b C | d, without its arrow. It may span several lines.
type rule struct {
	left, right  []token
	indent       int // the bytes of white space at the start of its first line
	numberTokens int // the length of the number before the rule: 3 tokens for "(1)", or 0 if there is none
}

// reader holds the grammar being built, and all that has been learnt about the file so far.
type reader struct {
	*grammar.Grammar
	Syntax
	bytes        []byte        // a copy of the file, in which prose is overwritten with spaces
	text         string        // the file without its prose; tokens are read from this text
	skippedLines []source.Span // the lines of prose, which a warning lists
	warnings     doubts.List
	terminalAt   map[source.Span]bool // the places of the tokens that were read as terminals
	warnedOfEBNF bool                 // a warning has said that the file may be EBNF
	arrow        string               // the file's arrow, such as "->", or "" before the first rule
	rules        []rule
	nonterminals map[string]bool
	names        grammar.Names // the names in use, which new non-terminals must avoid
	symbolsMade  int           // how many symbols the expansion of ranges and EBNF has made

	// These fields are used while the lines are read.
	known             vocabulary
	inRule            bool            // the current line has had its arrow or a |, so a right side is being read
	pendingLeft       []token         // a word alone on the previous line: a left side, if an arrow comes next
	lineComment       string          // "-", ";" or "%", if a comment above the first rule started with it
	sequencePattern   *regexp.Regexp  // matches a terminal in words, such as ISO EBNF's ? any letter ?
	regexPattern      *regexp.Regexp  // the compiled regularExpression
	unclosed          map[string]bool // true for "*/" or "*)" once a search has not found it in the rest of the file
	linesWithoutArrow []token         // the first token of each line that may be a rule with a forgotten arrow

	// These fields describe the style of the file.
	hasTerminators  bool            // rules end with ; or .
	hasISOCommas    bool            // commas only separate symbols, as in a, b, c
	quotesTerminals bool            // terminals are quoted even where they need not be
	guessedEBNF     bool            // EBNF was guessed, and not asked for
	quotedTexts     map[string]bool // the cache of isQuoted
}

const (
	// maxSymbolsHandled limits the tokens that are read, and the symbols that expansion makes, so that a huge
	// file fails early. It is above the grammar's own limit, since arrows and bars are tokens too.
	maxSymbolsHandled = 2 * grammar.MaxSymbols
	// maxLineListWidth keeps a list of line numbers in a message to about one line of a terminal.
	maxLineListWidth = 80
)

// Read reads a grammar in BNF or EBNF. Where a file could mean two things, Read either returns an error,
// or takes the likelier meaning and records that in the grammar's Warnings or Guesses.
func Read(file *source.File, syntax Syntax) (g *grammar.Grammar, err error) {
	defer limit.Catch(&err)
	r := &reader{
		Grammar:         &grammar.Grammar{File: file},
		Syntax:          syntax,
		warnings:        doubts.List{File: file},
		terminalAt:      map[source.Span]bool{},
		unclosed:        map[string]bool{},
		sequencePattern: regexp.MustCompile(specialSequence),
		regexPattern:    regexp.MustCompile(regularExpression),
	}
	r.dropProse()
	r.known = newVocabulary(r.text)
	r.readLines()
	if len(r.rules) == 0 {
		return nil, file.Errorf(source.Span{}, "there are no rules").WithHint(LayoutHint)
	}
	r.findNames()
	r.joinHyphenatedNames()
	r.dropTerminators()
	if !r.hasTerminators { // terminators would show where each rule ends
		for _, t := range r.linesWithoutArrow {
			r.warn(t, "if it does, indent it; if it is a new rule, it needs its arrow",
				"this line has no '%s', so it continues the rule above", r.arrow)
		}
	}
	r.joinMultiwordNames()
	r.findNames() // again, since joining words makes new names
	r.chooseEBNF()
	usesCommas, commaMistakes := r.usesISOCommas()
	r.hasISOCommas = r.EBNF && usesCommas
	r.quotesTerminals = r.quotesByHabit()
	if r.hasISOCommas {
		for _, t := range commaMistakes {
			r.warn(t, `commas only part the symbols in this file; as a terminal, write ","`,
				"there is a comma too many or too few here")
		}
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

// lineRanges lists the line numbers of some places, as in "lines 1-3, 7". Places that have only white space
// between them form one range.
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
	return "lines " + draw.Shorten(strings.Join(ranges, ", "), maxLineListWidth)
}

// findNames collects the non-terminals, and every name that the rules use.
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

// LayoutHint is the hint for a file that could not be read as a grammar at all.
const LayoutHint = "a rule is written A -> b C | ε, with an arrow such as ->, →, ::= or =; " +
	"EBNF and yacc's files are read too"

// TooLarge returns the error for a grammar that has too many productions, names or symbols.
func TooLarge(file *source.File, at source.Span) *source.Diagnostic {
	return file.Errorf(at, "the grammar is larger than the limit of %d productions, %d names or %d symbols",
		grammar.MaxProductions, grammar.MaxNames, grammar.MaxSymbols)
}

// fail stops reading with an error at t. Read catches the panic.
func (r *reader) fail(t token, hint, format string, args ...any) {
	panic(r.File.Errorf(t.span, format, args...).WithHint(hint))
}

func (r *reader) warn(t token, hint, format string, args ...any) {
	r.warnWithRemedy(t, remedy.Say(hint), format, args...)
}

func (r *reader) warnWithRemedy(t token, hint remedy.Text, format string, args ...any) {
	r.warnings.WarnWithRemedy(t.span, hint, format, args...)
}

// recordGuess records that the file could also be read in another way. taken describes the way that was
// chosen. Only the first guess of each kind is kept.
func (r *reader) recordGuess(t token, other grammar.Reading, taken string) {
	if !slices.ContainsFunc(r.Guesses, func(g grammar.Guess) bool { return g.Other == other }) {
		r.Guesses = append(r.Guesses, grammar.Guess{At: t.span, Taken: taken, Other: other})
	}
}

// buildProductions makes a production of each alternative. The productions of helper non-terminals come last.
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

// symbol turns a token into an action, a non-terminal or a terminal.
func (r *reader) symbol(t token) grammar.Symbol {
	switch {
	case t.kind == actionToken:
		return grammar.Symbol{Kind: grammar.Action, Name: t.text, At: t.span.Start + source.Pos(len("@{"))}
	case t.kind == wordToken && r.nonterminals[t.text]:
		return grammar.Symbol{Kind: grammar.Nonterminal, Name: t.text}
	}
	r.terminalAt[t.span] = true
	return grammar.Symbol{Name: t.text, Quoted: r.nonterminals[t.text] || NeedsQuotes(t.text)}
}
