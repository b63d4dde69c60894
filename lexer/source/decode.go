package source

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the most bytes of source that are accepted.
const MaxSize = 64 << 20

// NewFile decodes text, which may be UTF-8, UTF-16, UTF-32 with a byte-order
// mark, or Windows-1252, with any kind of line end.
func NewFile(name, text string) *File {
	if enc := wideEncoding([]byte(text[:min(len(text), 512)])); enc != nil {
		text = convert(enc, text)
	}
	text = strings.TrimPrefix(text, "\uFEFF")
	guessed := !utf8.ValidString(text)
	if guessed {
		text = convert(charmap.Windows1252, text)
	}
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return &File{Name: name, Text: strings.ReplaceAll(text, "\r", "\n"), guessed: guessed}
}

// Read reads r and decodes it as NewFile does. It stops after MaxSize bytes,
// with a *Diagnostic; any other error is r's.
func Read(name string, r io.Reader) (*File, error) {
	var text strings.Builder
	if _, err := io.Copy(&text, io.LimitReader(r, MaxSize+1)); err != nil {
		return nil, err
	}
	if text.Len() > MaxSize {
		return nil, (&File{Name: name}).Errorf(Span{}, "the source is larger than the size limit of %d MiB", MaxSize>>20)
	}
	return NewFile(name, text.String()), nil
}

func convert(enc encoding.Encoding, text string) string {
	// These decoders replace what they cannot read; they do not fail.
	decoded, _ := enc.NewDecoder().String(text)
	return decoded
}

// wideEncoding recognises UTF-16 and UTF-32 from the start of a file.
func wideEncoding(head []byte) encoding.Encoding {
	// Without a mark, UTF-16 shows in the zero half of each ASCII character.
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(half int) bool {
		return zeros[half] > len(head)/6 && zeros[half] > 8*zeros[1-half] && len(head)%2 == 0
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\xff\xfe")), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\xfe\xff")), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// CheckEncoding warns if the encoding was guessed and s has a character that depends on the guess.
func (f *File) CheckEncoding(s Span) Errors {
	if !f.guessed || utf8.RuneCountInString(f.Slice(s)) == len(f.Slice(s)) {
		return nil
	}
	return Errors{f.Warnf(s, "the file is not UTF-8, so this was read as Windows-1252").
		WithHint("if it should be ε or another letter, save the file as UTF-8")}
}
