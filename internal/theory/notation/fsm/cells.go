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

const (
	// tabWidth is the usual distance between tab stops. It decides which heading a cell is under.
	tabWidth = 8
	// maxCellLookahead is how many bytes are searched for the } or ] that closes a cell with spaces in it.
	// Without a limit, a long row would be searched to its end from every cell.
	maxCellLookahead = 200
)

// cell is one entry of a table.
type cell struct {
	text string
	at   source.Span
	// In a table that is aligned with spaces, from is the screen column of the cell's first character,
	// and to is the column just after its last.
	from, to int
}

// line is one line of a table, split into cells.
type line struct {
	cells     []cell
	at        source.Span
	delimited bool // the line was split at a character such as | or a comma, so its empty cells are kept
}

// splitAt splits a line at each delimiter, which is | for Markdown, or a comma, a semicolon or a tab
// for a spreadsheet. The comma in {p,q} does not split the cell.
func splitAt(file *source.File, at source.Span, delimiter byte) line {
	text, l := file.Slice(at), line{at: at, delimited: true}
	isMarkdown := delimiter == '|'
	var b strings.Builder
	start, inQuotes, openBraces := 0, false, 0
	for i := 0; i <= len(text); i++ {
		isProtected := inQuotes || delimiter == ',' && openBraces > 0
		if i == len(text) || text[i] == delimiter && !isProtected {
			span := source.Span{Start: at.Start + source.Pos(start), End: at.Start + source.Pos(i)}
			l.cells = append(l.cells, cell{text: undecorated(b.String()), at: span})
			b.Reset()
			start = i + 1
			continue
		}
		switch c := text[i]; {
		case isMarkdown && c == '\\' && i+1 < len(text) && !unicode.IsLetter(rune(text[i+1])): // an escape, such as \|
			i++
			b.WriteByte(text[i])
		case inQuotes && strings.HasPrefix(text[i:], `""`): // in CSV, this stands for one quote
			i++
			b.WriteByte('"')
		case !isMarkdown && c == '"' && (inQuotes || strings.TrimSpace(b.String()) == ""):
			inQuotes = !inQuotes
		case c == '{' && strings.Contains(text[i:], "}"):
			openBraces++
			b.WriteByte(c)
		case c == '}' && openBraces > 0:
			openBraces--
			b.WriteByte(c)
		default:
			b.WriteByte(c)
		}
	}
	if !isMarkdown {
		return l
	}
	// The bars at the two ends of | a | b | do not make empty cells.
	if strings.HasPrefix(strings.TrimSpace(text), "|") {
		l.cells = l.cells[1:]
	}
	last := len(l.cells) - 1
	if last >= 0 && l.cells[last].text == "" && strings.HasSuffix(strings.TrimSpace(text), "|") {
		l.cells = l.cells[:last]
	}
	return l
}

// undecorated removes the formatting from a cell: Markdown's **bold**, `code` and $maths$. It also removes
// the apostrophe in '->, which people type so that a spreadsheet does not take the cell for a formula.
func undecorated(text string) string {
	text = strings.TrimSpace(text)
	if before, rest, isBold := strings.Cut(text, "**"); isBold && strings.Index(rest, "**") > 0 {
		text = before + strings.Replace(rest, "**", "", 1)
	}
	for _, mark := range []string{"`", "$"} {
		if len(text) > len(mark+mark) && strings.HasPrefix(text, mark) && strings.HasSuffix(text, mark) {
			text = text[len(mark) : len(text)-len(mark)]
		}
	}
	if strings.HasPrefix(text, "'-") {
		return text[1:]
	}
	return text
}

// splitAtSpaces splits a line of a table that is aligned with spaces, and records the screen columns of each cell.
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
			for c == '\t' && column%tabWidth != 0 {
				column++
			}
		}
		done = start + cellLength(text[start:])
		span := source.Span{Start: at.Start + source.Pos(start), End: at.Start + source.Pos(done)}
		width := runewidth.StringWidth(text[start:done])
		l.cells = append(l.cells, cell{text: text[start:done], at: span, from: column, to: column + width})
		column += width
	}
}

// cellLength returns the length of the cell that text starts with. A cell usually ends at a space, but
// "{p, q}", "p, q" and "[ ]" are each one cell. Two spaces in a row always end a cell.
func cellLength(text string) int {
	for end := 0; ; end++ {
		end = len(text) - len(strings.TrimLeftFunc(text[end:], func(c rune) bool { return !unicode.IsSpace(c) }))
		soFar := text[:end]
		ahead, _, _ := strings.Cut(text[end:min(end+maxCellLookahead, len(text))], "  ")

		isOpenSet := soFar[0] == '{' && strings.Count(soFar, "{") > strings.Count(soFar, "}")
		mayBeBraceSymbol := soFar == "{" && !strings.Contains(ahead, ",") // a header may have the symbols { and }
		setGoesOn := isOpenSet && !mayBeBraceSymbol && strings.Contains(ahead, "}")
		isOpenClass := soFar[0] == '[' && (!strings.HasSuffix(soFar, "]") || strings.HasSuffix(soFar, `\]`))
		classGoesOn := isOpenClass && strings.ContainsAny(ahead, "]…") // lispkit shortens a long class with …
		listGoesOn := len(soFar) > 1 && strings.HasSuffix(soFar, ",") && len(ahead) > 1
		headingGoesOn := soFar == "NFA" && strings.HasPrefix(ahead, " states") // a heading that lispkit prints
		if !setGoesOn && !classGoesOn && !listGoesOn && !headingGoesOn {
			return end
		}
	}
}

const epsilon = "ε"

const symbolHint = "a symbol is one character, several with commas between them, a class such as [0-9], or ε"

// readSymbol reads the heading of a column, such as a, 'a', a-z, [0-9], ε or a,b. It returns a set of characters
// for each symbol in the heading, with nil for ε. If lispkit wrote the text, only its own spellings are accepted.
func readSymbol(text string, isOwnOutput bool) (sets []automata.Set, ok bool) {
	chars := []rune(text)
	isQuoted := len(chars) == 3 && chars[0] == chars[2] && strings.ContainsRune(`'"`, chars[0])
	isRange := len(chars) == 3 && chars[1] == '-' && chars[0] < chars[2]
	isClassOrEscape := strings.IndexAny(text, `[\`) == 0 && utf8.ValidString(text)
	switch {
	case text == epsilon, !isOwnOutput && jflap.IsEpsilon(text):
		return []automata.Set{nil}, true
	case len(chars) == 1:
		return []automata.Set{automata.Single(chars[0])}, true
	case isQuoted && !isOwnOutput:
		return []automata.Set{automata.Single(chars[1])}, true
	case isRange && !isOwnOutput:
		return []automata.Set{{{Lo: chars[0], Hi: chars[2]}}}, true
	case isClassOrEscape:
		r, _, err := regex.Parse(&source.File{Text: text})
		if err != nil || r.Op != automata.Chars {
			return nil, false
		}
		return []automata.Set{r.Set}, true
	case isOwnOutput || !strings.Contains(text, ","):
		return nil, false
	}
	for part := range strings.SplitSeq(text, ",") {
		more, ok := readSymbol(strings.TrimSpace(part), isOwnOutput)
		if !ok {
			return nil, false
		}
		sets = append(sets, more...)
	}
	return sets, true
}

// cutMarks splits a cell such as "-> *q0" into the state's name and its marks.
// An arrow marks a start state, and a * marks an accepting state.
func cutMarks(text string) (name string, start, accepting bool) {
	for {
		text = strings.TrimSpace(text)
		before := text
		for _, mark := range []string{"-->", "->", "=>", "→", "⇒", "⟶", "➔", "➜", ">"} {
			if rest, ok := strings.CutPrefix(text, mark); ok {
				text, start = rest, true
			}
		}
		text = strings.TrimPrefix(text, "^") // lispkit marks with ^ the state in which a scanner starts a new line
		if bare := strings.Trim(text, "*∗"); bare != text {
			text, accepting = bare, true
		}
		if text == before {
			return text, start, accepting
		}
	}
}
