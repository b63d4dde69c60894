// Package charset turns bytes into UTF-8, in whichever encoding they were saved.
package charset

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sample is how many bytes decide on the encoding.
const sample = 512

// Decode reads UTF-8, UTF-16, UTF-32 with a byte-order mark, or else
// Windows-1252, which is a guess. Every kind of line end becomes LF.
func Decode(text string) (decoded string, guessed bool) {
	if enc := wideEncoding([]byte(text[:min(len(text), sample)])); enc != nil {
		text = convert(enc, text)
	}
	return DecodeNarrow(text)
}

// DecodeNarrow is Decode for text that is neither UTF-16 nor UTF-32.
func DecodeNarrow(text string) (decoded string, guessed bool) {
	text = strings.TrimPrefix(text, "\uFEFF")
	guessed = !utf8.ValidString(text)
	if guessed {
		text = convert(charmap.Windows1252, text)
	}
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n"), guessed
}

// EncodeLike gives text the encoding, the byte-order mark and the first line end
// of a stored file. It fails if decoding that file lost something.
func EncodeLike(stored, text string) (encoded string, ok bool) {
	enc := wideEncoding([]byte(stored[:min(len(stored), sample)]))
	decoded := stored
	if enc != nil {
		decoded = convert(enc, stored)
	}
	if end := strings.IndexAny(decoded, "\r\n"); end >= 0 && strings.HasPrefix(decoded[end:], "\r\n") {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	} else if end >= 0 {
		text = strings.ReplaceAll(text, "\n", decoded[end:end+1])
	}
	if strings.HasPrefix(decoded, "\uFEFF") {
		text = "\uFEFF" + text
	}
	if enc == nil && !utf8.ValidString(stored) {
		enc = charmap.Windows1252
	}
	if enc == nil {
		return text, true
	}
	again, _ := enc.NewEncoder().String(convert(enc, stored))
	encoded, err := enc.NewEncoder().String(text)
	return encoded, err == nil && again == stored
}

// Narrow passes a stream on, except UTF-16 and UTF-32, whose lines cannot be
// found until they are decoded. It waits for four bytes, or for a short first line.
func Narrow(stream io.Reader) io.Reader {
	r := bufio.NewReader(stream)
	for n := 1; n <= 4; n++ {
		head, err := r.Peek(n)
		if err != nil || bytes.ContainsAny(head, "\r\n") && bytes.IndexByte(head, 0) < 0 {
			break
		}
	}
	head, _ := r.Peek(min(r.Buffered(), sample) / 2 * 2)
	if enc := wideEncoding(head); enc != nil {
		return enc.NewDecoder().Reader(r)
	}
	return r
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
