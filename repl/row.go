package repl

import (
	"io"
	"slices"

	"github.com/chzyer/readline"

	"lispkit/internal/host/terminal"
)

// rowEditor is readline, which edits the row that the cursor is in.
//
// It works on a goroutine of its own, where a panic would end the process, so
// it gets only printable characters and the keys that safeKey allows; a test
// tries each of those in every kind of place. It draws nothing, as it knows
// only one row of narrow characters, and its search and its menu of
// completions are never opened.
type rowEditor struct {
	readline *readline.Instance
	keys     *io.PipeWriter
	next     chan row // for readline to take up at its next key
	edited   chan row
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
	r.readline.Terminal.KickRead() // it never gets an Enter, so it reads on until it is closed
	return r, nil
}

// close ends readline's input, and with it its goroutines.
func (r *rowEditor) close() {
	r.load(row{}) // or it would wait to hand over a last line
	_ = r.keys.Close()
	_ = r.readline.Config.Stdin.Close()
}

// afterKey is called by readline. Only here can its cursor be set.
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

func (r *rowEditor) send(key rune) row {
	_, _ = io.WriteString(r.keys, string(key)) // readline reads until the pipe is closed
	return <-r.edited
}

func (r *rowEditor) load(next row) {
	r.next <- next
	r.send(readline.CharBell) // a key that does nothing
}

// press returns a row as it is after a key.
func (r *rowEditor) press(before row, key rune) row {
	if !isSafeKey(before, key) {
		return before
	}
	r.load(before)
	return r.send(key)
}

func isSafeKey(in row, key rune) bool {
	switch terminal.Code(key) {
	case terminal.CtrlA, terminal.CtrlB, terminal.CtrlE, terminal.CtrlF, terminal.CtrlK, terminal.CtrlU, terminal.Backspace:
		return true
	case terminal.CtrlT: // with one character, it leaves the cursor past the end
		return len(in.text) >= 2
	}
	return key >= ' '
}
