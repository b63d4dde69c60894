// Package diagnostics shows diagnostics to people: the message, the line with a
// marker under the fault, the calls in progress, and a hint.
package diagnostics

import (
	"fmt"
	"io"
	"strings"

	"github.com/fatih/color"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/lexer/source"
)

// Printer writes diagnostics.
type Printer struct {
	Out    io.Writer
	Colour Colour
	Width  func() int     // of the window that shows Out; nil if there is none
	Spell  remedy.Speller // nil leaves the words as they are
}

// To returns p with another output.
func (p Printer) To(out io.Writer) Printer {
	p.Out = out
	return p
}

// A hint longer than this is given once, however many errors it explains.
const maxRepeatedHint = 100

// Print shows every diagnostic in err.
func (p Printer) Print(err error) {
	var b strings.Builder
	all := source.Diagnostics(err)
	given := map[string]bool{}
	for i, d := range all {
		if i > 0 {
			b.WriteByte('\n')
		}
		shown := remedy.Worded(*d, p.Spell)
		if given[shown.Hint] && len(shown.Hint) > maxRepeatedHint {
			shown.Hint = ""
		}
		given[shown.Hint] = true
		p.diagnostic(&b, shown)
	}
	if len(all) >= source.MaxErrors && !all[source.MaxErrors-1].Warning {
		fmt.Fprintf(&b, "\nonly the first %d errors are shown\n", source.MaxErrors)
	}
	_, _ = io.WriteString(p.Out, b.String()) // there is nowhere left to report a failure
}

func (p Printer) diagnostic(b *strings.Builder, d *source.Diagnostic) {
	label, tint := "error:", color.FgRed
	if d.Warning {
		label, tint = "warning:", color.FgYellow
	}
	paint := p.Colour.Paint
	fmt.Fprintln(b, paint(place(d.Location)+":", color.Bold), paint(label, tint, color.Bold), paint(draw.Escape(d.Message), color.Bold))
	p.excerpt(b, d.Location, tint)
	for _, note := range d.Notes {
		if note.File == nil {
			fmt.Fprintln(b, " ", draw.Escape(note.Message))
			continue
		}
		fmt.Fprintln(b, place(note.Location)+":", paint("note:", color.FgCyan, color.Bold), draw.Escape(note.Message))
		p.excerpt(b, note.Location, color.FgCyan)
	}
	if len(d.Calls) > 0 {
		fmt.Fprintln(b, "calls in progress, innermost first:")
	}
	for _, call := range d.Calls {
		if call.File == nil {
			fmt.Fprintf(b, "  … %s\n", draw.Plural(call.Count, "more call"))
			continue
		}
		text := call.File.Slice(call.Span)
		text = strings.Join(strings.Fields(text[:min(len(text), 400)]), " ")
		fmt.Fprintf(b, "  %s %s", draw.Shorten(text, 48), paint("at "+place(call.Location), color.Faint))
		if call.Count > 1 {
			fmt.Fprintf(b, " (%d times)", call.Count)
		}
		b.WriteByte('\n')
		arguments := func(which, text string) {
			if text != "" {
				fmt.Fprintf(b, "      %s%s\n", which, draw.Escape(text))
			}
		}
		if call.Count == 1 {
			arguments("", call.Innermost)
		} else {
			arguments("innermost ", call.Innermost)
			arguments("outermost ", call.Outermost)
		}
	}
	if d.Hint != "" {
		b.WriteString(p.hint(d.Hint))
	}
}

// Hint shows advice that goes with no error.
func (p Printer) Hint(text string) { _, _ = io.WriteString(p.Out, p.hint(text)) }

func (p Printer) hint(text string) string {
	const label = "hint:"
	text = draw.Escape(text)
	if p.Width != nil {
		text = draw.Wrap(text, len(label)+1, p.Width())
	}
	return p.Colour.Paint(label, color.FgGreen, color.Bold) + " " + text + "\n"
}

func place(l source.Location) string { return draw.Escape(l.String()) }
