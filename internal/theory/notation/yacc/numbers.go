package yacc

import (
	"maps"
	"slices"
	"strconv"

	"lispkit/internal/theory/grammar"
)

// errorTokenNumber is bison's number for the token "error". The lower numbers are those of characters.
const errorTokenNumber = 256

// builtInTokens are the tokens that bison declares itself.
var builtInTokens = []string{"error", "YYerror", "YYEOF", "YYUNDEF"}

// recordOrder adds t to r.tokenOrder. Bison orders a token by its first %token line, even if a line such as
// %left has named the token earlier. Without a %token line, the first declaration counts.
func (r *reader) recordOrder(t token, isTokenLine bool) {
	i := slices.IndexFunc(r.tokenOrder, func(known token) bool { return known.text == t.text })
	switch {
	case i < 0:
		r.tokenOrder = append(r.tokenOrder, t)
	case isTokenLine && !r.hasTokenLine[t.text]:
		r.tokenOrder = append(slices.Delete(r.tokenOrder, i, i+1), t)
	}
	if isTokenLine {
		r.hasTokenLine[t.text] = true
	}
}

// numberTokens gives each token without a number the number that bison would, since a scanner may return it.
// The first is 258, unless the file itself uses higher numbers.
func (b *builder) numberTokens() {
	highest := slices.Max(append(slices.Collect(maps.Keys(b.numbers)), errorTokenNumber))
	next := highest + 2 // bison keeps highest+1 for YYUNDEF
	numbered := map[string]bool{}
	for _, name := range builtInTokens {
		numbered[name] = true
	}
	for _, t := range b.numbers {
		numbered[b.unalias(t).text] = true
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
		needsNumber := (t.kind == nameToken || t.kind == stringToken) && s.Kind != grammar.Nonterminal
		if !needsNumber || numbered[t.text] {
			continue
		}
		if isUsed {
			b.g.Codes[strconv.FormatInt(next, 10)] = s
		}
		numbered[t.text] = true
		next++
	}
}
