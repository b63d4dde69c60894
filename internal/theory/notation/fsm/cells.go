package fsm

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/notation/regex"
	"lispkit/lexer/source"
)

// cell is a piece of a line.
type cell struct {
	text     string
	at       source.Span
	from, to int // its columns on a screen, in a table laid out with spaces
}

// line is a line of a table, split.
type line struct {
	cells     []cell
	at        source.Span
	delimited bool // so its cells are in the header's places, even the empty ones
}

// splitAt splits a line of Markdown, or of a spreadsheet.
func splitAt(file *source.File, at source.Span, delimiter byte) line {
	text, l := file.Slice(at), line{at: at, delimited: true}
	var b strings.Builder
	start, quoted, braces := 0, false, 0
	for i := 0; i <= len(text); i++ {
		switch {
		case i == len(text) || text[i] == delimiter && !quoted && (braces == 0 || delimiter != ','):
			span := source.Span{Start: at.Start + source.Pos(start), End: at.Start + source.Pos(i)}
			l.cells = append(l.cells, cell{text: undecorated(b.String()), at: span})
			b.Reset()
			start = i + 1
		case delimiter == '|' && text[i] == '\\' && i+1 < len(text) && !unicode.IsLetter(rune(text[i+1])):
			i++
			b.WriteByte(text[i])
		case delimiter != '|' && text[i] == '"' && (quoted || strings.TrimSpace(b.String()) == ""):
			if quoted && strings.HasPrefix(text[i:], `""`) {
				i++
				b.WriteByte('"')
			} else {
				quoted = !quoted
			}
		default:
			if text[i] == '{' && strings.Contains(text[i:], "}") || text[i] == '}' && braces > 0 {
				braces += strings.Count(text[i:i+1], "{") - strings.Count(text[i:i+1], "}")
			}
			b.WriteByte(text[i])
		}
	}
	if delimiter == '|' && strings.HasPrefix(strings.TrimSpace(text), "|") {
		l.cells = l.cells[1:]
	}
	if delimiter == '|' && len(l.cells) > 0 && strings.HasSuffix(strings.TrimSpace(text), "|") && l.cells[len(l.cells)-1].text == "" {
		l.cells = l.cells[:len(l.cells)-1]
	}
	return l
}

// undecorated drops Markdown's bold and code, and the ' with which a spreadsheet keeps -> from being a formula.
func undecorated(text string) string {
	text = strings.TrimSpace(text)
	if before, rest, isBold := strings.Cut(text, "**"); isBold && strings.Index(rest, "**") > 0 {
		text = before + strings.Replace(rest, "**", "", 1)
	}
	for _, mark := range []string{"`", "$"} {
		if len(text) > 2*len(mark) && strings.HasPrefix(text, mark) && strings.HasSuffix(text, mark) {
			text = text[len(mark) : len(text)-len(mark)]
		}
	}
	if strings.HasPrefix(text, "'-") {
		return text[1:]
	}
	return text
}

// splitAtSpaces keeps {p, q}, [ ] and p, q whole, unless a wider gap parts them.
func splitAtSpaces(file *source.File, at source.Span) line {
	text, l := file.Slice(at), line{at: at}
	done, column := 0, 0
	for {
		start := len(text) - len(strings.TrimLeftFunc(text[done:], unicode.IsSpace))
		if start == len(text) {
			return l
		}
		for _, c := range text[done:start] {
			column++
			for c == '\t' && column%8 != 0 {
				column++
			}
		}
		done = start + cellLength(text[start:])
		span := source.Span{Start: at.Start + source.Pos(start), End: at.Start + source.Pos(done)}
		l.cells = append(l.cells, cell{text[start:done], span, column, column + runewidth.StringWidth(text[start:done])})
		column = l.cells[len(l.cells)-1].to
	}
}

func cellLength(text string) int {
	for end := 0; ; end++ {
		end = len(text) - len(strings.TrimLeftFunc(text[end:], func(c rune) bool { return !unicode.IsSpace(c) }))
		word := text[:end]
		near, _, _ := strings.Cut(text[end:min(end+200, len(text))], "  ")
		goesOn := word[0] == '{' && len(word) > 1 && strings.Count(word, "{") > strings.Count(word, "}") && strings.Contains(near, "}") ||
			word == "{" && strings.Contains(near, ",") && strings.Contains(near, "}") ||
			word[0] == '[' && (!strings.HasSuffix(word, "]") || strings.HasSuffix(word, `\]`)) && strings.ContainsAny(near, "]…") ||
			len(word) > 1 && strings.HasSuffix(word, ",") && len(near) > 1 ||
			word == "NFA" && strings.HasPrefix(near, " states")
		if !goesOn {
			return end
		}
	}
}

const epsilon = "ε"

const symbolHint = "a symbol is one character, several with commas between them, a class such as [0-9], or ε"

// readSymbol reads the head of a column. A nil set is ε, which in our own output has only one spelling.
func readSymbol(text string, own bool) (sets []automata.Set, ok bool) {
	chars := []rune(text)
	switch {
	case text == epsilon, !own && jflap.IsEpsilon(text):
		return []automata.Set{nil}, true
	case len(chars) == 1:
		return []automata.Set{automata.Single(chars[0])}, true
	case len(chars) == 3 && !own && chars[0] == chars[2] && strings.ContainsRune(`'"`, chars[0]):
		return []automata.Set{automata.Single(chars[1])}, true
	case len(chars) == 3 && !own && chars[1] == '-' && chars[0] < chars[2]:
		return []automata.Set{{{Lo: chars[0], Hi: chars[2]}}}, true
	case strings.IndexAny(text, `[\`) == 0 && utf8.ValidString(text):
		r, _, err := regex.Parse(&source.File{Text: text})
		if err != nil || r.Op != automata.Chars {
			return nil, false
		}
		return []automata.Set{r.Set}, true
	case own || !strings.Contains(text, ","):
		return nil, false
	}
	for part := range strings.SplitSeq(text, ",") {
		more, ok := readSymbol(strings.TrimSpace(part), own)
		if !ok {
			return nil, false
		}
		sets = append(sets, more...)
	}
	return sets, true
}

// cutMarks takes the marks of a start and of an accepting state from a state's name.
func cutMarks(text string) (name string, start, accepting bool) {
	for {
		text = strings.TrimSpace(text)
		before := text
		for _, mark := range []string{"-->", "->", "=>", "→", "⇒", "⟶", "➔", "➜", ">"} {
			if rest, ok := strings.CutPrefix(text, mark); ok {
				text, start = rest, true
			}
		}
		text = strings.TrimPrefix(text, "^") // our mark for a scanner's second start
		if bare := strings.Trim(text, "*∗"); bare != text {
			text, accepting = bare, true
		}
		if text == before {
			return text, start, accepting
		}
	}
}
