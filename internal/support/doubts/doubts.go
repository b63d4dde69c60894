// Package doubts collects the warnings about a file, and merges those that report the same problem.
// A mistake that is made on ten lines gives one warning, with a note that lists the other places.
package doubts

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/lexer/source"
)

const (
	// maxPlacesListed is how many places a note names. The rest are only counted, so that the note stays short.
	maxPlacesListed = 8
	// maxExcerpt limits the text that a message quotes from a file. Most names fit, but a runaway token does not.
	maxExcerpt = 30
)

// Excerpt shortens a piece of a file, so that a message can quote it.
func Excerpt(text string) string { return draw.Shorten(text, maxExcerpt) }

// List holds the warnings about one file. Warnings that have the same format string are merged.
type List struct {
	File   *source.File
	groups []*group
}

// group holds the warnings that share a format string: the first in full, and only the places of the others.
type group struct {
	format string
	first  *source.Diagnostic
	others []source.Span
}

// Warn adds a warning.
func (l *List) Warn(at source.Span, hint, format string, args ...any) {
	l.WarnWithRemedy(at, remedy.Say(hint), format, args...)
}

// WarnWithCause adds a warning that errors.Is will match with cause.
func (l *List) WarnWithCause(cause error, at source.Span, hint, format string, args ...any) {
	known := len(l.groups)
	l.Warn(at, hint, format, args...)
	if len(l.groups) > known {
		l.groups[known].first.Cause = cause
	}
}

// WarnWithRemedy adds a warning whose hint may name an option, such as --ebnf.
func (l *List) WarnWithRemedy(at source.Span, hint remedy.Text, format string, args ...any) {
	for _, g := range l.groups {
		if g.format == format {
			g.others = append(g.others, at)
			return
		}
	}
	l.groups = append(l.groups, &group{format: format, first: hint.On(l.File.Warnf(at, format, args...))})
}

// CheckEncoding warns if the text at a place may have been decoded wrongly.
func (l *List) CheckEncoding(at source.Span) {
	for _, d := range l.File.CheckEncoding(at) {
		l.Warn(d.Span, d.Hint, "%s", d.Message)
	}
}

// All returns the merged warnings, in the order of their places in the file.
func (l *List) All() (all source.Errors) {
	for _, g := range l.groups {
		if others := l.otherPlaces(g); others != "" {
			g.first.Notes = []source.Note{{Message: "the same goes for " + others}}
		}
		all = append(all, g.first)
	}
	return source.Diagnostics(all.Err())
}

// otherPlaces lists where a warning was repeated, as in "Term on line 3, line 7". The text at a place
// is shown only if it is short and differs from the text at the first warning.
func (l *List) otherPlaces(g *group) string {
	var places []string
	for i, at := range g.others {
		if len(places) == maxPlacesListed {
			return fmt.Sprintf("%s, and %d more", strings.Join(places, ", "), len(g.others)-i)
		}
		place := fmt.Sprint("line ", l.File.Position(at.Start).Line)
		text := l.File.Slice(at)
		if text != "" && len(text) < maxExcerpt && text != l.File.Slice(g.first.Span) {
			place = draw.Escape(text) + " on " + place
		}
		if at != g.first.Span && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	return strings.Join(places, ", ")
}
