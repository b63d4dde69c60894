package terminal

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Key is a key pressed, or some text.
type Key struct {
	Code Code
	Text string // for Typed and Pasted
}

// Code says which key it is. A control key is its ASCII code.
type Code rune

// The control keys.
const (
	CtrlA Code = iota + 1
	CtrlB
	CtrlC
	CtrlD
	CtrlE
	CtrlF
	CtrlG
	CtrlH
	Tab
	CtrlJ
	CtrlK
	CtrlL
	Enter
	CtrlN
	CtrlO
	CtrlP
	CtrlQ
	CtrlR
	CtrlS
	CtrlT
	CtrlU
	CtrlV
	CtrlW
	CtrlX
	CtrlY
	CtrlZ
	Escape
	Backspace Code = 127
)

// The others.
const (
	Unknown Code = -iota
	Typed
	Pasted
	Redraw // no key: the window has changed
	Up
	Down
	Left
	Right
	Home
	End
	PageUp
	PageDown
	Delete
	WordLeft
	WordRight
	DeleteWord
	BackspaceWord
	AltEnter
)

const pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"

// decode returns the key that input starts with, and its length in bytes.
// The length is 0 if more must arrive first.
func decode(input []byte) (Key, int) {
	switch first := Code(input[0]); {
	case first == Escape:
		return decodeEscape(input)
	case first == CtrlJ:
		return Key{Code: Enter}, 1
	case first == CtrlH:
		return Key{Code: Backspace}, 1
	case first < ' ' || first == Backspace:
		return Key{Code: first}, 1
	case !utf8.FullRune(input):
		return Key{}, 0
	}
	n := bytes.IndexFunc(input, func(r rune) bool { return unicode.IsControl(r) || r == utf8.RuneError })
	switch {
	case n < 0:
		n = len(input)
	case n == 0:
		_, size := utf8.DecodeRune(input)
		return Key{Code: Typed, Text: string(utf8.RuneError)}, size // to be seen, not lost
	}
	return Key{Code: Typed, Text: string(input[:n])}, n
}

func decodeEscape(input []byte) (Key, int) {
	if len(input) == 1 {
		return Key{}, 0
	}
	switch input[1] {
	case '[', 'O':
		return decodeSequence(input)
	case 'b':
		return Key{Code: WordLeft}, 2
	case 'f':
		return Key{Code: WordRight}, 2
	case 'd':
		return Key{Code: DeleteWord}, 2
	case byte(Backspace), byte(CtrlH):
		return Key{Code: BackspaceWord}, 2
	case '\r', '\n':
		return Key{Code: AltEnter}, 2
	}
	return Key{Code: Escape}, 1
}

// decodeSequence reads ESC [ or ESC O, then parameters, then a final character.
func decodeSequence(input []byte) (Key, int) {
	start := 2
	if bytes.HasPrefix(input, []byte("\x1b[[")) { // F1 to F5 on the Linux console
		start++
	}
	for i := start; i < len(input); i++ {
		switch c := input[i]; {
		case c < ' ' || c > '~': // it was cut short, and this is the next key
			return Key{}, i
		case c >= '@' || c == '$':
			return Key{Code: sequenceCode(string(input[2 : i+1]))}, i + 1
		}
	}
	return Key{}, 0
}

func sequenceCode(sequence string) Code {
	switch strings.TrimPrefix(sequence, "1;2") { // Shift changes nothing
	case "A":
		return Up
	case "B":
		return Down
	case "C":
		return Right
	case "D":
		return Left
	case "H", "1~", "7~":
		return Home
	case "F", "4~", "8~":
		return End
	case "3~":
		return Delete
	case "5~":
		return PageUp
	case "6~":
		return PageDown
	case "1;5C", "1;3C", "c":
		return WordRight
	case "1;5D", "1;3D", "d":
		return WordLeft
	case "3;5~", "3;3~":
		return DeleteWord
	case "M": // on the keypad
		return Enter
	case "13;2u", "13;3u", "27;2;13~", "27;3;13~": // with Shift or Alt
		return AltEnter
	}
	return Unknown
}
