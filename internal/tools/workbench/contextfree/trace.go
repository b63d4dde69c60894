package contextfree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

const (
	// maxTraceSteps is the most steps of a parser that are shown. All the steps are kept in memory to
	// lay out their table, and a backtracking parser can take exponentially many.
	maxTraceSteps = 20_000
	// maxCellSymbols is the most symbols of a stack or an input that one step keeps. If every step kept
	// them all, the size of the trace would grow as the square of the input's length.
	maxCellSymbols = 24
	// maxActionInStack is the most characters of an action's code that are shown on the parser's stack.
	// A whole action would leave no room for the other symbols.
	maxActionInStack = 8
	// maxValueInStep is the most characters that a step shows of one value on the semantic stack.
	// A value such as a tree can be huge, and it appears again in every step.
	maxValueInStep = 60
	// minColumnWidth is the least width that a stack gets in a text table. On a narrow screen, an equal
	// share of the width would show too few symbols to follow the parser.
	minColumnWidth = 16
	// inputWidthInQuarters makes the input's column three quarters as wide as a stack's column.
	// The input needs less room, because only its first terminal decides the next step.
	inputWidthInQuarters = 3
)

var verbNames = map[grammar.Verb]string{
	grammar.Match:  "match",
	grammar.Act:    "run",
	grammar.Shift:  "shift",
	grammar.Reduce: "reduce",
	grammar.Accept: "accept",
	grammar.Reject: "error",
	grammar.Fail:   "fail",
	grammar.Return: "take back",
}

// describeMove returns the text for a parser's move, such as "shift 3" or "reduce E -> T".
func describeMove(a *grammar.Analysis, m grammar.Move) string {
	switch m.Verb {
	case grammar.Expand:
		return a.Productions[m.Target].String()
	case grammar.Reduce, grammar.Return:
		return verbNames[m.Verb] + " " + a.Productions[m.Target].String()
	case grammar.Shift:
		return verbNames[m.Verb] + " " + strconv.Itoa(m.Target)
	}
	return verbNames[m.Verb]
}

// Step is one row of a parser's trace: the parser's stack and input, and what the parser does next.
type Step struct {
	Stack  []string     `json:"stack"`            // the top of the stack comes last
	Input  []string     `json:"input"`            // the terminals that are still to be read, and then $
	Values *[]string    `json:"values,omitempty"` // the semantic stack; nil unless this is a translation
	Action string       `json:"action"`           // the text for Move
	Move   grammar.Move `json:"-"`
	Cell   *[2]int      `json:"-"` // the {row, column} that the parser looks up in its Table, or nil
}

// trace records the steps of a parser as text.
type trace struct {
	analysis        *grammar.Analysis
	input           []grammar.Symbol
	steps           []Step
	keepsAllSymbols bool // do not shorten stacks and inputs to maxCellSymbols; this is set for JSON
}

const ellipsis = "…"

// lastTexts returns the texts of a list of n items, where text(i) gives item i. If the list is too
// long, lastTexts returns "…" followed by the last items.
func (t *trace) lastTexts(n int, text func(i int) string) []string {
	texts, from := []string{}, 0
	if !t.keepsAllSymbols && n > maxCellSymbols {
		texts = append(texts, ellipsis)
		from = n - maxCellSymbols
	}
	for i := from; i < n; i++ {
		texts = append(texts, text(i))
	}
	return texts
}

// firstTexts is like lastTexts, but it keeps the first items of a long list, and puts "…" after them.
func (t *trace) firstTexts(n int, text func(i int) string) []string {
	texts := t.lastTexts(n, func(i int) string { return text(n - 1 - i) })
	slices.Reverse(texts)
	return texts
}

// record adds a step to the trace. It returns an error if the trace has grown too large.
func (t *trace) record(s grammar.Step) error {
	estimatedSymbols := len(t.steps) * (len(t.input) + len(s.Stack))
	hasTooManySymbols := t.keepsAllSymbols && estimatedSymbols > workbench.MaxCells
	if len(t.steps) == maxTraceSteps || hasTooManySymbols {
		return fmt.Errorf("there are too many steps to show: the limit is %d, and fewer for JSON", maxTraceSteps)
	}
	step := Step{Move: s.Move, Action: describeMove(t.analysis, s.Move), Cell: t.cellOf(s)}
	if s.Verb == grammar.Match || s.Verb == grammar.Act {
		step.Action += " " + s.Stack[len(s.Stack)-1].String()
	}
	if s.Verb == grammar.Fail {
		step.Action += fmt.Sprintf(": %s is not %s", s.Stack[len(s.Stack)-1], t.lookahead(s.Position))
	}
	isTopDown := s.States == nil
	step.Stack = t.lastTexts(len(s.Stack)+len(s.States), func(i int) string {
		switch {
		case isTopDown && s.Stack[i].Kind == grammar.Action && !t.keepsAllSymbols:
			return "@{" + draw.Shorten(s.Stack[i].Name, maxActionInStack) + "}"
		case isTopDown:
			return s.Stack[i].String()
		case i%2 == 0: // an LR stack is shown with states and symbols in turn, as in 0 E 1 + 6
			return strconv.Itoa(s.States[i/2])
		}
		return s.Stack[i/2].String()
	})
	unread := len(t.input) - s.Position + 1 // the 1 is for the end marker
	step.Input = t.firstTexts(unread, func(i int) string { return t.lookahead(s.Position + i).String() })
	t.steps = append(t.steps, step)
	return nil
}

// lookahead returns the terminal at a position in the input, or the end marker after the last terminal.
func (t *trace) lookahead(position int) grammar.Symbol {
	if position == len(t.input) {
		return grammar.End()
	}
	return t.input[position]
}

// cellOf returns the row and the column of the table cell that the parser looks up in a step.
// It returns nil if the step looks up no cell.
func (t *trace) cellOf(s grammar.Step) *[2]int {
	column, known := t.analysis.Lookahead(t.input, s.Position)
	switch top := len(s.Stack) - 1; {
	case !known: // the next token is not a terminal of the grammar, so it has no column
	case s.States != nil: // in an LR table, the row is the state on top of the stack
		return &[2]int{s.States[top+1], column}
	case s.Stack[top].Kind == grammar.Nonterminal:
		// In an LL(1) table, the row is the non-terminal. Non-terminals are numbered after the terminals.
		return &[2]int{t.analysis.ID[s.Stack[top]] - len(t.analysis.Terminals), column}
	}
	return nil
}

// writeSteps writes a parser's steps as a table. The top of each stack is on the right, so a stack that
// is too wide for its column is cut on the left.
func writeSteps(p *draw.Page, steps []Step) {
	table := draw.Table{Header: []string{"stack", "input", "action"}}
	if len(steps) > 0 && steps[0].Values != nil {
		table.Header = []string{"stack", "input", "values", "action"}
	}
	stackWidth := workbench.MaxCells // only plain text has to fit on a screen
	if p.Style == draw.Plain {
		stackWidth = max(p.Width/len(table.Header), minColumnWidth)
	}
	inputWidth := stackWidth * inputWidthInQuarters / 4
	stackText := func(stack []string) string {
		text := []rune(strings.Join(stack, " "))
		if len(text) > stackWidth {
			return ellipsis + string(text[len(text)-stackWidth+1:])
		}
		return string(text)
	}
	for _, s := range steps {
		row := []string{stackText(s.Stack), draw.Shorten(strings.Join(s.Input, " "), inputWidth)}
		if s.Values != nil {
			row = append(row, stackText(*s.Values))
		}
		table.Rows = append(table.Rows, append(row, s.Action))
	}
	p.Table(table)
}
