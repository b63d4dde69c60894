package marking

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/workbench"
)

// CSV is the format for a spreadsheet.
const CSV workbench.Format = "csv"

func (r *Report) addCSV(s Sheet) {
	row := []string{textCell(s.File), strconv.Itoa(s.Passed), strconv.Itoa(s.Total)}
	for _, mark := range s.Marks {
		row = append(row, map[bool]string{true: "1", false: "0"}[mark.Passed])
	}
	r.writeCSV("file,passed,total", row)
}

func (r *Report) addStudentCSV(s studentRow) {
	const byteOrderMark = "\uFEFF" // without which Excel misreads accents
	row := []string{textCell(s.Student), idCell(s.ID), s.Points.String(), s.MaxPoints.String(), textCell(s.Note)}
	for _, mark := range s.Marks {
		row = append(row, mark.Points.String())
	}
	r.writeCSV(byteOrderMark+"student,id,points,max_points,note", row)
}

func (r *Report) writeCSV(columns string, row []string) {
	if r.sheets == 1 {
		r.Print(columns, ",", strings.Join(workbench.Map(r.Titles, textCell), ","), "\n")
	}
	r.Print(strings.Join(row, ","), "\n")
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

// idCell leaves bare a number that a spreadsheet keeps as it is, so that the marks can be matched with a class list.
func idCell(id string) string {
	const exact = 100_000_000_000 // from here on, a spreadsheet shows an exponent
	if n, err := strconv.ParseUint(id, 10, 64); err == nil && n < exact && strconv.FormatUint(n, 10) == id {
		return id
	}
	return textCell(id)
}
