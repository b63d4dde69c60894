package value

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"strings"
	"unsafe"
)

// Strings are LispKit's symbols, so they must be quick to tell apart. The N of
// a string is a byte with its length and the sign bit, then seven bytes of it.
// That is all of a short string, which so has only one representation.
// A long one has its first and last bytes there, and P points at the whole.
const maxShort, signBit = 7, 0x80

// shortMarker is what the P of every short string points at.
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

// IsString reports whether v is one. Their N is below every tag.
func (v Value) IsString() bool { return v.N < TagBig && v.P != nil }

func (v Value) isShort() bool { return v.P == unsafe.Pointer(&shortMarker) }

// Text returns the string that v is, if it is one.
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

// FirstBytes returns the first seven bytes of a string as a number. Of two strings, the one with the smaller number comes first.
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
	if a.isShort() && b.isShort() { // by their bytes, and then their lengths
		return cmp.Compare(bits.RotateLeft64(uint64(a.N), 8), bits.RotateLeft64(uint64(b.N), 8))
	}
	x, _ := a.Text()
	y, _ := b.Text()
	return strings.Compare(x, y)
}
