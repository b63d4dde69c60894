package format

import (
	"strings"

	"github.com/mattn/go-runewidth"
)

// The layout is Wadler's "prettier printer": a group is written on one line if
// it fits, and otherwise each of its own breaks starts a line.

const (
	lineWidth  = 80
	indentStep = 2
	maxIndent  = 60 // or the output could grow with the square of the input
	tooWide    = lineWidth + 1
)

type kind uint8

const (
	textKind kind = iota
	breakKind
	gapKind
	joinKind
	indentKind
	groupKind
)

// piece is some of the output, before its lines are chosen.
type piece struct {
	kind   kind
	text   string // for a break, what it is when it starts no line
	gap    *gap
	parts  []piece
	width  int  // on one line
	head   int  // the width up to the first break
	breaks bool // it has one
}

func text(s string) piece {
	width := min(runewidth.StringWidth(s), tooWide)
	if strings.Contains(s, "\n") {
		width = tooWide
	}
	return piece{text: s, width: width, head: width}
}

func space() piece     { return piece{kind: breakKind, text: " ", width: 1, breaks: true} }
func softBreak() piece { return piece{kind: breakKind, breaks: true} }
func newLine() piece   { return piece{kind: breakKind, width: tooWide, breaks: true} }

func join(parts ...piece) piece   { return gather(joinKind, parts) }
func indent(parts ...piece) piece { return gather(indentKind, parts) }
func group(parts ...piece) piece  { return gather(groupKind, parts) }

func gather(k kind, parts []piece) piece {
	p := piece{kind: k, parts: parts}
	for _, part := range parts {
		p.width = min(p.width+part.width, tooWide)
		if !p.breaks {
			p.head = min(p.head+part.head, tooWide)
		}
		p.breaks = p.breaks || part.breaks
	}
	return p
}

// writer holds white space back until text follows, so that a comment can still end the line.
type writer struct {
	out      strings.Builder
	column   int
	pending  string // spaces within a line
	lineEnds int    // that are due
}

// write writes p, which must leave room for so many columns after it.
func (w *writer) write(p piece, margin, after int, flat bool) {
	switch p.kind {
	case textKind:
		w.text(p.text)
	case breakKind:
		if flat {
			w.text(p.text)
		} else {
			w.endLine(margin)
		}
	case gapKind:
		w.comments(p.gap, margin)
	case indentKind:
		margin = min(margin+indentStep, maxIndent)
	case groupKind:
		flat = flat || w.column+p.width+after <= lineWidth
	}
	room := make([]int, len(p.parts))
	for i := len(p.parts) - 1; i >= 0; i-- {
		room[i] = after
		if p.parts[i].breaks {
			after = 0
		}
		after += p.parts[i].head
	}
	for i, part := range p.parts {
		w.write(part, margin, room[i], flat)
	}
}

func (w *writer) endLine(margin int) {
	w.lineEnds, w.column, w.pending = max(w.lineEnds, 1), margin, strings.Repeat(" ", margin)
}

func (w *writer) text(s string) {
	word := strings.TrimSpace(s)
	if word == "" {
		w.pending += s
		w.column += len(s)
		return
	}
	if w.out.Len() > 0 {
		w.out.WriteString(strings.Repeat("\n", w.lineEnds))
	}
	w.out.WriteString(w.pending + s)
	w.pending, w.lineEnds = "", 0
	if end := strings.LastIndexByte(s, '\n'); end >= 0 {
		w.column, s = 0, s[end+1:]
	}
	w.column += runewidth.StringWidth(s)
}

func (w *writer) comments(g *gap, margin int) {
	if g.trailing != "" {
		w.out.WriteString("  " + g.trailing)
	}
	if w.lineEnds == 0 { // no line would have started here
		w.endLine(margin + indentStep)
	}
	margin = w.column
	for _, line := range g.lines {
		if line == "" {
			w.lineEnds = 2
		} else {
			w.text(line)
			w.endLine(margin)
		}
	}
}
