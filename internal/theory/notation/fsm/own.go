package fsm

import (
	"slices"
	"strings"

	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// What the workbench prints has a title, perhaps steps, and perhaps a legend.
// A table that is too wide is listed row by row. Of several stages the first is read.

// isTitle recognises a line such as "Minimal DFA: 4 states".
func isTitle(text string) bool {
	title, count, _ := strings.Cut(strings.TrimPrefix(text, "### "), ": ")
	words := strings.Fields(count)
	return (strings.Contains(title, "NFA") || strings.Contains(title, "DFA")) && text[0] != ' ' &&
		len(words) > 1 && strings.Trim(words[0], "0123456789") == "" && strings.HasPrefix(words[1], "state")
}

// readOwnOutput reads the file if the workbench wrote it, and reports whether it did.
func (t *table) readOwnOutput() bool {
	spans := nonBlankLines(t.file)
	text := func(i int) string { return t.file.Slice(spans[i]) }
	if len(spans) < 2 || !isTitle(text(0)) {
		return false
	}
	t.isOwnOutput = true
	isMarkdown := strings.HasPrefix(text(0), "###")
	if next := slices.IndexFunc(spans[1:], func(at source.Span) bool { return isTitle(t.file.Slice(at)) }); next >= 0 {
		spans = spans[:next+1]
	}
	spans = t.withoutNotes(t.withoutLegend(spans[1:], isMarkdown))
	if len(spans) == 0 {
		t.fail(source.Span{}, tableHint, "there is no table under this title")
	}
	var lines []line
	for _, at := range spans {
		switch {
		case !isMarkdown:
			lines = append(lines, splitAtSpaces(t.file, at))
		case !strings.HasPrefix(t.file.Slice(at), "|---"):
			lines = append(lines, splitAt(t.file, at, '|'))
		}
	}
	switch {
	case len(lines) > 1 && (isMarkdown || lines[0].cells[0].text == "state" && lines[0].cells[0].from > 2):
		t.readGrid(lines)
	case !isMarkdown:
		t.readList(lines)
	}
	return true
}

// withoutNotes leaves out the steps and remarks, which a blank line parts from the table.
func (t *table) withoutNotes(spans []source.Span) []source.Span {
	for i := 1; i < len(spans); i++ {
		if strings.Count(t.file.Text[spans[i-1].End:spans[i].Start], "\n") < 2 {
			continue
		}
		above := strings.Join(strings.Fields(t.file.Text[spans[0].Start:spans[i].Start]), " ")
		isThere := func(phrase string) bool { return strings.Contains(" "+above, phrase) }
		if slices.ContainsFunc([]string{", from 0 to ", "ε-closure(", " round ", " left out", " start condition "}, isThere) {
			return spans[i:]
		}
	}
	return spans
}

// Label shows the spaces in a symbol, since in a table spaces part one symbol from the next.
func Label(symbol string) string {
	return strings.NewReplacer(" ", "␣", "␣", `\x{2423}`).Replace(symbol)
}

// LegendSign stands between a symbol that is cut short and the whole of it.
const LegendSign = "… is "

func (t *table) withoutLegend(spans []source.Span, isMarkdown bool) []source.Span {
	return slices.DeleteFunc(spans, func(at source.Span) bool {
		text := t.file.Slice(at)
		short, whole, ok := strings.Cut(text, LegendSign)
		if ok {
			t.legend[strings.TrimSpace(short)+"…"] = whole
		}
		return ok || isMarkdown && strings.HasPrefix(text, "````")
	})
}

func (t *table) fullSymbol(symbol string) string {
	if whole, ok := t.legend[symbol]; ok {
		return whole
	}
	return strings.ReplaceAll(symbol, "␣", " ")
}

// readList reads a state on one line, and under it "targets  on symbols" on each of the next.
func (t *table) readList(lines []line) {
	state := -1
	for i := 0; i < len(lines); i++ {
		l := lines[i]
		if l.cells[0].from < 6 {
			state, _ = t.addRowState(l)
			continue
		}
		if len(l.cells) < 2 || l.cells[1].text != "on" || state < 0 {
			continue // more of what the state stands for
		}
		symbols := l.cells[2:]
		for ; i+1 < len(lines) && lines[i+1].cells[0].from > 6; i++ {
			symbols = append(symbols, lines[i+1].cells...)
		}
		t.moves = append(t.moves, move{state, t.symbolsOf(symbols), l.cells[0]})
	}
	t.readMoves()
}

func (t *table) symbolsOf(cells []cell) (all []automata.Set) {
	for _, c := range cells {
		for word := range strings.FieldsSeq(c.text) {
			sets, ok := readSymbol(t.fullSymbol(word), true)
			if !ok {
				t.fail(c.at, symbolHint, "'%s' is not a symbol", word)
			}
			all = append(all, sets...)
		}
	}
	return all
}
