package exercise

import (
	"slices"
	"unicode/utf8"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/lexer/source"
)

// respaced reads a terminal that the model lacks as a word for ε, or as symbols without spaces, such as TE'.
// It succeeds only if that explains every such terminal, and there is one.
func respaced(l language, model language) (_ language, ok bool) {
	var known []grammar.Symbol
	for _, p := range l.grammar.Productions {
		if !slices.Contains(known, p.Left) {
			known = append(known, p.Left)
		}
	}
	g, notes := *l.grammar, []source.Note(nil)
	g.Productions = slices.Clone(g.Productions)
	for i, p := range g.Productions {
		var right []grammar.Symbol
		for _, s := range p.Right {
			if s.Kind != grammar.Terminal || model.HasTerminal(s.Name) {
				right = append(right, s)
				continue
			}
			symbols, ok := split(s.Name, known, model)
			if !ok || s.Quoted {
				return l, false
			}
			right = append(right, symbols...)
			note := source.Note{Message: s.Name + " was read as " + grammar.Join(symbols)}
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
		g.Productions[i].Right = right
	}
	const mostNotes = 3
	notes, g.Warnings = notes[:min(len(notes), mostNotes)], nil
	for _, note := range notes {
		g.Notation += "; " + note.Message
	}
	return language{Language: contextfree.OfGrammar("", &g), grammar: &g, how: notes}, notes != nil
}

// split takes the longest symbol each time. Terminals alone are split only into characters, so that <= or endif stays whole.
func split(word string, nonterminals []grammar.Symbol, model language) (symbols []grammar.Symbol, ok bool) {
	const longest = 40
	if bnf.MayMeanEpsilon(word) && word != "∅" {
		return nil, true
	}
	if len(word) > longest {
		return nil, false
	}
	symbolFor := func(name string) (grammar.Symbol, bool) {
		if i := slices.IndexFunc(nonterminals, func(s grammar.Symbol) bool { return s.Name == name }); i >= 0 {
			return nonterminals[i], true
		}
		return bnf.Terminal(name), model.HasTerminal(name)
	}
	for end := len(word); word != ""; end-- {
		if end == 0 {
			return nil, false
		}
		if s, found := symbolFor(word[:end]); found {
			symbols, word = append(symbols, s), word[end:]
			end = len(word) + 1
		}
	}
	hasNonterminal := slices.ContainsFunc(symbols, func(s grammar.Symbol) bool { return s.Kind == grammar.Nonterminal })
	return symbols, hasNonterminal || !slices.ContainsFunc(symbols, isNoCharacter)
}

func isNoCharacter(s grammar.Symbol) bool {
	first, size := utf8.DecodeRuneInString(s.Name)
	return size < len(s.Name) || !grammar.IsWordChar(first)
}
