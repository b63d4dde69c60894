// Package hint is all the advice that errors give about LispKit.
//
// The texts are together in advice.go, so that a test can parse the code in
// each, in every dialect. The evidence for giving one stays with the error.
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

// Advice is the text of a hint. Code is between backquotes, and {1} and {2}
// stand for pieces of the user's text. After a ‖ comes the text for the
// course's grammars, if they need another; nothing there means no hint.
// {original} is a remedy: that dialect. So is {dialect}: leaving the present one.
type Advice string

// parts returns prose and code by turns.
func (a Advice) parts(d dialect.Dialect) []string {
	text, course, differs := strings.Cut(string(a), "‖")
	if differs && d != dialect.Default {
		text = course
	}
	parts := strings.Split(strings.TrimSpace(text), "`")
	for i := 1; i < len(parts) && d == dialect.Original; i += 2 {
		parts[i] = strings.ReplaceAll(parts[i], ",", "")
	}
	return parts
}

// With fills in the pieces of the user's text.
func (a Advice) With(pieces ...string) *Hint {
	return &Hint{advice: a, pieces: pieces, dialect: dialect.Default}
}

// Hint is advice for one error. It travels as the error's cause, so that a
// later stage can put it in its dialect, and an editor can find its fix.
type Hint struct {
	advice  Advice
	pieces  []string
	dialect dialect.Dialect
	Fix     *Fix
}

// Fix is an edit that follows a hint.
type Fix struct {
	Span source.Span
	Text string
}

// Replacing adds a fix.
func (h *Hint) Replacing(span source.Span, text string) *Hint {
	h.Fix = &Fix{span, text}
	return h
}

// Inserting adds a fix that removes nothing.
func (h *Hint) Inserting(at source.Pos, text string) *Hint {
	return h.Replacing(source.Span{Start: at, End: at}, text)
}

// Gives reports whether h, which may be nil, gives one of some advice.
func (h *Hint) Gives(advice ...Advice) bool { return h != nil && slices.Contains(advice, h.advice) }

func (h *Hint) text() remedy.Text {
	var pairs []string
	for i, piece := range h.pieces {
		pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", piece)
	}
	filled, whole := strings.NewReplacer(pairs...).Replace, strings.Join(h.advice.parts(h.dialect), "")
	r := remedy.Remedy{Option: remedy.Option(dialect.Original)}
	before, after, offers := strings.Cut(whole, "{original}")
	if !offers {
		r = remedy.Remedy{Option: remedy.Option(dialect.Of(true, h.dialect == dialect.Original)), Off: true}
		before, after, offers = strings.Cut(whole, "{dialect}")
	}
	if !offers {
		return remedy.Say(filled(whole))
	}
	// The remedy's clause is the last alternative, which a host that lacks it can leave out.
	start := max(strings.LastIndex(before, ", or "), strings.LastIndex(before, "; or "), 0)
	return remedy.Join(remedy.Say(filled(before[:start])), remedy.Offer(before[start:]+"%s"+filled(after), r))
}

func (h *Hint) Error() string { return h.text().Error() }
func (h *Hint) Unwrap() error { return h.text() }

// On gives the hint, if it is not nil, to d.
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

// Adapt puts the hints of the errors in a file into its dialect.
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
		if strings.Contains(string(h.advice), "‖") { // the fix follows the other text
			h.Fix = nil
		}
	}
}
