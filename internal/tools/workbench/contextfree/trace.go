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
	maxTraceSteps  = 20_000 // that are shown
	maxCellSymbols = 24     // symbols of a stack or an input; showing all would be quadratic
)

var verbNames = map[grammar.Verb]string{
	grammar.Match: "match", grammar.Act: "run", grammar.Shift: "shift", grammar.Reduce: "reduce", grammar.Accept: "accept", grammar.Reject: "error",
	grammar.Fail: "fail", grammar.Return: "take back",
}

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

// Step is the state of a parser, and what it does next.
type Step struct {
	Stack  []string     `json:"stack"`
	Input  []string     `json:"input"`
	Values *[]string    `json:"values,omitempty"`
	Action string       `json:"action"`
	Move   grammar.Move `json:"-"`
	Cell   *[2]int      `json:"-"` // the row and the column of the Table that it looks at, if it does
}

// trace is the steps of a parser.
type trace struct {
	analysis        *grammar.Analysis
	input           []grammar.Symbol
	steps           []Step
	keepsAllSymbols bool // no cell is cut
}

const ellipsis = "…"

// lastOf returns the texts of the end of a list of n items.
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

func (t *trace) record(s grammar.Step) error {
	if len(t.steps) == maxTraceSteps || t.keepsAllSymbols && len(t.steps)*(len(t.input)+len(s.Stack)) > workbench.MaxCells {
		return fmt.Errorf("there are too many steps to show: the limit is %d, and fewer for JSON", maxTraceSteps)
	}
	step := Step{Move: s.Move, Action: describeMove(t.analysis, s.Move), Cell: t.cellOf(s)}
	if s.Verb == grammar.Match || s.Verb == grammar.Act {
		step.Action += " " + s.Stack[len(s.Stack)-1].String()
	}
	if s.Verb == grammar.Fail {
		step.Action += fmt.Sprintf(": %s is not %s", s.Stack[len(s.Stack)-1], t.lookahead(s.Position))
	}
	step.Stack = t.lastTexts(len(s.Stack)+len(s.States), func(i int) string {
		switch {
		case s.States == nil && s.Stack[i].Kind == grammar.Action && !t.keepsAllSymbols:
			return "@{" + draw.Shorten(s.Stack[i].Name, 8) + "}"
		case s.States == nil:
			return s.Stack[i].String()
		case i%2 == 0:
			return strconv.Itoa(s.States[i/2])
		}
		return s.Stack[i/2].String()
	})
	// The input is cut at its far end, so it is listed backwards and turned round.
	step.Input = t.lastTexts(len(t.input)-s.Position+1, func(i int) string {
		if i == 0 {
			return grammar.End().String()
		}
		return t.input[len(t.input)-i].String()
	})
	slices.Reverse(step.Input)
	t.steps = append(t.steps, step)
	return nil
}

func (t *trace) lookahead(position int) grammar.Symbol {
	if position == len(t.input) {
		return grammar.End()
	}
	return t.input[position]
}

func (t *trace) cellOf(s grammar.Step) *[2]int {
	column, known := t.analysis.Lookahead(t.input, s.Position)
	switch top := len(s.Stack) - 1; {
	case !known:
	case s.States != nil:
		return &[2]int{s.States[top+1], column}
	case s.Stack[top].Kind == grammar.Nonterminal:
		return &[2]int{t.analysis.ID[s.Stack[top]] - len(t.analysis.Terminals), column}
	}
	return nil
}

// writeSteps puts the top of each stack on the right.
func writeSteps(p *draw.Page, steps []Step) {
	table := draw.Table{Header: []string{"stack", "input", "action"}}
	if len(steps) > 0 && steps[0].Values != nil {
		table.Header = []string{"stack", "input", "values", "action"}
	}
	room := workbench.MaxCells
	if p.Style == draw.Plain {
		room = max(p.Width/len(table.Header), 16)
	}
	top := func(stack []string) string {
		text := []rune(strings.Join(stack, " "))
		if len(text) > room {
			return ellipsis + string(text[len(text)-room+1:])
		}
		return string(text)
	}
	for _, s := range steps {
		row := []string{top(s.Stack), draw.Shorten(strings.Join(s.Input, " "), room*3/4)}
		if s.Values != nil {
			row = append(row, top(*s.Values))
		}
		table.Rows = append(table.Rows, append(row, s.Action))
	}
	p.Table(table)
}
