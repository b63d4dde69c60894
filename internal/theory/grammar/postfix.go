package grammar

import "slices"

// Postfix leaves actions only at the ends of rules, where a bottom-up parser
// can run them. Any other moves to an ε-rule of a new non-terminal.
func Postfix(g *Grammar) (*Grammar, error) {
	return transform(g, func(r *rules) {
		for _, left := range slices.Clone(r.order) {
			// Alternatives that start alike share a marker, or the parser would have to choose between them there.
			markers := map[string]Symbol{}
			last := left
			r.rewrite(left, func(right []Symbol, out *alternatives) {
				var result, actions []Symbol
				for _, s := range right {
					if s.Kind == Action {
						actions = append(actions, s)
						continue
					}
					if actions != nil {
						out.spend(len(result))
						key := Join(result) + Join(actions)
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
