package automata

import "unicode/utf8"

// Table is a DFA packed for scanning. A state is the offset of its row in
// Rows, and the dead state is 0. A row holds what the state accepts (or
// None), then the next state for each class.
type Table struct {
	Rows     []int32
	Starts   []int32
	ASCII    [utf8.RuneSelf]int32 // the class of each ASCII character
	Alphabet Alphabet             // for the other characters
}

// Table packs d.
func (d *DFA) Table() *Table {
	// Column 1 is for characters of no class, so that scanning needs no test for them.
	width := len(d.Alphabet.Classes) + 2
	row := func(state int) int32 { return int32((state + 1) * width) }
	t := &Table{Rows: make([]int32, width), Alphabet: *d.Alphabet}
	for _, s := range d.States {
		t.Rows = append(t.Rows, int32(s.Accept), 0)
		for _, next := range s.Next {
			t.Rows = append(t.Rows, row(next))
		}
	}
	for _, s := range d.Starts {
		t.Starts = append(t.Starts, row(s))
	}
	for c := range t.ASCII {
		t.ASCII[c] = int32(d.Alphabet.Class(rune(c)))
	}
	return t
}

// Longest finds the longest match of at least one character at text[pos:].
// It returns what was accepted (None for no match), where the match ends,
// and how far it had to look.
func (t *Table) Longest(state int32, text string, pos int) (accept int32, end, looked int) {
	accept, end = None, pos
	rows := t.Rows
	for pos < len(text) {
		var class int32
		if c := text[pos]; c < utf8.RuneSelf {
			class = t.ASCII[c]
			pos++
		} else {
			r, size := utf8.DecodeRuneInString(text[pos:])
			class = int32(t.Alphabet.Class(r))
			pos += size
		}
		state = rows[state+2+class]
		if state == 0 {
			break
		}
		if a := rows[state]; a != None {
			accept, end = a, pos
		}
	}
	return accept, end, pos
}
