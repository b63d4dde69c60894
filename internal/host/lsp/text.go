package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"

	"lispkit/lexer/source"
)

// text is the text of a document. It converts between byte offsets and the protocol's lines and columns.
type text struct {
	file       *source.File
	lineEnd    string       // "\n" or "\r\n", as in the editor; file always uses "\n"
	lineStarts []source.Pos // the offset at which each line starts

	// The method position remembers its last argument and result. It can then count on from
	// there, and need not count from the start of a long line for every token.
	lastOffset   source.Pos
	lastPosition position
}

func newText(name uri, contents string) *text {
	t := &text{lineEnd: "\n", lineStarts: []source.Pos{0}}
	if strings.Contains(contents, "\r\n") {
		t.lineEnd = "\r\n"
	}
	contents = strings.ReplaceAll(strings.ReplaceAll(contents, "\r\n", "\n"), "\r", "\n")
	t.file = &source.File{Name: string(name), Text: contents}
	for i := range len(contents) {
		if contents[i] == '\n' {
			t.lineStarts = append(t.lineStarts, source.Pos(i+1))
		}
	}
	return t
}

func utf16Length(s string) (n int) {
	for _, r := range s {
		n += utf16.RuneLen(r)
	}
	return n
}

func (t *text) position(pos source.Pos) position {
	line, isStart := slices.BinarySearch(t.lineStarts, pos)
	if !isStart {
		line--
	}
	if line != t.lastPosition.Line || pos < t.lastOffset {
		t.lastOffset, t.lastPosition = t.lineStarts[line], position{Line: line}
	}
	t.lastPosition.Character += utf16Length(t.file.Text[t.lastOffset:pos])
	t.lastOffset = pos
	return t.lastPosition
}

func (t *text) rangeOf(s source.Span) textRange {
	return textRange{t.position(s.Start), t.position(s.End)}
}

// offset converts a position to a byte offset. A position past the end of its line gives the end of
// that line, and a position past the last line gives the end of the text.
func (t *text) offset(p position) source.Pos {
	if p.Line >= len(t.lineStarts) {
		return source.Pos(len(t.file.Text))
	}
	start := t.lineStarts[max(p.Line, 0)]
	for i, r := range t.file.Text[start:] {
		p.Character -= utf16.RuneLen(r)
		if r == '\n' || p.Character < 0 {
			return start + source.Pos(i)
		}
	}
	return source.Pos(len(t.file.Text))
}

func (t *text) edit(s source.Span, with string) textEdit {
	return textEdit{t.rangeOf(s), strings.ReplaceAll(with, "\n", t.lineEnd)}
}
