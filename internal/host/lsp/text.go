package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"

	"lispkit/lexer/source"
)

// text converts between offsets and the protocol's positions.
type text struct {
	file       *source.File
	lineEnd    string       // the editor's; the file has LF
	lineStarts []source.Pos // of the lines

	// The last conversion, so that a long line is not counted again for each token.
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

// offset takes a position past the end of its line, or of the text, for that end.
func (t *text) offset(p position) source.Pos {
	if p.Line >= len(t.lineStarts) {
		return source.Pos(len(t.file.Text))
	}
	start := t.lineStarts[max(p.Line, 0)]
	for i, r := range t.file.Text[start:] {
		if p.Character -= utf16.RuneLen(r); r == '\n' || p.Character < 0 {
			return start + source.Pos(i)
		}
	}
	return source.Pos(len(t.file.Text))
}

func (t *text) edit(s source.Span, with string) textEdit {
	return textEdit{t.rangeOf(s), strings.ReplaceAll(with, "\n", t.lineEnd)}
}
