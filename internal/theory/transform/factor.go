package transform

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// LeftFactor turns A -> α β | α γ into A -> α A' and A' -> β | γ, until no two alternatives start alike.
func LeftFactor(g *grammar.Grammar) (*grammar.Grammar, error) {
	return apply(g, func(r *rules) {
		for i := 0; i < len(r.order); i++ { // the new rules get their turn too
			r.factor(r.order[i])
		}
	})
}

func (r *rules) factor(left grammar.Symbol) {
	r.rewrite(left, func(right []grammar.Symbol, out *alternatives) { out.add(right) }) // drops repeats
	groups := map[string][][]grammar.Symbol{}
	head := func(right []grammar.Symbol) string { return grammar.Join(right[:min(len(right), 1)]) }
	for _, right := range r.of[left] {
		groups[head(right)] = append(groups[head(right)], right)
	}
	last := left
	r.rewrite(left, func(right []grammar.Symbol, out *alternatives) {
		group := groups[head(right)]
		delete(groups, head(right))
		switch len(group) {
		case 0: // it went with the first of its group
		case 1:
			out.add(right)
		default:
			prefix := right
			for _, other := range group {
				prefix = grammar.SharedPrefix(prefix, other)
			}
			for i := range group {
				group[i] = group[i][len(prefix):]
			}
			slices.SortStableFunc(group, func(a, b []grammar.Symbol) int { return min(len(b), 1) - min(len(a), 1) }) // ε last
			rest := r.names.Primed(left)
			r.insert(last, rest, group...)
			last = rest
			out.add(prefix, []grammar.Symbol{rest})
		}
	})
}
