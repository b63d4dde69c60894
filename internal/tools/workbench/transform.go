package workbench

import (
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
)

// Transformation rewrites a grammar.
type Transformation func(*grammar.Grammar) (*grammar.Grammar, error)

// Transform applies steps in order and writes the grammar or, with toRegex, its regular expression.
func (o *Output) Transform(g *grammar.Grammar, steps []Transformation, toRegex bool) (err error) {
	for _, step := range steps {
		if g, err = step(g); err != nil {
			return err
		}
	}
	if !toRegex {
		return o.grammar(g)
	}
	regex, err := grammar.ToRegex(g)
	switch {
	case err != nil:
		return err
	case o.format == Dot:
		return noPicture("an expression")
	case o.format == JSON:
		writeJSON(o, object[string]{{"regex", automata.Write(regex)}})
	default:
		o.Verbatim(func() { o.Print(automata.Write(regex), "\n") })
	}
	return nil
}

func (o *Output) grammar(g *grammar.Grammar) error {
	switch o.format {
	case Dot:
		return noPicture("a grammar")
	case JSON:
		writeJSON(o, struct {
			Start       string   `json:"start"`
			Productions []string `json:"productions"`
		}{g.Start().Name, each(g.Productions, grammar.Production.String)})
	default:
		o.Verbatim(func() { o.Print(grammar.Write(g)) })
	}
	return nil
}
