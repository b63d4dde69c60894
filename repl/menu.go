package repl

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"lispkit/internal/host/terminal"
	"lispkit/internal/tools/diagnostics"
)

// menu lists completions below the entry. Each further Tab inserts the next one.
type menu struct {
	candidates []string
	start      int // the offset in the entry of the word being completed
	chosen     int // the index of the inserted candidate, or -1 if there is none yet
}

// complete handles the Tab key. It extends the word as far as all its completions agree. If that
// adds nothing and there are several, it opens the menu.
func (e *editor) complete() {
	if m := e.menu; m != nil {
		m.chosen = (m.chosen + 1) % len(m.candidates)
		e.replace(m.start, e.cursor, m.candidates[m.chosen])
		return
	}
	word, candidates := e.session.Complete(e.before())
	start := e.cursor - len(word)
	if shared := commonPrefix(candidates); len(shared) > len(word) {
		e.replace(start, e.cursor, shared)
	} else if len(candidates) > 1 {
		e.menu = &menu{candidates: candidates, start: start, chosen: -1}
	}
}

// commonPrefix returns the longest prefix that all the words share.
func commonPrefix(words []string) string {
	if len(words) == 0 {
		return ""
	}
	shared := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, shared) {
			_, size := utf8.DecodeLastRuneInString(shared)
			shared = shared[:len(shared)-size]
		}
	}
	return shared
}

// view lays the candidates out in columns, a page at a time.
func (m *menu) view(size terminal.Size, colour diagnostics.Colour) string {
	const gap = 2
	widest := 0
	for _, c := range m.candidates {
		widest = max(widest, runewidth.StringWidth(c))
	}
	widest = min(widest, size.Columns)
	columns := (size.Columns + gap) / (widest + gap)
	perPage := columns * max(size.Rows/2-1, 1)
	first := max(m.chosen, 0) / perPage * perPage // the start of the page that has the chosen candidate
	page := m.candidates[first:min(first+perPage, len(m.candidates))]

	var b strings.Builder
	for i, c := range page {
		shown := runewidth.Truncate(c, widest, "…")
		padding := strings.Repeat(" ", max(widest-runewidth.StringWidth(shown), 0)+gap)
		if first+i == m.chosen {
			shown = colour.Paint(shown, color.ReverseVideo)
		}
		b.WriteString(shown)
		switch {
		case i == len(page)-1:
		case (i+1)%columns == 0:
			b.WriteString("\n")
		default:
			b.WriteString(padding)
		}
	}
	if more := len(m.candidates) - len(page); more > 0 {
		fmt.Fprintf(&b, "\n… %d more", more)
	}
	return b.String()
}
