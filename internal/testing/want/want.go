// Package want compares errors and warnings with what a test expects of them.
package want

import (
	"strings"
	"testing"

	"lispkit/lexer/source"
)

// Error describes an error or a warning as a user sees it.
type Error struct {
	At   string // where it starts, as LINE:COLUMN or FILE:LINE:COLUMN
	On   string // the text that it underlines; "" leaves that unchecked
	Says string // a part of its message
	Hint string // a part of its hint; "" means that it must have none, as a wrong hint is worse than none
	Note string // a part of one of its notes; "" leaves those unchecked
}

// Errors fails the test unless err holds just the expected errors, in that order.
func Errors(t testing.TB, err error, expected ...Error) {
	t.Helper()
	got := source.Diagnostics(err)
	same := len(got) == len(expected)
	for i := 0; same && i < len(got); i++ {
		same = expected[i].matches(describe(got[i]))
	}
	if same {
		return
	}
	for _, e := range expected {
		t.Errorf("want %q", e)
	}
	for _, d := range got {
		t.Errorf(" got %q", describe(d))
	}
}

func describe(d *source.Diagnostic) Error {
	e := Error{At: d.String(), Says: d.Message, Hint: d.Hint}
	if d.File != nil {
		e.On = d.File.Slice(d.Span)
	}
	for _, note := range d.Notes {
		e.Note += note.String() + ": " + note.Message + "\n"
	}
	return e
}

func (e Error) matches(got Error) bool {
	samePlace := got.At == e.At || strings.HasSuffix(got.At, ":"+e.At)
	sameText := e.On == "" || e.On == got.On
	sameHint := (e.Hint == "") == (got.Hint == "") && strings.Contains(got.Hint, e.Hint)
	return samePlace && sameText && sameHint && strings.Contains(got.Says, e.Says) && strings.Contains(got.Note, e.Note)
}
