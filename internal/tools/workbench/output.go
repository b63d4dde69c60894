// Package workbench shows the algorithms of internal/theory/automata and
// internal/theory/grammar at work. Beyond displaying them, it only matches
// input to terminals and runs a grammar's actions.
//
// Each command returns ErrNo when its answer is no, and any other error when
// its input is unusable.
package workbench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// ErrNo is the answer no. As the cause of a diagnostic, it comes with a reason.
var ErrNo = errors.New("no")

func answer(yes bool) error {
	if yes {
		return nil
	}
	return ErrNo
}

// no makes the diagnostics of err reasons for the answer no.
func no(err error) error {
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
)

// Output is where a command writes.
type Output struct {
	*draw.Page
	format Format
	warn   func(error)
}

// NewOutput writes results to w, and gives warnings to warn.
func NewOutput(w io.Writer, format Format, width int, warn func(error)) *Output {
	return &Output{draw.NewPage(w, format == Markdown, width), format, warn}
}

func (o *Output) warnings(all source.Errors) {
	if len(all) > 0 {
		o.warn(all)
	}
}

func noPicture(what string) error {
	return fmt.Errorf("--format dot draws automata and trees, and %s is neither", what)
}

func encode[T any](value T, indent string) []byte {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	e.SetIndent("", indent)
	_ = e.Encode(value) // it is given only strings, numbers and their containers
	return b.Bytes()
}

func writeJSON[T any](o *Output, value T) { o.Print(string(encode(value, "  "))) }

// object is a JSON object that keeps its keys in order.
type object[T any] []member[T]

type member[T any] struct {
	key   string
	value T
}

func (o *object[T]) put(key string, value T) { *o = append(*o, member[T]{key, value}) }

func (o object[T]) MarshalJSON() ([]byte, error) {
	b := []byte("{")
	for i, m := range o {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(append(b, encode(m.key, "")...), ':'), encode(m.value, "")...)
	}
	return append(b, '}'), nil
}

// each maps a list to its texts. The result is never nil, so JSON shows it as [].
func each[T any](list []T, text func(T) string) []string {
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = text(item)
	}
	return texts
}

func set(members []string) string { return "{" + strings.Join(members, ", ") + "}" }

// maxCells bounds a table, which can be far larger than its automaton.
const maxCells = 5_000_000

func tooLargeToShow(what string) error {
	return fmt.Errorf("%s would be larger than the limit of %d entries", what, maxCells)
}
