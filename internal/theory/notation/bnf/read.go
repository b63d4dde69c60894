// Package bnf reads and writes grammars as slides and textbooks have them.
package bnf

import (
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// Syntax says how a file is to be read.
type Syntax struct {
	Letters bool // each letter is a symbol, as in S -> aSb
	EBNF    bool // [ ] { } ( ) are options, repetitions and groups
}

// rule is a left side, its arrow, and all that follows up to the next rule.
type rule struct {
	left, right []token
	indent      int
}

type reader struct {
	*grammar.Grammar
	Syntax
	arrow        string
	rules        []rule
	nonterminals map[string]bool
	names        grammar.Names
}

// Read reads a grammar as people copy it from slides. Where a file could mean
// two things, it gives an error, or takes the likelier and adds a warning.
func Read(file *source.File, syntax Syntax) (g *grammar.Grammar, err error) {
	defer limit.Catch(&err)
	r := &reader{Grammar: &grammar.Grammar{File: file}, Syntax: syntax, nonterminals: map[string]bool{}, names: grammar.Names{}}
	for pos, tokens := 0, 0; pos < len(file.Text); {
		var line []token
		start := pos
		line, pos = scanLine(file, pos, syntax.Letters)
		tokens += len(line)
		if tokens > 2*grammar.MaxSymbols {
			return nil, r.tooLarge(line[0].span)
		}
		r.line(line, span(file.Text[start:], isSpace))
	}
	if len(r.rules) == 0 {
		return nil, file.Errorf(source.Span{}, "there are no rules").WithHint(ruleHint)
	}
	for _, rule := range r.rules {
		r.nonterminals[rule.left[0].text] = r.nonterminals[rule.left[0].text] || len(rule.left) == 1
		for _, t := range slices.Concat(rule.left, rule.right) {
			if t.kind != actionToken {
				r.names[t.text] = 0
			}
		}
	}
	if !r.classifyContextual() {
		r.productions()
		r.lint()
	}
	r.Warnings = source.Diagnostics(r.Warnings.Err())
	return r.Grammar, nil
}

const ruleHint = "a rule is written A -> b C | ε, with ->, →, ::= or ="

func (r *reader) tooLarge(at source.Span) *source.Diagnostic {
	return r.File.Errorf(at, "the grammar is larger than the limit of %d productions, %d names or %d symbols", grammar.MaxProductions, grammar.MaxNames, grammar.MaxSymbols)
}

func (r *reader) fail(t token, hint, format string, args ...any) {
	panic(r.File.Errorf(t.span, format, args...).WithHint(hint))
}

func (r *reader) warn(t token, hint, format string, args ...any) {
	if len(r.Warnings) < source.MaxErrors {
		r.Warnings = append(r.Warnings, r.File.Warnf(t.span, format, args...).WithHint(hint))
	}
}

// line adds a line to the rules, as a new one or as more of the last.
func (r *reader) line(line []token, indent int) {
	if n := len(line) - 1; n >= 0 && line[n].kind == commentToken {
		if n > 0 && (line[n-1].kind == barToken || line[n-1].isArrow()) {
			r.warn(line[n], "as a terminal, write '#'", "this # starts a comment, so the alternative before it is empty")
		}
		line = line[:n]
	}
	if len(line) == 0 || line[0].is("```") {
		return
	}
	arrow := slices.IndexFunc(line, func(t token) bool { return t.is(r.arrow) || r.arrow == "" && t.isArrow() })
	number := numberLength(line)
	switch {
	case arrow > 0 && line[0].kind != barToken:
		if number >= arrow {
			number = 0
		}
		r.arrow = line[arrow].text
		r.begin(rule{left: line[number:arrow], indent: indent})
		line = line[arrow+1:]
	case arrow == 0 && len(r.rules) > 0 && r.arrow != "=":
		r.fail(line[0], "put the left side and its arrow on one line", "this rule has no left side")
	default:
		r.checkContinuation(line, number, indent)
	}
	if i := slices.IndexFunc(line, func(t token) bool { return t.is(r.arrow) }); i >= 0 && r.arrow != "=" {
		r.fail(line[i], "start each rule on a new line; as a terminal, write '"+r.arrow+"'", "a second arrow in one rule")
	}
	last := &r.rules[len(r.rules)-1]
	last.right = append(last.right, line...)
}

// numberLength counts the tokens of a rule's number: 1, 1., 1), (1), [1], 1.2 and the like.
func numberLength(line []token) (n int) {
	digits := false
	for _, t := range line {
		isNumber := t.kind == wordToken && span(t.text, unicode.IsDigit) == len(t.text)
		if !isNumber && (t.kind != punctuationToken || !strings.Contains("().:[]-", t.text)) {
			break
		}
		n++
		digits = digits || isNumber
	}
	if !digits {
		return 0
	}
	return n
}

func endsOpen(r rule) bool { return len(r.right) == 0 || r.right[len(r.right)-1].kind == barToken }

func (r *reader) begin(next rule) {
	if n := len(r.rules); n > 0 && r.arrow == "=" && next.indent > r.rules[n-1].indent && (len(next.left) > 1 || endsOpen(r.rules[n-1])) {
		r.fail(next.left[0], "write the terminal as '=', or use -> as the arrow", "this could be a new rule, or more of the one above")
	}
	for _, t := range next.left {
		if t.kind != wordToken || t.isEpsilon() {
			r.fail(t, "a non-terminal is a word such as Seq_Exp, or words in angle brackets such as <if-statement>",
				"'%s' cannot be in the left side of a rule", draw.Shorten(t.text, 30))
		}
	}
	r.rules = append(r.rules, next)
}

// checkContinuation looks for signs that a line without the arrow was meant as a new rule.
func (r *reader) checkContinuation(line []token, number, indent int) {
	other := len(line) > number+1 && line[number].kind == wordToken && line[number+1].looksLikeArrow()
	if len(r.rules) == 0 {
		if other {
			r.fail(line[number+1], ruleHint, "'%s' is not an arrow", line[number+1].text)
		}
		r.fail(line[0], ruleHint+"; a comment starts with #", "expected a rule")
	}
	last := r.rules[len(r.rules)-1]
	switch {
	case line[0].kind == barToken:
		if len(last.right) == 0 {
			r.warn(line[0], "write ε if you mean it, or else remove this |", "nothing comes before this |, so the first alternative is ε")
		}
	case other && (!endsOpen(last) || !line[number+1].is("=") && !line[number+1].is(":")):
		r.fail(line[number+1], "use one arrow throughout; as a terminal, put this in quotes",
			"this looks like a new rule, but the first rule made '%s' the arrow", r.arrow)
	case !endsOpen(last) && indent <= last.indent:
		r.warn(line[0], "if it does, indent it; if it is a new rule, it needs its arrow", "this line has no '%s', so it continues the rule above", r.arrow)
	}
}

func (r *reader) productions() {
	var helpers []grammar.Production
	for _, rule := range r.rules {
		e := &expander{reader: r, left: r.symbol(rule.left[0]), tokens: rule.right}
		for _, right := range e.alternatives(nil, 0) {
			r.Productions = append(r.Productions, grammar.Production{Left: e.left, Right: right})
		}
		helpers = append(helpers, e.helpers...)
		if len(r.Productions)+len(helpers) > grammar.MaxProductions || len(r.names) > grammar.MaxNames {
			panic(r.tooLarge(rule.left[0].span))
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
	return grammar.Symbol{Name: t.text, Quoted: r.nonterminals[t.text] || NeedsQuotes(t.text)}
}
