package marking

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Report writes sheets as they come. It keeps at most a row of each, for a table.
type Report struct {
	*workbench.Output
	Titles  []string
	Several bool                // there is more than one submission
	Errors  diagnostics.Printer // whose Out is not used

	sheets   int
	table    draw.Table
	notes    [][]string  // for a table of their own
	passes   map[int]int // by check
	unproved int         // how many passes rest on trying sentences
	example  string      // what was tried for the first of them
}

// Add takes the sheet of the next file.
func (r *Report) Add(s Sheet) {
	r.tally(s, s.File)
	switch {
	case r.Format == workbench.JSON:
		r.addJSON(draw.JSON(s, "  "))
	case r.Format == CSV:
		r.addCSV(s)
	case r.Several:
		r.addRow(s, []string{"file", "passed"}, []string{s.File, fmt.Sprintf("%d of %d", s.Passed, s.Total)})
	default:
		r.writeFailures(s)
	}
}

// studentRow is the marks of a student.
type studentRow struct {
	Student   string    `json:"student"`
	ID        string    `json:"id"`
	Points    Points    `json:"points"`
	MaxPoints Points    `json:"max_points"`
	Note      string    `json:"note"`
	Marks     []weighed `json:"checks"`
}

// weighed is a mark with its points.
type weighed struct {
	Mark
	Points    Points `json:"points"`
	MaxPoints Points `json:"max_points"`
	Hidden    bool   `json:"hidden,omitempty"`
}

// AddStudent takes the sheet of the next student.
func (r *Report) AddStudent(name, id string, s Sheet) {
	r.tally(s, name)
	marks := workbench.Map(s.Marks, func(m Mark) weighed { return weighed{m, m.Points, m.MaxPoints, m.Hidden} })
	row := studentRow{name, id, s.Points, s.MaxPoints, noteOn(s), marks}
	switch r.Format {
	case workbench.JSON:
		r.addJSON(draw.JSON(row, "  "))
	case CSV:
		r.addStudentCSV(row)
	default:
		r.addRow(s, []string{"student", "id", "points"}, []string{name, id, fmt.Sprintf("%s of %s", s.Points, s.MaxPoints)})
		if row.Note != "" {
			r.notes = append(r.notes, []string{name, row.Note})
		}
	}
}

// noteOn gathers all that the teacher should look at.
func noteOn(s Sheet) string {
	const most = 3 // of each kind
	var notes []string
	add := func(lead string, all source.Errors) {
		for i, d := range all {
			if i == most {
				notes = append(notes, fmt.Sprintf("and %d more", len(all)-most))
				break
			}
			place := ""
			if d.File != nil {
				place = d.String() + ": "
			}
			notes = append(notes, lead+place+d.Message)
		}
	}
	if s.Fault != nil {
		add("", source.Diagnostics(s.Fault)[:1])
	}
	add("syntax error at ", s.Syntax)
	add("", s.Warnings)
	return strings.Join(slices.Concat(notes, s.Notes), "; ")
}

func (r *Report) tally(s Sheet, name string) {
	r.sheets++
	if r.passes == nil {
		r.passes = map[int]int{}
	}
	for i, mark := range s.Marks {
		if mark.Passed {
			r.passes[i]++
		}
		if mark.Tried != "" {
			if r.unproved++; r.unproved == 1 {
				r.example = name + ": " + mark.Tried
			}
		}
	}
}

func (r *Report) addJSON(item string) {
	lead := ",\n"
	if r.sheets == 1 {
		lead = "[\n"
	}
	r.Print(lead, item)
}

// End writes what follows the last sheet.
func (r *Report) End() {
	const noProof = "a pass for the right language rests on trying sentences, and is no proof. For "
	switch {
	case r.sheets == 0:
	case r.Format == workbench.JSON:
		r.Print("\n]\n")
	case r.Format == CSV && r.unproved > 0:
		r.Warn(&source.Diagnostic{Warning: true, Message: noProof + r.example})
	case r.table.Rows != nil:
		r.writeClass()
		if r.unproved > 0 {
			r.Break()
			r.Line("Here " + noProof + r.example + ".")
		}
	}
}

func (r *Report) explain(err error) {
	if r.Style == draw.Plain { // which may be in colour
		r.Errors.To(r.Writer).Print(err)
	} else {
		r.Verbatim(func(w *draw.Writer) { r.Errors.To(w).Print(err) })
	}
}

func (r *Report) writeFailures(s Sheet) {
	if s.Fault != nil {
		r.Heading("No check can run")
		r.explain(s.Fault)
	}
	for i, mark := range s.Marks {
		if !mark.Passed && s.Fault == nil {
			r.Heading(fmt.Sprintf("Check %d fails: %s", i+1, mark.Title))
			r.explain(mark.Failure)
		}
	}
	r.Break()
	r.Line(howManyHold(s))
	for i, mark := range s.Marks {
		if mark.Tried != "" {
			r.Line(fmt.Sprintf("Check %d is not proved: %s.", i+1, mark.Tried))
		}
	}
}

// addRow adds to the table a row that starts with some cells, under their headings.
func (r *Report) addRow(s Sheet, headings, row []string) {
	why := ""
	for i, mark := range s.Marks {
		headings = append(headings, strconv.Itoa(i+1))
		row = append(row, map[bool]string{true: "✓", false: "✗"}[mark.Passed])
		if why == "" && !mark.Passed {
			why = strings.ReplaceAll(mark.Failure.Message, s.File, "it")
			if mark.Remark != "" { // which must survive the cutting
				why = draw.Shorten(why, 50) + "; " + draw.Shorten(mark.Remark, 90)
			} else {
				why = draw.Shorten(why, 50)
			}
		}
	}
	r.table.Header = append(headings, "first failure")
	r.table.Rows = append(r.table.Rows, append(row, strings.Clone(why)))
}

func (r *Report) writeClass() {
	totals := draw.Table{Header: []string{"check", "passed by", "title"}}
	for i, title := range r.Titles {
		totals.Rows = append(totals.Rows, []string{strconv.Itoa(i + 1), fmt.Sprintf("%d of %d", r.passes[i], r.sheets), draw.Shorten(title, 100)})
	}
	r.Table(r.table)
	r.Break()
	r.Table(totals)
	if r.notes != nil {
		r.Heading("To look at")
	}
	for _, note := range r.notes {
		r.Item(note[0] + ": " + note[1])
	}
}
