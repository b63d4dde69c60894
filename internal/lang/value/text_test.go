package value_test

import (
	"cmp"
	"strings"
	"testing"

	"lispkit/internal/lang/value"
)

// texts lie on both sides of the seven bytes that fit in a value itself.
var texts = []struct{ name, text string }{
	{"empty", ""},
	{"a zero byte", "\x00"},
	{"one letter", "a"},
	{"a letter and a zero byte", "a\x00"},
	{"a later letter", "b"},
	{"a capital", "Z"},
	{"six bytes", "abcdef"},
	{"seven bytes", "abcdefg"},
	{"seven bytes with another last byte", "abcdefh"},
	{"seven bytes and a zero byte", "abcdefg\x00"},
	{"eight bytes", "abcdefgh"},
	{"eight bytes with another fourth byte", "abcXefgh"},
	{"eight bytes with another last byte", "abcdefgi"},
	{"the same ends around a longer middle", "abcdddddefgh"},
	{"seven bytes in four characters", "ééé!"},
	{"eight bytes in four characters", "éééé"},
	{"the last code point", "\U0010FFFF"},
	{"more than 255 bytes", strings.Repeat("ab", 130)},
}

func TestAStringKeepsItsText(t *testing.T) {
	for _, c := range texts {
		t.Run(c.name, func(t *testing.T) {
			v := of(c.text)
			if got, ok := v.Text(); !ok || got != c.text {
				t.Errorf("got %q, %v", got, ok)
			}
			if v.Kind() != value.StringKind || !v.IsAtom() {
				t.Errorf("the kind is %v, and IsAtom is %v", v.Kind(), v.IsAtom())
			}
			if fitsInline := len(c.text) <= 7; v.IsUnique() != fitsInline {
				t.Errorf("IsUnique is %v for %d bytes", v.IsUnique(), len(c.text))
			}
		})
	}
}

func TestStringsAreOrderedAsInGo(t *testing.T) {
	firstSeven := func(s string) string { return (s + strings.Repeat("\x00", 7))[:7] }
	for _, c := range texts {
		t.Run(c.name, func(t *testing.T) {
			for _, other := range texts {
				a, b := of(c.text), of(other.text)
				want := strings.Compare(c.text, other.text)
				if got := value.CompareStrings(a, b); got != want {
					t.Errorf("CompareStrings with %q gives %d, want %d", other.text, got, want)
				}
				if got, err := value.Compare(a, b, keepGoing); err != nil || got != want {
					t.Errorf("Compare with %q gives %d, %v; want %d", other.text, got, err, want)
				}
				if got, err := value.Equal(a, b, keepGoing); err != nil || got != (want == 0) {
					t.Errorf("Equal with %q gives %v, %v", other.text, got, err)
				}
				want = strings.Compare(firstSeven(c.text), firstSeven(other.text))
				if got := cmp.Compare(a.FirstBytes(), b.FirstBytes()); got != want {
					t.Errorf("the sort keys of this and %q have the order %d, want %d", other.text, got, want)
				}
			}
		})
	}
}

func TestAShortStringAllocatesNothing(t *testing.T) {
	var v value.Value
	if testing.AllocsPerRun(10, func() { v = value.String("1234567") }) > 0 {
		t.Errorf("%v allocates", v)
	}
}
