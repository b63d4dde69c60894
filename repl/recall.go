package repl

import (
	"strings"
	"unicode/utf8"

	"lispkit/internal/host/terminal"
)

// This file brings back earlier entries: one at a time with Up and Down, or by searching with
// Ctrl-R.

// recall is the user's position in the history.
type recall struct {
	*history
	at    int            // an index into entries; len(entries) stands for the new entry being typed
	edits map[int]string // the text that the user left at each index; reset clears it
}

func (r *recall) reset() {
	r.at = len(r.entries)
	r.edits = map[int]string{}
}

// step replaces e with an older entry (by is -1) or a newer one (by is +1). It reports whether
// there was one.
func (r *recall) step(e *entry, by int) bool {
	to := r.at + by
	if to < 0 || to > len(r.entries) {
		return false
	}
	r.edits[r.at] = e.text
	r.at = to
	text, edited := r.edits[to]
	if !edited {
		text = r.entries[to]
	}
	*e = atEndOf(text)
	return true
}

// search is the state of Ctrl-R.
type search struct {
	draft entry // what was being typed when the search began
	query string
	found bool
	at    int // the index in the history of the entry found
}

// searchKey handles a key during a search, and reports whether it has used the key. Most keys end
// the search and are not used, so that they then have their usual effect.
func (e *editor) searchKey(key terminal.Key) (used bool) {
	s := e.search
	switch key.Code {
	case terminal.Typed, terminal.Pasted:
		s.query += key.Text
		e.find()
	case terminal.Backspace:
		_, size := utf8.DecodeLastRuneInString(s.query)
		s.query = s.query[:len(s.query)-size]
		e.find()
	case terminal.CtrlR:
		e.findAnother(-1)
	case terminal.CtrlS:
		e.findAnother(+1)
	case terminal.CtrlG, terminal.CtrlC, terminal.CtrlD:
		e.entry = s.draft
		e.search = nil
	case terminal.Escape:
		e.endSearch()
	case terminal.Enter:
		if s.found {
			e.cursor = len(e.text)
		}
		e.endSearch()
		return !s.found
	default:
		e.endSearch()
		return false
	}
	return true
}

// endSearch closes the search. If it found an entry, Up and Down go on from there.
func (e *editor) endSearch() {
	if s := e.search; s.found {
		e.recall.edits[e.recall.at] = s.draft.text
		e.recall.at = s.at
	}
	e.search = nil
}

// find shows the newest entry that contains the query, or else the draft.
func (e *editor) find() {
	e.entry = e.search.draft
	e.search.found = false
	if e.search.query != "" {
		e.findFrom(len(e.recall.entries)-1, -1)
	}
}

// findAnother shows the next older match (by is -1) or newer match (by is +1), if there is one.
func (e *editor) findAnother(by int) {
	if e.search.found {
		e.findFrom(e.search.at+by, by)
	} else if by < 0 {
		e.findFrom(len(e.recall.entries)-1, by)
	}
}

// findFrom shows the first match from the index from on, in the direction by. It skips a match that
// is the same as the one already shown.
func (e *editor) findFrom(from, by int) {
	s := e.search
	entries := e.recall.entries
	for i := from; 0 <= i && i < len(entries); i += by {
		offset := strings.LastIndex(entries[i], s.query)
		if offset >= 0 && (!s.found || entries[i] != e.text) {
			e.entry = entry{entries[i], offset}
			s.found = true
			s.at = i
			return
		}
	}
}
