// Package marking runs a teacher's checks on students' submissions.
//
// The checks and a submission are two scopes, with an interpreter each. Every
// check starts afresh, with only the definitions that it needs. So a fault
// costs just the checks that reach it, and nothing lasts from one to the next.
package marking

import (
	"context"
	"errors"
	"slices"
	"time"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// DefaultTimeout is the time for one check, unless another is given.
const DefaultTimeout = 5 * time.Second

// Rules are the terms of an exercise.
type Rules struct {
	Answers []string        // the submission's names, though the prelude may have them
	Forbid  []string        // more of the prelude's names that a submission may not use
	Dialect dialect.Dialect // of the submissions
	Limits  eval.Limits     // for each check
	Timeout time.Duration   // likewise; 0 means none
}

// Sheet is the marks of one submission.
type Sheet struct {
	File   string `json:"file"`
	Passed int    `json:"passed"`
	Total  int    `json:"total"`
	Marks  []Mark `json:"checks"`
	Fault  error  `json:"-"` // why the whole has no credit, if there is one reason
}

// Mark is the outcome of one check.
type Mark struct {
	Title   string             `json:"title"`
	Line    int                `json:"line"`
	Passed  bool               `json:"passed"`
	Message string             `json:"message,omitempty"` // Failure, on one line
	Failure *source.Diagnostic `json:"-"`
}

// Add records the outcome of a check.
func (s *Sheet) Add(title string, line int, failure error) {
	mark := Mark{Title: title, Line: line, Passed: failure == nil}
	if s.Total++; mark.Passed {
		s.Passed++
	} else {
		mark.Failure = source.Diagnostics(failure)[0]
		mark.Message = onOneLine(mark.Failure, s.File)
	}
	s.Marks = append(s.Marks, mark)
}

// Marker marks files: by checks, or against a model.
type Marker interface {
	Titles() []string
	// Narrow leaves just one of the checks.
	Narrow(check int)
	// MarkFile takes a file, or why it could not be had. It fails only if ctx ends.
	MarkFile(ctx context.Context, name string, file *source.File, fault error) (Sheet, error)
	Doubts() source.Errors
}

// Titles lists those of the checks.
func (c *Checks) Titles() (titles []string) {
	for _, check := range c.all {
		titles = append(titles, check.title)
	}
	return titles
}

// Narrow is as in Marker.
func (c *Checks) Narrow(check int) { c.all = c.all[check : check+1] }

// MarkFile is as in Marker.
func (c *Checks) MarkFile(ctx context.Context, name string, file *source.File, fault error) (Sheet, error) {
	if fault != nil {
		return c.Mark(ctx, unreadable(name, fault))
	}
	return c.Mark(ctx, c.ReadSubmission(ctx, file))
}

// Mark runs every check on a submission, which is nil for checks that stand alone. It fails only if ctx ends.
func (c *Checks) Mark(ctx context.Context, s *Submission) (Sheet, error) {
	sheet := Sheet{File: c.script.File.Name}
	if s != nil {
		sheet.File, sheet.Fault = s.name, s.fault
		c.noteDefinitions(s)
	}
	for _, check := range c.all {
		err := sheet.Fault
		if err == nil {
			err = c.run(ctx, check, s)
		}
		if ctx.Err() != nil {
			return sheet, limit.Stopped(source.Location{}, context.Cause(ctx))
		}
		sheet.Add(check.title, c.script.File.Position(check.entry.Span.Start).Line, err)
	}
	for i, mark := range sheet.Marks { // only now, as an interrupted sheet is not shown
		if mark.Passed {
			c.all[i].passes++
		}
	}
	return sheet, nil
}

func (c *Checks) run(ctx context.Context, check *check, s *Submission) error {
	ctx, cancel := limit.WithTimeout(ctx, c.rules.Timeout)
	defer cancel()
	if err := c.faultIn(check.needs, check.entry); err != nil {
		return err
	}
	in := eval.New(c.rules.Limits)
	if len(check.answers) > 0 {
		answers, err := s.values(ctx, check.answers, c.script.File)
		if err != nil {
			return err
		}
		for i, name := range check.answers {
			in.Define(name.Text, answers[i])
		}
	}
	in.Define(comparer, c.expect)
	v, err := in.Eval(ctx, c.part(check.needs, check.entry))
	if holds, isBool := v.Bool(); err == nil && !holds {
		d := c.script.File.Errorf(check.entry.Span, "expected true, but got %s", v.Brief(value.MaxCompared))
		if !isBool {
			d.Hint = "a check holds if its value is true; compare values with expect(actual, wanted)"
		}
		err = d
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok && d.File == c.script.File {
		d.Notes = append(d.Notes, s.places(check.answers)...)
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok && len(check.answers) > 0 && s.program == nil {
		d.Notes = append(d.Notes, s.latecomers(check.answers)...)
	}
	return err
}

// onOneLine ends with the place in the student's file, if there is one.
func onOneLine(d *source.Diagnostic, student string) string {
	text, at := d.Message, d.Location
	if d.Hint != "" {
		text += "; " + d.Hint
	}
	isTheirs := func(l source.Location) bool { return l.File != nil && l.File.Name == student }
	if i := slices.IndexFunc(d.Notes, func(n source.Note) bool { return isTheirs(n.Location) }); i >= 0 && !isTheirs(at) {
		at = d.Notes[i].Location
	}
	if at.File != nil {
		text += " (" + at.String() + ")"
	}
	return text
}

func textsOf(names []*ast.Name) (texts []string) {
	for _, name := range names {
		texts = append(texts, name.Text)
	}
	return texts
}
