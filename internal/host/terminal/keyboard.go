package terminal

import (
	"bytes"
	"errors"
	"io"
	"os"
	"time"

	"lispkit/internal/support/charset"
)

const (
	// After this long, an escape is the Esc key and not the start of a sequence.
	escapeWait = 100 * time.Millisecond
	// While a window is dragged, the size that it reports lags behind, and drawing would go astray.
	resizeWait = 300 * time.Millisecond
	// After this long a silence, a paste has lost its end mark.
	pasteWait = 2 * time.Second
)

// Keyboard reads keys. It reads only when it is asked for one, so that
// another program can have the terminal in between.
type Keyboard struct {
	in              io.Reader
	redraws         <-chan os.Signal
	pendingRead     chan readResult // not nil while a read is under way
	input           []byte          // read, but not yet decoded
	afterCR         bool
	sawSeveralLines bool // input came as several lines at once, faster than anyone types
}

type readResult struct {
	data []byte
	err  error
}

// NewKeyboard reads from in, and gives a Redraw key after signals on redraws.
func NewKeyboard(in io.Reader, redraws <-chan os.Signal) *Keyboard {
	return &Keyboard{in: in, redraws: redraws}
}

// Waiting returns what has arrived, but has not been taken as keys yet.
func (k *Keyboard) Waiting() []byte { return k.input }

// Next waits for a key.
func (k *Keyboard) Next() (Key, error) {
	var resizeEnded <-chan time.Time
	for len(k.input) == 0 {
		select {
		case <-k.redraws:
			resizeEnded = time.After(resizeWait)
		case <-resizeEnded:
			return Key{Code: Redraw}, nil
		case c := <-k.startRead():
			if err := k.receive(c); err != nil {
				return Key{}, err
			}
		}
	}
	key, n := decode(k.input)
	for n == 0 && k.waitForMore(escapeWait) {
		key, n = decode(k.input)
	}
	if n == 0 { // the rest is not coming
		n = len(k.input)
		if Code(k.input[0]) == Escape {
			key.Code = Escape
		}
	}
	return k.take(key, n), nil
}

// take removes a key's bytes, and tells pastes from typing.
func (k *Keyboard) take(key Key, n int) Key {
	taken, afterCR := string(k.input[:n]), k.afterCR
	k.input = k.input[n:]
	k.afterCR = taken == "\r"
	if k.afterCR && bytes.HasPrefix(k.input, []byte("\n")) {
		k.input, k.afterCR = k.input[1:], false
	}
	switch {
	case taken == pasteStart:
		return k.readPaste()
	case taken == "\n" && afterCR:
		return Key{}
	case key.Code == Tab && (k.sawSeveralLines || len(k.input) > 0 && k.input[0] >= ' ' && Code(k.input[0]) != Backspace):
		return Key{Code: Typed, Text: "\t"} // pasted, though not marked so
	}
	return key
}

func (k *Keyboard) readPaste() Key {
	searched := 0
	for !bytes.Contains(k.input[searched:], []byte(pasteEnd)) {
		searched = max(len(k.input)-len(pasteEnd), 0)
		if !k.waitForMore(pasteWait) {
			break
		}
	}
	pasted, rest, _ := bytes.Cut(k.input, []byte(pasteEnd))
	k.input, k.sawSeveralLines = rest, false
	text, _ := charset.Decode(string(pasted))
	return Key{Code: Pasted, Text: text}
}

// TakeAsPaste takes all that is waiting, for a paste that the terminal did not mark.
func (k *Keyboard) TakeAsPaste() string {
	text, _ := charset.DecodeNarrow(string(k.input))
	k.input, k.sawSeveralLines = nil, false
	return text
}

// more waits a while for more input, and reports whether it came.
func (k *Keyboard) waitForMore(wait time.Duration) bool {
	select {
	case c := <-k.startRead():
		return k.receive(c) == nil // the next read will fail again, and be reported
	case <-time.After(wait):
		return false
	}
}

func (k *Keyboard) startRead() <-chan readResult {
	if k.pendingRead == nil {
		k.pendingRead = make(chan readResult, 1)
		go func(reading chan<- readResult) {
			data := make([]byte, 4096)
			n, err := k.in.Read(data)
			reading <- readResult{data[:n], err}
		}(k.pendingRead)
	}
	return k.pendingRead
}

func (k *Keyboard) receive(c readResult) error {
	k.pendingRead = nil
	if errors.Is(c.err, io.EOF) && !CanSuspend { // that is how Go reads Ctrl-Z from a Windows console
		c = readResult{data: []byte{byte(CtrlZ)}}
	}
	k.input = append(k.input, c.data...)
	k.sawSeveralLines = bytes.ContainsAny(bytes.TrimRight(c.data, "\r\n"), "\r\n")
	return c.err
}
