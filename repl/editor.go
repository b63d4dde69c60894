package repl

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/chzyer/readline"
	"github.com/mattn/go-runewidth"

	"lispkit/internal/report"
)

// readline edits one row of one-column characters. These stand in its buffer
// for what it cannot hold or do; Unicode reserves them for such private use.
const (
	lineEndMark = '\uFDD0' + iota
	tabMark
	pasteMark  // where a paste goes, once readline has returned
	deleteMark // the Delete key, which on an empty line would end the input
)

func toBuffer(text string) string {
	return strings.NewReplacer("\n", string(lineEndMark), "\t", string(tabMark)).Replace(text)
}

func fromBuffer(text string) string {
	return strings.NewReplacer(string(lineEndMark), "\n", string(tabMark), "\t").Replace(text)
}

// editor reads from a terminal, through readline.
type editor struct {
	rl      *readline.Instance
	keys    *keys
	painter *painter
	in, out *os.File
	history []string
	signals chan os.Signal

	mu    sync.Mutex
	saved *readline.State // the terminal's own mode, while it is raw
}

func newEditor(o Options, s *session) (e *editor, err error) {
	e = &editor{
		in: o.In, out: o.Out, keys: newKeys(o.In), painter: &painter{colour: report.Colour(o.Colour)},
		history: readHistory(historyPath()), signals: make(chan os.Signal, 1),
	}
	config := &readline.Config{
		Stdin: e.keys, Stdout: screen{o.Out}, Stderr: o.Err, EOFPrompt: "\n",
		HistoryLimit: maxHistory + 1, DisableAutoSaveHistory: true,
		Painter: e.painter, AutoComplete: completer{s}, Listener: readline.FuncListener(deleteKey),
		FuncGetWidth: s.width, ForceUseInteractive: true,
		FuncMakeRaw: e.makeRaw, FuncExitRaw: e.restore,
	}
	if runtime.GOOS == "windows" { // there, readline's own streams translate for the console
		e.keys.in, config.Stdout = readline.Stdin, readline.Stdout
	}
	if e.rl, err = readline.NewEx(config); err != nil {
		return nil, err
	}
	signal.Notify(e.signals, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	go func() {
		if sig, ok := (<-e.signals).(syscall.Signal); ok {
			_ = e.restore()
			os.Exit(128 + int(sig))
		}
	}()
	return e, nil
}

// screen mends readline's way back over a wrapped line. It sends a backspace
// and then moves up, but in tmux the backspace has already moved up.
type screen struct{ out *os.File }

func (s screen) Write(p []byte) (int, error) {
	_, err := s.out.Write(bytes.ReplaceAll(p, []byte("\b\x1b[A"), []byte("\x1b[A")))
	return len(p), err
}

func (e *editor) print(text string) { _, _ = e.out.WriteString(text) }

func (e *editor) makeRaw() (err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.saved, err = readline.MakeRaw(int(e.in.Fd())); runtime.GOOS != "windows" {
		e.print(bracketPastes)
	}
	return err
}

func (e *editor) restore() error {
	e.mu.Lock()
	defer e.mu.Unlock()
	saved := e.saved
	if e.saved = nil; saved == nil {
		return nil
	}
	if runtime.GOOS != "windows" {
		e.print(plainPastes)
	}
	return readline.Restore(int(e.in.Fd()), saved)
}

func (e *editor) close() {
	signal.Stop(e.signals)
	close(e.signals)
	_ = e.rl.Close()
}

func (e *editor) remember(entry string) {
	if n := len(e.history); n == 0 || e.history[n-1] != entry {
		e.history = append(e.history[max(n+1-maxHistory, 0):], entry)
		appendHistory(historyPath(), entry)
	}
}

// read returns a line. After a paste of several, the last stays open to
// editing, and they are returned together.
func (e *editor) read(firstPrompt, pending string) (string, error) {
	label, above, line := firstPrompt, "", ""
	for {
		e.painter.before = pending + above
		typed, err := e.readLine(label, line)
		if errors.Is(err, readline.ErrInterrupt) {
			return "", errDropped
		} else if err != nil {
			return "", err
		}
		pasted, ok := e.keys.takePaste()
		if !ok {
			return above + fromBuffer(typed), nil
		}

		rows := (len(label)+runewidth.StringWidth(typed))/report.Width(e.out) + 1
		e.print(fmt.Sprintf("\x1b[%dA\r\x1b[J", rows))
		before, after, _ := strings.Cut(fromBuffer(typed), string(pasteMark))
		text := before + pasted + after
		end := strings.LastIndexByte(text, '\n') + 1
		for row := range strings.Lines(e.painter.text(text[:end], -1)) {
			e.print(label + row)
			label = prompt("...")
		}
		if above, line = above+text[:end], text[end:]; line == "" && end > 0 {
			return strings.TrimSuffix(above, "\n"), nil
		}
	}
}

func (e *editor) readLine(prompt, start string) (string, error) {
	// readline would keep its place in the history, and edits to it, from the line before.
	e.rl.ResetHistory()
	for _, entry := range e.history {
		_ = e.rl.SaveHistory(toBuffer(entry)) // with no file, it cannot fail
	}
	e.keys.prompted()
	e.rl.SetPrompt(prompt)
	if start == "" {
		return e.rl.Readline()
	}
	return e.rl.ReadlineWithDefault(toBuffer(start))
}

func deleteKey(line []rune, pos int, key rune) ([]rune, int, bool) {
	if key != deleteMark || pos == 0 || line[pos-1] != deleteMark {
		return nil, 0, false
	}
	return slices.Delete(line, pos-1, min(pos+1, len(line))), pos - 1, true
}
