package source_test

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf16"

	"lispkit/lexer/source"
)

func wide(text string, bigEndian bool) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			b = append(b, byte(unit>>8), byte(unit))
		} else {
			b = append(b, byte(unit), byte(unit>>8))
		}
	}
	return string(b)
}

func TestEveryEncodingGivesTheCleanText(t *testing.T) {
	const clean = "città = \"5 €\" $\ncittà\n"
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, saved := range map[string]string{
		"UTF-8":             clean,
		"byte-order mark":   "\uFEFF" + clean,
		"CRLF":              crlf,
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"DOS end mark":      crlf + "\x1a",
		"UTF-16LE":          wide("\uFEFF"+crlf, false),
		"UTF-16BE":          wide("\uFEFF"+crlf, true),
		"UTF-16LE unmarked": wide(clean, false),
		"UTF-16BE unmarked": wide(clean, true),
		"Windows-1252":      "citt\xe0 = \"5 \x80\" $\r\ncitt\xe0\r\n",
	} {
		if got := source.NewFile("f", saved).Text; got != clean {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestPositionsCountCharacters(t *testing.T) {
	text := "a\n" + strings.Repeat("é漢", 100) + "\n\nz"
	file := source.NewFile("f", text)
	want := source.Position{Line: 1, Column: 1}
	for offset, r := range text + " " {
		if got := file.Position(source.Pos(offset)); got != want {
			t.Fatalf("offset %d: got %v, want %v", offset, got, want)
		}
		if want.Column++; r == '\n' {
			want = source.Position{Line: want.Line + 1, Column: 1}
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessInputStopsAtTheSizeLimit(t *testing.T) {
	_, err := source.Read("<stdin>", endless{})
	if d, ok := errors.AsType[*source.Diagnostic](err); !ok || !strings.Contains(d.Message, "64 MiB") {
		t.Fatalf("got %v", err)
	}
}
