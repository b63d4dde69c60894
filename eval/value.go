package eval

import (
	"iter"
	"math/big"
	"slices"
	"unsafe"
)

// Value is a LispKit value, which never changes. The zero Value is the integer 0.
//
// It is two words, so it travels in registers. If p is nil, n is an integer;
// otherwise n is a tag that says what p points at.
type Value struct {
	_ [0]func() // == would compare addresses, so forbid it
	p unsafe.Pointer
	n int64
}

// Kind is the type of a value.
type Kind uint8

// The kinds of value.
const (
	IntKind Kind = iota
	BoolKind
	StringKind
	ListKind
	FuncKind
)

// The tags. They are negative and rare as integers, so that one comparison usually decides.
const (
	tagBig    = iota - 1<<30 // *big.Int that does not fit an int64
	tagBool                  // &truth[0] or &truth[1]
	tagString                // *string
	tagList                  // *pair
	tagFunc                  // closure
	tagCell                  // *Value: a letrec variable that may be read before it is set
)

// pair is a list. Tails are always lists, so they need no tag.
type pair struct {
	head Value
	tail *pair
}

// Only the addresses of these matter.
var (
	empty pair
	truth [2]byte
)

// Int returns n as a value.
func Int(n int64) Value { return Value{n: n} }

// BigInt returns a copy of n as a value.
func BigInt(n *big.Int) Value { return bigValue(new(big.Int).Set(n)) }

func bigValue(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Value{p: unsafe.Pointer(n), n: tagBig}
}

// Bool returns b as a value.
func Bool(b bool) Value {
	if b {
		return Value{p: unsafe.Pointer(&truth[1]), n: tagBool}
	}
	return Value{p: unsafe.Pointer(&truth[0]), n: tagBool}
}

// String returns s as a value.
func String(s string) Value { return Value{p: unsafe.Pointer(&s), n: tagString} }

// List returns the list of items.
func List(items ...Value) Value {
	list := &empty
	for _, item := range slices.Backward(items) {
		list = &pair{item, list}
	}
	return list.value()
}

// Kind returns the type of v.
func (v Value) Kind() Kind {
	if v.small() {
		return IntKind
	}
	return Kind(v.n - tagBig)
}

// Int returns a copy of the integer that v is, if it is one.
func (v Value) Int() (*big.Int, bool) {
	if v.Kind() != IntKind {
		return nil, false
	}
	return new(big.Int).Set(v.big()), true
}

// Bool returns the boolean that v is, if it is one.
func (v Value) Bool() (value, ok bool) { return v.isTrue(), v.has(tagBool) }

// Text returns the string that v is, if it is one.
func (v Value) Text() (string, bool) {
	if !v.has(tagString) {
		return "", false
	}
	return *(*string)(v.p), true
}

// Items yields the items of a list, and nothing for any other value.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for rest := v; rest.isPair(); rest = rest.pair().tail.value() {
			if !yield(rest.pair().head) {
				return
			}
		}
	}
}

// Arity returns how many arguments a function takes. It is negative for one
// that takes any number, and for a value that is not a function.
func (v Value) Arity() int {
	if !v.has(tagFunc) {
		return -1
	}
	return v.closure().function().arity
}

func (v Value) small() bool        { return v.p == nil }
func (v Value) has(tag int64) bool { return v.n == tag && v.p != nil }
func (v Value) same(w Value) bool  { return v.n == w.n && v.p == w.p }
func (v Value) isTrue() bool       { return v.p == unsafe.Pointer(&truth[1]) }
func (v Value) isFalse() bool      { return v.p == unsafe.Pointer(&truth[0]) }
func (v Value) isPair() bool       { return v.has(tagList) && v.pair() != &empty }
func (v Value) isAtom() bool       { return v.small() || v.n < tagList }
func (v Value) pair() *pair        { return (*pair)(v.p) }
func (v Value) cell() *Value       { return (*Value)(v.p) }
func (v Value) closure() closure   { return closure{p: v.p} }
func (p *pair) value() Value       { return Value{p: unsafe.Pointer(p), n: tagList} }

func (v Value) big() *big.Int {
	if v.small() {
		return big.NewInt(v.n)
	}
	return (*big.Int)(v.p)
}

// newCell returns a cell that is not set: it holds itself.
func newCell() Value {
	cell := new(Value)
	*cell = Value{p: unsafe.Pointer(cell), n: tagCell}
	return *cell
}
