package vm

import "unsafe"

// Slot is the place of a value in a frame or a closure. It is an offset in bytes, so the machine needs no
// multiplication to find it. A value takes 16 bytes, so slot number 2 is Slot(32).
type Slot int32

// ValueSize is the distance from one slot to the next.
const ValueSize = Slot(unsafe.Sizeof(Value{}))

// Nth returns slot number i.
func Nth(i int) Slot { return Slot(i) * ValueSize }

// frame is a function's part of the stack: its closure, its arguments, then
// its locals and temporaries. The compiler knows each frame's size and a call
// makes room for it, so slots need no bounds check.
type frame struct{ p unsafe.Pointer }

func frameOf(values []Value) frame { return frame{unsafe.Pointer(&values[0])} }

func (f frame) at(s Slot) *Value { return (*Value)(unsafe.Add(f.p, s)) }

// from returns the frame whose slot 0 is slot s of f.
func (f frame) from(s Slot) frame { return frame{unsafe.Add(f.p, s)} }

func (f frame) slice(from, to Slot) []Value {
	return unsafe.Slice(f.at(0), to/ValueSize)[from/ValueSize:]
}

func (f frame) address(s Slot) uintptr { return uintptr(f.p) + uintptr(s) }

// setInt stores a small integer in a slot. It leaves the pointer alone if that is nil already,
// because Go has to tell its garbage collector about each store of a pointer (the write barrier).
func (f frame) setInt(s Slot, n int64) {
	v := f.at(s)
	v.N = n
	if v.P != nil {
		v.P = nil
	}
}
