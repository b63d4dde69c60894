package draw

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Users' text must stay text in every format. Each format has its one function here.

// IsControl reports whether a terminal would obey r rather than show it.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r > 0xff && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Escape spells out line ends and the other characters that would upset a terminal.
func Escape(s string) string { return replace(s, IsControl, spellOut) }

// EscapeLines is Escape for text whose line ends and tabs are meant.
func EscapeLines(s string) string { return replace(s, isStrayControl, spellOut) }

func isStrayControl(r rune) bool { return IsControl(r) && r != '\n' && r != '\t' }

func spellOut(r rune) string { return strings.Trim(strconv.QuoteRune(r), "'") }

func replace(s string, unsafe func(rune) bool, with func(rune) string) string {
	if !strings.ContainsFunc(s, unsafe) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if unsafe(r) {
			b.WriteString(with(r))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Escaping applies EscapeLines to all that is written to w.
func Escaping(w io.Writer) io.Writer { return &escaping{w: w} }

type escaping struct {
	w    io.Writer
	part []byte // of a character that the last write cut in two
}

func (e *escaping) Write(p []byte) (int, error) {
	text := append(e.part, p...)
	whole := len(text)
	for i := max(whole-utf8.UTFMax+1, 0); i < whole; i++ {
		if !utf8.FullRune(text[i:]) {
			whole = i
		}
	}
	e.part = bytes.Clone(text[whole:])
	_, err := io.WriteString(e.w, EscapeLines(string(text[:whole])))
	return len(p), err
}

func escapeMarkdown(text string) string {
	inline := func(r rune) bool { return strings.ContainsRune("\\`*_[]<|~$&#", r) }
	return replace(Escape(text), inline, func(r rune) string { return `\` + string(r) })
}

// escapeMarkdownLine is escapeMarkdown for the start of a line or of an item.
func escapeMarkdownLine(text string) string {
	text = escapeMarkdown(text)
	if rest, ok := strings.CutPrefix(text, " "); ok {
		return "&#32;" + rest
	}
	// These would start a list, a quotation or a rule.
	rest := strings.TrimLeft(text, "0123456789")
	number := text[:len(text)-len(rest)]
	word, _, _ := strings.Cut(rest, " ")
	if number == "" && strings.IndexAny(text, "-+>=") == 0 || number != "" && (word == "." || word == ")") {
		return number + `\` + rest
	}
	return text
}

// Graphviz fails on a long string, and on a node thousands of inches across.
const maxDotColumns, maxDotLines, maxDotString = 200, 400, 8000

// dotString quotes s. Its line ends become lineEnd, which also says how to align the lines.
func dotString(s, lineEnd string) string {
	var lines []string
	for line := range strings.SplitSeq(s, "\n") {
		rest := []rune(Escape(line))
		for ; len(rest) > maxDotColumns; rest = rest[maxDotColumns:] {
			lines = append(lines, string(rest[:maxDotColumns]))
		}
		lines = append(lines, string(rest))
	}
	if len(lines) > maxDotLines {
		lines = append(lines[:maxDotLines], "…")
	}
	var b strings.Builder
	stringStart := 0
	for i, line := range lines {
		if i > 0 {
			b.WriteString(lineEnd)
		}
		if b.Len()-stringStart > maxDotString {
			b.WriteString(`" + "`)
			stringStart = b.Len()
		}
		b.WriteString(replace(line, func(r rune) bool { return r == '\\' || r == '"' || r == '&' }, dotEscape))
	}
	return `"` + b.String() + `"`
}

func dotEscape(r rune) string {
	if r == '&' {
		return "&amp;"
	}
	return `\` + string(r)
}

// JSON encodes strings, numbers and their containers, which cannot fail.
func JSON[T any](value T, indent string) string {
	var b strings.Builder
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	e.SetIndent("", indent)
	_ = e.Encode(value)
	// The encoder lets through the control characters above ASCII's.
	return replace(strings.TrimSuffix(b.String(), "\n"), isStrayControl, func(r rune) string { return fmt.Sprintf(`\u%04x`, r) })
}
