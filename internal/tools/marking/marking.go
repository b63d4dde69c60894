// Package marking runs a teacher's checks on students' submissions.
//
// The checks and a submission are two scopes. A definition runs only when a
// check needs it, so a fault costs just the checks that reach it.
package marking

import (
	"context"
	"io"
	"time"

	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/tools/load"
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
	Debug   io.Writer       // for the prelude's debug; nil for none
}

// Marker marks files: by checks, or against a model.
type Marker interface {
	Titles() []string
	// Narrow leaves just one of the checks.
	Narrow(check int)
	// Mark fails only if ctx ends.
	Mark(context.Context, Answer) (Sheet, error)
	// MarkStudent gives one sheet for all the files of a student.
	MarkStudent(context.Context, Work) (Sheet, error)
	Doubts() source.Errors
}

// Answer is a file that was handed in.
type Answer struct {
	Name  string
	File  *source.File
	Fault error      // why there is no File
	Files load.Files // those that it may load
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

// Mark is as in Marker.
func (c *Checks) Mark(ctx context.Context, a Answer) (Sheet, error) {
	sheet := Sheet{File: a.Name, Fault: a.Fault}
	together := &joined{}
	if sheet.Fault == nil {
		var s *submission
		if s, sheet.Fault = c.readSubmission(ctx, load.Request{File: a.File, Files: a.Files}); sheet.Fault == nil {
			together.add(s, s)
		}
	}
	together.describe(ctx, &sheet)
	sheet, err := c.runChecks(ctx, sheet, together)
	if err == nil { // an interrupted sheet is not shown
		c.count(sheet, together)
	}
	return sheet, err
}

func asWarnings(errs source.Errors) (warnings source.Errors) {
	for _, d := range errs {
		warning := *d
		warning.Warning = true
		warnings = append(warnings, &warning)
	}
	return warnings
}

// Run runs the checks on some definitions, which are nil for checks that stand alone. It fails only if ctx ends.
func (c *Checks) Run(ctx context.Context, d Definitions) (Sheet, error) {
	return c.runChecks(ctx, Sheet{File: c.Main.File.Name}, d)
}
