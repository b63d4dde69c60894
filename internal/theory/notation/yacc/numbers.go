package yacc

import (
	"maps"
	"slices"
	"strconv"

	"lispkit/internal/theory/grammar"
)

// noteOrder keeps the tokens in the order in which bison numbers them: that of %token, or else of %left and its kin.
func (r *reader) noteOrder(t token, byToken bool) {
	i := slices.IndexFunc(r.order, func(known token) bool { return known.text == t.text })
	if i >= 0 && byToken && !r.placed[t.text] {
		r.order = slices.Delete(r.order, i, i+1)
		i = -1
	}
	if i < 0 {
		r.order = append(r.order, t)
	}
	r.placed[t.text] = r.placed[t.text] || byToken
}

// numberTokens gives the rest bison's own numbers, since a scanner may return those.
// They follow the highest that the file gives, or 256, and one that bison keeps for an undefined token.
func (b *builder) numberTokens() {
	next := slices.Max(append(slices.Collect(maps.Keys(b.numbers)), 256)) + 2
	done := map[string]bool{"error": true, "YYerror": true, "YYEOF": true, "YYUNDEF": true}
	for _, t := range b.numbers {
		done[b.unalias(t).text] = true
	}
	all := slices.Clone(b.order)
	for _, a := range b.alternatives {
		all = append(all, a.right...)
		if a.prec != nil {
			all = append(all, *a.prec)
		}
	}
	for _, t := range all {
		t = b.unalias(t)
		s, isUsed := b.symbols[t.text]
		if done[t.text] || t.kind != name && t.kind != text || s.Kind == grammar.Nonterminal {
			continue
		}
		if isUsed {
			b.g.Codes[strconv.FormatInt(next, 10)] = s
		}
		done[t.text] = true
		next++
	}
}
