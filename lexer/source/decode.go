package source

import (
	"io"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/charset"
)

// MaxSize is the most bytes of source that are accepted.
const MaxSize = 64 << 20

// NewFile decodes text, which may be UTF-8, UTF-16, UTF-32 with a byte-order
// mark, or Windows-1252, with any kind of line end.
func NewFile(name, text string) *File {
	text, guessed := charset.Decode(text)
	return &File{Name: name, Text: text, guessed: guessed}
}

// Read reads r and decodes it as NewFile does. If r has more than MaxSize bytes, the error
// is a *Diagnostic. Any other error comes from r.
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

// CheckEncoding warns if the encoding was guessed and s has a character that depends on the guess.
func (f *File) CheckEncoding(s Span) Errors {
	if !f.guessed || utf8.RuneCountInString(f.Slice(s)) == len(f.Slice(s)) {
		return nil
	}
	return Errors{f.Warnf(s, "the file is not UTF-8, so this was read as Windows-1252").
		WithHint("if it should be ε or another letter, save the file as UTF-8")}
}
