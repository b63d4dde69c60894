package regex

import (
	"strings"

	"lispkit/internal/theory/automata"
)

// Write writes r in the notation that Parse reads.
func Write(r *automata.Regex) string { return (&writer{}).text(r) }

// WriteTextbook writes r in the notation that ParseTextbook reads. A class such as [a-c] becomes a+b+c.
// A class that is very large, or has invisible characters, keeps Lex's notation.
func WriteTextbook(r *automata.Regex) string { return (&writer{textbook: true}).text(r) }

type writer struct {
	strings.Builder
	textbook bool
}

// precedences says how tightly each operator binds. A higher number binds tighter.
var precedences = [...]int{
	automata.Union: 1, automata.Concat: 2,
	automata.Star: 3, automata.Plus: 3, automata.Optional: 3,
	automata.Epsilon: 4, automata.Chars: 4, automata.Nothing: 4,
}

func (w *writer) text(r *automata.Regex) string {
	w.write(r, 0)
	return w.String()
}

// either writes one of two spellings, depending on the writer's notation.
func (w *writer) either(lex, textbook string) {
	if w.textbook {
		w.WriteString(textbook)
	} else {
		w.WriteString(lex)
	}
}

// write writes r, in parentheses if its operator has a precedence lower than minPrecedence.
func (w *writer) write(r *automata.Regex, minPrecedence int) {
	precedence := precedences[r.Op]
	if precedence < minPrecedence {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	switch r.Op {
	case automata.Epsilon:
		w.WriteString("ε")
	case automata.Nothing:
		w.either(noCharacter, "∅")
	case automata.Chars:
		w.chars(r.Set, minPrecedence)
	case automata.Concat, automata.Union:
		for i, sub := range r.Subs {
			if i > 0 && r.Op == automata.Union {
				w.either("|", "+")
			}
			w.write(sub, precedence)
		}
	case automata.Star:
		w.write(r.Subs[0], precedence+1)
		w.WriteString("*")
	case automata.Plus:
		w.write(r.Subs[0], precedence+1)
		w.either("+", "^+")
	case automata.Optional:
		w.write(r.Subs[0], precedence+1)
		w.WriteString("?")
	}
}

// noCharacter is a class that matches nothing. It stands for ∅, which Lex's notation does not have.
const noCharacter = `[^\s\S]`

// chars writes a set of characters. A single character that is also an operator gets a backslash.
func (w *writer) chars(set automata.Set, minPrecedence int) {
	const maxSpelled = 100 // enough for all of printable ASCII; a longer union would be unreadable
	chars, visible := set.Visible(maxSpelled)
	switch {
	case w.textbook && len(chars) > 1:
		var parts []*automata.Regex
		for _, c := range chars {
			parts = append(parts, automata.Literal(string(c)))
		}
		w.write(automata.Join(automata.Union, parts...), minPrecedence)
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
