package grammar_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispkit/internal/support/seeded"
	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

func read(text string) *grammar.Grammar {
	return seeded.Must(grammar.Read(source.NewFile("g", strings.ReplaceAll(text, "; ", "\n")), grammar.Syntax{}))
}

func oneLine(g *grammar.Grammar) string {
	return strings.ReplaceAll(strings.TrimSpace(grammar.Write(g)), "\n", "; ")
}

// randomGrammar is small, and so is full of ε-rules, cycles, left recursion
// and useless symbols. Its terminals, and its actions if it has any, are single characters.
func randomGrammar(d seeded.Dice, actions bool) *grammar.Grammar {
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
	return read(strings.Join(rules, "\n"))
}

const maxLength, maxActions = 4, 9

func isAction(r rune) bool { return r <= '9' }

func terminalsOf(trace string) string {
	return strings.Map(func(r rune) rune {
		if isAction(r) {
			return -1
		}
		return r
	}, trace)
}

// language returns, by brute force, the strings of at most maxLength terminals that g
// derives, with its actions in their places. That fixes the translation,
// whatever the actions do. It returns nil if there are too many.
func language(g *grammar.Grammar) []string {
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
						if count := len(terminalsOf(head + tail)); count <= maxLength && len(head+tail)-count <= maxActions {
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

// allStrings returns those of at most n of the terminals, by length and then alphabetically.
func allStrings(n int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < n; i++ {
		all = append(all, all[i]+"a", all[i]+"b", all[i]+"c")
	}
	return all
}

func spell(symbols []grammar.Symbol) (text string) {
	for _, s := range symbols {
		text += s.Name
	}
	return text
}

func sorted(text string) string { return string(slices.Sorted(slices.Values([]byte(text)))) }
