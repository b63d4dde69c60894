package yacc

import (
	"maps"
	"slices"
	"strconv"

	"lispkit/internal/theory/grammar"
)

// recordOrder keeps the tokens in the order in which bison numbers them: that of %token, or else of %left and its kin.
func (r *reader) recordOrder(t token, byToken bool) {
	i := slices.IndexFunc(r.tokenOrder, func(known token) bool { return known.text == t.text })
	if i >= 0 && byToken && !r.hasTokenLine[t.text] {
		r.tokenOrder = slices.Delete(r.tokenOrder, i, i+1)
		i = -1
	}
	if i < 0 {
		r.tokenOrder = append(r.tokenOrder, t)
	}
	r.hasTokenLine[t.text] = r.hasTokenLine[t.text] || byToken
}

// numberTokens gives the rest bison's own numbers, since a scanner may return those.
// They follow the highest that the file gives, or 256, and one that bison keeps for an undefined token.
func (b *builder) numberTokens() {
	next := slices.Max(append(slices.Collect(maps.Keys(b.numbers)), 256)) + 2
	done := map[string]bool{"error": true, "YYerror": true, "YYEOF": true, "YYUNDEF": true}
	for _, t := range b.numbers {
		done[b.unalias(t).text] = true
	}
	all := slices.Clone(b.tokenOrder)
	for _, a := range b.alternatives {
		all = append(all, a.right...)
		if a.prec != nil {
			all = append(all, *a.prec)
		}
	}
	for _, t := range all {
		t = b.unalias(t)
		s, isUsed := b.symbols[t.text]
		if done[t.text] || t.kind != nameToken && t.kind != stringToken || s.Kind == grammar.Nonterminal {
			continue
		}
		if isUsed {
			b.g.Codes[strconv.FormatInt(next, 10)] = s
		}
		done[t.text] = true
		next++
	}
}
