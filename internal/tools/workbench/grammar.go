package workbench

import (
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
)

// Grammar writes g so that it can be read back.
func (o *Output) Grammar(g *grammar.Grammar) error {
	switch o.Format {
	case Dot:
		return NoPicture("a grammar")
	case JSON:
		WriteJSON(o, struct {
			Start       string   `json:"start"`
			Productions []string `json:"productions"`
		}{g.Start().Name, Each(g.Productions, grammar.Production.String)})
	default:
		o.Verbatim(func(w *draw.Writer) { w.Print(bnf.Write(g)) })
	}
	return nil
}
