package grammar

import (
	"slices"

	"lispkit/internal/support/limit"
)

// Substitute replaces a non-terminal by its alternatives in every other rule.
// Its own rule goes, unless it is the start or recursive.
func Substitute(g *Grammar, name string) (*Grammar, error) {
	return transform(g, func(r *rules) {
		target := Symbol{Kind: Nonterminal, Name: name}
		if r.of[target] == nil {
			panic(limit.Refusal("the grammar has no non-terminal %s", name))
		}
		for _, left := range r.order {
			if left != target {
				r.rewrite(left, func(right []Symbol, out *alternatives) { r.substitute(target, nil, right, out) })
			}
		}
		if target != r.order[0] && !r.uses(target) {
			r.set(target)
		}
	})
}

// substitute adds done and then each way of rewriting the rest.
func (r *rules) substitute(target Symbol, done, rest []Symbol, out *alternatives) {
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
