package transform

import (
	"strings"

	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
)

// FromDFA returns the right-linear grammar of an automaton: a non-terminal for
// each state, with the given name. A class that is too large to list is one terminal.
func FromDFA(d *automata.DFA, name func(state int) string, needsQuotes func(string) bool) *grammar.Grammar {
	const maxListed = 100
	states := make([]grammar.Symbol, len(d.States))
	isState := map[string]bool{}
	for i := range states {
		states[i] = grammar.Symbol{Kind: grammar.Nonterminal, Name: name(i)}
		isState[name(i)] = true
	}
	terminals := make([][]grammar.Symbol, len(d.Alphabet.Classes))
	for i, class := range d.Alphabet.Classes {
		words := []string{strings.ReplaceAll(class.String(), `"`, `\x22`)}
		if chars, ok := class.Visible(maxListed); ok {
			words = strings.Split(string(chars), "")
		}
		for _, word := range words {
			terminals[i] = append(terminals[i], grammar.Symbol{Name: word, Quoted: isState[word] || needsQuotes(word)})
		}
	}
	g := &grammar.Grammar{}
	for i, state := range d.States {
		for class, next := range state.Next {
			if next == automata.None {
				continue
			}
			for _, t := range terminals[class] {
				g.Productions = append(g.Productions, grammar.Production{Left: states[i], Right: []grammar.Symbol{t, states[next]}})
			}
		}
		if d.Accepting(i) {
			g.Productions = append(g.Productions, grammar.Production{Left: states[i]})
		}
	}
	if g.Productions == nil { // the empty language still needs a rule
		g.Productions = []grammar.Production{{Left: states[0], Right: states[:1]}}
	}
	return g
}
