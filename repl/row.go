package repl

import (
	"io"
	"slices"

	"github.com/chzyer/readline"

	"lispkit/internal/host/terminal"
)

// rowEditor uses the readline library to edit the row that the cursor is in. It sends readline one
// key through a pipe, and gets the changed row back through a channel.
//
// Readline runs in its own goroutine, where a panic would end the process. So it gets only the keys
// that isSafeKey allows, and a test tries each of them in every kind of position. Readline draws
// nothing, because it can handle only one row of narrow characters. Its search and its completion
// menu are never opened.
type rowEditor struct {
	readline *readline.Instance
	keys     *io.PipeWriter
	next     chan row // a row that replaces readline's own after the next key
	edited   chan row // the row after each key
}

// row is a row of an entry, and the cursor in it.
type row struct {
	text   []rune
	cursor int
}

func newRowEditor() (*rowEditor, error) {
	in, keys := io.Pipe()
	r := &rowEditor{keys: keys, next: make(chan row, 1), edited: make(chan row)}
	nothing := func() error { return nil }
	var err error
	r.readline, err = readline.NewEx(&readline.Config{
		Stdin: in, Stdout: io.Discard, Stderr: io.Discard,
		HistoryLimit:       -1,
		Listener:           readline.FuncListener(r.afterKey),
		FuncIsTerminal:     func() bool { return false },
		FuncGetWidth:       func() int { return 0 },
		FuncOnWidthChanged: func(func()) {},
		FuncMakeRaw:        nothing,
		FuncExitRaw:        nothing,
	})
	if err != nil {
		return nil, err
	}
	r.readline.Terminal.KickRead() // start reading; it never gets an Enter, so it reads until it is closed
	return r, nil
}

// close ends readline's input, which stops its goroutines.
func (r *rowEditor) close() {
	r.load(row{}) // if text were left, readline would block trying to return it as a last line
	_ = r.keys.Close()
	_ = r.readline.Config.Stdin.Close()
}

// afterKey is called by readline after each key, and sends the row to r.edited. If a row is waiting
// in r.next, it replaces readline's row first: this is the only way to set readline's cursor.
func (r *rowEditor) afterKey(text []rune, cursor int, _ rune) ([]rune, int, bool) {
	select {
	case next := <-r.next:
		r.edited <- next
		return slices.Clone(next.text), next.cursor, true
	default:
		r.edited <- row{text, cursor}
		return nil, 0, false
	}
}

// send gives readline a key, and waits for the resulting row.
func (r *rowEditor) send(key rune) row {
	_, _ = io.WriteString(r.keys, string(key)) // readline reads until the pipe is closed
	return <-r.edited
}

// load replaces readline's row and cursor.
func (r *rowEditor) load(next row) {
	r.next <- next
	r.send(readline.CharBell) // this key changes nothing, but makes readline call afterKey
}

// press returns the row that results from pressing key in the row before.
func (r *rowEditor) press(before row, key rune) row {
	if !isSafeKey(before, key) {
		return before
	}
	r.load(before)
	return r.send(key)
}

// isSafeKey reports whether readline can be trusted with this key in this row.
func isSafeKey(in row, key rune) bool {
	switch terminal.Code(key) {
	case terminal.CtrlA, terminal.CtrlB, terminal.CtrlE, terminal.CtrlF, terminal.CtrlK, terminal.CtrlU, terminal.Backspace:
		return true
	case terminal.CtrlT: // swaps two characters; with only one, readline puts the cursor past the end
		return len(in.text) >= 2
	}
	return key >= ' '
}
