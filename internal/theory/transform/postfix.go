package transform

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// Postfix leaves actions only at the ends of rules, where a bottom-up parser
// can run them. Any other moves to an ε-rule of a new non-terminal.
func Postfix(g *grammar.Grammar) (*grammar.Grammar, error) {
	if g.Precedence != nil { // it has no actions, and must keep that
		return g, nil
	}
	return apply(g, func(r *rules) {
		for _, left := range slices.Clone(r.order) {
			// Alternatives that start alike share a marker, or the parser would have to choose between them there.
			markers := map[string]grammar.Symbol{}
			last := left
			r.rewrite(left, func(right []grammar.Symbol, out *alternatives) {
				var result, actions []grammar.Symbol
				for _, s := range right {
					if s.Kind == grammar.Action {
						actions = append(actions, s)
						continue
					}
					if actions != nil {
						out.spend(len(result))
						key := grammar.Join(result) + grammar.Join(actions)
						if _, known := markers[key]; !known {
							markers[key] = r.names.Numbered(left)
							r.insert(last, markers[key], actions)
							last = markers[key]
						}
						result = append(result, markers[key])
						actions = nil
					}
					result = append(result, s)
				}
				out.add(result, actions)
			})
		}
	})
}
