package contextfree

import (
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
)

// Transformation rewrites a grammar.
type Transformation func(*grammar.Grammar) (*grammar.Grammar, error)

// Transform applies steps in order and writes the grammar or, with toRegex, its regular expression.
func (o Bench) Transform(g *grammar.Grammar, steps []Transformation, toRegex bool) (err error) {
	for _, step := range steps {
		if g, err = step(g); err != nil {
			return err
		}
	}
	if !toRegex {
		return o.Grammar(g)
	}
	re, err := transform.ToRegex(g)
	switch {
	case err != nil:
		return err
	case o.Format == workbench.Dot:
		return workbench.NoPicture("an expression")
	case o.Format == workbench.JSON:
		workbench.WriteJSON(o.Output, map[string]string{"regex": regex.Write(re)})
	default:
		o.Verbatim(func(w *draw.Writer) { w.Print(regex.Write(re), "\n") })
	}
	return nil
}
