package lexer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/lang/hint"
	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// Explain says what is wrong with an Illegal token, and what to write instead.
func (s *Scanner) Explain(t Token) *source.Diagnostic {
	text := s.file.Slice(t.Span)
	// Next hides which rule matched, so run the DFA again to find out.
	kind := Illegal
	if rule, _, _ := table.Longest(table.Starts[0], text, 0); rule != automata.None {
		kind = ruleKinds[rule]
	}
	first, _ := utf8.DecodeRuneInString(text)
	d := s.file.Errorf(t.Span, "unexpected '%s'", text)
	advice := foreignSymbolAdvice(text).With()
	switch byNeighbours := s.hintFromNeighbours(t.Span, first); {
	case byNeighbours != nil:
		d.Message = fmt.Sprintf("unexpected '%c'", first)
		d.Span.End = d.Span.Start + source.Pos(utf8.RuneLen(first))
		advice = byNeighbours
	case kind == badString:
		d.Message = "this string is never closed"
		d.Awaits = `"`
		d.Span.End = d.Span.Start + 1
		advice = hint.CloseString.With()
		if strings.ContainsAny(text, "“”") {
			advice = hint.CloseStringInASCII.With()
		}
	case kind == badQuotes && first == '\'':
		d.Message = "strings take double quotes"
		advice = hint.DoubleQuotes.With().Replacing(t.Span, requote(text))
	case kind == badQuotes:
		d.Message = "curly quotes do not make a string"
		advice = hint.Lookalike.With(`"`).Replacing(t.Span, requote(text))
	case kind == badNumber:
		d.Message = "there are no decimal numbers, only integers"
		advice = hint.ScaleUp.With()
	case kind == badComment:
		d.Span.End = d.Span.Start + 2
		d.Message, advice = explainComment(text, d.Span)
	case first == 0:
		d.Message = "unexpected NUL byte: this looks like a binary file"
		advice = hint.PlainText.With()
	case asciiLookalike(first) != 0:
		d.Message = fmt.Sprintf("unexpected '%c' (%U)", first, first)
		advice = hint.Lookalike.With(string(asciiLookalike(first))).Replacing(t.Span, string(asciiLookalike(first)))
	case !unicode.IsPrint(first) || unicode.IsMark(first):
		d.Message = fmt.Sprintf("unexpected character %U", first)
		advice = hint.Invisible.With().Replacing(t.Span, "")
	}
	return advice.On(d)
}

// requote replaces the first and last characters of text with double quotes.
func requote(text string) string {
	runes := []rune(text)
	return `"` + string(runes[1:len(runes)-1]) + `"`
}

// explainComment explains another language's comment, such as // or (* … *). opener is the
// span of its first two characters.
func explainComment(text string, opener source.Span) (message string, advice *hint.Hint) {
	message = fmt.Sprintf("'%s' does not start a comment", text[:2])
	rest := strings.TrimSpace(text[2:])
	switch {
	case text[0] == '(' && strings.IndexAny(rest, ",)") == 0:
		return "expected an expression, found '*'", hint.OperatorAsValue.With("*")
	case text[0] == '(' && !strings.HasSuffix(text, "*)"):
		return "'(*' starts neither a product nor a comment", hint.CommentsOrProduct.With()
	case text[1] == '/':
		return message, hint.CommentsOrDivision.With()
	case text[0] == ';':
		return message, hint.Comments.With().Replacing(opener, "#")
	}
	return message, hint.Comments.With()
}

// hintFromNeighbours explains the illegal character c by the text next to it, as in x' or
// l[0]. It returns nil if that text gives no clue.
func (s *Scanner) hintFromNeighbours(at source.Span, c rune) *hint.Hint {
	before := s.file.Text[:at.Start]
	after := s.file.Text[int(at.Start)+utf8.RuneLen(c):]
	word := before[len(strings.TrimRightFunc(before, isNamePart)):]
	isName := strings.TrimLeft(word, "0123456789") == word && word != "" && !slices.Contains(Reserved(), word)
	line, _, _ := strings.Cut(after[:min(len(after), 40)], "\n")
	index, _, closed := strings.Cut(line, "]")
	switch {
	case c == '\\' && strings.HasPrefix(after, `"`):
		return hint.NoBackslash.With()
	case c == '\\' && (strings.Contains(line, "->") || strings.Contains(line, ".")):
		return hint.Function.With()
	case (c == '\'' || c == '’' || c == '′' || c == '?') && isName, c == '?' && word == Atom.Text():
		return hint.NameCharacters.With()
	case c == '[' && isName && closed && strings.Contains(index, ":"):
		return hint.Slice.With()
	case c == '[' && isName && word != "list" && closed && index != "" && !strings.ContainsAny(index, ",:["):
		whole := source.Span{Start: at.Start - source.Pos(len(word)), End: at.End + source.Pos(len(index)) + 1}
		return hint.Index.With(word, index).Replacing(whole, "nth("+word+", "+index+")")
	}
	return nil
}

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// asciiLookalike returns the ASCII character that r resembles, such as - for a dash, or 0
// if there is none.
func asciiLookalike(r rune) rune {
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
	if '！' <= r && r <= '～' { // the full-width forms, which are in the same order as ASCII
		return r - '！' + '!'
	}
	return 0
}

// foreignSymbolAdvice says what to write in LispKit for a symbol of another language. It
// returns empty advice for a symbol that it does not know.
func foreignSymbolAdvice(symbol string) hint.Advice {
	switch symbol {
	case "<=", "≤":
		return hint.AtMost
	case ">=", "≥":
		return hint.AtLeast
	case "<":
		return hint.Less
	case ">":
		return hint.Greater
	case "==":
		return hint.Equal
	case "!=", "<>", "/=", "≠":
		return hint.Unequal
	case "!", "¬":
		return hint.Not
	case "&&", "&", "∧":
		return hint.Both
	case "||", "|", "∨":
		return hint.Either
	case "->", "=>", "→":
		return hint.Function
	case ":=":
		return hint.Assign
	case "**", "^":
		return hint.Power
	case "++":
		return hint.JoinLists
	case "::", ":":
		return hint.Prepend
	case "[", "]":
		return hint.Brackets
	case "{", "}":
		return hint.Braces
	case ";":
		return hint.Semicolon
	case "'", "`":
		return hint.Quote
	case "~":
		return hint.TildeBeforeDigits
	case ".":
		return hint.Dot
	case "?":
		return hint.Choose
	}
	return hint.Advice{}
}
