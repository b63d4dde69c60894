package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// MaxErrors is the most errors that are reported at once.
const MaxErrors = 20

// Location is a span of a file. The zero Location means that the place is unknown.
type Location struct {
	File *File
	Span Span
}

// String returns FILE:LINE:COLUMN.
func (l Location) String() string {
	if l.File == nil {
		return "lispkit"
	}
	return l.File.Name + ":" + l.File.Position(l.Span.Start).String()
}

// Diagnostic is an error or a warning from any stage.
type Diagnostic struct {
	Location
	Message string
	Hint    string
	Warning bool
	Notes   []Note
	Calls   []Call // the calls in progress at a run-time error, innermost first
	// Awaits is set if the text is not wrong but unfinished, so that more input could complete
	// it. It holds the token that the open construct needs next, or "..." if no construct is
	// open.
	Awaits string
	Cause  error // what errors.Is finds, such as context.Canceled
}

// Note points at a second place that explains a diagnostic.
type Note struct {
	Location
	Message string
}

// Call is one line of a stack trace: a call site, and how many calls from it are in
// progress. A Call without a file counts the calls that the trace leaves out.
type Call struct {
	Location
	Count int
	// Innermost and Outermost describe the arguments of the newest and the oldest of those
	// calls, as in "with n = 1", if they are known.
	Innermost, Outermost string
}

// Errorf makes an error that points at s.
func (f *File) Errorf(s Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Location: Location{f, s}, Message: fmt.Sprintf(format, args...)}
}

// Warnf makes a warning that points at s.
func (f *File) Warnf(s Span, format string, args ...any) *Diagnostic {
	d := f.Errorf(s, format, args...)
	d.Warning = true
	return d
}

// WithHint sets the hint and returns d.
func (d *Diagnostic) WithHint(hint string) *Diagnostic {
	d.Hint = hint
	return d
}

func (d *Diagnostic) Error() string {
	if d.Warning {
		return d.String() + ": warning: " + d.Message
	}
	return d.String() + ": error: " + d.Message
}

func (d *Diagnostic) Unwrap() error { return d.Cause }

// Errors is several diagnostics as one error.
type Errors []*Diagnostic

// Diagnostics collects the diagnostics in errs into one list. An error of another type
// becomes a diagnostic without a location.
func Diagnostics(errs ...error) Errors {
	var all Errors
	for _, err := range errs {
		if list, ok := errors.AsType[Errors](err); ok {
			all = append(all, list...)
		} else if d, ok := errors.AsType[*Diagnostic](err); ok {
			all = append(all, d)
		} else if err != nil {
			all = append(all, &Diagnostic{Message: err.Error(), Cause: err})
		}
	}
	return all
}

// Err sorts e into source order and returns its first MaxErrors diagnostics as an error.
// It returns nil if e is empty.
func (e Errors) Err() error {
	if len(e) == 0 {
		return nil
	}
	// Files keep the order in which they first appear.
	order := map[*File]int{}
	for i, d := range slices.Backward(e) {
		order[d.File] = i
	}
	slices.SortStableFunc(e, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(order[a.File], order[b.File]), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return e[:min(len(e), MaxErrors)]
}

func (e Errors) Error() string {
	lines := make([]string, len(e))
	for i, d := range e {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

func (e Errors) Unwrap() []error {
	errs := make([]error, len(e))
	for i, d := range e {
		errs[i] = d
	}
	return errs
}
