package draw

import (
	"strings"

	"github.com/mattn/go-runewidth"
)

// Table is rows of cells under a header.
type Table struct {
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
	Marked [][2]int   `json:"marked,omitempty"` // the row and column of each cell that should stand out
	// Labels, if not 0, is how many columns name a row. The others are then a
	// matrix, which is listed row by row when it is too wide for a grid.
	Labels int `json:"labels,omitempty"`
}

const gap = "  "

// Table writes t.
func (p *Page) Table(t Table) {
	p.begin()
	switch p.Style {
	case LaTeX:
		p.latexTable(t)
		return
	case Blocks:
		p.addTable(t)
		return
	}
	all := append([][]string{t.Header}, t.Rows...)
	if p.Style == Markdown {
		for i, row := range all {
			for _, cell := range row {
				p.Print("| ", escapeMarkdown(cell), " ")
			}
			p.Print("|\n")
			if i == 0 {
				p.Print(strings.Repeat("|---", len(row)), "|\n")
			}
		}
		return
	}

	widths, total := make([]int, len(t.Header)), 0
	for _, row := range all {
		for i, cell := range row {
			if more := runewidth.StringWidth(Escape(cell)) - widths[i]; more > 0 {
				widths[i] += more
				total += more
			}
		}
		if t.Labels > 0 && total+len(gap)*len(widths) > p.Width {
			p.list(t)
			return
		}
	}
	for _, row := range all {
		var b strings.Builder
		for i, cell := range row {
			b.WriteString(gap + pad(Escape(cell), widths[i]))
		}
		p.Print(strings.TrimRight(b.String(), " "), "\n")
	}
}

// list writes each entry of a row once, with the columns that have it.
func (p *Page) list(t Table) {
	for _, row := range t.Rows {
		lead, labels := gap, row[:t.Labels]
		if len(labels) > 1 && labels[0] != "" { // a mark stays with what it marks
			lead, labels = gap+Escape(labels[0])+" ", labels[1:]
		}
		p.hang(lead, 6, Escape(strings.TrimSpace(strings.Join(labels, " "))))
		var entries []string
		columns, width := map[string][]string{}, 0
		for i, cell := range row[t.Labels:] {
			if cell == "" {
				continue
			}
			if columns[cell] == nil {
				entries = append(entries, cell)
				width = max(width, runewidth.StringWidth(cell))
			}
			columns[cell] = append(columns[cell], t.Header[t.Labels+i])
		}
		width = min(width, p.Width/2)
		for _, entry := range entries {
			p.hang("      "+pad(Escape(entry), width)+gap+"on ", width+11, Escape(strings.Join(columns[entry], " ")))
		}
	}
}
