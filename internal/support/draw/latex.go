package draw

import (
	"fmt"
	"slices"
	"strings"
)

// latexPreamble says what a document needs for the rest.
const latexPreamble = "% This needs \\usepackage{tikz}.\n"

// TeX fails on a length of some metres, so larger pictures are not drawn, and a table is broken up.
const (
	maxLaTeXNodes   = 300
	maxLaTeXRows    = 40
	maxLaTeXColumns = 30
	maxLaTeXCell    = 120
)

// mathSigns are the characters that are not text in LaTeX's first fonts, each followed by its command.
const mathSigns = `< < > > | | \ \backslash ^ \hat{~} ~ \sim " '' ε \varepsilon ϵ \epsilon → \rightarrow ⇒ \Rightarrow • \bullet ∅ \emptyset ∪ \cup ` +
	`· \cdot ∗ \ast × \times ′ ' ≤ \leq ≥ \geq ≠ \neq ¬ \neg ∧ \wedge ∨ \vee Σ \Sigma Λ \Lambda Δ \Delta Γ \Gamma α \alpha β \beta γ \gamma ` +
	`δ \delta λ \lambda μ \mu π \pi σ \sigma τ \tau φ \varphi ω \omega`

func escapeLaTeX(text string) string {
	signs := strings.Fields(mathSigns)
	var b strings.Builder
	for text = Escape(text); text != ""; {
		if rest, ok := strings.CutPrefix(text, "->"); ok {
			text = "→" + rest
		}
		r := []rune(text[:min(len(text), 4)])[0]
		text = text[min(len(string(r)), len(text)):]
		i := slices.Index(signs, string(r))
		switch {
		case i >= 0 && i%2 == 0:
			b.WriteString("${" + signs[i+1] + "}$")
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune("[]-`'*", r): // or they could join what is beside them
			b.WriteString("{" + string(r) + "}")
		case '₀' <= r && r <= '₉':
			b.WriteString("$_" + string(r-'₀'+'0') + "$")
		case r == '␣':
			b.WriteString(`\textvisiblespace{}`)
		case r == '…':
			b.WriteString(`\ldots{}`)
		case r < 0x80, 'À' <= r && r <= 'ÿ' && !strings.ContainsRune("ÐÞðþ÷", r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `{\tiny U+%04X}`, r)
		}
	}
	return b.String()
}

// fitted shrinks a box that is wider than the line.
func fitted(out *Writer, write func()) {
	out.Print("\\par\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n")
	write()
	out.Print("}\\par\\medskip\n")
}

func (p *Page) latexTable(t Table) {
	labels := max(t.Labels, 1)
	for first := labels; first == labels || first < len(t.Header); first += maxLaTeXColumns {
		last := min(first+maxLaTeXColumns, len(t.Header))
		writeRow := func(row []string) {
			cells := slices.Concat(row[:labels], row[first:last])
			for i, cell := range cells {
				cells[i] = escapeLaTeX(Shorten(cell, maxLaTeXCell))
			}
			p.Print("  ", strings.Join(cells, " & "), " \\\\\n")
		}
		for rows := range slices.Chunk(t.Rows, maxLaTeXRows) {
			fitted(p.Writer, func() {
				p.Print("\\begin{tabular}{", strings.Repeat("l", labels), "|", strings.Repeat("l", last-first), "}\n")
				writeRow(t.Header)
				p.Print("  \\hline\n")
				for _, row := range rows {
					writeRow(row)
				}
				p.Print("\\end{tabular}%\n")
			})
		}
	}
}

func (p *Page) latexLines(text string) {
	p.Print("\\begin{flushleft}\\ttfamily\\small\n")
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		indent := len(line) - len(strings.TrimLeft(line, " "))
		p.Print("\\mbox{}", strings.Repeat("~", indent), strings.ReplaceAll(escapeLaTeX(line[indent:]), "  ", " ~"), "\\par\n")
	}
	p.Print("\\end{flushleft}\n")
}

func tooLargeToDraw(out *Writer) {
	out.Printf("\\par(The picture would have more than %d nodes, so it is left out.)\\par\n", maxLaTeXNodes)
}
