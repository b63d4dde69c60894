package vm

import (
	"errors"
	"strings"

	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/value"
)

// TextLibrary returns the functions that #load "text" brings.
func TextLibrary() []Value {
	return []Value{
		native("lines", []string{"s"}, lines),
		native("words", []string{"s"}, words),
		native("split", []string{"separator", "s"}, split),
		native("join", []string{"separator", "l"}, join),
		native("integer", []string{"s"}, integer),
	}
}

func lines(m *Machine, args []Value) Value {
	text := m.text(args[0], "a string")
	list := m.newQueue()
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		list.add(value.String(line))
	}
	return list.first.Value()
}

func words(m *Machine, args []Value) Value {
	text := m.text(args[0], "a string")
	list := m.newQueue()
	for word := range strings.FieldsSeq(text) {
		list.add(value.String(word))
	}
	return list.first.Value()
}

func split(m *Machine, args []Value) Value {
	separator := m.text(args[0], "a string as its separator")
	text := m.text(args[1], "a string to split")
	if separator == "" {
		panic(hint.Explode.With().On(m.errorAt(nil, wholeNode, "'split' needs a separator that is not empty")))
	}
	list := m.newQueue()
	for part := range strings.SplitSeq(text, separator) {
		list.add(value.String(part))
	}
	return list.first.Value()
}

func join(m *Machine, args []Value) Value {
	return m.join(m.text(args[0], "a string as its separator"), args[1])
}

// join joins a list of strings. It measures the result first, so that one too large for the heap is never made.
func (m *Machine) join(separator string, list Value) Value {
	size := m.length(list) * len(separator)
	for item := range list.Items() {
		size += len(m.text(item, "a string"+eachItem))
	}
	m.reserve(size)
	var b strings.Builder
	b.Grow(size)
	before := ""
	for item := range list.Items() {
		text, _ := item.Text()
		b.WriteString(before)
		b.WriteString(text)
		before = separator
	}
	return value.String(b.String())
}

func integer(m *Machine, args []Value) Value {
	const need = "a string of digits, with or without a sign"
	digits := strings.TrimSpace(m.text(args[0], need))
	sign := ""
	switch {
	case strings.HasPrefix(digits, "-"), strings.HasPrefix(digits, "~"):
		sign, digits = "-", digits[1:]
	case strings.HasPrefix(digits, "+"):
		digits = digits[1:]
	}
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		m.needs(need, args[0])
	}
	n, err := value.ParseInt(&m.guard, sign+digits)
	if errors.Is(err, value.TooLarge) {
		m.fail(&Site{}, err)
	} else if err != nil {
		m.stopped(err)
	}
	m.spend(1 + n.Weight())
	return n
}

// queue makes a list from its first item to its last. It may change the tail of the last pair, because no
// program has seen the list yet.
type queue struct {
	m           *Machine
	first, last *value.Pair
}

func (m *Machine) newQueue() queue { return queue{m: m, first: &value.Empty} }

func (q *queue) add(item Value) {
	q.m.spend(1)
	pair := &value.Pair{Head: item, Tail: &value.Empty}
	if q.last == nil {
		q.first = pair
	} else {
		q.last.Tail = pair
	}
	q.last = pair
}
