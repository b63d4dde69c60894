// Package bruteforce is what the tests of the theory share: random grammars, and their languages found the slow, sure way.
package bruteforce

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/regex"
	"lispkit/lexer/source"
)

// Read reads a grammar whose rules have "; " between them.
func Read(text string) *grammar.Grammar {
	return seeded.Must(bnf.Read(source.NewFile("g", strings.ReplaceAll(text, "; ", "\n")), bnf.Syntax{}))
}

// OneLine writes what Read reads.
func OneLine(g *grammar.Grammar) string {
	return strings.ReplaceAll(strings.TrimSpace(bnf.Write(g)), "\n", "; ")
}

// RandomGrammar is small, and so is full of ε-rules, cycles, left recursion
// and useless symbols. Its terminals, and its actions if it has any, are single characters.
func RandomGrammar(d seeded.Dice, actions bool) *grammar.Grammar {
	nonterminals := []string{"S", "A", "B", "C"}[:1+d.IntN(4)]
	symbols := slices.Concat(nonterminals, []string{"a", "b", "c"})
	var rules []string
	for _, left := range nonterminals {
		for range 1 + d.IntN(3) {
			rule := left + " ->"
			for range d.IntN(4) {
				if rule += " " + seeded.Pick(d, symbols...); actions && d.IntN(5) == 0 {
					rule += fmt.Sprintf(" @{%d}", d.IntN(4))
				}
			}
			if actions && d.IntN(8) == 0 {
				rule = strings.Replace(rule, "->", "-> @{9}", 1)
			}
			rules = append(rules, rule)
		}
	}
	return Read(strings.Join(rules, "\n"))
}

// The most terminals, and actions, in a string of Language.
const (
	MaxLength  = 4
	MaxActions = 9
)

// IsAction tells the actions of a trace, which are digits, from its terminals.
func IsAction(r rune) bool { return r <= '9' }

// TerminalsOf drops the actions of a trace.
func TerminalsOf(trace string) string {
	return strings.Map(func(r rune) rune {
		if IsAction(r) {
			return -1
		}
		return r
	}, trace)
}

// Language returns, by brute force, the strings of at most MaxLength terminals that g
// derives, with its actions in their places. That fixes the translation,
// whatever the actions do. It returns nil if there are too many.
func Language(g *grammar.Grammar) []string {
	derived := map[grammar.Symbol]map[string]bool{}
	for grew := true; grew; {
		grew = false
		for _, p := range g.Productions {
			traces := map[string]bool{"": true}
			for _, s := range p.Right {
				tails, longer := derived[s], map[string]bool{}
				if s.Kind != grammar.Nonterminal {
					tails = map[string]bool{s.Name: true}
				}
				if len(traces)*len(tails) > 20_000 {
					return nil
				}
				for head := range traces {
					for tail := range tails {
						if count := len(TerminalsOf(head + tail)); count <= MaxLength && len(head+tail)-count <= MaxActions {
							longer[head+tail] = true
						}
					}
				}
				traces = longer
			}
			if derived[p.Left] == nil {
				derived[p.Left] = map[string]bool{}
			}
			before := len(derived[p.Left])
			maps.Copy(derived[p.Left], traces)
			grew = grew || len(derived[p.Left]) > before
		}
	}
	return append([]string{}, slices.Sorted(maps.Keys(derived[g.Start()]))...)
}

// AllStrings returns those of at most n of the terminals, by length and then alphabetically.
func AllStrings(n int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < n; i++ {
		all = append(all, all[i]+"a", all[i]+"b", all[i]+"c")
	}
	return all
}

// Spell joins the names of symbols.
func Spell(symbols []grammar.Symbol) (text string) {
	for _, s := range symbols {
		text += s.Name
	}
	return text
}

// Sorted sorts the characters of text.
func Sorted(text string) string { return string(slices.Sorted(slices.Values([]byte(text)))) }

// Regex reads an expression that is known to be right.
func Regex(text string) *automata.Regex {
	r, _, err := regex.Parse(&source.File{Text: text})
	return seeded.Must(r, err)
}
