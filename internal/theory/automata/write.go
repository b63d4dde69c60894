package automata

import "strings"

// Write writes r in the notation that Parse reads.
func Write(r *Regex) string {
	var b strings.Builder
	write(r, &b, 0)
	return b.String()
}

func write(r *Regex, b *strings.Builder, outer int) {
	binding := [...]int{Union: 1, Concat: 2, Star: 3, Plus: 3, Optional: 3, Epsilon: 4, Chars: 4}[r.Op]
	if binding < outer {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch r.Op {
	case Epsilon:
		b.WriteString("ε")
	case Chars:
		if c, ok := r.Set.Only(); ok && strings.ContainsRune(`|*+?()[]{}."^$/`, c) {
			b.WriteByte('\\')
		}
		b.WriteString(r.Set.String())
	case Concat, Union:
		for i, sub := range r.Subs {
			if i > 0 && r.Op == Union {
				b.WriteByte('|')
			}
			write(sub, b, binding)
		}
	case Star, Plus, Optional:
		write(r.Subs[0], b, binding+1)
		b.WriteByte("*+?"[r.Op-Star])
	}
}
