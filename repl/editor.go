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
	autoIndent bool // whether a new row copies the indentation of the current one

	recall recall  // the position in the history
	search *search // nil unless a Ctrl-R search is open
	menu   *menu   // nil unless completions are listed
	note   string  // shown below the entry until the next key

	lastKey    terminal.Code
	goalColumn int      // the column that Up and Down try to stay in
	killed     string   // the deleted text that Ctrl-Y inserts
	replay     []string // the inputs of a pasted transcript that are still to be inserted
}

// outcome tells the console what to do after a key.
type outcome uint8

const (
	keepEditing outcome = iota
	run                 // run the entry
	interrupt           // abandon the entry, for Ctrl-C
	drop                // abandon the entry, for Ctrl-D on a blank last row
	leave               // end the REPL
)

func newEditor(s *session.Session, hist *history, colour diagnostics.Colour, size func() terminal.Size) (*editor, error) {
	rows, err := newRowEditor()
	e := &editor{
		session:    s,
		rows:       rows,
		colour:     colour,
		size:       size,
		autoIndent: true,
		recall:     recall{history: hist},
	}
	return e, err
}

func (e *editor) close() { e.rows.close() }

// begin starts editing a new entry. If the session has an unfinished entry, editing goes on with
// that.
func (e *editor) begin() outcome {
	open := e.session.TakeUnfinished()
	e.entry = atEndOf(strings.TrimSuffix(open, "\n"))
	if open != "" {
		e.insert("\n" + e.indentation())
	}
	e.recall.reset()
	return e.replayNext()
}

// press handles one key.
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
	case terminal.CtrlD, terminal.CtrlZ: // Ctrl-Z gets here only on systems where it cannot suspend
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

// enter handles the Enter key. It runs the entry if that is complete, and either has only one row
// or has nothing after the cursor. Otherwise it adds a row.
func (e *editor) enter() outcome {
	mayRun := isBlank(e.after()) || !strings.Contains(e.text, "\n")
	if mayRun && !e.session.NeedsMoreLines(e.text) {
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

// endOfInput handles Ctrl-D and Ctrl-Z. They end the REPL if the entry is empty, and abandon the
// entry on a blank last row. Anywhere else, Ctrl-D deletes a character.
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

// paste inserts pasted text. If the text is a transcript of a session, only its inputs are
// inserted.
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

// replayNext inserts the pasted inputs one by one. It stops when one of them ends with a newline
// and completes the entry, so that the entry can run. The next call of begin goes on with the rest.
func (e *editor) replayNext() outcome {
	for len(e.replay) > 0 {
		text := e.replay[0]
		e.replay = e.replay[1:]
		e.insert(text)
		whole := strings.TrimSuffix(e.text, "\n")
		if strings.HasSuffix(text, "\n") && e.after() == "" && !e.session.NeedsMoreLines(whole) {
			e.entry = atEndOf(whole)
			return run
		}
	}
	return keepEditing
}

// up moves the cursor up a row. From the first row, it recalls the previous entry of the history.
func (e *editor) up() {
	e.keepColumn()
	if start, _ := e.rowAt(e.cursor); start > 0 {
		e.moveTo(start-1, e.goalColumn)
	} else if e.recall.step(&e.entry, -1) {
		e.goalColumn = e.column()
	}
}

// down moves the cursor down a row. From the last row, it recalls the next entry of the history.
func (e *editor) down() {
	e.keepColumn()
	if _, end := e.rowAt(e.cursor); end < len(e.text) {
		e.moveTo(end+1, e.goalColumn)
	} else if e.recall.step(&e.entry, +1) {
		e.goalColumn = e.column()
	}
}

// keepColumn remembers the cursor's column at the first of a series of Up and Down keys, so that
// the cursor returns to that column after it passes a shorter row.
func (e *editor) keepColumn() {
	vertical := []terminal.Code{terminal.Up, terminal.Down, terminal.CtrlP, terminal.CtrlN}
	if !slices.Contains(vertical, e.lastKey) {
		e.goalColumn = e.column()
	}
}
