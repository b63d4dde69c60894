// Package hint holds the advice that comes with errors in LispKit programs.
//
// The texts are together in advice.go, so that a test can parse the code in each of them,
// in every dialect. The code that reports an error decides which hint to give.
package hint

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/remedy"
	"lispkit/lexer/source"
)

// Advice is the template of a hint. In its texts, LispKit code is between backquotes,
// and {1} and {2} stand for pieces of the user's text, which are given to With.
type Advice struct {
	text          string
	course        string // in place of text, if the course's dialects need another
	isDefaultOnly bool   // in the course's dialects there is no hint

	// A last clause may offer the original dialect, or to leave the current one.
	// Its %s is the front end's name for that. One that has none leaves the clause out.
	toOriginal, toLeave string
}

func (a Advice) dependsOnDialect() bool { return a.course != "" || a.isDefaultOnly }

// parts returns the text for dialect d, split at the backquotes: prose has even indexes
// and code has odd ones. For the original dialect, it removes the commas from the code.
func (a Advice) parts(d dialect.Dialect) []string {
	text := a.text
	if d != dialect.Default && a.dependsOnDialect() {
		text = a.course
	}
	parts := strings.Split(text, "`")
	for i := 1; i < len(parts) && d == dialect.Original; i += 2 {
		parts[i] = strings.ReplaceAll(parts[i], ",", "")
	}
	return parts
}

// With makes a hint from a, with pieces in place of {1}, {2} and so on.
func (a Advice) With(pieces ...string) *Hint {
	return &Hint{advice: a, pieces: pieces, dialect: dialect.Default}
}

// Hint is the advice for one error. It is stored as the error's Cause, so that a later
// stage can adapt it to the dialect, and an editor can find its Fix.
type Hint struct {
	advice  Advice
	pieces  []string
	dialect dialect.Dialect
	Fix     *Fix
}

// Fix is an edit that does what a hint advises: it replaces Span with Text.
type Fix struct {
	Span source.Span
	Text string
}

// Replacing gives h a fix that replaces span with text, and returns h.
func (h *Hint) Replacing(span source.Span, text string) *Hint {
	h.Fix = &Fix{span, text}
	return h
}

// Inserting gives h a fix that inserts text, and returns h.
func (h *Hint) Inserting(at source.Pos, text string) *Hint {
	return h.Replacing(source.Span{Start: at, End: at}, text)
}

// Gives reports whether h was made from one of the given templates. h may be nil.
func (h *Hint) Gives(advice ...Advice) bool { return h != nil && slices.Contains(advice, h.advice) }

// text fills in the template.
func (h *Hint) text() remedy.Text {
	var pairs []string
	for i, piece := range h.pieces {
		pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", piece)
	}
	template := strings.Join(h.advice.parts(h.dialect), "")
	text := remedy.Say(strings.NewReplacer(pairs...).Replace(template))
	switch {
	case h.advice.toOriginal != "":
		return remedy.Join(text, remedy.Set(h.advice.toOriginal, remedy.Option(dialect.Original)))
	case h.advice.toLeave != "":
		current := remedy.Option(dialect.Of(true, h.dialect == dialect.Original))
		return remedy.Join(text, remedy.Offer(h.advice.toLeave, remedy.Remedy{Option: current, Off: true}))
	}
	return text
}

func (h *Hint) Error() string { return h.text().Error() }
func (h *Hint) Unwrap() error { return remedy.Advice{Hint: h.text()} }

// On attaches h to d and returns d. A nil h leaves d as it is.
func (h *Hint) On(d *source.Diagnostic) *source.Diagnostic {
	if h != nil {
		d.Hint, d.Cause = h.Error(), h
	}
	return d
}

// Of returns the hint of d, or nil.
func Of(d *source.Diagnostic) *Hint {
	h, _ := errors.AsType[*Hint](d.Cause)
	return h
}

// Adapt rewrites the hints in err for a dialect. It changes only the diagnostics that are
// about file.
func Adapt(err error, file *source.File, to dialect.Dialect) {
	if to == dialect.Default {
		return
	}
	for _, d := range source.Diagnostics(err) {
		h := Of(d)
		if h == nil || d.File != file {
			continue
		}
		h.dialect = to
		d.Hint = h.Error()
		if h.advice.dependsOnDialect() { // the fix was for the default dialect's text
			h.Fix = nil
		}
	}
}
