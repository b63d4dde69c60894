package workbench

import (
	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
)

// Result is the answer to one question, as data. Its JSON is made from its exported fields,
// unless it has a MarshalJSON method.
type Result interface {
	// Write writes the result as text, Markdown or LaTeX, or as blocks for the playground's page.
	Write(*draw.Page)
	// Draw writes the result as a Graphviz picture. It returns an error if the result has no picture.
	Draw(*draw.Writer) error
	// Err returns nil if the answer is yes. Call Err after writing the result, because some results
	// are computed only while they are written.
	Err() error
}

// AlwaysYes is embedded in a result whose answer is never no. It supplies the Err method.
type AlwaysYes struct{}

// Err always returns nil.
func (AlwaysYes) Err() error { return nil }

// NoPicture is embedded in a result that cannot be drawn, and supplies the Draw method.
// The string names the result in the error message, as in "a grammar".
type NoPicture string

// Draw draws nothing, and returns an error that says why.
func (what NoPicture) Draw(*draw.Writer) error { return what.DrawError() }

// DrawError returns the error that says that only automata and trees can be drawn.
func (what NoPicture) DrawError() remedy.Text {
	dotFormat := remedy.Remedy{Option: remedy.Format, Value: string(Dot)}
	return remedy.Offer("%s draws automata and trees, and "+string(what)+" is neither", dotFormat)
}

// Grammar is a result that is a grammar. Other commands can read its text as their input.
type Grammar struct {
	AlwaysYes   `json:"-"`
	NoPicture   `json:"-"`
	Start       string               `json:"start"`
	Productions []grammar.Production `json:"productions"`
	Source      *grammar.Grammar     `json:"-"` // the grammar itself, for callers that work on it further
}

// NewGrammar wraps g in a result.
func NewGrammar(g *grammar.Grammar) Grammar {
	return Grammar{NoPicture: "a grammar", Start: g.Start().Name, Productions: g.Productions, Source: g}
}

func (g Grammar) Write(p *draw.Page) { p.Code(GrammarText(g.Source, p.Style)) }

// GrammarText returns the rules of g as text that can be read again as a grammar file.
// LaTeX is the exception: its text is meant only for printing.
func GrammarText(g *grammar.Grammar, style draw.Style) string {
	if style == draw.LaTeX {
		return bnf.WriteWithFewQuotes(g)
	}
	return bnf.Write(g)
}

// Expression is a result that is a regular expression. If the expression was made from an
// automaton, Steps can show how.
type Expression struct {
	AlwaysYes `json:"-"`
	NoPicture `json:"-"`
	Regex     string    `json:"regex"`
	Steps     []Removal `json:"steps,omitempty"`
}

// Removal is one step in turning an automaton into an expression: a state is removed, and some
// edges get new labels. The first Removal of a list removes no state, and shows the edges at the start.
type Removal struct {
	Removed   string      `json:"removed,omitempty"` // the name of the removed state
	Edges     []string    `json:"edges"`             // the new and changed edges, such as "p to q: ab*"
	Remaining *draw.Graph `json:"-"`                 // the automaton after the step; nil if too large to draw
}

// NewExpression wraps the text of a regular expression in a result. The steps may be nil.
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
