// Package doubts collects a reader's warnings, so that those of one kind come as one.
package doubts

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/lexer/source"
)

const maxPlacesListed = 8

// List is the warnings on one file. Two are of one kind if they have the same format.
type List struct {
	File   *source.File
	groups []*group
}

type group struct {
	format string
	first  *source.Diagnostic
	others []source.Span
}

// Warn adds a warning.
func (l *List) Warn(at source.Span, hint, format string, args ...any) {
	l.WarnWithRemedy(at, remedy.Say(hint), format, args...)
}

// WarnWithCause is Warn with a cause, by which errors.Is can pick out the warning.
func (l *List) WarnWithCause(cause error, at source.Span, hint, format string, args ...any) {
	known := len(l.groups)
	l.Warn(at, hint, format, args...)
	if len(l.groups) > known {
		l.groups[known].first.Cause = cause
	}
}

// WarnWithRemedy is Warn with a hint that names options.
func (l *List) WarnWithRemedy(at source.Span, hint remedy.Text, format string, args ...any) {
	for _, k := range l.groups {
		if k.format == format {
			k.others = append(k.others, at)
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

// All returns them in the order of the text.
func (l *List) All() (all source.Errors) {
	for _, k := range l.groups {
		if others := l.otherPlaces(k); others != "" {
			k.first.Notes = []source.Note{{Message: "the same goes for " + others}}
		}
		all = append(all, k.first)
	}
	return source.Diagnostics(all.Err())
}

// otherPlaces gives the other places: each by its text, if that is short and new, and its line.
func (l *List) otherPlaces(k *group) string {
	var names []string
	for i, at := range k.others {
		if len(names) == maxPlacesListed {
			return fmt.Sprintf("%s, and %d more", strings.Join(names, ", "), len(k.others)-i)
		}
		name, text := fmt.Sprint("line ", l.File.Position(at.Start).Line), l.File.Slice(at)
		if text != "" && len(text) < 30 && text != l.File.Slice(k.first.Span) {
			name = draw.Escape(text) + " on " + name
		}
		if at != k.first.Span && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}
