package value

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"strings"
	"unsafe"
)

// LispKit uses strings where Lisp uses symbols, so comparing them must be fast.
// A string of up to seven bytes is stored in N itself, with no allocation. This
// is called the small-string optimisation. The bytes of N, from the highest, are:
//
//	"cat"         0x83 c a t 0 0 0 0    P is &shortMarker
//	"strawberry"  0x88 s t r e r r y    P is a *string with the whole text
//
// The first byte is the sign bit plus the length, or plus 8 for any long string.
// The sign bit makes N less than every tag, so a string is never taken for
// another kind of value.
//
// Two short strings are equal exactly when their Ns are equal. A long string keeps
// its first three and last four bytes in N, so N alone tells most of them apart.
const (
	maxShort = 7
	signBit  = 0x80
)

// shortMarker is a sentinel that the P of every short string points at.
// P cannot be nil, because that would mean an integer.
var shortMarker byte

// String returns s as a value.
func String(s string) Value {
	v := Value{P: unsafe.Pointer(&shortMarker)}
	n := [8]byte{signBit | byte(min(len(s), maxShort+1))}
	copy(n[1:], s)
	if len(s) > maxShort {
		copy(n[4:], s[len(s)-4:])
		v.P = unsafe.Pointer(new(s))
	}
	v.N = int64(binary.BigEndian.Uint64(n[:]))
	return v
}

// IsString reports whether v is a string. The N of a string is less than every tag.
func (v Value) IsString() bool { return v.N < TagBig && v.P != nil }

func (v Value) isShort() bool { return v.P == unsafe.Pointer(&shortMarker) }

// Text returns the characters of v, and reports whether v is a string.
func (v Value) Text() (string, bool) {
	switch {
	case v.isShort():
		var n [8]byte
		binary.BigEndian.PutUint64(n[:], uint64(v.N))
		return string(n[1 : 1+n[0]-signBit]), true
	case v.IsString():
		return *(*string)(v.P), true
	}
	return "", false
}

// FirstBytes returns the first seven bytes of the string v as a number, for use as a sort
// key. If two strings have different keys, the one with the smaller key comes first. If
// the keys are equal, the strings must be compared in full.
func (v Value) FirstBytes() uint64 {
	if v.isShort() {
		return uint64(v.N) << 8
	}
	var start [8]byte
	copy(start[:maxShort], *(*string)(v.P))
	return binary.BigEndian.Uint64(start[:])
}

// CompareStrings orders two strings by code point.
func CompareStrings(a, b Value) int {
	if a.isShort() && b.isShort() {
		// Rotating moves the length to the lowest byte, so one comparison of
		// numbers orders the strings by their bytes and then by their lengths.
		return cmp.Compare(bits.RotateLeft64(uint64(a.N), 8), bits.RotateLeft64(uint64(b.N), 8))
	}
	x, _ := a.Text()
	y, _ := b.Text()
	return strings.Compare(x, y)
}
