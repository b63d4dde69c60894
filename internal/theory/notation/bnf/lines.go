package bnf

import (
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
)

func (r *reader) readLines() {
	tokens, loneIndent := 0, 0
	for pos := 0; pos < len(r.text); {
		indent := prefixLength(r.text[pos:], isBlank)
		var line []token
		line, pos = r.scanLine(pos)
		line = r.withoutComment(line)
		tokens += len(line)
		switch {
		case len(line) == 0:
			continue
		case r.isExtraFinalSemicolon(line, indent, pos):
			continue
		case tokens > 2*grammar.MaxSymbols:
			panic(TooLarge(r.File, line[0].span))
		case r.pendingLeft != nil && line[0].is(r.arrow) && (!r.arrowIsAmbiguous() || loneIndent == 0):
			line, indent = append(r.pendingLeft, line...), loneIndent
		case r.pendingLeft != nil:
			r.addLine(r.pendingLeft, loneIndent)
		}
		r.pendingLeft = nil
		if len(line) == 1 && line[0].kind == wordToken && !line[0].isEpsilon() {
			r.pendingLeft, loneIndent = line, indent
			continue
		}
		for _, part := range r.splitRules(line) {
			r.addLine(part, indent)
		}
	}
	if r.pendingLeft != nil {
		r.addLine(r.pendingLeft, loneIndent)
	}
}

// isExtraFinalSemicolon is true of a ; alone on the last line, after a rule that has its own.
func (r *reader) isExtraFinalSemicolon(line []token, indent, next int) bool {
	if len(line) > 1 || !line[0].is(";") || indent > 0 || r.rules == nil {
		return false
	}
	before := strings.TrimSpace(r.text[:line[0].span.Start])
	return strings.HasSuffix(before, ";") && strings.TrimSpace(r.text[min(next, len(r.text)):]) == ""
}

// arrowIsAmbiguous reports whether the arrow is also an everyday terminal.
func (r *reader) arrowIsAmbiguous() bool { return isAmbiguousArrow(r.arrow) }

func isAmbiguousArrow(arrow string) bool { return arrow == "=" || arrow == ":" || arrow == ":=" }

func (r *reader) withoutComment(line []token) []token {
	n := len(line) - 1
	if n < 0 || line[n].kind != commentToken {
		return line
	}
	if n > 0 {
		r.checkHashComment(line[n], line[n-1])
	}
	return line[:n]
}

// splitRules parts a line such as S -> a A. A -> b. into its rules.
func (r *reader) splitRules(line []token) (parts [][]token) {
	last, start := line[len(line)-1], 0
	if last.is(".") && !r.arrowIsAmbiguous() || last.is(";") && !r.arrowIsAmbiguous() {
		for i := 2; i+2 < len(line); i++ {
			if line[i].is(last.text) && line[i+1].kind == wordToken && line[i+2].is(r.arrow) && i > start+1 && line[start+1].is(r.arrow) {
				parts = append(parts, line[start:i+1])
				start = i + 1
			}
		}
	}
	return append(parts, line[start:])
}

// addLine adds a line to the rules, as a new one or as more of the last.
func (r *reader) addLine(line []token, indent int) {
	isArrow := func(t token) bool { return t.is(r.arrow) }
	arrow, number := slices.IndexFunc(line, isArrow), numberLength(line)
	switch {
	case arrow > 0 && line[0].kind != barToken:
		if number >= arrow {
			number = 0
		}
		r.beginRule(rule{left: joinHyphenated(line[number:arrow]), indent: indent, numberTokens: number})
		line = line[arrow+1:]
	case r.isNumberedAlternative(line, number, indent):
		line = line[number:]
	case arrow == 0 && len(r.rules) > 0 && !r.arrowIsAmbiguous(): // the left side is that of the rule above
		line[0].kind = barToken
	default:
		r.checkContinuation(line, number, indent)
	}
	if i := slices.IndexFunc(line, isArrow); i >= 0 && !r.arrowIsAmbiguous() {
		r.fail(line[i], "start each rule on a new line; as a terminal, write '"+r.arrow+"'", "a second arrow in one rule")
	}
	last := &r.rules[len(r.rules)-1]
	last.right = append(last.right, line...)
}

// isNumberedAlternative is true of a line such as "2.  | T", under a rule that is numbered in the same way.
func (r *reader) isNumberedAlternative(line []token, number, indent int) bool {
	if number == 0 || number == len(line) || r.rules == nil {
		return false
	}
	last := r.rules[len(r.rules)-1]
	return line[number].kind == barToken && number == last.numberTokens && indent <= last.indent && !awaitsAlternative(last)
}

// joinHyphenated joins words that touch a hyphen, as if-stmt, into one in angle brackets.
func joinHyphenated(tokens []token) (result []token) {
	for i := 0; i < len(tokens); i++ {
		whole := tokens[i]
		for ; i+2 < len(tokens) && whole.kind == wordToken && hasJoiningHyphen(tokens[i:]); i += 2 {
			name := "<" + strings.Trim(whole.text, "<>") + "-" + tokens[i+2].text + ">"
			if !IsName(name) {
				break
			}
			whole.text, whole.span.End = name, tokens[i+2].span.End
		}
		result = append(result, whole)
	}
	return result
}

func hasJoiningHyphen(t []token) bool {
	return t[1].is("-") && t[2].kind == wordToken && t[0].span.End == t[1].span.Start && t[1].span.End == t[2].span.Start
}

// joinHyphenatedNames joins, in the right sides, just the names that have a rule: a-b is otherwise a subtraction.
func (r *reader) joinHyphenatedNames() {
	for i, x := range r.rules {
		var right []token
		rest := x.right
		for _, whole := range joinHyphenated(rest) {
			parts := 1
			for parts < len(rest) && rest[parts].span.Start < whole.span.End {
				parts++
			}
			if r.nonterminals[whole.text] {
				right = append(right, whole)
			} else {
				right = append(right, rest[:parts]...)
			}
			rest = rest[parts:]
		}
		r.rules[i].right = right
	}
}

// numberLength counts the tokens of a rule's number: 1, 1., 1), (1), [1], 1.2 and the like.
func numberLength(line []token) (n int) {
	digits := false
	for _, t := range line {
		isNumber := t.kind == wordToken && prefixLength(t.text, unicode.IsDigit) == len(t.text)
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

func awaitsAlternative(r rule) bool {
	return len(r.right) == 0 || r.right[len(r.right)-1].kind == barToken
}

func (r *reader) beginRule(next rule) {
	if n := len(r.rules); n > 0 && r.arrowIsAmbiguous() && next.indent > r.rules[n-1].indent && (len(next.left) > 1 || awaitsAlternative(r.rules[n-1])) {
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
	other := len(line) > number+1 && line[number].kind == wordToken && line[number+1].isArrow()
	if len(r.rules) == 0 {
		r.fail(line[0], LayoutHint, "expected a rule, with an arrow after its left side")
	}
	last := r.rules[len(r.rules)-1]
	switch {
	case line[0].kind == barToken:
		if len(last.right) == 0 {
			r.warn(line[0], "write ε if you mean it, or else remove this |", "nothing comes before this |, so the first alternative is ε")
		}
	case other && (!awaitsAlternative(last) || !line[number+1].is("=") && !line[number+1].is(":")):
		r.fail(line[number+1], "use one arrow throughout; as a terminal, put this in quotes",
			"this looks like a new rule, but the first rule made '%s' the arrow", r.arrow)
	case !awaitsAlternative(last) && indent <= last.indent:
		r.linesWithoutArrow = append(r.linesWithoutArrow, line[0])
	}
}
