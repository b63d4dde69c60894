package grammar

import (
	"strings"
	"unicode/utf8"
)

// Epsilon is how the empty string is written.
const Epsilon = "ε"

// String writes s as a grammar file would.
func (s Symbol) String() string {
	switch {
	case s.Kind == Action:
		return "@{" + s.Name + "}"
	case !s.quoted:
		return s.Name
	case strings.Contains(s.Name, "'"):
		return `"` + s.Name + `"`
	}
	return "'" + s.Name + "'"
}

// Join writes symbols with spaces between them, and none as ε.
func Join(symbols []Symbol) string {
	if len(symbols) == 0 {
		return Epsilon
	}
	words := make([]string, len(symbols))
	for i, s := range symbols {
		words[i] = s.String()
	}
	return strings.Join(words, " ")
}

func (p Production) String() string { return p.Left.String() + " -> " + Join(p.Right) }

// String writes g so that Read reads it back.
func (g *Grammar) String() string {
	var b strings.Builder
	r := rulesOf(g)
	for _, left := range r.order {
		var rights []string
		for _, right := range r.of[left] {
			rights = append(rights, Join(right))
		}
		text := strings.Join(rights, " | ")
		if utf8.RuneCountInString(left.Name+text) > 76 {
			text = strings.Join(rights, "\n"+strings.Repeat(" ", utf8.RuneCountInString(left.Name)+2)+"| ")
		}
		b.WriteString(left.Name + " -> " + text + "\n")
	}
	return b.String()
}
