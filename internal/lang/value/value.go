// Package value defines LispKit's values: how they are represented, what the operators do
// with them, and how they print. The evaluator and the SECD machine both use it.
package value

import (
	"iter"
	"math/big"
	"slices"
	"unsafe"

	"lispkit/lexer/source"
)

// Value is a LispKit value. Values are immutable. The zero Value is the integer 0.
//
// It is a tagged union in two machine words. Go passes it in registers, and most integers
// need no allocation, which they would need in an interface:
//
//	value          P                  N
//	small integer  nil                the integer
//	big integer    *big.Int           TagBig
//	boolean        into booleans      TagBool
//	string         see text.go        its length and up to seven bytes
//	list           *Pair              TagList
//	function       a closure          TagFunc
//
// P is always nil or a real pointer, so the garbage collector can follow it. Converting P
// back to its type is safe if N has been checked first.
type Value struct {
	_ [0]func() // takes no space, and makes == (which would compare addresses) a compile error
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

// The tags say what P points at. A small integer can have the same N as a tag, so Has also
// tests P. The tags are near -2^30, where integers are rare, so the test of N usually
// decides alone. They are in the same order as the kinds, so that the method Kind can
// subtract.
const (
	TagBig  = iota - 1<<30 // *big.Int that does not fit an int64
	TagBool                // &booleans[0] or &booleans[1]
	_                      // StringKind has no tag: a string's N holds its bytes
	TagList                // *Pair
	TagFunc                // closure
	TagCell                // a letrec variable that may be read before it is set
)

// Pair is a cons cell: the first item of a list, and the rest. The rest is always a list
// in LispKit, so Tail is a plain pointer and needs no tag.
type Pair struct {
	Head Value
	Tail *Pair
}

// Empty is the empty list. It is a sentinel: only its address matters. A nil pointer would
// not do, because a Value whose P is nil is an integer.
var Empty Pair

// booleans provides two sentinel addresses: &booleans[0] is false and &booleans[1] is
// true. Testing for either is then one comparison, with no check of the tag.
var booleans [2]byte

// Int returns n as a value.
func Int(n int64) Value { return Value{N: n} }

// BigInt returns n as a value. The caller must not change n afterwards. If n fits an int64
// it becomes a small integer, so no integer is both small and big.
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

// Small reports whether v is an integer that fits an int64 (a fixnum, in Lisp terms). If
// so, N is that integer.
func (v Value) Small() bool { return v.P == nil }

// Has reports whether v has the given tag.
func (v Value) Has(tag int64) bool { return v.N == tag && v.P != nil }

// Same reports whether v and w have identical representations. If so they are the same
// value, but equal values need not be Same: two equal lists may be at different addresses.
func (v Value) Same(w Value) bool { return v.N == w.N && v.P == w.P }

// IsUnique reports whether v has only one possible representation, so that Same is enough
// to compare any value with it.
func (v Value) IsUnique() bool {
	return v.Small() || v.isShort() || v.Has(TagBool) || v.P == unsafe.Pointer(&Empty)
}

// IsTrue reports whether v is the boolean true.
func (v Value) IsTrue() bool { return v.P == unsafe.Pointer(&booleans[1]) }

// IsFalse reports whether v is the boolean false.
func (v Value) IsFalse() bool { return v.P == unsafe.Pointer(&booleans[0]) }

// IsPair reports whether v is a list that is not empty.
func (v Value) IsPair() bool { return v.Has(TagList) && v.Pair() != &Empty }

// IsAtom implements the operator atom: it reports whether v is an integer, a boolean or a
// string. TagBig, TagBool and the N of every string are less than TagList.
func (v Value) IsAtom() bool { return v.Small() || v.N < TagList }

// Pair returns v as a *Pair. It does not check: the caller must know that v is a list.
func (v Value) Pair() *Pair { return (*Pair)(v.P) }

// Value returns the list that starts at p.
func (p *Pair) Value() Value { return Value{P: unsafe.Pointer(p), N: TagList} }

// Big returns v, which must be an integer, as a *big.Int. The caller must not change the
// result.
func (v Value) Big() *big.Int {
	if v.Small() {
		return big.NewInt(v.N)
	}
	return (*big.Int)(v.P)
}

// Weight estimates the memory that a big integer or a long string uses, as a number of
// pairs. It is 0 for any other value.
func (v Value) Weight() int {
	if v.IsString() && !v.isShort() {
		return 1 + len(*(*string)(v.P))/16
	}
	if v.Has(TagBig) {
		return 2 + v.Big().BitLen()/64
	}
	return 0
}

// Signature is the part of a function that is shown when it is printed or named in an
// error.
type Signature struct {
	Name   string
	Params []string
	Arity  int             // -1 if it takes any number of arguments
	At     source.Location // where it is written, if the user wrote it
}

// Place says where an anonymous function is written, as in " at f.lk:1:5". It leaves out
// the file name if the source is not a real file. It returns "" if the function has a name
// or no known place.
func (s *Signature) Place() string {
	switch {
	case s.Name != "" || s.At.File == nil:
		return ""
	case s.At.File.Name == "" || s.At.File.Name[0] == '<':
		return " at " + s.At.File.Position(s.At.Span.Start).String()
	}
	return " at " + s.At.String()
}

// Signature returns the signature of v, which must be a function. Each machine has its own
// layout for closures, but all begin with a Value whose P points at the Signature. That
// common header makes the conversions here safe.
func (v Value) Signature() *Signature { return (*Signature)((*Value)(v.P).P) }

// closure is the common header, followed by whatever a machine needs to call the function.
type closure[T any] struct {
	signature Value
	contents  T
}

// Closure makes a function value that holds contents. It is for machines such as the SECD
// machine; the evaluator lays out its own closures.
func Closure[T any](s *Signature, contents T) Value {
	return Value{P: unsafe.Pointer(&closure[T]{Value{P: unsafe.Pointer(s)}, contents}), N: TagFunc}
}

// Contents returns the contents of a function made by Closure. It does not check: T must
// be the type that Closure was given.
func Contents[T any](v Value) *T { return &(*closure[T])(v.P).contents }
