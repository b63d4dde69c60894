package fsm

import (
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

const tableHint = "a transition table has a line of symbols, then a line for each state, with -> before the start and * before those that accept"

// table reads a transition table.
type table struct {
	*builder
	isOwnOutput bool              // the workbench wrote it
	legend      map[string]string // for each symbol that it cut short, the whole
	columns     []column
	moves       []move
}

type column struct {
	cell
	sets []automata.Set // nil for a column of names, or of notes
}

// move is a cell, to be read once all the states are known.
type move struct {
	from int
	on   []automata.Set
	to   cell
}

func newTable(file *source.File) *table {
	return &table{builder: newBuilder(file, tableHint, "put * before the name of each that is"), legend: map[string]string{}}
}

// readTable tries the first few lines as the header, since a title may come before it.
func readTable(file *source.File) *builder {
	if t := newTable(file); t.readOwnOutput() {
		return t.builder
	}
	const maxTitleLines = 8
	lines := splitLines(file, nonBlankLines(file))
	best, mostColumns := file.Errorf(source.Span{}, "this is no automaton: not a table, nor a JFLAP file, nor our JSON").WithHint(tableHint), 0
	for i := 0; i < min(len(lines)-1, maxTitleLines); i++ {
		t := newTable(file)
		err := t.tryGrid(lines[i:])
		if err == nil {
			return t.builder
		}
		if fit := t.headerScore(lines[i], lines[i+1]); fit > mostColumns {
			best, mostColumns = source.Diagnostics(err)[0], fit
		}
		if _, start, accepting := cutMarks(strings.TrimLeft(file.Slice(lines[i+1].at), " \t|\",;'")); start || accepting && mostColumns > 0 {
			break // that is a state's row, so the header is not below it
		}
	}
	if name := describeLayout(file.Text); name != "" {
		best = file.Errorf(source.Span{}, "this layout is not read: %s", name).WithHint(tableHint)
		best.Notes = []source.Note{{Message: "a table is like this:"}, {Message: "        a    b"}, {Message: "  -> p  p,q  p"}, {Message: "   * q  -    q"}}
	}
	panic(best)
}

// describeLayout says what a file is, if it has no row that is marked as the start.
func describeLayout(text string) string {
	has := func(pattern string) bool { return regexp.MustCompile("(?mi)" + pattern).MatchString(text) }
	switch {
	case has(`^\s*digraph\b`):
		return "it is a picture for Graphviz"
	case has(`^[\s|*",;']*(-*>|=>|→|\?)`):
		return ""
	case has(`\A\s*\{.*\}`):
		return "it is the sets of a tuple, one after another"
	case has(`^\s*([a-z_ -]+ *[:=]|\[\w+\]|#\w+$)`):
		return "it is YAML, or another list of named parts"
	case has(`^\s*\(?\w+[ \t,;:]+\S[ \t,;:)=>-]+\w+\s*$`), has(`^\s*\w+\s*(->|→)`):
		return "it is a list of edges or rules"
	}
	return "no row is marked as the start"
}

// headerScore scores how much a line looks like the header of the line after it.
func (t *table) headerScore(header, next line) (score int) {
	for _, c := range header.cells {
		if _, ok := readSymbol(c.text, false); ok {
			score += 2
		}
	}
	if extra := len(next.cells) - len(header.cells); len(header.cells) > 1 && 0 <= extra && extra <= 2 {
		score++
	}
	return score
}

func (t *table) tryGrid(lines []line) (err error) {
	defer limit.Catch(&err)
	t.readGrid(lines)
	return nil
}

// nonBlankLines returns the lines that are not blank.
func nonBlankLines(file *source.File) (spans []source.Span) {
	for pos := source.Pos(0); int(pos) < len(file.Text); {
		at := file.Line(pos)
		if strings.TrimSpace(file.Slice(at)) != "" {
			spans = append(spans, at)
		}
		pos = at.End + 1
	}
	return spans
}

// splitLines finds the delimiter, and leaves out comments, rules and empty rows.
func splitLines(file *source.File, spans []source.Span) (lines []line) {
	spans = slices.DeleteFunc(spans, func(at source.Span) bool {
		text := strings.TrimSpace(file.Slice(at))
		isComment := strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```") || text[0] == '#' && len(strings.Fields(text)) > 1 && hasLongWord(text)
		return isComment || strings.Trim(text, "-=+|:,;\"─┼ \t") == "" && (len(strings.Fields(text)) < 2 || strings.ContainsAny(text, "|,;") || strings.Contains(text, "--"))
	})
	delimiter := delimiterOf(file, spans)
	for _, at := range spans {
		if delimiter == 0 {
			lines = append(lines, splitAtSpaces(file, at))
		} else {
			lines = append(lines, splitAt(file, at, delimiter))
		}
	}
	return lines
}

func hasLongWord(text string) bool {
	return slices.ContainsFunc(strings.Fields(text)[1:], func(word string) bool { return len([]rune(word)) > 2 })
}

// delimiterOf returns what parts the cells of the last two lines, or 0 for spaces.
func delimiterOf(file *source.File, spans []source.Span) byte {
	if len(spans) < 2 {
		return 0
	}
	last := spans[len(spans)-2:]
	for _, delimiter := range []byte("|\t;,") {
		parts := func(at source.Span) bool {
			cells := splitAt(file, at, delimiter).cells
			hasGaps := slices.ContainsFunc(cells, func(c cell) bool {
				name, _, _ := cutMarks(c.text)
				return strings.Contains(strings.ReplaceAll(name, ", ", ","), " ") && !strings.Contains(name, "{")
			})
			return len(cells) > 1 && !hasGaps
		}
		isPadded := delimiter == '\t' && len(splitAt(file, last[0], delimiter).cells) > len(splitAt(file, last[1], delimiter).cells)+1
		if parts(last[0]) && parts(last[1]) && !isPadded {
			return delimiter
		}
	}
	return 0
}

func (t *table) readGrid(lines []line) {
	t.readHeader(lines[0], lines[1:])
	for _, l := range lines[1:] {
		t.readRow(l)
	}
	t.readMoves()
}

func (t *table) readHeader(header line, rows []line) {
	cells := header.cells
	for header.delimited && len(cells) > 0 && cells[len(cells)-1].text == "" {
		cells = cells[:len(cells)-1]
	}
	for i, c := range cells {
		sets, ok := readSymbol(t.fullSymbol(c.text), t.isOwnOutput)
		leads := t.symbols == nil && !slices.ContainsFunc(t.columns, func(c column) bool { return c.sets != nil })
		switch {
		case leads && (c.text == "" || !ok && (t.isOwnOutput || i == 0 || t.columns[i-1].text == "") || i == 0 && t.isCorner(c, header, rows)):
			sets = nil
		case !ok:
			t.fail(c.at, symbolHint, "'%s' is not a symbol", draw.Shorten(c.text, 30))
		}
		t.columns = append(t.columns, column{c, sets})
		t.symbols = append(t.symbols, slices.DeleteFunc(slices.Clone(sets), func(s automata.Set) bool { return s == nil })...)
		t.warnings.CheckEncoding(c.at)
	}
	if !t.isOwnOutput && len(t.symbolColumns()) == 0 {
		t.fail(header.at, tableHint, "this line has no symbols")
	}
}

// isCorner reports whether a first cell that could be a symbol, as δ or Q, stands over the names of the states.
func (t *table) isCorner(c cell, header line, rows []line) bool {
	if c.text == "δ" || c.text == "Δ" {
		return true
	}
	if header.delimited {
		return len(rows[0].cells) <= len(header.cells)
	}
	return !slices.ContainsFunc(rows, func(l line) bool {
		name, rest := cutName(l.cells)
		return len(rest) >= len(header.cells) || c.from >= name.to
	})
}

func (t *table) symbolColumns() []column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return c.sets == nil })
}

// cutName joins the cells up to a state's name, and returns those after it.
func cutName(cells []cell) (name cell, rest []cell) {
	marks := ""
	for i, c := range cells {
		if bare, _, _ := cutMarks(c.text); bare != "" {
			c.text = marks + c.text
			return c, cells[i+1:]
		}
		marks += c.text + " "
	}
	return cell{}, nil
}

func (t *table) addRowState(l line) (state int, rest []cell) {
	named, rest := cutName(l.cells)
	name, start, accepting := cutMarks(named.text)
	if name == "" {
		t.fail(l.at, tableHint, "this row names no state")
	}
	if strings.Contains(name, "?") || strings.Contains(name, " ") && name[0] != '{' && !t.isOwnOutput {
		t.fail(named.at, "a start is marked -> and an accepting state *; if it was →, save the file as UTF-8", "'%s' is not the name of a state", draw.Shorten(name, 30))
	}
	return t.addState(name, named.at, start, accepting), rest
}

func (t *table) readRow(l line) {
	state, rest := t.addRowState(l)
	columns := t.symbolColumns()
	if l.delimited {
		rest = l.cells[min(max(len(t.columns)-len(columns), len(l.cells)-len(rest)), len(l.cells)):]
	}
	byPlace := !l.delimited && (t.isOwnOutput || len(rest) < len(columns))
	if byPlace {
		columns = t.columns
	}
	for i, c := range rest {
		if byPlace {
			i = t.columnOver(c)
		}
		switch {
		case c.text == "":
		case i >= len(columns):
			t.fail(c.at, tableHint, "this row has more cells than there are symbols")
		case columns[i].sets != nil:
			t.moves = append(t.moves, move{state, columns[i].sets, c})
		case !t.isOwnOutput:
			t.failToPlace(c)
		}
	}
}

// columnOver finds the column of a cell in a row with gaps.
func (t *table) columnOver(c cell) int {
	over := func(h column) bool { return h.from < c.to && c.from < h.to }
	i := slices.IndexFunc(t.columns, over)
	if i < 0 || !t.isOwnOutput && slices.ContainsFunc(t.columns[i+1:], over) {
		t.failToPlace(c)
	}
	return i
}

func (t *table) failToPlace(c cell) {
	t.fail(c.at, "write - where there is no move", "this row has too few cells, and this one is not under just one symbol")
}

func (t *table) readMoves() {
	for _, m := range t.moves {
		for _, name := range t.targets(m.to.text) {
			for _, on := range m.on {
				t.addMove(m.from, t.stateNumber(name, m.to.at), on)
			}
		}
	}
}

// targets reads a cell. The name of a state comes first, since the subset construction gives names such as {p,q} and ∅.
func (t *table) targets(text string) []string {
	for _, name := range []string{text, strings.ReplaceAll(text, " ", "")} {
		if _, known := t.numbers[name]; known {
			return []string{name}
		}
	}
	if slices.Contains([]string{"-", "--", "–", "—", "−", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "/", `\emptyset`}, text) {
		return nil
	}
	if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	}
	return strings.FieldsFunc(text, func(c rune) bool { return c == ',' || c == ';' || c == ' ' && !t.isOwnOutput })
}
