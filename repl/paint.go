package repl

import (
	"slices"
	"strings"

	"github.com/chzyer/readline"
	"github.com/fatih/color"

	"lispkit/internal/draw"
	"lispkit/internal/report"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// painter colours input with the real lexer.
type painter struct {
	colour report.Colour
	before string // the earlier lines of the entry: one may have opened a string
}

// Paint draws readline's buffer.
func (p *painter) Paint(line []rune, pos int) []rune {
	typed, entered := strings.CutSuffix(string(line), "\n")
	cursor := -1
	if entered {
		typed = strings.TrimSuffix(typed, "^C") // which readline adds for Ctrl-C
	} else {
		cursor = len(fromBuffer(string(line[:pos])))
	}
	shown := strings.NewReplacer("\n", "↵", "\t", " ").Replace(p.text(fromBuffer(typed), cursor))
	if entered {
		return []rune(shown + string(line)[len(typed):])
	}
	// readline steps back to the cursor by one column for each character, however wide.
	extra := readline.Runes{}.WidthAll(line[pos:]) - len(line[pos:])
	return []rune(shown + strings.Repeat("\b", max(extra, 0)))
}

// text colours text, and marks the pair of the bracket at the cursor, a byte offset.
func (p *painter) text(text string, cursor int) string {
	var b strings.Builder
	write := func(text string, style ...color.Attribute) {
		text = strings.Map(func(r rune) rune {
			if r == pasteMark || r == deleteMark {
				return ' '
			} else if draw.IsControl(r) && r != '\n' && r != '\t' {
				return -1
			}
			return r
		}, text)
		for line := range strings.Lines(text) { // so that a prompt can go between the lines
			words, ended := strings.CutSuffix(line, "\n")
			if b.WriteString(p.colour.Paint(words, style...)); ended {
				b.WriteByte('\n')
			}
		}
	}
	if p.before == "" && strings.HasPrefix(text, ":") {
		word, rest := firstWord(text)
		write(word, color.Bold)
		if c, err := findCommand(word[1:]); err != nil || c.takes == aFile {
			write(rest)
			return b.String()
		}
		text, cursor = rest, cursor-len(word)
	}

	file := &source.File{Text: p.before + text}
	done := source.Pos(len(p.before))
	tokens := slices.Collect(lexer.NewScanner(file).All())
	var pair []int
	if cursor >= 0 {
		pair = matchBrackets(tokens, done+source.Pos(cursor))
	}
	for i, t := range tokens {
		if t.Span.End <= done {
			continue
		}
		start := max(t.Span.Start, done)
		write(file.Text[done:start])
		style := styleOf(t.Kind, file.Slice(t.Span))
		if slices.Contains(pair, i) {
			style = []color.Attribute{color.ReverseVideo}
		}
		write(file.Text[start:t.Span.End], style...)
		done = t.Span.End
	}
	write(file.Text[done:])
	return b.String()
}

func styleOf(kind lexer.Kind, text string) []color.Attribute {
	switch {
	case kind.IsKeyword():
		return []color.Attribute{color.FgBlue, color.Bold}
	case kind.IsOperator():
		return []color.Attribute{color.FgCyan}
	case text[0] == '"': // closed or not
		return []color.Attribute{color.FgGreen}
	case kind.IsConstant():
		return []color.Attribute{color.FgYellow}
	case kind == lexer.Comment:
		return []color.Attribute{color.Faint}
	case kind == lexer.Illegal:
		return []color.Attribute{color.FgRed}
	}
	return nil
}

// matchBrackets returns the indices of the pair with a bracket just before the cursor, or else under it.
func matchBrackets(tokens []lexer.Token, cursor source.Pos) (pair []int) {
	var open []int
	for i, t := range tokens {
		if t.Kind == lexer.LParen {
			open = append(open, i)
		} else if last := len(open) - 1; t.Kind == lexer.RParen && last >= 0 {
			left := tokens[open[last]].Span
			if t.Span.End == cursor || left.End == cursor {
				return []int{open[last], i}
			} else if t.Span.Start == cursor || left.Start == cursor {
				pair = []int{open[last], i}
			}
			open = open[:last]
		}
	}
	return pair
}
