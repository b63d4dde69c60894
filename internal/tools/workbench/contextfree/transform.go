package contextfree

import (
	"fmt"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Transform applies the transformations to g in order, and returns the new grammar.
func (b Bench) Transform(g *grammar.Grammar, steps []transform.Transformation) (_ workbench.Grammar, err error) {
	if g.Precedence != nil {
		b.Warn(g.File.Warnf(source.Span{},
			"the result has no precedence declarations, so the conflicts that they settled are back"))
	}
	for _, step := range steps {
		if g, err = step.Apply(g); err != nil {
			return workbench.Grammar{}, err
		}
	}
	if len(steps) > 0 && steps[len(steps)-1].Name == transform.LeftFactoring {
		b.warnOfHiddenPrefix(g)
	}
	return workbench.NewGrammar(g), nil
}

// warnOfHiddenPrefix warns about a common prefix that left factoring cannot see. In S -> A x | a y with
// A -> a, both alternatives of S start with a, but that shows only after A has been substituted.
func (b Bench) warnOfHiddenPrefix(g *grammar.Grammar) {
	t := ll.NewLL1(grammar.Analyse(g))
	for _, cell := range conflictsToExplain(t.Conflicts) {
		if t.Explain(cell).Cause != ll.FirstFirst {
			continue
		}
		c := ll1Conflict(t, cell)
		for _, p := range c.Productions {
			if body := grammar.Body(p.Right); len(body) > 0 && body[0].Kind == grammar.Nonterminal {
				first, second := c.Productions[0], c.Productions[1]
				message := fmt.Sprintf("%s and %s can still both start with %s", first, second, c.Terminal)
				substitute := remedy.Remedy{Option: transform.Substitution, Value: body[0].Name}
				advice := remedy.Offer("%s first may bring that into the open", substitute)
				b.Warn(advice.On(&source.Diagnostic{Warning: true, Message: message}))
				return
			}
		}
	}
}
