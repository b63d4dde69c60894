package bnf

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// Write writes g so that Read reads it back.
func Write(g *grammar.Grammar) string {
	text := write(g)
	doubts := warningsOnRereading(text, text)
	if doubts == 0 {
		return text
	}
	// Some terminals would be taken for comments, or for EBNF, or would get a warning.
	careful := &grammar.Grammar{Productions: slices.Clone(g.Productions)}
	for i, p := range g.Productions {
		right := slices.Clone(p.Right)
		for k, s := range right {
			looksEmpty := len(right) == 1 && slices.Contains(ambiguousEpsilons, s.Name) || slices.Contains(epsilonMarks, s.Name) || grammar.LooksLikeEpsilon(s.Name)
			isPlainWord := prefixLength(s.Name, grammar.IsWordChar) == len(s.Name) && !looksEmpty
			right[k].Quoted = s.Quoted || s.Kind == grammar.Terminal && !isPlainWord
		}
		careful.Productions[i].Right = right
	}
	if quoted := write(careful); warningsOnRereading(quoted, text) < doubts {
		return quoted
	}
	return text
}

// WriteForPeople has only the quotes without which a terminal would look like something else. It may not read back.
func WriteForPeople(g *grammar.Grammar) string { return write(g) }

// warningsOnRereading counts the warnings on reading text back. Reading it as something else counts as many.
func warningsOnRereading(text, meant string) int {
	again, err := Read(&source.File{Text: text}, Syntax{})
	if err != nil || write(again) != meant {
		return source.MaxErrors + 1
	}
	return len(again.Warnings)
}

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
		if utf8.RuneCountInString(left.Name+text) > 76 {
			text = strings.Join(rights, "\n"+strings.Repeat(" ", utf8.RuneCountInString(left.Name)+2)+"| ")
		}
		b.WriteString(left.Name + " -> " + text + "\n")
	}
	return b.String()
}
