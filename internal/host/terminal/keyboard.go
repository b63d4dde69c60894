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
	// escapeWait is how long to wait for the rest of an escape sequence. If nothing comes, the user pressed Esc.
	// A shorter wait would split the arrow keys on a slow connection, and a longer one would make Esc feel slow.
	escapeWait = 100 * time.Millisecond
	// resizeWait is how long the window must keep its size before it is redrawn. While a window is being
	// resized, the terminal reports an old size, and a drawing for that size would be garbled.
	resizeWait = 300 * time.Millisecond
	// pasteWait is how long a paste may pause before we assume that its end marker was lost.
	// A shorter wait would cut a slow paste in two, and a longer one would make the prompt seem frozen.
	pasteWait = 2 * time.Second

	readBufferSize = 4096 // longer input just takes several reads
)

// Keyboard turns the bytes from a terminal into keys. It reads only when a key is asked for, so that
// between keys another program, such as a text editor, can use the terminal.
type Keyboard struct {
	in              io.Reader
	redraws         <-chan os.Signal
	pendingRead     chan readResult // gets the result of the read in progress; nil if there is no such read
	input           []byte          // the bytes that have been read, but not yet decoded
	afterCR         bool            // the last key was "\r", so a "\n" that comes next is part of the same Enter
	sawSeveralLines bool            // the last read gave several lines at once, so they were pasted, not typed
}

type readResult struct {
	data []byte
	err  error
}

// NewKeyboard returns a Keyboard that reads from in. After a signal on redraws, Next returns the key Redraw.
func NewKeyboard(in io.Reader, redraws <-chan os.Signal) *Keyboard {
	return &Keyboard{in: in, redraws: redraws}
}

// Buffered returns the bytes that have been read from the terminal, but not yet returned as keys.
func (k *Keyboard) Buffered() []byte { return k.input }

// Next waits for the next key, and returns it.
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
	if n == 0 { // the key is still incomplete, so give up and consume its bytes
		n = len(k.input)
		if Code(k.input[0]) == Escape {
			key.Code = Escape
		}
	}
	return k.take(key, n), nil
}

// take removes the n bytes of key from the input, and returns the key to report. That differs from key at the
// start of a paste, for the "\n" of "\r\n", and for a tab inside pasted text.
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
	case key.Code == Tab && k.seemsPasted():
		return Key{Code: Typed, Text: "\t"} // insert the tab, and do not start a completion
	}
	return key
}

// seemsPasted guesses whether the key just taken is part of a paste, for terminals that do not mark pastes.
// Pasted text arrives all at once, while typed keys arrive one by one.
func (k *Keyboard) seemsPasted() bool {
	textFollows := len(k.input) > 0 && k.input[0] >= ' ' && Code(k.input[0]) != Backspace
	return k.sawSeveralLines || textFollows
}

// readPaste reads up to the marker that ends a paste, and returns all the pasted text as one key.
func (k *Keyboard) readPaste() Key {
	searched := 0 // the marker does not start before this offset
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

// TakeAsPaste removes all the waiting input, and returns it as text. Use it when the input
// looks like a paste, but the terminal did not mark it as one.
func (k *Keyboard) TakeAsPaste() string {
	text, _ := charset.DecodeNarrow(string(k.input))
	k.input, k.sawSeveralLines = nil, false
	return text
}

// waitForMore waits for more input, but no longer than wait. It reports whether any came.
func (k *Keyboard) waitForMore(wait time.Duration) bool {
	select {
	case c := <-k.startRead():
		return k.receive(c) == nil // after an error the next read fails too, and Next reports that
	case <-time.After(wait):
		return false
	}
}

// startRead starts a read in a goroutine, unless one is in progress. It returns the channel for the result.
// A read cannot be cancelled, so a caller that stops waiting leaves the result for the next caller.
func (k *Keyboard) startRead() <-chan readResult {
	if k.pendingRead == nil {
		k.pendingRead = make(chan readResult, 1)
		go func(reading chan<- readResult) {
			data := make([]byte, readBufferSize)
			n, err := k.in.Read(data)
			reading <- readResult{data[:n], err}
		}(k.pendingRead)
	}
	return k.pendingRead
}

// receive adds the result of a read to the input.
func (k *Keyboard) receive(c readResult) error {
	k.pendingRead = nil
	if errors.Is(c.err, io.EOF) && !CanSuspend { // on a Windows console, Go reports Ctrl-Z as the end of the file
		c = readResult{data: []byte{byte(CtrlZ)}}
	}
	k.input = append(k.input, c.data...)
	k.sawSeveralLines = bytes.ContainsAny(bytes.TrimRight(c.data, "\r\n"), "\r\n")
	return c.err
}
