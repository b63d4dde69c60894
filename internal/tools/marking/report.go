package marking

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/workbench"
)

// CSV is the format for a spreadsheet.
const CSV workbench.Format = "csv"

// Report writes sheets as they come. It keeps at most a row of each, for a table.
type Report struct {
	*workbench.Output
	Titles  []string
	Several bool                // there is more than one submission
	Errors  diagnostics.Printer // whose Out is not used

	sheets int
	rows   [][]string
	passes map[int]int // by check
}

// Add takes the next sheet.
func (r *Report) Add(s Sheet) {
	switch r.sheets++; {
	case r.Format == workbench.JSON:
		r.Print([]string{"[\n", ",\n"}[min(r.sheets-1, 1)], draw.JSON(s, "  "))
	case r.Format == CSV:
		r.addCSV(s)
	case r.Several:
		r.addRow(s)
	default:
		r.writeFailures(s)
	}
}

// End writes what follows the last sheet.
func (r *Report) End() {
	switch {
	case r.sheets == 0:
	case r.Format == workbench.JSON:
		r.Print("\n]\n")
	case r.rows != nil:
		r.writeClass()
	}
}

func (r *Report) writeFailures(s Sheet) {
	explain := func(err error) {
		if r.Style == draw.Plain { // which may be in colour
			r.Errors.To(r.Writer).Print(err)
		} else {
			r.Verbatim(func(w *draw.Writer) { r.Errors.To(w).Print(err) })
		}
	}
	if s.Fault != nil {
		r.Heading("No check can run")
		explain(s.Fault)
	}
	for i, mark := range s.Marks {
		if !mark.Passed && s.Fault == nil {
			r.Heading(fmt.Sprintf("Check %d fails: %s", i+1, mark.Title))
			explain(mark.Failure)
		}
	}
	r.Break()
	verb := "hold"
	if s.Total == 1 {
		verb = "holds"
	}
	r.Line(fmt.Sprintf("%d of %s %s", s.Passed, draw.Plural(s.Total, "check"), verb))
}

func (r *Report) addRow(s Sheet) {
	row, why := []string{s.File, fmt.Sprintf("%d of %d", s.Passed, s.Total)}, ""
	if r.passes == nil {
		r.passes = map[int]int{}
	}
	for i, mark := range s.Marks {
		sign := "✗"
		if mark.Passed {
			sign = "✓"
			r.passes[i]++
		}
		row = append(row, sign)
		if why == "" && !mark.Passed {
			why = strings.Clone(draw.Shorten(strings.ReplaceAll(mark.Failure.Message, s.File, "it"), 50))
		}
	}
	r.rows = append(r.rows, append(row, why))
}

func (r *Report) writeClass() {
	marks := draw.Table{Header: []string{"file", "passed"}, Rows: r.rows}
	totals := draw.Table{Header: []string{"check", "passed by", "title"}}
	for i, title := range r.Titles {
		number := strconv.Itoa(i + 1)
		marks.Header = append(marks.Header, number)
		totals.Rows = append(totals.Rows, []string{number, fmt.Sprintf("%d of %d", r.passes[i], r.sheets), draw.Shorten(title, 100)})
	}
	marks.Header = append(marks.Header, "first failure")
	r.Table(marks)
	r.Break()
	r.Table(totals)
}

func (r *Report) addCSV(s Sheet) {
	header, row := "file,passed,total", fmt.Sprintf("%s,%d,%d", textCell(s.File), s.Passed, s.Total)
	for _, mark := range s.Marks {
		header += "," + textCell(mark.Title)
		row += map[bool]string{true: ",1", false: ",0"}[mark.Passed]
	}
	if r.sheets == 1 {
		r.Print(header, "\n")
	}
	r.Print(row, "\n")
}

// notText matches what a spreadsheet would take for a formula, a number, a date, a time or a boolean.
var notText = sync.OnceValue(func() *regexp.Regexp {
	const month = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`
	return regexp.MustCompile(`(?i)^\s*([=+@＝＋－＠-].*|true|false|#[a-z/0]+[!?]?|(` + month + `|[$€£(.,\s/-])*\d(` + month + `|[ap]m|[\d\s.,/:%()$€£e+-])*)\s*$`)
})

func textCell(text string) string {
	if text = draw.Escape(text); notText().MatchString(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, `",;`) { // in many countries a spreadsheet also splits at ;
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
