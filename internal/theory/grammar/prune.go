package grammar

// RemoveUseless drops the non-terminals that are in the derivation of no sentence.
func RemoveUseless(g *Grammar) (*Grammar, error) { return transform(g, (*rules).removeUseless) }

func (r *rules) removeUseless() {
	a := r.analyse()
	for _, s := range append(a.Unproductive(), a.Unreachable()...) {
		r.set(s)
	}
}
