package repl

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"time"
	"unicode"

	"lispkit/lexer/source"
)

const (
	bracketPastes, plainPastes = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd       = "\x1b[200~", "\x1b[201~"

	// readline redraws the line for each character, so only a short paste is typed into it.
	maxTypedPaste = 200
)

// keys sits between the terminal and readline. It catches pastes, and
// translates the keys that readline does not know.
type keys struct {
	in       io.Reader
	raw      []byte // read, but not yet translated
	ready    []byte // translated
	previous byte
	burst    bool // raw arrived as several lines at once, faster than anyone types

	mu       sync.Mutex
	paste    *string
	promptAt time.Time
}

func newKeys(in io.Reader) *keys { return &keys{in: in} }

func (*keys) Close() error { return nil }

func (k *keys) prompted() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.promptAt = time.Now()
}

func (k *keys) takePaste() (string, bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	paste := k.paste
	if k.paste = nil; paste == nil {
		return "", false
	}
	return *paste, true
}

// Read gives one key at a time, so that readline holds nothing back when it returns a line.
func (k *keys) Read(p []byte) (int, error) {
	for len(k.ready) == 0 {
		key, err := k.next()
		if err != nil {
			return 0, err
		}
		k.ready = []byte(key)
	}
	n := copy(p, k.ready)
	k.ready = k.ready[n:]
	return n, nil
}

// need reads until raw has n bytes.
func (k *keys) need(n int) error {
	for len(k.raw) < n {
		chunk := make([]byte, 1<<16)
		count, err := k.in.Read(chunk)
		if err != nil {
			return err
		}
		k.raw = append(k.raw, chunk[:count]...)
		k.burst = bytes.ContainsAny(bytes.TrimRight(chunk[:count], "\r\n"), "\r\n")
	}
	return nil
}

func (k *keys) take(n int) string {
	text := string(k.raw[:n])
	k.raw = k.raw[n:]
	return text
}

func (k *keys) next() (string, error) {
	if err := k.need(1); err != nil {
		return "", err
	}
	previous := k.previous
	k.previous = k.raw[0]
	switch c := k.raw[0]; {
	case c == '\x1b':
		return k.sequence()
	case c == '\t' && (k.burst || len(k.raw) > 1 && k.raw[1] >= ' '): // pasted, though not bracketed
		k.take(1)
		return string(tabMark), nil
	case c == 0 && k.justPrompted(): // a Ctrl-D that was typed during an evaluation
		k.take(1)
		return "\x04", nil
	case c == '\n' && previous == '\r', strings.IndexByte("\x00\x0f\x11\x16\x18\x1c\x1d\x1e\x1f", c) >= 0:
		k.take(1) // half a line end, or a key with no meaning
		return "", nil
	}
	return k.take(1), nil
}

func (k *keys) justPrompted() bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	return time.Since(k.promptAt) < 50*time.Millisecond
}

// sequence translates what starts with an escape.
func (k *keys) sequence() (string, error) {
	n := 2
	for ; ; n++ {
		if err := k.need(n); err != nil {
			return "", err
		}
		if last := k.raw[n-1]; k.raw[1] != '[' || n > 2 && (last < ' ' || last >= '@') {
			break
		}
	}
	switch key := k.take(n); key {
	case pasteStart:
		return k.pasted()
	case "\x1b[1~", "\x1b[7~": // Home
		return "\x01", nil
	case "\x1b[4~", "\x1b[8~": // End
		return "\x05", nil
	case "\x1b[3~":
		return string(deleteMark), nil
	case "\x1b[1;5C", "\x1b[1;3C": // Ctrl or Alt, and Right
		return "\x1bf", nil
	case "\x1b[1;5D", "\x1b[1;3D":
		return "\x1bb", nil
	case "\x1b\r": // Alt-Enter
		return string(lineEndMark), nil
	default:
		return key, nil
	}
}

func (k *keys) pasted() (string, error) {
	searched := 0
	for !bytes.Contains(k.raw[searched:], []byte(pasteEnd)) {
		searched = max(len(k.raw)-len(pasteEnd), 0)
		if err := k.need(len(k.raw) + 1); err != nil {
			return "", err
		}
	}
	text := source.NewFile("", k.take(bytes.Index(k.raw, []byte(pasteEnd)))).Text
	k.take(len(pasteEnd))
	k.burst = false
	if !strings.Contains(text, "\n") && len(text) <= maxTypedPaste && !strings.ContainsFunc(toBuffer(text), unicode.IsControl) {
		return toBuffer(text), nil
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	k.paste = &text
	return string(pasteMark) + "\r", nil
}
