package bnf

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// maxOneLineRule is the most characters that a rule on one line has, without its arrow. With " -> ", that makes 80.
const maxOneLineRule = 76

// Write returns the text of g, in a form that Read turns back into the same grammar.
func Write(g *grammar.Grammar) string {
	text := write(g)
	warnings := warningsOnRereading(text, text)
	if warnings == 0 {
		return text
	}
	// Some terminals would be taken for comments or for EBNF, or would get a warning. So try quoting
	// every terminal that is not a plain word.
	careful := &grammar.Grammar{Productions: slices.Clone(g.Productions)}
	for i, p := range g.Productions {
		right := slices.Clone(p.Right)
		for k, s := range right {
			looksEmpty := len(right) == 1 && slices.Contains(ambiguousEpsilons, s.Name) ||
				slices.Contains(epsilonMarks, s.Name) || grammar.LooksLikeEpsilon(s.Name)
			isPlainWord := prefixLength(s.Name, grammar.IsWordChar) == len(s.Name) && !looksEmpty
			right[k].Quoted = s.Quoted || s.Kind == grammar.Terminal && !isPlainWord
		}
		careful.Productions[i].Right = right
	}
	if quoted := write(careful); warningsOnRereading(quoted, text) < warnings {
		return quoted
	}
	return text
}

// WriteWithFewQuotes returns the text of g with as few quotes as possible. Unlike the text from Write,
// it may be misread by Read.
func WriteWithFewQuotes(g *grammar.Grammar) string { return write(g) }

// warningsOnRereading reads text, and returns the number of warnings. If text is not read as the grammar
// that meant spells, the result is larger than any real number of warnings.
func warningsOnRereading(text, meant string) int {
	again, err := Read(&source.File{Text: text}, Syntax{})
	if err != nil || write(again) != meant {
		return source.MaxErrors + 1
	}
	return len(again.Warnings)
}

// write gives each non-terminal one rule. A long rule gets a line for each alternative, with each | under the arrow.
func write(g *grammar.Grammar) string {
	var order []grammar.Symbol
	rightsOf := map[grammar.Symbol][]string{}
	for _, p := range g.Productions {
		if rightsOf[p.Left] == nil {
			order = append(order, p.Left)
		}
		rightsOf[p.Left] = append(rightsOf[p.Left], grammar.Join(p.Right))
	}
	var b strings.Builder
	for _, left := range order {
		rights := rightsOf[left]
		text := strings.Join(rights, " | ")
		if utf8.RuneCountInString(left.Name+text) > maxOneLineRule {
			text = strings.Join(rights, "\n"+strings.Repeat(" ", utf8.RuneCountInString(left.Name)+2)+"| ")
		}
		b.WriteString(left.Name + " -> " + text + "\n")
	}
	return b.String()
}
