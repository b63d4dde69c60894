package repl

import (
	"slices"
	"unicode/utf8"

	"lispkit/internal/host/terminal"
)

// This file handles the keys that change the text or move the cursor. As in Emacs, to kill text is
// to delete it and save it, so that Ctrl-Y can insert it again.

// edit applies a key that types, moves or deletes. Changes inside one row are left to readline.
// Changes that cross rows are made here. So are those that work on words, because readline takes
// only ASCII letters as letters.
func (e *editor) edit(key terminal.Key) {
	start, end := e.rowAt(e.cursor)
	switch key.Code {
	case terminal.Typed:
		e.typeText(key.Text)
	case terminal.Home, terminal.CtrlA:
		e.pressInRow(rune(terminal.CtrlA))
	case terminal.End, terminal.CtrlE:
		e.pressInRow(rune(terminal.CtrlE))
	case terminal.CtrlT:
		e.pressInRow(rune(terminal.CtrlT))
	case terminal.Left, terminal.CtrlB:
		if e.cursor == start {
			e.cursor = e.previous()
		} else {
			e.pressForEachRune(e.text[e.previous():e.cursor], terminal.CtrlB)
		}
	case terminal.Right, terminal.CtrlF:
		if e.cursor == end {
			e.cursor = e.next(e.cursor)
		} else {
			e.pressForEachRune(e.text[e.cursor:e.next(e.cursor)], terminal.CtrlF)
		}
	case terminal.Backspace:
		if e.cursor == start {
			e.replace(e.previous(), e.cursor, "")
		} else {
			e.pressForEachRune(e.text[e.previous():e.cursor], terminal.Backspace)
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
		e.saveKilled(start, e.cursor)
		e.pressInRow(rune(terminal.CtrlU))
	case terminal.CtrlK:
		if e.cursor == end {
			e.kill(end, e.next(end))
		} else {
			e.saveKilled(e.cursor, end)
			e.pressInRow(rune(terminal.CtrlK))
		}
	case terminal.CtrlY:
		e.insert(e.killed)
	}
}

// typeText inserts typed text at the cursor.
func (e *editor) typeText(text string) {
	r, size := utf8.DecodeRuneInString(text)
	if size == len(text) && r != '\t' {
		e.pressInRow(r)
	} else {
		e.insert(text) // readline copies the row for each character, which is too slow for a paste
	}
}

// pressInRow lets readline apply a key to the row that the cursor is in.
func (e *editor) pressInRow(key rune) {
	start, end := e.rowAt(e.cursor)
	before := row{[]rune(e.text[start:end]), utf8.RuneCountInString(e.text[start:e.cursor])}
	after := e.rows.press(before, key)
	e.replace(start, end, string(after.text))
	e.cursor = start + len(string(after.text[:after.cursor]))
}

// pressForEachRune presses a key once for each rune of character. A letter with combining accents
// is one character to the user, but several to readline.
func (e *editor) pressForEachRune(character string, key terminal.Code) {
	for range character {
		e.pressInRow(rune(key))
	}
}

// kill deletes a range of the text, and saves it for Ctrl-Y.
func (e *editor) kill(from, to int) {
	e.saveKilled(from, to)
	e.replace(from, to, "")
}

// saveKilled saves a range of the text for Ctrl-Y. If the previous key also killed text, the two
// are joined.
func (e *editor) saveKilled(from, to int) {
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
