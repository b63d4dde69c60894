package repl

import (
	"slices"
	"unicode/utf8"

	"lispkit/internal/host/terminal"
)

// edit applies a key that types, moves or deletes. Within a row that is
// readline's work. What crosses rows is done here, and so are words, which to
// readline have only ASCII letters.
func (e *editor) edit(key terminal.Key) {
	start, end := e.rowAt(e.cursor)
	switch key.Code {
	case terminal.Typed:
		e.write(key.Text)
	case terminal.Home, terminal.CtrlA:
		e.inRow(rune(terminal.CtrlA))
	case terminal.End, terminal.CtrlE:
		e.inRow(rune(terminal.CtrlE))
	case terminal.CtrlT:
		e.inRow(rune(terminal.CtrlT))
	case terminal.Left, terminal.CtrlB:
		if e.cursor == start {
			e.cursor = e.previous()
		} else {
			e.forEachOf(e.text[e.previous():e.cursor], terminal.CtrlB)
		}
	case terminal.Right, terminal.CtrlF:
		if e.cursor == end {
			e.cursor = e.next(e.cursor)
		} else {
			e.forEachOf(e.text[e.cursor:e.next(e.cursor)], terminal.CtrlF)
		}
	case terminal.Backspace:
		if e.cursor == start {
			e.replace(e.previous(), e.cursor, "")
		} else {
			e.forEachOf(e.text[e.previous():e.cursor], terminal.Backspace)
		}
	case terminal.Delete:
		e.replace(e.cursor, e.next(e.cursor), "")
	case terminal.WordLeft:
		e.cursor = e.wordStart()
	case terminal.WordRight:
		e.cursor = e.wordEnd()
	case terminal.CtrlW, terminal.BackspaceWord:
		e.kill(e.wordStart(), e.cursor)
	case terminal.DeleteWord:
		e.kill(e.cursor, e.wordEnd())
	case terminal.CtrlU:
		e.keep(start, e.cursor)
		e.inRow(rune(terminal.CtrlU))
	case terminal.CtrlK:
		if e.cursor == end {
			e.kill(end, e.next(end))
		} else {
			e.keep(e.cursor, end)
			e.inRow(rune(terminal.CtrlK))
		}
	case terminal.CtrlY:
		e.insert(e.killed)
	}
}

func (e *editor) write(text string) {
	if r, size := utf8.DecodeRuneInString(text); size == len(text) && r != '\t' {
		e.inRow(r)
	} else {
		e.insert(text) // readline copies the row for each character, too slowly for a paste
	}
}

// inRow has readline apply a key to the cursor's row.
func (e *editor) inRow(key rune) {
	start, end := e.rowAt(e.cursor)
	before := row{[]rune(e.text[start:end]), utf8.RuneCountInString(e.text[start:e.cursor])}
	after := e.rows.press(before, key)
	e.replace(start, end, string(after.text))
	e.cursor = start + len(string(after.text[:after.cursor]))
}

// forEachOf presses a key once for a letter, and once for each of its accents.
func (e *editor) forEachOf(character string, key terminal.Code) {
	for range character {
		e.inRow(rune(key))
	}
}

func (e *editor) kill(from, to int) {
	e.keep(from, to)
	e.replace(from, to, "")
}

// keep saves a range for Ctrl-Y. Kills in a row are saved together.
func (e *editor) keep(from, to int) {
	kills := []terminal.Code{terminal.CtrlW, terminal.BackspaceWord, terminal.DeleteWord, terminal.CtrlU, terminal.CtrlK}
	text := e.text[from:to]
	switch {
	case text == "":
	case !slices.Contains(kills, e.lastKey):
		e.killed = text
	case from < e.cursor:
		e.killed = text + e.killed
	default:
		e.killed += text
	}
}
