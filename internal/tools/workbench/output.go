// Package workbench holds what the workbench's commands share. The commands about automata are in
// package regular, and the commands about grammars are in package contextfree.
//
// Each command is a question, such as "is this grammar LL(1)?". The function that answers a question
// returns a Result, which holds what the theory packages have computed. Every output format is made
// from that Result, and so is the playground's page.
//
// The answer no is reported as ErrNo, or as an error caused by ErrNo. Any other error means that the
// input cannot be used, or that a limit was reached.
package workbench

import (
	"errors"
	"fmt"
	"io"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/tokenlist"
	"lispkit/lexer/source"
)

// ErrNo means that the answer to a question is no: for example, that a text does not match.
// A diagnostic that has ErrNo as its cause explains why the answer is no.
var ErrNo = errors.New("no")

// ErrNoUnless returns nil if yes is true, and otherwise ErrNo.
func ErrNoUnless(yes bool) error {
	if yes {
		return nil
	}
	return ErrNo
}

// MarkAsNo adds ErrNo to the cause of each diagnostic in err. The diagnostics then explain why the
// answer is no, instead of reporting unusable input. If err is nil, MarkAsNo returns nil.
func MarkAsNo(err error) error {
	all := source.Diagnostics(err)
	for _, d := range all {
		d.Cause = errors.Join(d.Cause, ErrNo)
	}
	return all.Err()
}

// Format is an output format, as the user names it with --format.
type Format string

// These are the output formats. Dot is the language of Graphviz.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	JSON     Format = "json"
	Dot      Format = "dot"
	LaTeX    Format = "latex"
)

// Asker describes whoever asks a question: the format that they want, and where their warnings go.
// The format also decides some limits, because a program that reads JSON can take more than a person.
type Asker struct {
	Format Format
	Warn   func(error) // shows a warning, or a list of warnings, to the user
}

// Warnings passes a list of warnings to Warn, unless the list is empty.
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

// NewOutput returns an Output that writes results to w, and passes warnings to warn.
// Plain text is laid out for a screen of width columns.
func NewOutput(w io.Writer, format Format, width int, warn func(error)) *Output {
	style := map[Format]draw.Style{Markdown: draw.Markdown, LaTeX: draw.LaTeX}[format]
	return &Output{draw.NewPage(w, style, width), Asker{format, warn}}
}

// Show writes r in the chosen format, and returns r.Err(). It takes both values that a question
// returns: if err is not nil, Show writes nothing and returns err.
func (o *Output) Show(r Result, err error) error {
	if err != nil {
		return err
	}
	switch o.Format {
	case JSON:
		WriteJSON(o, r)
	case Dot:
		if err := r.Draw(o.Writer); err != nil {
			return err
		}
	default:
		r.Write(o.Page)
	}
	return r.Err()
}

// WriteJSON writes value as indented JSON.
func WriteJSON[T any](o *Output, value T) { o.Print(draw.JSON(value, "  "), "\n") }

// Object is a JSON object whose keys stay in the order in which they were added. A Go map would
// not do, because encoding/json sorts a map's keys.
type Object[T any] []Member[T]

// Member is one key of an Object, with its value.
type Member[T any] struct {
	Key   string
	Value T
}

// Put adds a key and its value at the end of the object.
func (o *Object[T]) Put(key string, value T) { *o = append(*o, Member[T]{key, value}) }

// MarshalJSON encodes the object as {"key":value,…}, with the keys in order.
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

// Map calls f on every item of list, and returns the results. The slice that it returns is never
// nil, so JSON shows an empty list as [] and not as null.
func Map[T, U any](list []T, f func(T) U) []U {
	results := make([]U, len(list))
	for i, item := range list {
		results[i] = f(item)
	}
	return results
}

// MaxCells limits the size of an output, counted in table cells or in characters. A small input can
// have a huge output: an automaton's table has a cell for every pair of a state and a symbol.
// A higher limit would cost memory and time, and a lower limit would refuse more inputs.
const MaxCells = 5_000_000

// TooLargeToShow returns the error for an output that is larger than MaxCells. The argument names
// the output, as in "the NFA's table".
func TooLargeToShow(what string) error {
	return fmt.Errorf("%s would be larger than the limit of %d entries", what, MaxCells)
}

// Lexer splits a text into tokens.
type Lexer func(*source.File) tokenlist.Stream
