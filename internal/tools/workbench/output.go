// Package workbench is what the workbench's questions share. Those about
// automata are in regular, and those about grammars in contextfree.
//
// Each question has a Result, which holds what the theory has computed. Every
// format is made from that, and so is the playground's page. A question returns
// an error only when its input is unusable.
package workbench

import (
	"errors"
	"fmt"
	"io"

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
func MarkAsNo(err error) error {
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

// Asker is who a result is for. A program, which asks for JSON, is given more than a person could read.
type Asker struct {
	Format Format
	Warn   func(error)
}

// Warnings gives all, if there are any.
func (a Asker) Warnings(all source.Errors) {
	if len(all) > 0 {
		a.Warn(all)
	}
}

// Output is where results are written.
type Output struct {
	*draw.Page
	Asker
}

// NewOutput writes results to w, and gives warnings to warn.
func NewOutput(w io.Writer, format Format, width int, warn func(error)) *Output {
	style := map[Format]draw.Style{Markdown: draw.Markdown, LaTeX: draw.LaTeX}[format]
	return &Output{draw.NewPage(w, style, width), Asker{format, warn}}
}

// Show writes what a question returned. If the answer is no, the error is ErrNo or has it as its cause.
func (o *Output) Show(r Result, err error) error {
	switch {
	case err != nil:
	case o.Format == JSON:
		WriteJSON(o, r)
	case o.Format == Dot:
		err = r.Draw(o.Writer)
	default:
		r.Write(o.Page)
	}
	if err != nil {
		return err
	}
	return r.Err()
}

// WriteJSON writes value, indented.
func WriteJSON[T any](o *Output, value T) { o.Print(draw.JSON(value, "  "), "\n") }

// Object is a JSON object that keeps its keys in order.
type Object[T any] []Member[T]

// Member is a key and its value.
type Member[T any] struct {
	Key   string
	Value T
}

// Put adds a member.
func (o *Object[T]) Put(key string, value T) { *o = append(*o, Member[T]{key, value}) }

// MarshalJSON writes the members in order.
func (o Object[T]) MarshalJSON() ([]byte, error) {
	b := []byte("{")
	for i, m := range o {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(b, draw.JSON(m.Key, "")...)
		b = append(b, ':')
		b = append(b, draw.JSON(m.Value, "")...)
	}
	return append(b, '}'), nil
}

// Each maps a list. The result is never nil, so JSON shows it as [].
func Each[T, U any](list []T, f func(T) U) []U {
	results := make([]U, len(list))
	for i, item := range list {
		results[i] = f(item)
	}
	return results
}

// MaxCells bounds a table, which can be far larger than its automaton.
const MaxCells = 5_000_000

// TooLargeToShow is the error past MaxCells.
func TooLargeToShow(what string) error {
	return fmt.Errorf("%s would be larger than the limit of %d entries", what, MaxCells)
}

// Lexer splits a text into tokens.
type Lexer func(*source.File) tokenlist.Stream
