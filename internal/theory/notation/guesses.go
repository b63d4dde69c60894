package notation

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// OpenGuesses gives a line for each guess in reading g that had no warning, if the other reading is a sensible grammar too.
func OpenGuesses(g *grammar.Grammar, o Options) (lines source.Errors) {
	for _, guess := range g.Guesses {
		var isSensible func(taken, other *grammar.Grammar) bool
		var choice remedy.Text
		switch guess.Other {
		case grammar.AsBNF:
			isSensible = bracketsCouldBeTerminals
			choice = remedy.Join(remedy.Say("; for terminals, put them in quotes"),
				remedy.Offer(" or add %s", remedy.Remedy{Option: remedy.Notation, Value: string(BNF)}), remedy.Set("; %s confirms it", remedy.EBNF))
		case grammar.MarksAsTerminals:
			isSensible = terminatorsCouldBeTerminals
			choice = remedy.Say("; if it is one, put it in quotes, and if not, leave it out")
		default:
			continue
		}
		other, err := ReadGrammar(g.File, o.With(guess.Other))
		if err == nil && g.Contextual == nil && other.Contextual == nil && isSensible(g, other) {
			text := remedy.Join(remedy.Say("in "+strings.Trim(g.File.Name, "<>")+", "+guess.Taken), choice)
			lines = append(lines, text.Warning())
		}
	}
	if name := unspacedLeftSide(g, o); name != "" {
		text := remedy.Join(remedy.Say(fmt.Sprintf("in %s, the left side %s was read as one name", strings.Trim(g.File.Name, "<>"), name)),
			remedy.Set("; for a grammar of type 1 or 0, add %s", remedy.Letters))
		lines = append(lines, text.Warning())
	}
	return lines
}

// unspacedLeftSide finds a left side such as Ba that the start never leads to, in a file without spaces between symbols.
func unspacedLeftSide(g *grammar.Grammar, o Options) string {
	hasSpaces := func(p grammar.Production) bool { return len(p.Right) > 1 }
	if o.Letters || g.Contextual != nil || len(g.Start().Name) > 1 || slices.ContainsFunc(g.Productions, hasSpaces) {
		return ""
	}
	unused := grammar.Number(g).Unreachable()
	i := slices.IndexFunc(unused, func(s grammar.Symbol) bool { return len(s.Name) > 1 })
	if i < 0 {
		return ""
	}
	if other, err := ReadGrammar(g.File, o.With(grammar.AsLetters)); err != nil || other.Contextual == nil || other.Warnings != nil {
		return ""
	}
	return unused[i].Name
}

func terminalsOf(g *grammar.Grammar) []grammar.Symbol {
	a := grammar.Number(g)
	return a.Terminals[:a.EndID()]
}

func isQuoted(g *grammar.Grammar, t grammar.Symbol) bool {
	return strings.Contains(g.File.Text, `"`+t.Name+`"`) || strings.Contains(g.File.Text, "'"+t.Name+"'") || strings.Contains(g.File.Text, "“"+t.Name+"”")
}

func isWord(t grammar.Symbol) bool {
	return strings.ContainsFunc(t.Name, unicode.IsLetter) || strings.ContainsFunc(t.Name, unicode.IsDigit)
}

const openers, closers = "([{", ")]}"

func isOneOf(marks string, s grammar.Symbol) bool {
	return len(s.Name) == 1 && strings.Contains(marks, s.Name)
}

// bracketsCouldBeTerminals needs brackets that pair up in each production, in a file that leaves other terminals bare too.
// If it quotes punctuation, they must also look like an index or a call, as in id [ E ].
func bracketsCouldBeTerminals(taken, other *grammar.Grammar) bool {
	known := terminalsOf(taken)
	isBare := func(s grammar.Symbol) bool { return slices.Contains(known, s) && !isQuoted(taken, s) }
	quotesPunctuation := slices.ContainsFunc(known, func(t grammar.Symbol) bool { return !isWord(t) && isQuoted(taken, t) })
	hasIndex := false
	for _, p := range other.Productions {
		depth := 0
		for i, s := range p.Right {
			switch {
			case isOneOf(openers, s):
				depth++
				hasIndex = hasIndex || i > 0 && s.Name != "{" && isBare(p.Right[i-1]) && isWord(p.Right[i-1])
			case isOneOf(closers, s):
				depth--
			case isOneOf("*+?", s) && !slices.Contains(known, s), s.Name == "," && i > 0 && isQuoted(taken, p.Right[i-1]) && !slices.Contains(known, s):
				return false // it repeats, or is ISO's comma
			}
		}
		if depth != 0 {
			return false
		}
	}
	return slices.ContainsFunc(known, isBare) && (!quotesPunctuation || hasIndex)
}

// terminatorsCouldBeTerminals needs the mark at the end of every alternative, in a file that does not quote its terminals.
func terminatorsCouldBeTerminals(taken, other *grammar.Grammar) bool {
	lacksMark := func(p grammar.Production) bool { return len(p.Right) < 2 || !isOneOf(";.", p.Right[len(p.Right)-1]) }
	quotes := func(t grammar.Symbol) bool { return !t.Quoted && isQuoted(taken, t) }
	return !slices.ContainsFunc(other.Productions, lacksMark) && !slices.ContainsFunc(terminalsOf(taken), quotes)
}
