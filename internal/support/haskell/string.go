// Package haskell writes and reads strings as Haskell's show does.
package haskell

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	shortNames = "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"
	deleted    = '\x7f'
)

// Quote writes s in quotes.
func Quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	previous := ' '
	for _, r := range s {
		// \& ends an escape that the next character would prolong.
		if previous > deleted && '0' <= r && r <= '9' || previous == '\x0e' && r == 'H' {
			b.WriteString(`\&`)
		}
		switch {
		case r < ' ':
			b.WriteString(`\` + strings.Fields(shortNames)[r])
		case r == deleted:
			b.WriteString(`\DEL`)
		case r > deleted:
			b.WriteString(`\` + strconv.Itoa(int(r)))
		case r == '\\', r == '"':
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
		previous = r
	}
	return b.String() + `"`
}

// Unquote reads the string that text starts with, and returns how many bytes
// it takes. If it is not a whole string, that is where it goes wrong.
func Unquote(text string) (s string, size int, ok bool) {
	var b strings.Builder
	for size = 1; size < len(text) && text[size] != '\n'; {
		switch text[size] {
		case '"':
			return b.String(), size + 1, true
		case '\\':
			char, n := escape(text[size+1:])
			if n == 0 {
				return "", size, false
			}
			b.WriteString(char)
			size += 1 + n
		default:
			b.WriteByte(text[size])
			size++
		}
	}
	return "", size, false
}

// escape reads what follows a backslash.
func escape(text string) (char string, size int) {
	digits := text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
	if code, err := strconv.ParseInt(digits, 10, 32); err == nil && utf8.ValidRune(rune(code)) {
		return string(rune(code)), len(digits)
	}
	for code, name := range strings.Fields(shortNames) { // SOH comes before SO
		if strings.HasPrefix(text, name) {
			return string(rune(code)), len(name)
		}
	}
	switch {
	case strings.HasPrefix(text, "DEL"):
		return string(deleted), 3
	case strings.HasPrefix(text, "&"):
		return "", 1
	case strings.IndexAny(text, `\"'`) == 0:
		return text[:1], 1
	}
	return "", 0
}
