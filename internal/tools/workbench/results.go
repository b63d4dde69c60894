package workbench

import (
	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
)

// Result is the answer to one question, as data. Its JSON is that of its fields.
type Result interface {
	// Write writes it as text, Markdown or LaTeX.
	Write(*draw.Page)
	// Draw writes it for Graphviz.
	Draw(*draw.Writer) error
	// Err is nil for the answer yes. Where a result is found as it is written, it is known only afterwards.
	Err() error
}

// Yes is part of a result that is never no.
type AlwaysYes struct{}

// Err is nil.
func (AlwaysYes) Err() error { return nil }

// NoPicture is part of a result that is neither an automaton nor a tree, and says what it is.
type NoPicture string

// Draw refuses.
func (what NoPicture) Draw(*draw.Writer) error { return what.DrawError() }

// Refusal is the error of Draw.
func (what NoPicture) DrawError() remedy.Text {
	return remedy.Offer("%s draws automata and trees, and "+string(what)+" is neither", remedy.Remedy{Option: remedy.Format, Value: string(Dot)})
}

// Grammar is a grammar as a result, which can be read back.
type Grammar struct {
	AlwaysYes   `json:"-"`
	NoPicture   `json:"-"`
	Start       string               `json:"start"`
	Productions []grammar.Production `json:"productions"`
	Whole       *grammar.Grammar     `json:"-"`
}

// NewGrammar makes g a result.
func NewGrammar(g *grammar.Grammar) Grammar {
	return Grammar{NoPicture: "a grammar", Start: g.Start().Name, Productions: g.Productions, Whole: g}
}

func (g Grammar) Write(p *draw.Page) { p.Code(GrammarText(g.Whole, p.Style)) }

// GrammarText can be read back, except in LaTeX, which is only for paper.
func GrammarText(g *grammar.Grammar, style draw.Style) string {
	if style == draw.LaTeX {
		return bnf.WriteForPeople(g)
	}
	return bnf.Write(g)
}

// Expression is a regular expression as a result, with any steps that led to it.
type Expression struct {
	AlwaysYes `json:"-"`
	NoPicture `json:"-"`
	Regex     string    `json:"regex"`
	Steps     []Removal `json:"steps,omitempty"`
}

// Removal is a state taken out of an automaton, and the edges that this changes. The first takes none out.
type Removal struct {
	Removed   string      `json:"removed,omitempty"`
	Edges     []string    `json:"edges"`
	Remaining *draw.Graph `json:"-"` // what remains, if that is small enough to draw
}

// NewExpression makes the text of an expression a result.
func NewExpression(regex string, steps []Removal) Expression {
	return Expression{NoPicture: "an expression", Regex: regex, Steps: steps}
}

func (e Expression) Write(p *draw.Page) {
	for i, s := range e.Steps {
		if i == 0 {
			p.Heading("The edges, with a new start and end")
		} else {
			p.Heading("Remove " + s.Removed)
		}
		for _, edge := range s.Edges {
			p.Item(edge)
		}
		if s.Remaining != nil && p.Style == draw.Blocks {
			p.Graph(func() draw.Graph { return *s.Remaining })
		}
	}
	p.Break()
	p.Code(e.Regex + "\n")
}
