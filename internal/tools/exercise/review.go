package exercise

import (
	"cmp"
	"slices"
	"strings"

	"lispkit/internal/support/suggest"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/lexer/source"
)

// Review tells a teacher, before anyone has answered, how the exercise's marker has read it, and what looks like a slip.
func (e *Exercise) Review(m marking.Marker) (reading []string, doubts source.Errors) {
	switch m := m.(type) {
	case *marking.Checks:
		asked := m.Asked()
		if asked != nil {
			reading = []string{"An answer must define: " + strings.Join(workbench.Map(asked, textAt), ", ")}
		}
		return reading, slices.Concat(e.unmentioned(asked), m.Doubts())
	case *comparer:
		const enough = 8
		reading = m.modelReading()
		if sentences := m.model.ShortestSentences(enough); sentences != nil {
			reading = append(reading, "Among its shortest sentences: "+strings.Join(sentences, ",  "))
		}
	}
	return reading, nil
}

func textAt(at source.Location) string { return at.File.Slice(at.Span) }

// unmentioned finds the names that the checks ask for, and that no student could know of.
func (e *Exercise) unmentioned(asked []source.Location) (doubts source.Errors) {
	words := strings.FieldsFunc(e.Task+" "+e.Starter, func(c rune) bool { return !grammar.IsWordChar(c) })
	for _, at := range asked {
		if name := textAt(at); !slices.Contains(words, name) {
			d := at.File.Warnf(at.Span, "an answer must define '%s', but neither the task nor the starter has that name", name)
			if near := suggest.Closest(name, slices.Values(words)); near != "" {
				d.Hint = "did you mean '" + near + "'?"
			}
			doubts = append(doubts, d)
		}
	}
	return doubts
}

func (c *comparer) modelReading() []string {
	switch {
	case c.model.grammar != nil:
		return contextfree.DescribeReading(grammar.Analyse(c.model.grammar))
	case c.model.pushdown != nil:
		return []string{"Read as a pushdown automaton that accepts " + byWhat(c.model.pushdown.Accept)}
	case cmp.Or(c.Model, c.Kind) == Automaton:
		return []string{"Read as a finite automaton"}
	case c.modelText().textbook:
		return []string{"Read as an expression in textbook notation, where + is a choice"}
	}
	return []string{"Read as an expression in Lex notation, where | is a choice and + repeats"}
}
