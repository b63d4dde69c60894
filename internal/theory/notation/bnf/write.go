package bnf

import (
	"strings"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
)

// Write writes g so that Read reads it back.
func Write(g *grammar.Grammar) string {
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
