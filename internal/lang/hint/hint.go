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

// Advice is the template of a hint. It has this markup:
//
//	`code`      LispKit code
//	{1}, {2}    pieces of the user's text, given to With
//	a ‖ b       a in the default dialect, b in the others; an empty b means no hint
//	{original}  how to switch to the original dialect
//	{dialect}   how to leave the current dialect
type Advice string

// parts returns the text for dialect d, split at the backquotes: prose has even indexes
// and code has odd ones. For the original dialect, it removes the commas from the code.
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
	filled := strings.NewReplacer(pairs...).Replace
	whole := strings.Join(h.advice.parts(h.dialect), "")
	r := remedy.Remedy{Option: remedy.Option(dialect.Original)}
	before, after, offers := strings.Cut(whole, "{original}")
	if !offers {
		r = remedy.Remedy{Option: remedy.Option(dialect.Of(true, h.dialect == dialect.Original)), Off: true}
		before, after, offers = strings.Cut(whole, "{dialect}")
	}
	if !offers {
		return remedy.Say(filled(whole))
	}
	// The offer to change dialect is the last alternative ("…, or …"). It is kept
	// separate, so that a front end without that option can leave it out.
	start := max(strings.LastIndex(before, ", or "), strings.LastIndex(before, "; or "), 0)
	return remedy.Join(remedy.Say(filled(before[:start])), remedy.Offer(before[start:]+"%s"+filled(after), r))
}

func (h *Hint) Error() string { return h.text().Error() }
func (h *Hint) Unwrap() error { return h.text() }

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
		if strings.Contains(string(h.advice), "‖") { // the fix was for the default dialect's text
			h.Fix = nil
		}
	}
}
