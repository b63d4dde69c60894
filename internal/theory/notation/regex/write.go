package regex

import (
	"strings"

	"lispkit/internal/theory/automata"
)

// Write writes r in the notation that Parse reads.
func Write(r *automata.Regex) string { return (&writer{}).text(r) }

// WriteTextbook writes r in the notation that ParseTextbook reads. Only a class too large to spell out stays Lex's.
func WriteTextbook(r *automata.Regex) string { return (&writer{textbook: true}).text(r) }

type writer struct {
	strings.Builder
	textbook bool
}

// precedences says how tightly each operator holds its operands.
var precedences = [...]int{
	automata.Union: 1, automata.Concat: 2,
	automata.Star: 3, automata.Plus: 3, automata.Optional: 3,
	automata.Epsilon: 4, automata.Chars: 4, automata.Nothing: 4,
}

func (w *writer) text(r *automata.Regex) string {
	w.write(r, 0)
	return w.String()
}

// either writes the text of the notation in force.
func (w *writer) either(lex, textbook string) {
	if w.textbook {
		w.WriteString(textbook)
	} else {
		w.WriteString(lex)
	}
}

func (w *writer) write(r *automata.Regex, outer int) {
	binding := precedences[r.Op]
	if binding < outer {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	switch r.Op {
	case automata.Epsilon:
		w.WriteString("ε")
	case automata.Nothing:
		w.either(noCharacter, "∅")
	case automata.Chars:
		w.chars(r.Set, outer)
	case automata.Concat, automata.Union:
		for i, sub := range r.Subs {
			if i > 0 && r.Op == automata.Union {
				w.either("|", "+")
			}
			w.write(sub, binding)
		}
	case automata.Star:
		w.write(r.Subs[0], binding+1)
		w.WriteString("*")
	case automata.Plus:
		w.write(r.Subs[0], binding+1)
		w.either("+", "^+")
	case automata.Optional:
		w.write(r.Subs[0], binding+1)
		w.WriteString("?")
	}
}

// noCharacter is how Lex's notation, which has no ∅, can say it.
const noCharacter = `[^\s\S]`

func (w *writer) chars(set automata.Set, outer int) {
	const maxSpelled = 100
	chars, visible := set.Visible(maxSpelled)
	switch {
	case w.textbook && len(chars) > 1:
		var parts []*automata.Regex
		for _, c := range chars {
			parts = append(parts, automata.Literal(string(c)))
		}
		w.write(automata.Join(automata.Union, parts...), outer)
	case w.textbook && visible:
		if strings.ContainsRune(specialSigns, chars[0]) {
			w.WriteByte('\\')
		}
		w.WriteRune(chars[0])
	default:
		if c, ok := set.Only(); ok && strings.ContainsRune(`|*∗+?()[]{}."^$/`, c) {
			w.WriteByte('\\')
		}
		w.WriteString(set.String())
	}
}
