package bnf

import (
	"slices"
	"strings"

	"lispkit/internal/support/doubts"
)

// readLines scans the text line by line, and collects r.rules.
func (r *reader) readLines() {
	tokens, pendingIndent := 0, 0
	for pos := 0; pos < len(r.text); {
		indent := prefixLength(r.text[pos:], isBlank)
		var line []token
		line, pos = r.scanLine(pos)
		line = r.withoutComment(line)
		tokens += len(line)
		if len(line) == 0 || r.isExtraFinalSemicolon(line, indent, pos) {
			continue
		}
		if tokens > maxSymbolsHandled {
			panic(TooLarge(r.File, line[0].span))
		}
		if r.pendingLeft != nil {
			// A word alone on the previous line is a left side if this line starts with the arrow.
			// But an indented word before = or : is more likely to continue a right side.
			isLeftSide := line[0].is(r.arrow) && (!r.arrowIsAmbiguous() || pendingIndent == 0)
			if isLeftSide {
				line, indent = append(r.pendingLeft, line...), pendingIndent
			} else {
				r.addLine(r.pendingLeft, pendingIndent)
			}
			r.pendingLeft = nil
		}
		if len(line) == 1 && line[0].kind == wordToken && !line[0].isEpsilon() {
			r.pendingLeft, pendingIndent = line, indent
			continue
		}
		for _, part := range r.splitRules(line) {
			r.addLine(part, indent)
		}
	}
	if r.pendingLeft != nil {
		r.addLine(r.pendingLeft, pendingIndent)
	}
}

// isExtraFinalSemicolon reports whether line is a lone ; at the end of the file, after a rule that
// already ends with a ;. next is where the following line starts.
func (r *reader) isExtraFinalSemicolon(line []token, indent, next int) bool {
	if len(line) > 1 || !line[0].is(";") || indent > 0 || r.rules == nil {
		return false
	}
	before := strings.TrimSpace(r.text[:line[0].span.Start])
	return strings.HasSuffix(before, ";") && strings.TrimSpace(r.text[min(next, len(r.text)):]) == ""
}

// arrowIsAmbiguous reports whether the file's arrow is also a common terminal, as = and : are.
func (r *reader) arrowIsAmbiguous() bool { return isAmbiguousArrow(r.arrow) }

func isAmbiguousArrow(arrow string) bool { return arrow == "=" || arrow == ":" || arrow == ":=" }

// withoutComment removes a # comment from the end of line, and warns if it may not be meant as a comment.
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

// splitRules splits a line that holds several rules, such as "S -> a A. A -> b.", into one part for each rule.
func (r *reader) splitRules(line []token) (parts [][]token) {
	terminator, start := line[len(line)-1], 0
	if (terminator.is(".") || terminator.is(";")) && !r.arrowIsAmbiguous() {
		for i := 2; i+2 < len(line); i++ {
			endsRule := line[i].is(terminator.text) && i > start+1 && line[start+1].is(r.arrow)
			ruleFollows := line[i+1].kind == wordToken && line[i+2].is(r.arrow)
			if endsRule && ruleFollows {
				parts = append(parts, line[start:i+1])
				start = i + 1
			}
		}
	}
	return append(parts, line[start:])
}

// addLine starts a new rule with line, or appends line to the right side of the last rule.
func (r *reader) addLine(line []token, indent int) {
	isArrow := func(t token) bool { return t.is(r.arrow) }
	arrow, number := slices.IndexFunc(line, isArrow), numberLength(line)
	switch {
	case arrow > 0 && line[0].kind != barToken:
		if number >= arrow { // the digits are the left side itself
			number = 0
		}
		r.beginRule(rule{left: joinHyphenated(line[number:arrow]), indent: indent, numberTokens: number})
		line = line[arrow+1:]
	case r.isNumberedAlternative(line, number, indent):
		line = line[number:]
	case arrow == 0 && len(r.rules) > 0 && !r.arrowIsAmbiguous():
		// A line that starts with the arrow adds an alternative to the rule above.
		line[0].kind = barToken
	default:
		r.checkContinuation(line, number, indent)
	}
	if i := slices.IndexFunc(line, isArrow); i >= 0 && !r.arrowIsAmbiguous() {
		r.fail(line[i], "start each rule on a new line; as a terminal, write '"+r.arrow+"'",
			"a second arrow in one rule")
	}
	last := &r.rules[len(r.rules)-1]
	last.right = append(last.right, line...)
}

// isNumberedAlternative reports whether line is an alternative with a number of its own, such as "2.  | T"
// under "1. E -> E + T". number is how many tokens that number has.
func (r *reader) isNumberedAlternative(line []token, number, indent int) bool {
	if number == 0 || number == len(line) || r.rules == nil {
		return false
	}
	last := r.rules[len(r.rules)-1]
	isNumberedAlike := number == last.numberTokens && indent <= last.indent
	return line[number].kind == barToken && isNumberedAlike && !awaitsAlternative(last)
}

// joinHyphenated turns words that are joined by hyphens, such as if-stmt, into one token, <if-stmt>.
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

// hasJoiningHyphen reports whether t[1] is a hyphen that joins t[0] to the word t[2], without spaces.
func hasJoiningHyphen(t []token) bool {
	return t[1].is("-") && t[2].kind == wordToken && touches(t[0], t[1]) && touches(t[1], t[2])
}

// touches reports whether second follows first with no space between them.
func touches(first, second token) bool { return first.span.End == second.span.Start }

// joinHyphenatedNames turns if-stmt in a right side into the name <if-stmt>, but only if that name has a rule.
// Otherwise a-b stays three symbols, since it is probably a subtraction.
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

// numberLength returns how many tokens at the start of line form a rule's number, such as 1, 1., (1) or [1.2].
func numberLength(line []token) (n int) {
	digits := false
	for _, t := range line {
		isDigits := t.kind == wordToken && isNumber(t.text)
		isDecoration := t.kind == punctuationToken && strings.Contains("().:[]-", t.text)
		if !isDigits && !isDecoration {
			break
		}
		n++
		digits = digits || isDigits
	}
	if !digits {
		return 0
	}
	return n
}

// awaitsAlternative reports whether the rule so far ends with its arrow or with a |.
func awaitsAlternative(r rule) bool {
	return len(r.right) == 0 || r.right[len(r.right)-1].kind == barToken
}

// beginRule checks the left side of a new rule, and adds the rule.
func (r *reader) beginRule(next rule) {
	if len(r.rules) > 0 && r.arrowIsAmbiguous() {
		// An indented line such as "let x = E" may be part of the right side above.
		last := r.rules[len(r.rules)-1]
		if next.indent > last.indent && (len(next.left) > 1 || awaitsAlternative(last)) {
			r.fail(next.left[0], "write the terminal as '=', or use -> as the arrow",
				"this could be a new rule, or more of the one above")
		}
	}
	for _, t := range next.left {
		if t.kind != wordToken || t.isEpsilon() {
			r.fail(t, "a non-terminal is a word such as Seq_Exp, or words in angle brackets such as <if-statement>",
				"'%s' cannot be in the left side of a rule", doubts.Excerpt(t.text))
		}
	}
	r.rules = append(r.rules, next)
}

// checkContinuation looks for signs that a line without the file's arrow was meant as a new rule.
func (r *reader) checkContinuation(line []token, number, indent int) {
	if len(r.rules) == 0 {
		r.fail(line[0], LayoutHint, "expected a rule, with an arrow after its left side")
	}
	last := r.rules[len(r.rules)-1]
	hasOtherArrow := len(line) > number+1 && line[number].kind == wordToken && line[number+1].isArrow()
	// After a line that ends with |, the line "id = E" is just the next alternative.
	isAlternative := hasOtherArrow && awaitsAlternative(last) && (line[number+1].is("=") || line[number+1].is(":"))
	switch {
	case line[0].kind == barToken:
		if len(last.right) == 0 {
			r.warn(line[0], "write ε if you mean it, or else remove this |",
				"nothing comes before this |, so the first alternative is ε")
		}
	case hasOtherArrow && !isAlternative:
		r.fail(line[number+1], "use one arrow throughout; as a terminal, put this in quotes",
			"this looks like a new rule, but the first rule made '%s' the arrow", r.arrow)
	case !awaitsAlternative(last) && indent <= last.indent:
		r.linesWithoutArrow = append(r.linesWithoutArrow, line[0])
	}
}
