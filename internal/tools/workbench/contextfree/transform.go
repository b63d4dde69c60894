package contextfree

import (
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Transformation rewrites a grammar.
type Transformation func(*grammar.Grammar) (*grammar.Grammar, error)

// Transform applies steps in order. It gives the grammar or, with a way to write one, its regular expression.
func (b Bench) Transform(g *grammar.Grammar, steps []Transformation, toRegex func(*automata.Regex) string) (_ workbench.Result, err error) {
	if g.Precedence != nil {
		b.Warn(g.File.Warnf(source.Span{}, "the result has no precedence declarations, so the conflicts that they settled are back"))
	}
	for _, step := range steps {
		if g, err = step(g); err != nil {
			return nil, err
		}
	}
	if toRegex == nil {
		return workbench.NewGrammar(g), nil
	}
	re, err := transform.ToRegex(g)
	if err != nil {
		return nil, err
	}
	return workbench.NewExpression(toRegex(re), nil), nil
}
