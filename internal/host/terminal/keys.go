package terminal

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Key is one key press, or a run of text that was typed or pasted.
type Key struct {
	Code Code
	Text string // set only if Code is Typed or Pasted
}

// Code identifies a key. A control key has its ASCII code: CtrlA is 1.
type Code rune

// The control keys, in the order of their ASCII codes.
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

// The keys that have no ASCII code. Their codes are zero or negative.
const (
	Unknown Code = -iota // input that should be ignored
	Typed                // ordinary text
	Pasted               // text that the terminal marked as a paste
	Redraw               // not a real key: the window was resized, or the process was continued after Ctrl-Z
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

// In bracketed paste mode, a terminal sends these markers before and after pasted text.
const pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"

// decode returns the first key in input, and its length in bytes. A run of ordinary text is one key.
// The length is 0 if the key is incomplete.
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
		// Show a bad character as U+FFFD, so that the user sees that something was there.
		return Key{Code: Typed, Text: string(utf8.RuneError)}, size
	}
	return Key{Code: Typed, Text: string(input[:n])}, n
}

// decodeEscape decodes input that starts with ESC. A terminal sends Alt-b as ESC b, and likewise for other keys.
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

// decodeSequence decodes an escape sequence: ESC [ or ESC O, any parameters, and a final character.
// For example, Ctrl-Right is ESC [ 1 ; 5 C.
func decodeSequence(input []byte) (Key, int) {
	start := 2                                    // skip ESC [ or ESC O
	if bytes.HasPrefix(input, []byte("\x1b[[")) { // the Linux console sends F1 to F5 as ESC [ [ and a letter
		start++
	}
	for i := start; i < len(input); i++ {
		switch c := input[i]; {
		case c < ' ' || c > '~': // the sequence was cut short, and c belongs to the next key
			return Key{}, i
		case c >= '@' || c == '$': // the final character; rxvt ends some sequences with $
			return Key{Code: sequenceCode(string(input[2 : i+1]))}, i + 1
		}
	}
	return Key{}, 0
}

// sequenceCode returns the key for an escape sequence, given without its ESC [ or ESC O.
// Terminals differ, so one key can have several sequences. The parameter 2 means Shift, 3 Alt, and 5 Ctrl.
func sequenceCode(sequence string) Code {
	switch strings.TrimPrefix(sequence, "1;2") { // Shift-Up is treated as Up, and so on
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
	case "M": // Enter on the numeric keypad
		return Enter
	case "13;2u", "13;3u", "27;2;13~", "27;3;13~": // Shift-Enter and Alt-Enter
		return AltEnter
	}
	return Unknown
}
