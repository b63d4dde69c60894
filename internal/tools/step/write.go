package step

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/format"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Board writes steps as they come, since the next may never do so.
type Board struct {
	*workbench.Output
	Options
	Colour diagnostics.Colour
	Debug  io.Writer // for the prelude's debug
}

// Evaluation is the steps of one expression.
type Evaluation struct {
	Steps []Step  `json:"steps"`
	Cut   bool    `json:"cut,omitempty"` // the evaluation goes on after them
	Value *string `json:"value,omitempty"`
}

// Run steps through each expression of a program. The values and the errors are the interpreter's.
func (b Board) Run(ctx context.Context, p *load.Program) error {
	in, all := p.Prepare(eval.New(b.Limits)), []*Evaluation{}
	in.Debug(b.Debug)
	if err := in.Check(ctx, p.Scripts()...); err != nil {
		return err
	}
	s, err := newStepper(ctx, b.Options, p)
	if err != nil {
		return err
	}
	if b.Format == workbench.JSON {
		defer func() {
			workbench.WriteJSON(b.Output, all)
			_ = b.Flush() // the caller's next one returns the error
		}()
	}
	for _, one := range entriesOf(p) {
		entry, e := one.Entries[0], &Evaluation{Steps: []Step{}}
		if entry.Expr != nil {
			all = append(all, e)
			if err := b.write(ctx, e, func(yield func(Step)) (Ending, error) { return s.steps(entry, yield) }); err != nil {
				return err
			}
		}
		v, err := in.Eval(ctx, one)
		if err == nil && entry.Expr != nil {
			err = b.value(ctx, e, v)
		}
		if err != nil {
			return err
		}
		s.define(entry, in)
	}
	if len(all) == 0 {
		b.Warn(p.Main.File.Warnf(source.Span{}, "there is no expression to step through").WithHint("after the definitions, add a call, as in $ f(3)"))
	}
	return nil
}

func (b Board) value(ctx context.Context, e *Evaluation, v eval.Value) (err error) {
	switch {
	case b.Format == workbench.JSON:
		e.Value = new(v.Brief(workbench.MaxCells))
	case !e.Cut:
	case b.Format == workbench.Text:
		b.Verbatim(func(w *draw.Writer) { err = v.Print(ctx, w) })
		b.Print("\n")
	default:
		b.Code(v.Brief(workbench.MaxCells) + "\n")
	}
	return err
}

// WriteLast writes the steps of the last entry of a program, and leaves its value to the caller.
func (b Board) WriteLast(ctx context.Context, p *load.Program) error {
	return b.write(ctx, &Evaluation{}, func(yield func(Step)) (Ending, error) { return Steps(ctx, b.Options, yield, p) })
}

// write writes the steps of one expression or, for JSON, keeps them in e.
func (b Board) write(ctx context.Context, e *Evaluation, steps func(yield func(Step)) (Ending, error)) error {
	show := func(s Step) {
		if last := len(e.Steps) - 1; last >= 0 && e.Steps[last].Text == s.Text { // a letrec that is outermost already
			e.Steps[last].Mark = s.Mark
		} else {
			e.Steps = append(e.Steps, s)
		}
	}
	if b.Format != workbench.JSON {
		b.BeginSteps()
		show = b.shower(ctx)
	}
	ending, err := steps(show)
	e.Cut = ending != Done || err != nil
	if ending != Done && b.Format != workbench.JSON {
		why := remedy.Limit("The steps stop here, after "+strconv.Itoa(b.MaxSteps), remedy.MaxSteps).Spell(b.Spell)
		if ending == TooLarge {
			why = "The next step is too large to show"
		}
		b.Break()
		b.Line(why + ".")
		b.Line("The run goes on unseen, until it ends or is stopped. Its value is:")
	}
	return cmp.Or(err, b.Flush())
}

// shower returns a function that writes each step, and under it what a letrec's names are, whenever that is news.
func (b Board) shower(ctx context.Context) func(Step) {
	lead, known := "  ", map[string]string{}
	paint := func(text string) string { return b.Colour.Paint(text, color.Underline, color.Bold) }
	if !b.Colour {
		paint = nil
	}
	return func(s Step) {
		b.Step(lead, b.LayOut(ctx, s.Rest, b.Width), s.Rule, paint)
		for _, binding := range s.Where {
			if name, _, _ := strings.Cut(binding, " "); known[name] != binding {
				known[name] = binding
				b.Step("    where ", b.LayOut(ctx, Marked{Text: binding}, b.Width), "", paint)
			}
		}
		lead = "= "
		_ = b.Flush() // the next one returns the error
	}
}

// LayOut leaves a long text to the formatter, and keeps the lines that are near the mark.
func (o Options) LayOut(ctx context.Context, m Marked, width int) (lines []draw.Marked) {
	text := []rune(m.Text)
	start, end := m.Mark.Start, m.Mark.End
	if runewidth.StringWidth(m.Text) > min(width, 80)-2 || strings.Contains(m.Text, "\n") {
		formatted, err := format.Source(ctx, &source.File{Text: m.Text}, parser.Options{MaxMemory: o.Limits.MaxMemory})
		if err == nil {
			laidOut := []rune(strings.TrimSuffix(formatted, "\n"))
			if start < end {
				start, end = moved(text, laidOut, start), moved(text, laidOut, end-1)+1
			}
			text = laidOut
		}
	}
	first := 0 // line of the mark
	for offset := 0; offset < len(text); {
		size := slices.Index(text[offset:], '\n')
		if size < 0 {
			size = len(text) - offset
		}
		line := text[offset : offset+size]
		indent := size - len([]rune(strings.TrimLeft(string(line), " ")))
		from, to := min(max(start-offset, indent), size), min(max(end-offset, indent), size)
		if offset <= start {
			first = len(lines)
		}
		lines = append(lines, draw.Marked{Before: string(line[:from]), Part: string(line[from:to]), After: string(line[to:])})
		offset += size + 1
	}
	const before, after = 5, 10
	elided := draw.Marked{Before: "…"}
	if len(lines) > first+after+1 {
		lines = append(lines[:first+after], elided)
	}
	if first > before+1 {
		lines = slices.Replace(lines, 0, first-before, elided)
	}
	return lines
}

// moved finds a character again in a text that differs only in its white space.
func moved(from, to []rune, index int) int {
	k := 0
	for _, r := range from[:index+1] {
		if !unicode.IsSpace(r) {
			k += slices.Index(to[k:], r) + 1
		}
	}
	return k - 1
}
