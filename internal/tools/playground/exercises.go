package playground

import (
	"slices"
	"strings"

	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// prepare answers with the titles of an exercise's checks. For a teacher it adds the text of the exercise's
// file, a description of how the exercise was understood, and warnings about likely mistakes.
func (j *job) prepare() error {
	if j.Exercise == nil {
		return workbench.ErrNo
	}
	marker, err := j.Exercise.Marker(j.ctx, exercise.Host{Warn: j.report})
	if err != nil {
		return err
	}
	if !j.IsAnswer {
		if j.answer.Text, err = exerciseFileText(j.Exercise); err != nil {
			return err
		}
		reading, warnings := j.Exercise.Review(marker)
		j.answer.Verdict = reading
		j.report(warnings)
	}
	j.answer.Items = workbench.Map(marker.Titles(), func(title string) item { return item{Title: title} })
	return nil
}

// exerciseFileText returns e as the text of a .exercise file. It fails if reading that text back gives
// different checks or a different model, as when they contain a line that looks like a section heading.
func exerciseFileText(e *exercise.Exercise) (string, error) {
	text := e.Write()
	again, err := exercise.Read(source.NewFile("the exercise", text))
	if err == nil && strings.TrimSpace(again.Key) != strings.TrimSpace(source.NewFile("", e.Key).Text) {
		err = &source.Diagnostic{Message: "a line such as -- task -- cannot be part of an exercise"}
	}
	return text, err
}

// mark runs the check with number j.Index on the document. The page sends a request for each check,
// because in WebAssembly no timer can interrupt a loop. The page itself stops a check that takes too long.
func (j *job) mark() error {
	if j.Exercise == nil {
		return workbench.ErrNo
	}
	marker, err := j.Exercise.Marker(j.ctx, exercise.Host{Warn: func(error) {}})
	if err != nil || j.Index < 0 || j.Index >= len(marker.Titles()) {
		return workbench.ErrNo
	}
	marker.Narrow(j.Index)
	j.file.Name = "your answer"
	sheet, err := marker.Mark(j.ctx, marking.Answer{Name: j.file.Name, File: j.file})
	if err != nil {
		return err
	}
	mark := sheet.Marks[0]
	mark.Hidden = mark.Hidden && j.IsAnswer // nothing is hidden from a teacher who tries a solution
	j.answer.Unread = sheet.Fault != nil
	j.answer.Items = []item{{Title: mark.Title, Holds: mark.Passed, Why: strings.Join(j.explainMark(mark), "\n")}}
	return nil
}

// maxExplanationLines is the most lines that explain one mark. More would push the other marks out of view.
const maxExplanationLines = 4

// explainMark returns the lines to show under a mark, such as why the check failed. If the check could not
// run at all, they include the error's notes that point into the student's answer.
func (j *job) explainMark(mark marking.Mark) []string {
	d := mark.ForStudent()
	switch {
	case mark.Passed && mark.Unearned:
		return []string{"this counts only together with the right language"}
	case mark.Tried != "":
		return []string{"not proved: " + mark.Tried}
	case mark.Passed:
		return nil
	case d == nil:
		return []string{"this check is hidden, so its values are not shown"}
	}
	d = remedy.Worded(*d, j.spellRemedy)
	lines := []string{strings.TrimSuffix(d.Message+"; "+d.Hint, "; ")}
	if j.isInDocument(d.Location) {
		lines[0] += " (" + j.describeLocation(d.Location) + ")"
	}
	if mark.Remark != "" && !mark.Hidden {
		lines = append(lines, mark.Remark)
	}
	for _, note := range d.Notes {
		line := note.Message + " (" + j.describeLocation(note.Location) + ")"
		isUseful := mark.Harmless && j.isInDocument(note.Location) && !slices.Contains(lines, line)
		if isUseful && len(lines) < maxExplanationLines {
			lines = append(lines, line)
		}
	}
	return lines
}
