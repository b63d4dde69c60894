package vm

import (
	"context"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
)

// Library returns the functions of the prelude that cannot be written in LispKit, or would be slow.
func Library() []Value {
	list := native("list", []string{"..."}, (*Machine).list)
	list.Signature().Arity = AnyArity
	return []Value{
		list,
		native("compare", []string{"a", "b"}, compare),
		native("sort", []string{"l"}, sort),
		native("explode", []string{"s"}, explode),
		native("implode", []string{"l"}, implode),
		native("ord", []string{"c"}, ord),
		native("chr", []string{"n"}, chr),
		native("show", []string{"x"}, show),
		native("kind", []string{"x"}, kind),
		native("error", []string{"message"}, fail),
		native("expect", []string{"actual", "wanted"}, expect),
		native("expectError", []string{"f"}, expectError),
		native("debug", []string{"label", "x"}, debug),
		native("length", []string{"l"}, length),
		native("reverse", []string{"l"}, reverse),
		// Only the prelude itself can call these.
		native("turnOnto", []string{"l", "rest"}, turnOnto),
		native("upTo", []string{"a", "b"}, upTo),
		native("sortByKeys", []string{"keys", "l"}, sortByKeys),
		native("needs", []string{"what", "value"}, needs),
	}
}

func (m *Machine) tick() { m.spend(1) }

// reserve counts some bytes that are about to be allocated. If they are many, it checks the heap limit at once.
func (m *Machine) reserve(bytes int) {
	if bytes < fullFuel {
		m.spend(1 + bytes/16)
	} else if err := m.guard.Reserve(int64(bytes)); err != nil {
		m.stopped(err)
	}
}

// text returns the string that v holds. For any other value it fails, with an error that asks for need.
func (m *Machine) text(v Value, need string) string {
	text, ok := v.Text()
	if !ok {
		m.needs(need, v)
	}
	return text
}

func (m *Machine) needList(v Value) {
	if v.Kind() != value.ListKind {
		m.needs(value.AList, v)
	}
}

// length returns the length of v, and fails if v is no list.
func (m *Machine) length(v Value) int {
	m.needList(v)
	n := v.Length()
	m.spend(n)
	return n
}

func compare(m *Machine, args []Value) Value {
	order, err := value.Compare(args[0], args[1], m.tick)
	m.check(&Site{InPrelude: true}, err)
	return value.Int(int64(order))
}

func explode(m *Machine, args []Value) Value {
	text, list := m.text(args[0], "a string"), value.List()
	for text != "" {
		_, size := utf8.DecodeLastRuneInString(text)
		list = m.cons(nil, value.String(text[len(text)-size:]), list)
		text = text[:len(text)-size]
	}
	return list
}

func implode(m *Machine, args []Value) Value { return m.join("", args[0]) }

func ord(m *Machine, args []Value) Value {
	const need = "a string of one character"
	text := m.text(args[0], need)
	r, size := utf8.DecodeRuneInString(text)
	if text == "" || size < len(text) {
		m.needs(need, args[0])
	}
	return value.Int(int64(r))
}

func chr(m *Machine, args []Value) Value {
	n := args[0]
	if !n.Small() || n.N < 0 || n.N > unicode.MaxRune || !utf8.ValidRune(rune(n.N)) {
		m.needs("the code of a character", n)
	}
	m.tick()
	return value.String(string(rune(n.N)))
}

func show(m *Machine, args []Value) Value {
	text := &boundedText{m: m}
	if err := args[0].Show(m.ctx, text); err != nil {
		m.stopped(context.Cause(m.ctx))
	}
	return value.String(text.b.String())
}

// boundedText collects text within the heap limit.
type boundedText struct {
	m *Machine
	b strings.Builder
}

func (t *boundedText) Write(p []byte) (int, error) {
	if t.b.Len()+len(p) > t.b.Cap() {
		t.m.reserve(2*t.b.Cap() + len(p))
		t.b.Grow(len(p))
	}
	return t.b.Write(p)
}

func kind(m *Machine, args []Value) Value {
	m.tick()
	return value.String(args[0].Kind().String())
}

func fail(m *Machine, args []Value) Value {
	const maxMessage = 1000
	message := args[0].Brief(maxMessage)
	if text, ok := args[0].Text(); ok && text != "" {
		message = draw.Shorten(text, maxMessage)
	}
	panic(m.errorAt(nil, wholeNode, "%s", message))
}

func needs(m *Machine, args []Value) Value {
	what, _ := args[0].Text()
	m.needs(what, args[1])
	return Value{}
}
