package secd

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"lispkit/eval"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Haskell is the format of code as GHCi shows it.
const Haskell workbench.Format = "haskell"

// DefaultSteps is how many steps are shown unless more are asked for.
const DefaultSteps = 1000

// Bench writes what the commands for the SECD machine show of the programs of one text.
type Bench struct {
	*workbench.Output
	File     *source.File
	Programs iter.Seq2[Program, error]
}

// Expressions returns the code of each expression, of which there must be one.
func (b Bench) Expressions() (all []Code, err error) {
	for p, err := range b.Programs {
		if err != nil {
			return nil, err
		}
		if !p.Silent {
			all = append(all, p.Code)
		}
	}
	if all == nil {
		return nil, b.File.Errorf(source.Span{}, "there is no expression to compile").
			WithHint("a definition becomes a binding around the expressions after it")
	}
	return all, nil
}

// WriteCode writes the code of each expression.
func (b Bench) WriteCode() error {
	all, err := b.Expressions()
	for i, code := range all {
		switch b.Format {
		case Haskell:
			writeHaskell(b.Writer, code)
			b.Print("\n")
		case workbench.JSON:
			b.Print([]string{"[", ",\n"}[min(i, 1)])
			writeJSON(b.Writer, code, b.File)
		default:
			b.Break()
			b.Verbatim(func(w *draw.Writer) { List(code, func(l Line) { w.Print(l.Text, "\n") }) })
		}
	}
	if b.Format == workbench.JSON && err == nil {
		b.Print("]\n")
	}
	return err
}

// Against compares our code with theirs.
func (b Bench) Against(theirs []Program, file *source.File) error {
	ours, err := b.Expressions()
	if err != nil {
		return err
	}
	if len(ours) != len(theirs) {
		return file.Errorf(source.Span{}, "the code has %s of instructions, but the script has %s",
			draw.Plural(len(theirs), "list"), draw.Plural(len(ours), "expression"))
	}
	var first *Difference
	for i := 0; i < len(ours) && first == nil; i++ {
		whole := Difference{InCode: source.Location{File: file}, Source: ours[i][len(ours[i])-1].At}
		first = FirstDifference(ours[i], withoutStop(theirs[i].Code), whole)
		if first != nil {
			first.explain(ours[i], withoutStop(theirs[i].Code))
		}
	}
	result := struct {
		Same       bool   `json:"same"`
		Expected   string `json:"expected,omitempty"`
		Found      string `json:"found,omitempty"`
		At         string `json:"at,omitempty"`
		Source     string `json:"source,omitempty"`
		Expression string `json:"expression,omitempty"`
	}{Same: first == nil}
	if first != nil {
		result.Expected, result.Found = first.Expected, first.Found
		result.At, result.Source = first.InCode.String(), first.Source.String()
		result.Expression, err = first.Expression, first.diagnostic()
	}
	if b.Format == workbench.JSON {
		workbench.WriteJSON(b.Output, result)
	} else if result.Same {
		b.Line("the code is the same")
	}
	return err
}

type runJSON struct {
	Steps []State `json:"steps,omitempty"`
	Count int     `json:"count"`
	Value string  `json:"value,omitempty"`
}

// Run runs each program, and prints its value after at most so many steps.
func (b Bench) Run(ctx context.Context, limits eval.Limits, steps int) (err error) {
	runs := []runJSON{}
	if b.Format == workbench.JSON {
		defer func() { workbench.WriteJSON(b.Output, runs) }()
	}
	for p, err := range b.Programs {
		if err != nil {
			return err
		}
		m := NewMachine(ctx, p.Code, b.File, limits)
		if p.Silent {
			_, err = m.Run()
			return err
		}
		run, err := b.run(ctx, m, steps)
		runs = append(runs, run)
		if err != nil {
			return err
		}
	}
	return nil
}

func (b Bench) run(ctx context.Context, m *Machine, steps int) (run runJSON, err error) {
	states, err := m.Record(steps)
	if b.Format == workbench.JSON {
		run.Steps = states
	} else if steps > 0 {
		b.writeSteps(states)
		if !m.Done() && err == nil {
			b.Line(remedy.Limit(fmt.Sprintf("The table is cut at %d steps", steps), remedy.MaxSteps).Spell(b.Spell) + ".")
		}
		b.Break()
	}
	var result value.Value
	if err == nil && b.Flush() == nil { // the rest of the run may be long
		result, err = m.Run()
	}
	run.Count = m.steps
	switch {
	case err != nil:
	case b.Format == workbench.Text:
		err = result.Print(ctx, b.Writer)
		b.Print("\n")
	case b.Format == workbench.JSON:
		run.Value = result.Brief(workbench.MaxCells)
	default:
		b.Code(result.Brief(workbench.MaxCells) + "\n")
	}
	return run, err
}

func (b Bench) writeSteps(states []State) {
	table := draw.Table{Header: []string{"", "S", "E", "C", "D"}}
	for i, s := range states {
		table.Rows = append(table.Rows, []string{strconv.Itoa(i + 1), spaced(s.Stack), spaced(s.Environment), listed(s.Control), spaced(s.Dump)})
	}
	b.Break()
	if b.Style != draw.Plain {
		table.Header = append(table.Header, "saves")
		for i, s := range states {
			table.Rows[i] = append(table.Rows[i], s.Saves)
		}
		b.Table(table)
		b.Break()
		return
	}
	rows := slices.Concat([][]string{table.Header}, table.Rows)
	widths := fit(rows, b.Width)
	for i, row := range rows {
		var line strings.Builder
		for k, cell := range row {
			line.WriteString(runewidth.FillRight(cut(draw.Escape(cell), widths[k]), widths[k]+gap))
		}
		b.Print(strings.TrimRight(line.String(), " "), "\n")
		if i > 0 && states[i-1].Saves != "" {
			indent := strings.Repeat(" ", widths[0]+gap) + "└ "
			b.Print(indent, cut(draw.Escape(states[i-1].Saves), b.Width-widths[0]-gap-2), "\n")
		}
	}
}

const gap = 2

// fit shares a width among the columns. What is far down C and D matters least, so they give way first.
func fit(rows [][]string, width int) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], runewidth.StringWidth(cell))
		}
	}
	over := gap*(len(widths)-1) - width
	for _, w := range widths {
		over += w
	}
	const s, e, c, d = 1, 2, 3, 4
	for _, floor := range []struct{ column, least int }{{c, 30}, {d, 10}, {c, 22}, {e, 26}, {s, 20}, {e, 12}, {s, 10}, {c, 12}, {d, 4}} {
		given := max(min(over, widths[floor.column]-floor.least), 0)
		widths[floor.column] -= given
		over -= given
	}
	return widths
}

// cut shortens text to a width, at the end of an item if it can.
func cut(text string, width int) string {
	if runewidth.StringWidth(text) <= width {
		return text
	}
	kept := runewidth.Truncate(text, max(width-1, 1), "")
	for _, between := range []string{", ", " "} {
		if end := strings.LastIndex(kept, between); end > 0 && strings.Contains(text, between) {
			return kept[:end+len(between)] + elided
		}
	}
	return kept + elided
}
