package repl

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/host/terminal"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/session"
)

// editor decides what each key does to an entry. It does no input or output.
type editor struct {
	entry
	session    *session.Session
	rows       *rowEditor
	colour     diagnostics.Colour
	size       func() terminal.Size
	autoIndent bool // a new row is indented like the last

	recall recall
	search *search // while Ctrl-R is open
	menu   *menu   // while completions are listed
	note   string  // shown below the entry until the next key

	lastKey    terminal.Code
	goalColumn int      // the column that Up and Down keep to
	killed     string   // what Ctrl-Y brings back
	replay     []string // the rest of a pasted transcript
}

// outcome is what a key leads to.
type outcome uint8

const (
	keepEditing outcome = iota
	run
	interrupt
	drop
	leave
)

func newEditor(s *session.Session, hist *history, colour diagnostics.Colour, size func() terminal.Size) (*editor, error) {
	rows, err := newRowEditor()
	return &editor{session: s, rows: rows, colour: colour, size: size, autoIndent: true, recall: recall{history: hist}}, err
}

func (e *editor) close() { e.rows.close() }

// begin starts an entry, with the rows that the session has left open.
func (e *editor) begin() outcome {
	open := e.session.TakeOpen()
	e.entry = atEndOf(strings.TrimSuffix(open, "\n"))
	if open != "" {
		e.insert("\n" + e.indentation())
	}
	e.recall.reset()
	return e.replayNext()
}

func (e *editor) press(key terminal.Key) outcome {
	if key.Code == terminal.Unknown {
		return keepEditing
	}
	defer func() { e.lastKey = key.Code }()
	e.note = ""
	if key.Code != terminal.Tab {
		e.menu = nil
	}
	if e.search != nil && e.searchKey(key) {
		return keepEditing
	}

	switch key.Code {
	case terminal.Enter:
		return e.enter()
	case terminal.Pasted:
		return e.paste(key.Text)
	case terminal.CtrlC:
		return interrupt
	case terminal.CtrlD, terminal.CtrlZ: // where Ctrl-Z suspends, it does not get here
		return e.endOfInput(key.Code)
	case terminal.AltEnter:
		e.newRow()
	case terminal.Tab:
		e.complete()
	case terminal.CtrlR:
		e.search = &search{draft: e.entry}
	case terminal.Up, terminal.CtrlP:
		e.up()
	case terminal.Down, terminal.CtrlN:
		e.down()
	case terminal.PageUp:
		e.recall.step(&e.entry, -1)
	case terminal.PageDown:
		e.recall.step(&e.entry, +1)
	default:
		e.edit(key)
	}
	return keepEditing
}

// enter runs a complete entry from its end, or from anywhere if it is one row. Otherwise it adds a row.
func (e *editor) enter() outcome {
	mayRun := isBlank(e.after()) || !strings.Contains(e.text, "\n")
	if mayRun && !e.session.Waits(e.text) {
		return run
	}
	e.newRow()
	if hint := e.session.LetHint(e.text); hint != "" {
		e.note = "hint: " + hint
	}
	return keepEditing
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

func (e *editor) newRow() {
	if e.autoIndent {
		e.insert("\n" + e.indentation())
	} else {
		e.insert("\n")
	}
}

func (e *editor) endOfInput(key terminal.Code) outcome {
	start, _ := e.rowAt(e.cursor)
	switch {
	case e.text == "":
		return leave
	case start > 0 && isBlank(e.text[start:]):
		return drop
	case key == terminal.CtrlD:
		e.edit(terminal.Key{Code: terminal.Delete})
	}
	return keepEditing
}

func (e *editor) paste(text string) outcome {
	inputs, outputLines := session.Replay(e.before(), text)
	if inputs == nil {
		inputs = []string{text}
	}
	if outputLines > 0 {
		e.note = fmt.Sprintf("(that was a transcript, so its %s of output did not run)", draw.Plural(outputLines, "line"))
	}
	e.replay = inputs
	return e.replayNext()
}

// replayNext inserts pasted text, until a line end after it runs the entry.
func (e *editor) replayNext() outcome {
	for len(e.replay) > 0 {
		text := e.replay[0]
		e.replay = e.replay[1:]
		e.insert(text)
		whole := strings.TrimSuffix(e.text, "\n")
		if strings.HasSuffix(text, "\n") && e.after() == "" && !e.session.Waits(whole) {
			e.entry = atEndOf(whole)
			return run
		}
	}
	return keepEditing
}

func (e *editor) up() {
	e.keepColumn()
	if start, _ := e.rowAt(e.cursor); start > 0 {
		e.moveTo(start-1, e.goalColumn)
	} else if e.recall.step(&e.entry, -1) {
		e.goalColumn = e.column()
	}
}

func (e *editor) down() {
	e.keepColumn()
	if _, end := e.rowAt(e.cursor); end < len(e.text) {
		e.moveTo(end+1, e.goalColumn)
	} else if e.recall.step(&e.entry, +1) {
		e.goalColumn = e.column()
	}
}

// keepColumn notes the column where a run of Up and Down begins, so that a short row does not lose it.
func (e *editor) keepColumn() {
	if !slices.Contains([]terminal.Code{terminal.Up, terminal.Down, terminal.CtrlP, terminal.CtrlN}, e.lastKey) {
		e.goalColumn = e.column()
	}
}
