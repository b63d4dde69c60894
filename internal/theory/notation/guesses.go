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

// GuessWarnings returns one-line warnings about the guesses that were made silently while g was read.
// For example, the brackets in id [ E ] may be EBNF or terminals. The file is read again in the other way,
// and the guess is reported only if that gives a sensible grammar too.
func GuessWarnings(g *grammar.Grammar, o Options) (lines source.Errors) {
	for _, guess := range g.Guesses {
		var isSensible func(taken, other *grammar.Grammar) bool
		var choice remedy.Text
		switch guess.Other {
		case grammar.AsBNF:
			isSensible = bracketsCouldBeTerminals
			choice = remedy.Join(remedy.Say("; for terminals, put them in quotes"),
				remedy.Offer(" or add %s", remedy.Remedy{Option: remedy.Notation, Value: string(BNF)}),
				remedy.Set("; %s confirms it", remedy.EBNF))
		case grammar.MarksAsTerminals:
			isSensible = terminatorsCouldBeTerminals
			choice = remedy.Say("; if it is one, put it in quotes, and if not, leave it out")
		default: // the reader has already warned about the other guesses
			continue
		}
		other, err := ReadGrammar(g.File, o.With(guess.Other))
		if err == nil && g.Contextual == nil && other.Contextual == nil && isSensible(g, other) {
			text := remedy.Join(remedy.Say("in "+strings.Trim(g.File.Name, "<>")+", "+guess.Taken), choice)
			lines = append(lines, text.Warning())
		}
	}
	if name := unspacedLeftSide(g, o); name != "" {
		message := fmt.Sprintf("in %s, the left side %s was read as one name", strings.Trim(g.File.Name, "<>"), name)
		text := remedy.Join(remedy.Say(message), remedy.Set("; for a grammar of type 1 or 0, add %s", remedy.Letters))
		lines = append(lines, text.Warning())
	}
	return lines
}

// unspacedLeftSide returns a left side that was read as one name but may be several symbols, or "".
// An example is the Ba of Ba -> aB. The signs are that the file has no spaces between symbols, that the
// name is unreachable, and that reading each letter as a symbol gives a grammar of type 1 or 0 without warnings.
func unspacedLeftSide(g *grammar.Grammar, o Options) string {
	if o.Letters || g.Contextual != nil {
		return ""
	}
	hasSpaces := func(p grammar.Production) bool { return len(p.Right) > 1 }
	isLong := func(s grammar.Symbol) bool { return len(s.Name) > 1 }
	if isLong(g.Start()) || slices.ContainsFunc(g.Productions, hasSpaces) {
		return ""
	}
	unreachable := grammar.Number(g).Unreachable()
	i := slices.IndexFunc(unreachable, isLong)
	if i < 0 {
		return ""
	}
	asLetters, err := ReadGrammar(g.File, o.With(grammar.AsLetters))
	if err != nil || asLetters.Contextual == nil || asLetters.Warnings != nil {
		return ""
	}
	return unreachable[i].Name
}

func terminalsOf(g *grammar.Grammar) []grammar.Symbol {
	a := grammar.Number(g)
	return a.Terminals[:a.EndID()]
}

// isQuoted reports whether the terminal t appears in quotes anywhere in the grammar's file.
func isQuoted(g *grammar.Grammar, t grammar.Symbol) bool {
	isBetween := func(opener, closer string) bool { return strings.Contains(g.File.Text, opener+t.Name+closer) }
	return isBetween(`"`, `"`) || isBetween("'", "'") || isBetween("“", "”")
}

func isWord(t grammar.Symbol) bool {
	return strings.ContainsFunc(t.Name, unicode.IsLetter) || strings.ContainsFunc(t.Name, unicode.IsDigit)
}

const openers, closers = "([{", ")]}"

func isOneOf(characters string, s grammar.Symbol) bool {
	return len(s.Name) == 1 && strings.Contains(characters, s.Name)
}

// bracketsCouldBeTerminals reports whether a file that was read as EBNF also makes sense as BNF. The brackets
// must pair up in each production, and some other terminal must be unquoted too. If the file puts other
// punctuation in quotes, some bracket must also look like an index or a call, as in id [ E ].
func bracketsCouldBeTerminals(asEBNF, asBNF *grammar.Grammar) bool {
	terminals := terminalsOf(asEBNF)
	isUnquoted := func(s grammar.Symbol) bool { return slices.Contains(terminals, s) && !isQuoted(asEBNF, s) }
	isQuotedPunctuation := func(s grammar.Symbol) bool { return !isWord(s) && isQuoted(asEBNF, s) }
	hasIndex := false
	for _, p := range asBNF.Productions {
		depth := 0
		for i, s := range p.Right {
			switch {
			case isOneOf(openers, s):
				depth++
				mayOpenIndex := i > 0 && s.Name != "{"
				hasIndex = hasIndex || mayOpenIndex && isUnquoted(p.Right[i-1]) && isWord(p.Right[i-1])
			case isOneOf(closers, s):
				depth--
			case isOneOf("*+?", s) && !slices.Contains(terminals, s):
				return false // this is a repetition operator, which only EBNF has
			case s.Name == "," && i > 0 && isQuoted(asEBNF, p.Right[i-1]) && !slices.Contains(terminals, s):
				return false // this is the comma that ISO EBNF puts between symbols
			}
		}
		if depth != 0 {
			return false
		}
	}
	quotesPunctuation := slices.ContainsFunc(terminals, isQuotedPunctuation)
	return slices.ContainsFunc(terminals, isUnquoted) && (!quotesPunctuation || hasIndex)
}

// terminatorsCouldBeTerminals reports whether the ; or . that ends every rule also makes sense as a terminal,
// as in "S -> print E ;". It must end every alternative, and the file must not quote its terminals.
func terminatorsCouldBeTerminals(taken, other *grammar.Grammar) bool {
	lacksTerminator := func(p grammar.Production) bool {
		return len(p.Right) < 2 || !isOneOf(";.", p.Right[len(p.Right)-1])
	}
	hasNeedlessQuotes := func(t grammar.Symbol) bool { return !t.Quoted && isQuoted(taken, t) }
	return !slices.ContainsFunc(other.Productions, lacksTerminator) &&
		!slices.ContainsFunc(terminalsOf(taken), hasNeedlessQuotes)
}
