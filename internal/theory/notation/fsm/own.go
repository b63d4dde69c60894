package fsm

import (
	"slices"
	"strings"

	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// This file reads back the automata that lispkit prints. The output has a title, then perhaps the steps of the
// construction, then a table, and perhaps a legend. If several automata are printed, only the first is read.
// A table that would be too wide is printed as a list instead:
//
//	Minimal DFA: 2 states
//	  → A
//	      B  on a b c
//	            d e f
//	  * B

// The screen columns of that output, counted from 0.
const (
	listMarkColumn    = 2 // where a list has its →; the header of a table starts further right
	listTargetsColumn = 6 // where "B  on a b c" starts; a state's own line starts further left
)

// isTitle reports whether text is a title such as "Minimal DFA: 4 states".
func isTitle(text string) bool {
	name, size, _ := strings.Cut(strings.TrimPrefix(text, "### "), ": ")
	namesAutomaton := strings.Contains(name, "NFA") || strings.Contains(name, "DFA")
	words := strings.Fields(size)
	countsStates := len(words) > 1 && strings.Trim(words[0], "0123456789") == "" && strings.HasPrefix(words[1], "state")
	return namesAutomaton && countsStates && text[0] != ' '
}

// readOwnOutput reports whether lispkit printed the file, and if so reads it.
func (t *table) readOwnOutput() bool {
	spans := nonBlankLines(t.file)
	text := func(i int) string { return t.file.Slice(spans[i]) }
	if len(spans) < 2 || !isTitle(text(0)) {
		return false
	}
	t.isOwnOutput = true
	isMarkdown := strings.HasPrefix(text(0), "###")
	startsAutomaton := func(at source.Span) bool { return isTitle(t.file.Slice(at)) }
	if next := slices.IndexFunc(spans[1:], startsAutomaton); next >= 0 {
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
	case len(lines) > 1 && (isMarkdown || isStateHeading(lines[0].cells[0])):
		t.readGrid(lines)
	case !isMarkdown:
		t.readList(lines)
	}
	return true
}

// isStateHeading reports whether c is the heading "state" of a table, and not a state that has that name.
func isStateHeading(c cell) bool { return c.text == "state" && c.from > listMarkColumn }

// withoutNotes drops the lines of steps and remarks above the table. They end at a blank line,
// and are recognised by the phrases that lispkit uses in them.
func (t *table) withoutNotes(spans []source.Span) []source.Span {
	phrases := []string{", from 0 to ", "ε-closure(", " round ", " left out", " start condition "}
	for i := 1; i < len(spans); i++ {
		followsBlankLine := strings.Count(t.file.Text[spans[i-1].End:spans[i].Start], "\n") > 1
		if !followsBlankLine {
			continue
		}
		above := " " + strings.Join(strings.Fields(t.file.Text[spans[0].Start:spans[i].Start]), " ")
		if slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(above, phrase) }) {
			return spans[i:]
		}
	}
	return spans
}

// PrintedSymbol returns a symbol as it is printed in a table. A space becomes ␣, since spaces separate the columns.
// A real ␣ becomes an escape.
func PrintedSymbol(symbol string) string {
	return strings.NewReplacer(" ", "␣", "␣", `\x{2423}`).Replace(symbol)
}

// LegendSign separates a shortened heading from its full text in a line of the legend: "[a-ce… is [a-ce-gx-z]".
const LegendSign = "… is "

// withoutLegend stores the lines of the legend in t.legend, and returns the other lines.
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

// fullSymbol returns the symbol that a printed heading stands for. It undoes both the shortening and Label.
func (t *table) fullSymbol(symbol string) string {
	if whole, ok := t.legend[symbol]; ok {
		return whole
	}
	return strings.ReplaceAll(symbol, "␣", " ")
}

// readList reads an automaton that was printed as a list. Each state has a line, followed by a line such as
// "B  on a b c" for each target. A long list of symbols continues on lines that are indented further.
func (t *table) readList(lines []line) {
	state := -1
	for i := 0; i < len(lines); i++ {
		l := lines[i]
		if l.cells[0].from < listTargetsColumn {
			state, _ = t.addRowState(l)
			continue
		}
		if len(l.cells) < 2 || l.cells[1].text != "on" || state < 0 {
			continue // a line such as {B,C,D}, which lists the states that this state was made from
		}
		symbols := l.cells[2:]
		for ; i+1 < len(lines) && lines[i+1].cells[0].from > listTargetsColumn; i++ {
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
