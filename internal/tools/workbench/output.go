// Package workbench is the output that the workbench's commands share. Those
// for automata are in regular, and those for grammars in contextfree. They
// display what the theory computes, and compute little themselves.
//
// Each command returns ErrNo when its answer is no, and any other error when
// its input is unusable.
package workbench

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/tokenlist"
	"lispkit/lexer/source"
)

// ErrNo is the answer no. As the cause of a diagnostic, it comes with a reason.
var ErrNo = errors.New("no")

// Answer is nil for yes, and ErrNo for no.
func Answer(yes bool) error {
	if yes {
		return nil
	}
	return ErrNo
}

// No makes the diagnostics of err reasons for the answer no.
func No(err error) error {
	all := source.Diagnostics(err)
	for _, d := range all {
		d.Cause = errors.Join(d.Cause, ErrNo)
	}
	return all.Err()
}

// Format is the value of --format.
type Format string

// The formats.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	JSON     Format = "json"
	Dot      Format = "dot"
	LaTeX    Format = "latex"
)

// Output is where a command writes.
type Output struct {
	*draw.Page
	Format Format
	Warn   func(error)
}

// NewOutput writes results to w, and gives warnings to warn.
func NewOutput(w io.Writer, format Format, width int, warn func(error)) *Output {
	style := map[Format]draw.Style{Markdown: draw.Markdown, LaTeX: draw.LaTeX}[format]
	return &Output{draw.NewPage(w, style, width), format, warn}
}

// Warnings shows all, if there are any.
func (o *Output) Warnings(all source.Errors) {
	if len(all) > 0 {
		o.Warn(all)
	}
}

// NoPicture refuses the dot format.
func NoPicture(what string) error {
	return fmt.Errorf("--format dot draws automata and trees, and %s is neither", what)
}

// WriteJSON writes value, indented.
func WriteJSON[T any](o *Output, value T) { o.Print(draw.JSON(value, "  "), "\n") }

// Object is a JSON object that keeps its keys in order.
type Object[T any] []member[T]

type member[T any] struct {
	key   string
	value T
}

// Put adds a member.
func (o *Object[T]) Put(key string, value T) { *o = append(*o, member[T]{key, value}) }

// MarshalJSON writes the members in order.
func (o Object[T]) MarshalJSON() ([]byte, error) {
	b := []byte("{")
	for i, m := range o {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(b, draw.JSON(m.key, "")...)
		b = append(b, ':')
		b = append(b, draw.JSON(m.value, "")...)
	}
	return append(b, '}'), nil
}

// Each maps a list to its texts. The result is never nil, so JSON shows it as [].
func Each[T any](list []T, text func(T) string) []string {
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = text(item)
	}
	return texts
}

// Set writes members in braces.
func Set(members []string) string { return "{" + strings.Join(members, ", ") + "}" }

// MaxCells bounds a table, which can be far larger than its automaton.
const MaxCells = 5_000_000

// TooLargeToShow is the error past MaxCells.
func TooLargeToShow(what string) error {
	return fmt.Errorf("%s would be larger than the limit of %d entries", what, MaxCells)
}

// Lexer splits a text into tokens.
type Lexer func(*source.File) tokenlist.Stream
