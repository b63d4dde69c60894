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

// Solved is the result of converting a grammar to a regular expression. Equations can show the steps.
type Solved struct {
	workbench.Expression
	Equations []Equation `json:"equations,omitempty"`
}

// Equation is one line in the solution of a grammar's equations.
type Equation struct {
	Text string `json:"equation"` // such as "S = a S | a B"
	By   string `json:"by"`       // the step that gave the equation, such as "Substitute B"
}

const (
	// maxEquationsLength is the most text that the equations may have in all. Each substitution copies
	// an expression, so the text can grow exponentially.
	maxEquationsLength = 150_000
	// maxFormLength is the most characters that are shown of one form in a derivation of self-embedding.
	// The derivation is part of a message, which one very long form would make unreadable.
	maxFormLength = 200
)

// Solve converts a grammar to a regular expression, by solving its rules as equations. This works
// only for a grammar without self-embedding, that is, without a derivation such as S ⇒ a S c.
func (b Bench) Solve(g *grammar.Grammar, notation regular.Notation, showsSteps bool) (*Solved, error) {
	if forms := grammar.Number(g).SelfEmbedding(); forms != nil {
		derivation := derivationText(formTexts(forms))
		return nil, &source.Diagnostic{
			Message: "the grammar has self-embedding, so this method cannot solve it: " + derivation,
			Hint:    "such a language is seldom regular, though it can be",
		}
	}
	r, size := &Solved{}, 0
	var observe transform.Observer
	if showsSteps {
		observe = func(e transform.Equation, why transform.Reason, eliminated grammar.Symbol) {
			headings := map[transform.Reason]string{
				transform.FromRules:   "From the rules",
				transform.ByArden:     "Arden's rule on " + eliminated.Name,
				transform.Substituted: "Substitute " + eliminated.Name,
			}
			text := equationText(e, notation)
			size += len(text)
			if size > maxEquationsLength { // ToRegex catches this panic, and returns it as its error
				panic(limit.Refusal("the equations are larger than the limit of %d characters", maxEquationsLength))
			}
			r.Equations = append(r.Equations, Equation{text, headings[why]})
		}
	}
	regex, err := transform.ToRegex(g, observe)
	if err != nil {
		return nil, err
	}
	r.Expression = workbench.NewExpression(notation.Write(regex), nil)
	return r, nil
}

func equationText(e transform.Equation, notation regular.Notation) string {
	terms := workbench.Map(e.Terms, func(t transform.Summand) string {
		coefficient := notation.Write(t.Coefficient)
		switch {
		case t.Unknown == grammar.End(): // a term without an unknown, like b in X = a X | b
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
	if notation.Textbook {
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

// formTexts returns the text of each form of a derivation. A nil form stands for steps that are left out.
func formTexts(forms [][]grammar.Symbol) []string {
	return workbench.Map(forms, func(form []grammar.Symbol) string {
		if form == nil {
			return ellipsis
		}
		return draw.Shorten(grammar.Join(form), maxFormLength)
	})
}

func derivationText(forms []string) string { return strings.Join(forms, " ⇒ ") }

// DescribeSelfEmbedding returns a line that says whether a grammar has self-embedding, as in S ⇒ a S c.
func DescribeSelfEmbedding(a *grammar.Analysis) string {
	return embeddingText(formTexts(a.SelfEmbedding()))
}

func embeddingText(forms []string) string {
	if len(forms) > 0 {
		return "It has self-embedding: " + derivationText(forms)
	}
	return "It has no self-embedding, so its language is regular"
}
