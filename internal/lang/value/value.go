// Package value is LispKit's values: how they are held, what the operators do
// with them, and how they print. The evaluator and the SECD machine share it.
package value

import (
	"iter"
	"math/big"
	"slices"
	"unsafe"

	"lispkit/lexer/source"
)

// Value is a LispKit value, which never changes. The zero Value is the integer 0.
//
// It is two words, so it travels in registers. If P is nil, N is an integer;
// otherwise N is a tag that says what P points at, or part of a string.
type Value struct {
	_ [0]func() // == would compare addresses, so forbid it
	P unsafe.Pointer
	N int64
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

func (k Kind) String() string {
	return [...]string{"integer", "boolean", "string", "list", "function"}[k]
}

// The tags. They are negative and rare as integers, so that one comparison usually decides.
const (
	TagBig  = iota - 1<<30 // *big.Int that does not fit an int64
	TagBool                // &booleans[0] or &booleans[1]
	_                      // strings have no one tag
	TagList                // *pair
	TagFunc                // closure
	TagCell                // a letrec variable that may be read before it is set
)

// Pair is a list. Tails are always lists, so they need no tag.
type Pair struct {
	Head Value
	Tail *Pair
}

// Empty is the empty list. Only its address matters.
var Empty Pair

// booleans is the booleans, likewise.
var booleans [2]byte

// Int returns n as a value.
func Int(n int64) Value { return Value{N: n} }

// BigInt returns n, which must not change afterwards.
func BigInt(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Value{P: unsafe.Pointer(n), N: TagBig}
}

// Bool returns b as a value.
func Bool(b bool) Value {
	if b {
		return Value{P: unsafe.Pointer(&booleans[1]), N: TagBool}
	}
	return Value{P: unsafe.Pointer(&booleans[0]), N: TagBool}
}

// List returns the list of items.
func List(items ...Value) Value {
	list := &Empty
	for _, item := range slices.Backward(items) {
		list = &Pair{item, list}
	}
	return list.Value()
}

// Kind returns the type of v.
func (v Value) Kind() Kind {
	if v.Small() {
		return IntKind
	}
	if v.IsString() {
		return StringKind
	}
	return Kind(v.N - TagBig)
}

// Items yields the items of a list, and nothing for any other value.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for rest := v; rest.IsPair(); rest = rest.Pair().Tail.Value() {
			if !yield(rest.Pair().Head) {
				return
			}
		}
	}
}

// Length counts the items of a list, and is 0 for any other value.
func (v Value) Length() (n int) {
	for range v.Items() {
		n++
	}
	return n
}

// Small reports whether v is an integer that fits a word, which is then N.
func (v Value) Small() bool { return v.P == nil }

// Has reports whether v has a tag.
func (v Value) Has(tag int64) bool { return v.N == tag && v.P != nil }

// Same reports whether v and w are held alike, which makes them equal.
func (v Value) Same(w Value) bool { return v.N == w.N && v.P == w.P }

// IsUnique reports whether all that is equal to v is held alike.
func (v Value) IsUnique() bool {
	return v.Small() || v.isShort() || v.Has(TagBool) || v.P == unsafe.Pointer(&Empty)
}

// IsTrue is false of all but true.
func (v Value) IsTrue() bool { return v.P == unsafe.Pointer(&booleans[1]) }

// IsFalse is false of all but false.
func (v Value) IsFalse() bool { return v.P == unsafe.Pointer(&booleans[0]) }

// IsPair reports whether v is a list that is not empty.
func (v Value) IsPair() bool { return v.Has(TagList) && v.Pair() != &Empty }

// IsAtom is atom.
func (v Value) IsAtom() bool { return v.Small() || v.N < TagList }

// Pair returns the list that v must be.
func (v Value) Pair() *Pair { return (*Pair)(v.P) }

// Value returns the list that starts at p.
func (p *Pair) Value() Value { return Value{P: unsafe.Pointer(p), N: TagList} }

// Big returns the integer that v must be. It must not be changed.
func (v Value) Big() *big.Int {
	if v.Small() {
		return big.NewInt(v.N)
	}
	return (*big.Int)(v.P)
}

// Weight is about how many pairs take as much memory as the digits or the characters of v.
func (v Value) Weight() int {
	if v.IsString() && !v.isShort() {
		return 1 + len(*(*string)(v.P))/16
	}
	if v.Has(TagBig) {
		return 2 + v.Big().BitLen()/64
	}
	return 0
}

// Signature is what shows of a function.
type Signature struct {
	Name   string
	Params []string
	Arity  int             // -1 if it takes any number of arguments
	At     source.Location // where it is written, if the user wrote it
}

// Place says where a function without a name is written, as in " at f.lk:1:5". A text that is no file is not named.
func (s *Signature) Place() string {
	switch {
	case s.Name != "" || s.At.File == nil:
		return ""
	case s.At.File.Name == "" || s.At.File.Name[0] == '<':
		return " at " + s.At.File.Position(s.At.Span.Start).String()
	}
	return " at " + s.At.String()
}

// Signature returns that of the function that v must be. Whatever else a
// closure holds, it starts with a value that points at its signature.
func (v Value) Signature() *Signature { return (*Signature)((*Value)(v.P).P) }

// closure is a closure whose contents are of a Go type.
type closure[T any] struct {
	signature Value
	contents  T
}

// Closure makes a function for a machine other than the evaluator's.
func Closure[T any](s *Signature, contents T) Value {
	return Value{P: unsafe.Pointer(&closure[T]{Value{P: unsafe.Pointer(s)}, contents}), N: TagFunc}
}

// Contents returns what Closure was given, which must have been a T.
func Contents[T any](v Value) *T { return &(*closure[T])(v.P).contents }
