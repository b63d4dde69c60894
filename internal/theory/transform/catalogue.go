package transform

import (
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
)

// Transformation is one, as it is offered to a user. It has either Apply or ApplyTo.
type Transformation struct {
	Name        remedy.Option                                                          `json:"name"`
	Title       string                                                                 `json:"title"`
	Description string                                                                 `json:"description"`
	Apply       func(*grammar.Grammar) (*grammar.Grammar, error)                       `json:"-"`
	ApplyTo     func(g *grammar.Grammar, nonterminal string) (*grammar.Grammar, error) `json:"-"`
}

// The transformations that advice names.
const (
	NoLeftRecursion remedy.Option = "left-recursion"
	LeftFactoring   remedy.Option = "left-factor"
	Substitution    remedy.Option = "substitute"
)

// All lists the transformations.
func All() []Transformation {
	return []Transformation{
		{NoLeftRecursion, "Remove left recursion", "remove left recursion", RemoveLeftRecursion, nil},
		{LeftFactoring, "Left-factor", "factor out common prefixes", LeftFactor, nil},
		{"epsilon", "Remove ε", "remove ε-rules", RemoveEpsilon, nil},
		{"useless", "Remove useless", "remove useless symbols", RemoveUseless, nil},
		{Substitution, "Substitute", "replace the non-terminal `A` by its alternatives", nil, Substitute},
		{"chomsky", "Chomsky", "convert to Chomsky normal form", Chomsky, nil},
		{"greibach", "Greibach", "convert to Greibach normal form", Greibach, nil},
		{"postfix", "Actions last", "move actions to the ends of rules", Postfix, nil},
	}
}
