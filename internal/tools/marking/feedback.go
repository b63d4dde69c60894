package marking

import (
	"fmt"
	"slices"

	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// FeedbackHeading starts every page of feedback.
const FeedbackHeading = "Feedback for "

// Feedback writes the page that a student gets back. It gives each reason once, and nothing of a hidden check.
func (r *Report) Feedback(student string, s Sheet) {
	r.Heading(FeedbackHeading + student)
	r.Line(fmt.Sprintf("%s of %s points; %s", s.Points, s.MaxPoints, howManyHold(s)))
	for _, note := range s.Notes {
		r.Line("Note: " + note + ".")
	}
	if s.Fault != nil {
		r.Heading("No check can run")
		r.explain(s.Fault)
		return
	}
	if s.Syntax != nil {
		r.Heading("What could not be read")
		r.explain(s.Syntax.Err())
	}
	given := map[string]int{} // each reason, and the check that it was given for
	for i, mark := range s.Marks {
		verdict := "fails"
		if mark.Passed {
			verdict = "holds"
		}
		r.Heading(fmt.Sprintf("Check %d %s (%s of %s): %s", i+1, verdict, mark.Points, mark.MaxPoints, mark.Title))
		why := mark.ForStudent()
		switch {
		case mark.Passed && mark.Unearned:
			r.Line("It earns points only together with the right language.")
		case mark.Passed && mark.Tried != "":
			r.Line("This is no proof: " + mark.Tried + ".")
		case mark.Passed:
		case slices.ContainsFunc(s.Syntax, func(syntax *source.Diagnostic) bool { return pointsAt(mark.Failure, syntax.Location) }):
			r.Line("It needs a part that could not be read; see above.")
		case why == nil:
			r.Line("This check is hidden, so its values are not shown.")
		case mark.Harmless && given[why.Message] > 0:
			r.Line(fmt.Sprintf("The reason is the same as for check %d.", given[why.Message]))
		case why.File == nil && !mark.Harmless: // a difference of languages, which is no error
			r.Line("Why: " + mark.Message + ".")
		default:
			given[why.Message] = i + 1
			r.explain(why)
		}
	}
}

// pointsAt reports whether a diagnostic or one of its notes is at a place. A file that is read twice is still the same place.
func pointsAt(d *source.Diagnostic, at source.Location) bool {
	isThere := func(l source.Location) bool { return l.File != nil && l.String() == at.String() }
	return isThere(d.Location) || slices.ContainsFunc(d.Notes, func(n source.Note) bool { return isThere(n.Location) })
}

func howManyHold(s Sheet) string {
	verb := "hold"
	if s.Total == 1 {
		verb = "holds"
	}
	return fmt.Sprintf("%d of %s %s", s.Passed, draw.Plural(s.Total, "check"), verb)
}
