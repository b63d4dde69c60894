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

// prepare gives the titles of an exercise's checks. A teacher also gets its file, how it was read, and what is doubtful.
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
	j.answer.Items = workbench.Each(marker.Titles(), func(title string) item { return item{Title: title} })
	return nil
}

func exerciseFileText(e *exercise.Exercise) (string, error) {
	text := e.Write()
	again, err := exercise.Read(source.NewFile("the exercise", text))
	if err == nil && strings.TrimSpace(again.Key) != strings.TrimSpace(source.NewFile("", e.Key).Text) {
		err = &source.Diagnostic{Message: "a line such as -- task -- cannot be part of an exercise"}
	}
	return text, err
}

// mark runs one check. No timer can interrupt a loop here, so the page gives each its own worker's time.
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
	mark.Hidden = mark.Hidden && j.IsAnswer // a teacher's own solution may see all
	j.answer.Unread = sheet.Fault != nil
	j.answer.Items = []item{{Title: mark.Title, Holds: mark.Passed, Why: strings.Join(j.explainMark(mark), "\n")}}
	return nil
}

// reasons has what there is to say of a mark. Of the notes, it has those on the answer itself that explain why a check could not run.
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
		const most = 4
		line := note.Message + " (" + j.describeLocation(note.Location) + ")"
		if mark.Harmless && j.isInDocument(note.Location) && !slices.Contains(lines, line) && len(lines) < most {
			lines = append(lines, line)
		}
	}
	return lines
}
