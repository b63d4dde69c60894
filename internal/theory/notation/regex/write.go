package regex

import (
	"strings"

	"lispkit/internal/theory/automata"
)

// Write writes r in the notation that Parse reads.
func Write(r *automata.Regex) string {
	var b strings.Builder
	write(r, &b, 0)
	return b.String()
}

func write(r *automata.Regex, b *strings.Builder, outer int) {
	binding := bindings[r.Op]
	if binding < outer {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch r.Op {
	case automata.Epsilon:
		b.WriteString("ε")
	case automata.Chars:
		if c, ok := r.Set.Only(); ok && strings.ContainsRune(`|*+?()[]{}."^$/`, c) {
			b.WriteByte('\\')
		}
		b.WriteString(r.Set.String())
	case automata.Concat, automata.Union:
		for i, sub := range r.Subs {
			if i > 0 && r.Op == automata.Union {
				b.WriteByte('|')
			}
			write(sub, b, binding)
		}
	case automata.Star, automata.Plus, automata.Optional:
		write(r.Subs[0], b, binding+1)
		b.WriteByte("*+?"[r.Op-automata.Star])
	}
}

// bindings says how tightly each operator holds its operands.
var bindings = [...]int{
	automata.Union: 1, automata.Concat: 2,
	automata.Star: 3, automata.Plus: 3, automata.Optional: 3,
	automata.Epsilon: 4, automata.Chars: 4,
}
