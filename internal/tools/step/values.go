package step

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
)

// valueOf gives a term that is a value to the operators. A function carries its term along.
func (s *stepper) valueOf(t *term) value.Value {
	s.spend()
	switch {
	case t.form == constant:
		return t.value
	case t.form != call:
		return value.Closure(&value.Signature{}, t)
	case t.parts[0].form == operator:
		list, _ := value.Cons(s.valueOf(t.parts[1]), s.valueOf(t.parts[2])) // isList has seen to it
		return list
	}
	var items []value.Value
	for _, item := range t.parts[1:] {
		items = append(items, s.valueOf(item))
	}
	return value.List(items...)
}

func (s *stepper) termOf(v value.Value) *term {
	s.spend()
	if text, _ := v.Text(); strings.ContainsFunc(text, isAwkward) {
		return &term{value: v, parts: []*term{s.spelling(text)}}
	}
	switch {
	case v.Kind() == value.FuncKind:
		return *value.Contents[*term](v)
	case !v.IsPair():
		return &term{value: v}
	}
	var items []*term
	for item := range v.Items() {
		items = append(items, s.termOf(item))
	}
	return s.listOf(items)
}

func (s *stepper) listOf(items []*term) *term {
	return callOf(nameOf(s.prelude(prelude.List)), items...)
}

func isAwkward(r rune) bool { return r == '"' || draw.IsControl(r) }

// spelling writes a string that has such characters, with chr and implode.
func (s *stepper) spelling(text string) *term {
	var pieces []*term
	for text != "" {
		s.spend()
		end := strings.IndexFunc(text+`"`, isAwkward)
		piece := &term{value: value.String(text[:end])}
		if end == 0 {
			r, size := utf8.DecodeRuneInString(text)
			piece, end = callOf(nameOf(s.prelude("chr")), &term{value: value.Int(int64(r))}), size
		}
		pieces, text = append(pieces, piece), text[end:]
	}
	if len(pieces) == 1 {
		return pieces[0]
	}
	return callOf(nameOf(s.prelude("implode")), s.listOf(pieces))
}

// dataOf makes a term of one of the interpreter's values, or nil if there is a function in it: that has no text any more.
func (s *stepper) dataOf(v eval.Value, depth int) *term {
	if s.spend(); depth > maxDepth {
		panic(errTooLarge)
	}
	switch v.Kind() {
	case eval.IntKind:
		n, _ := v.Int()
		return s.termOf(value.BigInt(n))
	case eval.BoolKind:
		b, _ := v.Bool()
		return s.termOf(value.Bool(b))
	case eval.StringKind:
		text, _ := v.Text()
		return s.termOf(value.String(text))
	case eval.FuncKind:
		return nil
	}
	var items []*term
	for item := range v.Items() {
		if items = append(items, s.dataOf(item, depth+1)); len(items) > maxText {
			panic(errTooLarge)
		}
	}
	switch {
	case slices.Contains(items, nil):
		return nil
	case items == nil:
		return s.termOf(value.List())
	}
	return s.listOf(items)
}
