package contextfree

import (
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// Solved is the regular expression of a grammar, with any equations that led to it.
type Solved struct {
	workbench.Expression
	Equations []Equation `json:"equations,omitempty"`
}

// Equation is a line of the working.
type Equation struct {
	Text string `json:"equation"`
	By   string `json:"by"`
}

const fromRules = "From the rules"

// Solve finds the expression of a grammar without self-embedding.
func (b Bench) Solve(g *grammar.Grammar, written regular.Notation, showsSteps bool) (*Solved, error) {
	if forms := grammar.Number(g).SelfEmbedding(); forms != nil {
		return nil, &source.Diagnostic{
			Message: "the grammar has self-embedding, so this method cannot solve it: " + derivationText(formTexts(forms)),
			Hint:    "such a language is seldom regular, though it can be",
		}
	}
	r, size := &Solved{}, 0
	var observe transform.Observer
	if showsSteps {
		observe = func(e transform.Equation, why transform.Reason, gone grammar.Symbol) {
			by := map[transform.Reason]string{
				transform.FromRules:   fromRules,
				transform.ByArden:     "Arden's rule on " + gone.Name,
				transform.Substituted: "Substitute " + gone.Name,
			}
			text := equationText(e, written)
			if size += len(text); size > maxTableSize {
				panic(limit.Refusal("the equations are larger than the limit of %d characters", maxTableSize))
			}
			r.Equations = append(r.Equations, Equation{text, by[why]})
		}
	}
	regex, err := transform.ToRegex(g, observe)
	if err != nil {
		return nil, err
	}
	r.Expression = workbench.NewExpression(written.Write(regex), nil)
	return r, nil
}

func equationText(e transform.Equation, written regular.Notation) string {
	terms := workbench.Each(e.Terms, func(t transform.Summand) string {
		coefficient := written.Write(t.Coefficient)
		switch {
		case t.Unknown == grammar.End():
			return coefficient
		case t.Coefficient.Op == automata.Epsilon:
			return t.Unknown.Name
		case t.Coefficient.Op == automata.Union:
			coefficient = "(" + coefficient + ")"
		}
		if e.Side == grammar.LeftLinear {
			return t.Unknown.Name + " " + coefficient
		}
		return coefficient + " " + t.Unknown.Name
	})
	or := " | "
	if written.Textbook {
		or = " + "
	}
	return e.Left.Name + " = " + strings.Join(terms, or)
}

func (r *Solved) Write(p *draw.Page) {
	for i, e := range r.Equations {
		if i == 0 || e.By != r.Equations[i-1].By {
			p.Heading(e.By)
		}
		p.Item(e.Text)
	}
	r.Expression.Write(p)
}

func formTexts(forms [][]grammar.Symbol) []string {
	const maxFormLength = 200
	return workbench.Each(forms, func(form []grammar.Symbol) string {
		if form == nil {
			return ellipsis
		}
		return draw.Shorten(grammar.Join(form), maxFormLength)
	})
}

func derivationText(forms []string) string { return strings.Join(forms, " ⇒ ") }

// Embedding says whether a grammar has self-embedding.
func Embedding(a *grammar.Analysis) string { return embeddingText(formTexts(a.SelfEmbedding())) }

func embeddingText(forms []string) string {
	if len(forms) > 0 {
		return "It has self-embedding: " + derivationText(forms)
	}
	return "It has no self-embedding, so its language is regular"
}
