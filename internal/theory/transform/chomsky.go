package transform

import (
	"slices"
	"strings"

	"lispkit/internal/theory/grammar"
)

// Chomsky leaves only productions A -> B C and A -> a, and S -> ε for a start that no right side has.
func Chomsky(g *grammar.Grammar) (*grammar.Grammar, error) {
	// Long rules are split before ε goes, or each could multiply exponentially.
	return apply(g, withoutActions("Chomsky normal form"), (*rules).removeUseless, (*rules).splitLong,
		(*rules).removeEpsilon, (*rules).removeUnits, (*rules).removeUseless, func(r *rules) { r.wrapTerminals(0) })
}

// splitLong turns A -> X Y Z into A -> X A_1 and A_1 -> Y Z.
func (r *rules) splitLong() {
	for _, left := range slices.Clone(r.order) {
		last := left
		r.rewrite(left, func(right []grammar.Symbol, out *alternatives) {
			if len(right) <= 2 {
				out.add(right)
				return
			}
			link := r.names.Numbered(left)
			out.add([]grammar.Symbol{right[0], link})
			for right = right[1:]; len(right) > 2; right = right[1:] {
				next := r.names.Numbered(left)
				r.insert(last, link, []grammar.Symbol{right[0], next})
				last, link = link, next
			}
			r.insert(last, link, right)
			last = link
		})
	}
}

// wrapTerminals puts a non-terminal in place of each terminal of a longer right side, from an index on.
func (r *rules) wrapTerminals(from int) {
	wrappers := map[grammar.Symbol]grammar.Symbol{}
	wrap := func(t grammar.Symbol) grammar.Symbol {
		if _, known := wrappers[t]; !known {
			s, ok := grammar.Symbol{}, !strings.ContainsFunc(t.Name, func(c rune) bool { return !grammar.IsWordChar(c) })
			if ok {
				s, ok = r.names.Take("T_", t.Name)
			}
			if !ok {
				s = r.names.Numbered(grammar.Symbol{Name: "T"})
			}
			wrappers[t] = s
			r.insert(r.order[len(r.order)-1], s, []grammar.Symbol{t})
		}
		return wrappers[t]
	}
	for _, left := range r.order {
		r.rewrite(left, func(right []grammar.Symbol, out *alternatives) {
			right = slices.Clone(right)
			for i := from; i < len(right) && len(right) > 1; i++ {
				if right[i].Kind == grammar.Terminal {
					right[i] = wrap(right[i])
				}
			}
			out.add(right)
		})
	}
}
