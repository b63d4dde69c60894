package contextfree

import (
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Transformation rewrites a grammar.
type Transformation func(*grammar.Grammar) (*grammar.Grammar, error)

// Transform applies steps in order and writes the grammar or, given a way to write one, its regular expression.
func (o Bench) Transform(g *grammar.Grammar, steps []Transformation, toRegex func(*automata.Regex) string) (err error) {
	if g.Precedence != nil {
		o.Warn(g.File.Warnf(source.Span{}, "the result has no precedence declarations, so the conflicts that they settled are back"))
	}
	for _, step := range steps {
		if g, err = step(g); err != nil {
			return err
		}
	}
	if toRegex == nil {
		return o.Grammar(g)
	}
	re, err := transform.ToRegex(g)
	switch {
	case err != nil:
		return err
	case o.Format == workbench.Dot:
		return workbench.NoPicture("an expression")
	case o.Format == workbench.JSON:
		workbench.WriteJSON(o.Output, map[string]string{"regex": toRegex(re)})
	default:
		o.Verbatim(func(w *draw.Writer) { w.Print(toRegex(re), "\n") })
	}
	return nil
}
