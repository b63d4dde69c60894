package automata

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Set is a set of characters, as sorted ranges that do not touch.
type Set []Range

// Single is the set of one character.
func Single(r rune) Set { return Set{{r, r}} }

// NewSet joins ranges, which it reorders.
func NewSet(ranges []Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	var s Set
	for _, r := range ranges {
		s = s.extend(r)
	}
	return s
}

// extend adds a range that starts no earlier than the last one.
func (s Set) extend(r Range) Set {
	if last := len(s) - 1; last >= 0 && r.Lo <= s[last].Hi+1 {
		s[last].Hi = max(s[last].Hi, r.Hi)
		return s
	}
	return append(s, r)
}

// TableSet converts a Unicode class.
func TableSet(t *unicode.RangeTable) Set {
	var s Set
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			s = s.extend(Range{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			s = s.extend(Range{r, r})
		}
	}
	for _, r := range t.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range t.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return s
}

// Negate returns the other characters.
func (s Set) Negate() Set {
	var out Set
	next := rune(0)
	for _, r := range s {
		if r.Lo > next {
			out = append(out, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		out = append(out, Range{next, unicode.MaxRune})
	}
	return out
}

// Only returns the one character of s, if it has just one.
func (s Set) Only() (rune, bool) { return s[0].Lo, len(s) == 1 && s[0].Lo == s[0].Hi }

// Visible lists the characters of s, if all can be seen and there are at most limit.
func (s Set) Visible(limit int) ([]rune, bool) {
	var all []rune
	for _, r := range s {
		for c := r.Lo; c <= r.Hi; c++ {
			if !unicode.IsPrint(c) || len(all) == limit {
				return nil, false
			}
			all = append(all, c)
		}
	}
	return all, true
}

// sample picks a member to show, a visible one if there is any.
func (s Set) sample() rune {
	for _, r := range s {
		for c := r.Lo; c <= r.Hi; c++ {
			if unicode.IsPrint(c) && c != ' ' {
				return c
			}
		}
	}
	return s[0].Lo
}

// String writes a character as itself and a larger set in brackets.
func (s Set) String() string {
	if c, ok := s.Only(); ok && c != ' ' {
		return escape(c, `\εϵ`)
	}
	var b strings.Builder
	b.WriteByte('[')
	if rest := s.Negate(); s[len(s)-1].Hi == unicode.MaxRune && len(rest) > 0 {
		b.WriteByte('^')
		s = rest
	}
	const special = `\[]^-`
	for _, r := range s {
		b.WriteString(escape(r.Lo, special))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(escape(r.Hi, special))
		}
	}
	return b.String() + "]"
}

func escape(c rune, special string) string {
	switch i := strings.IndexRune(Controls, c); {
	case i >= 0:
		return `\` + ControlLetters[i:i+1]
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	case !unicode.IsPrint(c):
		return fmt.Sprintf(`\x{%X}`, c)
	}
	return string(c)
}

// Controls are the control characters that have an escape, and ControlLetters their letters.
const (
	Controls       = "\n\t\r\f\v"
	ControlLetters = "ntrfv"
)
