package lexer

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// Explain says what is wrong with an Illegal token, and what to write instead.
func (s *Scanner) Explain(t Token) *source.Diagnostic {
	text := s.file.Slice(t.Span)
	kind := Illegal
	if rule, _, _ := table.Longest(table.Starts[0], text, 0); rule != automata.None {
		kind = ruleKinds[rule]
	}
	first, _ := utf8.DecodeRuneInString(text)
	d := s.file.Errorf(t.Span, "unexpected '%s'", text).WithHint(foreign(text))
	switch {
	case kind == badString:
		d.Message = "this string is never closed"
		d.Awaits = `"`
		d.Span.End = d.Span.Start + 1
		d.Hint = `end it with "; there are no escapes, so a string cannot hold a " itself`
		if strings.ContainsAny(text, "“”") {
			d.Hint = `end it with the ASCII character ", not a curly quote`
		}
	case kind == badQuotes && first == '\'':
		d.Message, d.Hint = "strings take double quotes", `write "a"; there are no single characters or symbols`
	case kind == badQuotes:
		d.Message = "curly quotes do not make a string"
		d.Hint = lookalike('"')
	case kind == badNumber:
		d.Message, d.Hint = "there are no decimal numbers, only integers", "scale it up: 314 can stand for 3.14 in hundredths"
	case kind == badComment:
		d.Message = fmt.Sprintf("'%s' does not start a comment", text[:2])
		d.Hint = commentHint
		d.Span.End = d.Span.Start + 2
		if first == '(' && !strings.HasSuffix(text, "*)") {
			d.Message = "'(*' starts neither a product nor a comment"
			d.Hint = "arithmetic is infix, as in 2 * 3; " + commentHint
		} else if text[1] == '/' {
			d.Hint += "; to divide, use one /, which rounds down"
		}
	case first == 0:
		d.Message, d.Hint = "unexpected NUL byte: this looks like a binary file", "a LispKit program is plain text"
	case ascii(first) != 0:
		d.Message = fmt.Sprintf("unexpected '%c' (%U)", first, first)
		d.Hint = lookalike(ascii(first))
	case !unicode.IsPrint(first) || unicode.IsMark(first):
		d.Message = fmt.Sprintf("unexpected character %U", first)
		d.Hint = "it may be invisible in your editor; delete it"
	}
	return d
}

const commentHint = "comments start with # and run to the end of the line"

func lookalike(c rune) string {
	return fmt.Sprintf("type the ASCII character %c instead; PDFs and word processors replace it", c)
}

// ascii returns the character that r is a typographic form of, or 0.
func ascii(r rune) rune {
	switch r {
	case '“', '”', '„', '«', '»', '″', '‘', '’':
		return '"'
	case '∼', '˜', '⁓', '〜':
		return '~'
	case '−', '–', '—', '‐', '‑':
		return '-'
	case '∗', '×', '·', '⋅', '⋆':
		return '*'
	case '÷', '∕', '⁄':
		return '/'
	}
	if '！' <= r && r <= '～' {
		return r - '！' + '!'
	}
	return 0
}

// foreign returns the LispKit for another language's symbol.
func foreign(symbol string) string {
	switch symbol {
	case "<=", "≤":
		return "compare integers with leq(a, b)"
	case ">=", "≥":
		return "for a >= b, write leq(b, a)"
	case "<":
		return "for a < b, write lt(a, b); leq(a, b) means a <= b"
	case ">":
		return "for a > b, write lt(b, a); leq(b, a) means a >= b"
	case "==":
		return "compare values with eq(a, b)"
	case "!=", "<>", "/=", "≠":
		return "write not(eq(a, b))"
	case "!", "¬":
		return "negate a boolean with not(b)"
	case "&&", "&", "∧":
		return "for a && b, write if a then b else false"
	case "||", "|", "∨":
		return "for a || b, write if a then true else b"
	case "->", "=>", "→", `\`:
		return "a function is written lambda(x) x + 1"
	case ":=":
		return "bind a name with a plain =, as in x = 1"
	case "**", "^":
		return "there is no power operator; multiply, or define a function"
	case "++":
		return "join lists with append(a, b)"
	case "::", ":":
		return "put an item before a list with cons(x, l); lambda and if take no colon"
	case "[", "]":
		return "write a list as list(1, 2) or cons(1, cons(2, nil))"
	case "{", "}":
		return "group with ( ), or name things with let … in … end"
	case ";":
		return "separate entries with $ and bindings with and; " + commentHint
	case "'", "`":
		return `there is no quote operator: write list(1, 2) for a list and "a" for a string`
	case "~":
		return "~ goes directly before digits, as in ~3; negate anything else with -x"
	case ".":
		return "numbers are integers, and there are no dotted pairs"
	case "?":
		return "a name has only letters, digits and _; choose with if c then a else b"
	}
	return ""
}
