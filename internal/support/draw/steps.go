package draw

import (
	"strings"

	"github.com/mattn/go-runewidth"
)

// Marked is a line, of which a part stands out.
type Marked struct {
	Before string `json:"before"`
	Part   string `json:"part"`
	After  string `json:"after"`
}

// BeginSteps starts a series of steps.
func (p *Page) BeginSteps() {
	p.Break()
	if p.Style == Markdown {
		p.Print("| expression | by |\n|---|---|\n")
	}
}

// Step writes some lines of code, with a lead before the first and a reason beside it.
// In plain text the marked part is painted or, if paint is nil, has a line of ^ under it.
func (p *Page) Step(lead string, lines []Marked, reason string, paint func(string) string) {
	const reasonAt = 48
	for _, l := range lines {
		before := lead + l.Before
		rest := strings.TrimLeft(before, " ")
		indent := len(before) - len(rest)
		switch p.Style {
		case Markdown:
			p.Print("| ", strings.Repeat("&nbsp;", indent), escapeMarkdown(rest), around("**", escapeMarkdown(l.Part), "**"), escapeMarkdown(l.After))
			p.Print(" | ", escapeMarkdown(reason), " |\n")
		case LaTeX:
			p.Print(`\noindent\texttt{\mbox{}`, strings.Repeat("~", indent), escapeLaTeX(rest), around(`\underline{`, escapeLaTeX(l.Part), "}"), escapeLaTeX(l.After))
			p.Print("}", around(`\hfill\textit{`, escapeLaTeX(reason), "}"), "\\par\n")
		default:
			before, part, after := Escape(before), Escape(l.Part), Escape(l.After)
			room := strings.Repeat(" ", max(reasonAt-runewidth.StringWidth(before+part+after), 3))
			under := strings.Repeat(" ", runewidth.StringWidth(before)) + strings.Repeat("^", runewidth.StringWidth(part)) + "\n"
			if paint != nil && part != "" {
				part, under = paint(part), ""
			} else if part == "" {
				under = ""
			}
			p.Print(before, part, after, around(room, Escape(reason), ""), "\n", under)
		}
		lead, reason = strings.Repeat(" ", len(lead)), ""
	}
}

func around(open, text, end string) string {
	if text == "" {
		return ""
	}
	return open + text + end
}
