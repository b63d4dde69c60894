package repl

import (
	"strings"
	"unicode/utf8"

	"lispkit/internal/host/terminal"
)

// recall is a place in the history. One past its end is the entry being typed.
type recall struct {
	*history
	at    int
	edits map[int]string // what was left at each place, until the next entry
}

func (r *recall) reset() {
	r.at = len(r.entries)
	r.edits = map[int]string{}
}

// step swaps e for an older or a newer entry, if there is one.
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
	draft entry // what was being typed
	query string
	found bool
	at    int // the entry found
}

// searchKey reports whether it has used the key. Most keys end the search, and then do what they always do.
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
		e.entry, e.search = s.draft, nil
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

func (e *editor) endSearch() {
	if s := e.search; s.found {
		e.recall.edits[e.recall.at] = s.draft.text
		e.recall.at = s.at
	}
	e.search = nil
}

// find shows the newest entry that has the query, or else the draft.
func (e *editor) find() {
	e.entry, e.search.found = e.search.draft, false
	if e.search.query != "" {
		e.findFrom(len(e.recall.entries)-1, -1)
	}
}

// findAnother stays at the entry found, unless there is another.
func (e *editor) findAnother(by int) {
	if e.search.found {
		e.findFrom(e.search.at+by, by)
	} else if by < 0 {
		e.findFrom(len(e.recall.entries)-1, by)
	}
}

func (e *editor) findFrom(from, by int) {
	s, entries := e.search, e.recall.entries
	for i := from; 0 <= i && i < len(entries); i += by {
		offset := strings.LastIndex(entries[i], s.query)
		if offset >= 0 && (!s.found || entries[i] != e.text) {
			e.entry = entry{entries[i], offset}
			s.found, s.at = true, i
			return
		}
	}
}
