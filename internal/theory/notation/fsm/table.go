package fsm

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

const tableHint = "a transition table has a line of symbols, then a line for each state, " +
	"with -> before the start and * before those that accept"

const (
	// maxTitleLines is how many lines are tried as the header. It leaves room for a title and a few remarks.
	// Each try reads the whole table, so a higher number would make a faulty file slow to refuse.
	maxTitleLines = 8
	// maxExtraCells is how many more cells a row usually has than its header: the state's name, and a mark.
	maxExtraCells = 2
	// pointsPerSymbol makes a symbol count for more in headerScore than the right number of cells does.
	pointsPerSymbol = 2
	// minCommentWord tells the comment "# even length" from the header "# a b", in which # is a symbol.
	// A comment has a word of at least this many characters.
	minCommentWord = 3
)

// table reads a transition table, such as:
//
//	      a    b
//	-> p  p,q  p
//	 * q  -    q
type table struct {
	*builder
	isOwnOutput bool              // lispkit printed the table (see own.go)
	legend      map[string]string // maps a heading that lispkit shortened, such as "[A-Zb…", to its full text
	columns     []column
	moves       []move
}

// column is a cell of the header, and the symbols that it stands for.
type column struct {
	cell
	sets []automata.Set // nil if the column holds no moves, like the column of the states' names
}

// move is a cell that names the targets of a transition. A target may be in a later row, so these cells
// are read only after all the states are known.
type move struct {
	from int
	on   []automata.Set
	to   cell
}

func newTable(file *source.File) *table {
	b := newBuilder(file, tableHint, "put * before the name of each that is")
	return &table{builder: b, legend: map[string]string{}}
}

// readTable reads a transition table. A title may come before the header, so each of the first few lines is tried
// as the header. If all fail, the error comes from the line that looked most like a header.
func readTable(file *source.File) *builder {
	if t := newTable(file); t.readOwnOutput() {
		return t.builder
	}
	lines := splitLines(file, nonBlankLines(file))
	bestError := file.Errorf(source.Span{}, "this is no automaton: not a table, nor a JFLAP file, nor our JSON").
		WithHint(tableHint)
	bestScore := 0
	for i := 0; i < min(len(lines)-1, maxTitleLines); i++ {
		t := newTable(file)
		err := t.tryGrid(lines[i:])
		if err == nil {
			return t.builder
		}
		if score := t.headerScore(lines[i], lines[i+1]); score > bestScore {
			bestError, bestScore = source.Diagnostics(err)[0], score
		}
		// If the next line is a state's row, the header cannot be further down. But before any line has looked
		// like a header, a * may be just the bullet of a list.
		_, isStart, isAccepting := cutMarks(strings.TrimLeft(file.Slice(lines[i+1].at), " \t|\",;'"))
		if isStart || isAccepting && bestScore > 0 {
			break
		}
	}
	if layout := describeLayout(file.Text); layout != "" {
		bestError = file.Errorf(source.Span{}, "this layout is not read: %s", layout).WithHint(tableHint)
		bestError.Notes = []source.Note{
			{Message: "a table is like this:"},
			{Message: "        a    b"},
			{Message: "  -> p  p,q  p"},
			{Message: "   * q  -    q"},
		}
	}
	panic(bestError)
}

// describeLayout says, for an error message, why text is not a table. It returns "" if some row is marked
// as the start, since the text is then a table with a mistake in it.
func describeLayout(text string) string {
	has := func(pattern string) bool { return regexp.MustCompile("(?mi)" + pattern).MatchString(text) }
	switch {
	case has(`^\s*digraph\b`):
		return "it is a picture for Graphviz"
	case has(`^[\s|*",;']*(-*>|=>|→|\?)`): // "-> p", or "? p" if the → was lost when the file was saved
		return ""
	case has(`\A\s*\{.*\}`): // "{p, q}" at the start of the file
		return "it is the sets of a tuple, one after another"
	case has(`^\s*([a-z_ -]+ *[:=]|\[\w+\]|#\w+$)`): // "states:", "start =", "[states]" or "#states"
		return "it is YAML, or another list of named parts"
	case has(`^\s*\(?\w+[ \t,;:]+\S[ \t,;:)=>-]+\w+\s*$`), // "p a q" or "(p, a) -> q"
		has(`^\s*\w+\s*(->|→)`): // "p -> q"
		return "it is a list of edges or rules"
	}
	return "no row is marked as the start"
}

// headerScore says how much a line looks like the header for the line after it.
// It earns points for each cell that is a symbol, and one point if the numbers of cells fit.
func (t *table) headerScore(header, next line) (score int) {
	for _, c := range header.cells {
		if _, ok := readSymbol(c.text, false); ok {
			score += pointsPerSymbol
		}
	}
	extra := len(next.cells) - len(header.cells)
	if len(header.cells) > 1 && 0 <= extra && extra <= maxExtraCells {
		score++
	}
	return score
}

// tryGrid calls readGrid, and returns its error instead of panicking.
func (t *table) tryGrid(lines []line) (err error) {
	defer limit.Catch(&err)
	t.readGrid(lines)
	return nil
}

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

// splitLines splits the lines of a table into cells. It leaves out comments, horizontal lines and empty rows.
func splitLines(file *source.File, spans []source.Span) (lines []line) {
	spans = slices.DeleteFunc(spans, func(at source.Span) bool {
		text := strings.TrimSpace(file.Slice(at))
		return isComment(text) || isBorder(text)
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

// isComment reports whether a line is a comment, or the fence of a code block in Markdown.
func isComment(text string) bool {
	if text[0] == '#' {
		isLong := func(word string) bool { return utf8.RuneCountInString(word) >= minCommentWord }
		return slices.ContainsFunc(strings.Fields(text)[1:], isLong)
	}
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}

// isBorder reports whether a line is only a border, such as |---|---|, or an empty row, such as ",,".
// The line "+ -" is neither: it is a header with two symbols.
func isBorder(text string) bool {
	if strings.Trim(text, "-=+|:,;\"─┼ \t") != "" {
		return false
	}
	return len(strings.Fields(text)) < 2 || strings.ContainsAny(text, "|,;") || strings.Contains(text, "--")
}

// delimiterOf returns the character that separates the cells, or 0 if the table is aligned with spaces.
// It looks at the last two lines, since the first lines may be a title.
func delimiterOf(file *source.File, spans []source.Span) byte {
	if len(spans) < 2 {
		return 0
	}
	// Splitting "p  p,q  p" at its comma leaves spaces inside the cells, so the comma is not its delimiter.
	hasInnerSpace := func(c cell) bool {
		name, _, _ := cutMarks(c.text)
		return strings.Contains(strings.ReplaceAll(name, ", ", ","), " ") && !strings.Contains(name, "{")
	}
	isCleanRow := func(cells []cell) bool { return len(cells) > 1 && !slices.ContainsFunc(cells, hasInnerSpace) }
	for _, delimiter := range []byte("|\t;,") {
		previous := splitAt(file, spans[len(spans)-2], delimiter).cells
		last := splitAt(file, spans[len(spans)-1], delimiter).cells
		// If a line has several tabs more than the next, the tabs only align the columns, as spaces would.
		tabsOnlyAlign := delimiter == '\t' && len(previous) > len(last)+1
		if isCleanRow(previous) && isCleanRow(last) && !tabsOnlyAlign {
			return delimiter
		}
	}
	return 0
}

// readGrid reads a table whose header is lines[0].
func (t *table) readGrid(lines []line) {
	t.readHeader(lines[0], lines[1:])
	for _, l := range lines[1:] {
		t.readRow(l)
	}
	t.readMoves()
}

// readHeader finds the columns and their symbols. The cells before the first symbol, such as "state", are labels.
func (t *table) readHeader(header line, rows []line) {
	cells := header.cells
	for header.delimited && len(cells) > 0 && cells[len(cells)-1].text == "" {
		cells = cells[:len(cells)-1]
	}
	beforeSymbols := true
	for i, c := range cells {
		sets, isSymbol := readSymbol(t.fullSymbol(c.text), t.isOwnOutput)
		// lispkit prints several labels in a row. In other tables, a label comes first or after an empty cell.
		mayBeWordLabel := t.isOwnOutput || i == 0 || t.columns[i-1].text == ""
		isLabel := c.text == "" || !isSymbol && mayBeWordLabel || i == 0 && t.isCorner(c, header, rows)
		switch {
		case beforeSymbols && isLabel:
			sets = nil
		case !isSymbol:
			t.fail(c.at, symbolHint, "'%s' is not a symbol", doubts.Excerpt(c.text))
		default:
			beforeSymbols = false
		}
		t.columns = append(t.columns, column{c, sets})
		for _, set := range sets {
			if set != nil { // ε is not part of the alphabet
				t.symbols = append(t.symbols, set)
			}
		}
		t.warnings.CheckEncoding(c.at)
	}
	if !t.isOwnOutput && len(t.symbolColumns()) == 0 {
		t.fail(header.at, tableHint, "this line has no symbols")
	}
}

// isCorner reports whether c, the header's first cell, is a label above the states' names. A cell such as Q could
// also be an input symbol, so we look at the rows: if Q were a symbol, they would have one more cell.
func (t *table) isCorner(c cell, header line, rows []line) bool {
	if c.text == "δ" || c.text == "Δ" {
		return true
	}
	if header.delimited {
		return len(rows[0].cells) <= len(header.cells)
	}
	for _, row := range rows {
		name, targets := cutName(row.cells)
		hasTargetForEveryCell := len(targets) >= len(header.cells)
		isRightOfName := c.from >= name.to
		if hasTargetForEveryCell || isRightOfName {
			return false
		}
	}
	return true
}

func (t *table) symbolColumns() []column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return c.sets == nil })
}

// cutName splits a row into the state's name and the cells after it. Marks in cells of their own are joined
// to the name, so the cells "->", "*" and "q" become the one cell "-> * q".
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

// addRowState adds the state that a row describes. It returns the state's number, and the cells after its name.
func (t *table) addRowState(l line) (state int, rest []cell) {
	named, rest := cutName(l.cells)
	name, start, accepting := cutMarks(named.text)
	if name == "" {
		t.fail(l.at, tableHint, "this row names no state")
	}
	hasLostArrow := strings.Contains(name, "?") // an editor writes ? for a → that it cannot encode
	hasStraySpace := strings.Contains(name, " ") && name[0] != '{' && !t.isOwnOutput
	if hasLostArrow || hasStraySpace {
		t.fail(named.at, "a start is marked -> and an accepting state *; if it was →, save the file as UTF-8",
			"'%s' is not the name of a state", doubts.Excerpt(name))
	}
	return t.addState(name, named.at, start, accepting), rest
}

// readRow adds a row's state, and matches each of its other cells to a column.
func (t *table) readRow(l line) {
	state, rest := t.addRowState(l)
	columns := t.symbolColumns()
	if l.delimited {
		// The targets start after the name, and not before the first column that has a symbol.
		labelColumns, nameCells := len(t.columns)-len(columns), len(l.cells)-len(rest)
		first := max(labelColumns, nameCells)
		rest = l.cells[min(first, len(l.cells)):]
	}
	// Splitting at spaces loses the empty cells. If some may be lost, each cell belongs to the heading above it.
	byAlignment := !l.delimited && (t.isOwnOutput || len(rest) < len(columns))
	if byAlignment {
		columns = t.columns
	}
	for i, c := range rest {
		if byAlignment {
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

// columnOver returns the index of the column whose heading is above c on the screen. It fails if there is none,
// or if there are several in a table that lispkit did not print.
func (t *table) columnOver(c cell) int {
	over := func(h column) bool { return h.from < c.to && c.from < h.to }
	i := slices.IndexFunc(t.columns, over)
	if i < 0 || !t.isOwnOutput && slices.ContainsFunc(t.columns[i+1:], over) {
		t.failToPlace(c)
	}
	return i
}

func (t *table) failToPlace(c cell) {
	t.fail(c.at, "write - where there is no move",
		"this row has too few cells, and this one is not under just one symbol")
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

// targets returns the names of the states in a cell such as q, "p,q", "{p,q}" or "-". The whole cell is first
// tried as one name, since the subset construction gives its states names such as {p,q} and ∅.
func (t *table) targets(text string) []string {
	for _, name := range []string{text, strings.ReplaceAll(text, " ", "")} {
		if _, known := t.numbers[name]; known {
			return []string{name}
		}
	}
	noMove := []string{"-", "--", "–", "—", "−", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "/", `\emptyset`}
	if slices.Contains(noMove, text) {
		return nil
	}
	if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	}
	return strings.FieldsFunc(text, func(c rune) bool { return c == ',' || c == ';' || c == ' ' && !t.isOwnOutput })
}
