// Package source holds what every stage shares: decoded text, positions in
// it, and the diagnostic that points at them.
//
// A position is a byte offset. It becomes a line and a column only when
// something is printed.
package source

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// Pos is a byte offset in a file's text.
type Pos int32

// Span is the text from Start up to, but not including, End.
type Span struct{ Start, End Pos }

// Position is a line and a column, both counted from 1. Columns count characters, not
// bytes.
type Position struct{ Line, Column int }

func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// File is a named text in UTF-8 with LF line ends.
type File struct {
	Name string
	Text string
	// LinesBefore is added to line numbers, for a text that continues another.
	LinesBefore int

	guessed bool // the bytes were not valid Unicode, so they were decoded as Windows-1252

	once  sync.Once // builds lines and chars on first use
	lines []Pos     // where each line starts
	chars []int32   // chars[i] is the number of characters before byte i*stride
}

// stride is the distance in bytes between the entries of File.chars. With that table,
// finding a column is fast even in a very long line.
const stride = 64

// Position converts a byte offset to a line and a column.
func (f *File) Position(p Pos) Position {
	line := f.lineIndex(p)
	column := f.charsBefore(p) - f.charsBefore(f.lines[line])
	return Position{f.LinesBefore + line + 1, column + 1}
}

// Line returns the line that holds p, without its line end.
func (f *File) Line(p Pos) Span {
	line := f.lineIndex(p)
	if line+1 < len(f.lines) {
		return Span{f.lines[line], f.lines[line+1] - 1}
	}
	return Span{f.lines[line], Pos(len(f.Text))}
}

// Slice returns the text of s.
func (f *File) Slice(s Span) string { return f.Text[s.Start:s.End] }

func (f *File) lineIndex(p Pos) int {
	f.once.Do(f.index)
	next, _ := slices.BinarySearch(f.lines, p+1)
	return next - 1
}

func (f *File) charsBefore(p Pos) int {
	return int(f.chars[p/stride]) + countChars(f.Text[p-p%stride:p])
}

func (f *File) index() {
	f.lines = make([]Pos, 1, strings.Count(f.Text, "\n")+1)
	for i := range len(f.Text) {
		if f.Text[i] == '\n' {
			f.lines = append(f.lines, Pos(i+1))
		}
	}
	f.chars = make([]int32, len(f.Text)/stride+1)
	for i := 1; i < len(f.chars); i++ {
		f.chars[i] = f.chars[i-1] + int32(countChars(f.Text[(i-1)*stride:i*stride]))
	}
}

// countChars counts the characters that begin in s. Unlike utf8.RuneCountInString, it
// allows s to start in the middle of a character.
func countChars(s string) (n int) {
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			n++
		}
	}
	return n
}
