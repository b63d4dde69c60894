package transform

import (
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// Substitute replaces a non-terminal by its alternatives in every other rule.
// Its own rule goes, unless it is the start or recursive.
func Substitute(g *grammar.Grammar, name string) (*grammar.Grammar, error) {
	return apply(g, func(r *rules) {
		target := grammar.Symbol{Kind: grammar.Nonterminal, Name: name}
		if r.of[target] == nil {
			panic(limit.Refusal("the grammar has no non-terminal %s", name))
		}
		for _, left := range r.order {
			if left != target {
				r.rewrite(left, func(right []grammar.Symbol, out *alternatives) { r.substitute(target, nil, right, out) })
			}
		}
		if target != r.order[0] && !r.uses(target) {
			r.set(target)
		}
	})
}

// substitute adds done and then each way of rewriting the rest.
func (r *rules) substitute(target grammar.Symbol, done, rest []grammar.Symbol, out *alternatives) {
	i := slices.Index(rest, target)
	if i < 0 {
		out.add(done, rest)
		return
	}
	for _, inner := range r.of[target] {
		out.spend(len(done) + 1)
		r.substitute(target, slices.Concat(done, rest[:i], inner), rest[i+1:], out)
	}
}
