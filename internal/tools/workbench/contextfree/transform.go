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

// Transform applies steps to a grammar, in order.
func (b Bench) Transform(g *grammar.Grammar, steps []transform.Transformation) (_ workbench.Grammar, err error) {
	if g.Precedence != nil {
		b.Warn(g.File.Warnf(source.Span{}, "the result has no precedence declarations, so the conflicts that they settled are back"))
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

// warnOfHiddenPrefix finds two alternatives that still start alike, once a non-terminal is expanded.
func (b Bench) warnOfHiddenPrefix(g *grammar.Grammar) {
	t := ll.NewLL1(grammar.Analyse(g))
	for _, cell := range conflictsToExplain(t.Conflicts) {
		if t.Explain(cell).Cause != ll.FirstFirst {
			continue
		}
		c := ll1Conflict(t, cell)
		for _, p := range c.Productions {
			if body := grammar.Body(p.Right); len(body) > 0 && body[0].Kind == grammar.Nonterminal {
				d := &source.Diagnostic{Warning: true, Message: fmt.Sprintf("%s and %s can still both start with %s", c.Productions[0], c.Productions[1], c.Terminal)}
				b.Warn(remedy.Offer("%s first may bring that into the open", remedy.Remedy{Option: transform.Substitution, Value: body[0].Name}).On(d))
				return
			}
		}
	}
}
