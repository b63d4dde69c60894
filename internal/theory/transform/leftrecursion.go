package transform

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// RemoveLeftRecursion removes it, whether direct, indirect or hidden behind ε.
func RemoveLeftRecursion(g *grammar.Grammar) (*grammar.Grammar, error) {
	// The textbook method is only sure to work without ε-rules and cycles. It
	// usually works anyway, and then changes much less, so it is tried first.
	result, err := apply(g, (*rules).removeLeftRecursion)
	if err == nil && len(grammar.Number(result).LeftRecursive()) == 0 {
		return result, nil
	}
	return apply(g, (*rules).removeEpsilon, (*rules).removeUnits, (*rules).removeLeftRecursion)
}

// leading returns the index of the first symbol that is not an action, or -1.
func leading(right []grammar.Symbol) int {
	return slices.IndexFunc(right, func(s grammar.Symbol) bool { return s.Kind != grammar.Action })
}

// removeLeftRecursion takes the non-terminals in order. In each it expands the
// earlier ones that lead back to it, so that all its recursion is direct.
func (r *rules) removeLeftRecursion() {
	a := r.analyse()
	leadsTo := map[grammar.Symbol][]bool{}
	for _, left := range a.Nonterminals {
		leadsTo[left] = a.CanLead(a.ByLeft[a.ID[left]]...)
	}
	for i, left := range a.Nonterminals {
		for _, earlier := range a.Nonterminals[:i] {
			if leadsTo[earlier][a.ID[left]] && leadsTo[left][a.ID[earlier]] {
				r.expandLeading(left, earlier)
			}
		}
		r.removeDirect(left)
	}
}

// expandLeading substitutes for s where a right side of left starts with it.
func (r *rules) expandLeading(left, s grammar.Symbol) {
	startsWith := func(right []grammar.Symbol) bool { return leading(right) >= 0 && right[leading(right)] == s }
	if !slices.ContainsFunc(r.of[left], startsWith) {
		return
	}
	r.rewrite(left, func(right []grammar.Symbol, out *alternatives) {
		if !startsWith(right) {
			out.add(right)
			return
		}
		for _, inner := range r.of[s] {
			out.add(right[:leading(right)], inner, right[leading(right)+1:])
		}
	})
}

// removeDirect turns A -> A α | β into A -> β A' and A' -> α A' | ε.
func (r *rules) removeDirect(left grammar.Symbol) {
	var alphas, betas [][]grammar.Symbol
	for _, right := range r.of[left] {
		switch i := leading(right); {
		case i < 0 || right[i] != left:
			betas = append(betas, right)
		case i > 0:
			r.refuseAt(right[0], "move the action after "+left.Name,
				"this action cannot be carried: it would run before it is known how often %s recurs", left)
		case len(right) > 1: // A -> A adds nothing
			alphas = append(alphas, right[1:])
		}
	}
	if alphas == nil || betas == nil {
		r.set(left, betas...)
		return
	}
	tail := r.names.Primed(left)
	for _, rights := range [][][]grammar.Symbol{alphas, betas} {
		for i, right := range rights {
			rights[i] = append(slices.Clip(right), tail)
		}
	}
	r.set(left, betas...)
	r.insert(left, tail, append(alphas, nil)...)
}
