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

func (e *editor) typeText(text string) {
	if r, size := utf8.DecodeRuneInString(text); size == len(text) && r != '\t' {
		e.pressInRow(r)
	} else {
		e.insert(text) // readline copies the row for each character, too slowly for a paste
	}
}

// pressInRow has readline apply a key to the cursor's row.
func (e *editor) pressInRow(key rune) {
	start, end := e.rowAt(e.cursor)
	before := row{[]rune(e.text[start:end]), utf8.RuneCountInString(e.text[start:e.cursor])}
	after := e.rows.press(before, key)
	e.replace(start, end, string(after.text))
	e.cursor = start + len(string(after.text[:after.cursor]))
}

// pressForEachRune presses a key once for a letter, and once for each of its accents.
func (e *editor) pressForEachRune(character string, key terminal.Code) {
	for range character {
		e.pressInRow(rune(key))
	}
}

func (e *editor) kill(from, to int) {
	e.saveKilled(from, to)
	e.replace(from, to, "")
}

// saveKilled saves a range for Ctrl-Y. Kills in a row are saved together.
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
