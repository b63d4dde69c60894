package earley_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/earley"
	"lispkit/internal/theory/grammar"
)

// derives returns the leaves of a tree, and whether each of its nodes is a production of g.
func derives(g *grammar.Grammar, t *grammar.Tree) (text string, ok bool) {
	if t.Symbol.Kind != grammar.Nonterminal {
		return t.Symbol.Name, true
	}
	var right []grammar.Symbol
	for _, child := range t.Children {
		leaves, ok := derives(g, child)
		if !ok {
			return "", false
		}
		text, right = text+leaves, append(right, child.Symbol)
	}
	return text, slices.ContainsFunc(g.Productions, func(p grammar.Production) bool { return p.Left == t.Symbol && slices.Equal(p.Right, right) })
}

func TestEarleyAgreesWithDerivation(t *testing.T) {
	counts := map[int]int{}
	seeded.Check(t, 500, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), false)
		a, language := grammar.Analyse(g), bruteforce.Language(g)
		trees := map[string]int{}
		_ = a.Sentences(bruteforce.MaxLength, func(all []grammar.Sentence) bool {
			for _, s := range all {
				trees[bruteforce.Spell(s.Symbols)] = len(s.Trees)
			}
			return true
		})
		for _, text := range bruteforce.AllStrings(bruteforce.MaxLength) {
			var input []grammar.Symbol
			for _, c := range text {
				input = append(input, grammar.Symbol{Name: string(c)})
			}
			chart := seeded.Must(earley.Parse(a, input))
			counts[len(chart.Trees)]++
			if language != nil && (chart.Stuck == nil) != slices.Contains(language, text) || len(chart.Trees) != trees[text] {
				t.Fatalf("%s on %q: %d trees, want %d", bruteforce.OneLine(g), text, len(chart.Trees), trees[text])
			}
			for _, tree := range chart.Trees {
				if leaves, ok := derives(g, tree); !ok || leaves != text {
					t.Fatalf("%s on %q: a tree is not a derivation of it", bruteforce.OneLine(g), text)
				}
			}
		}
	})
	if counts[1] < 300 || counts[2] < 300 {
		seeded.TooFew(t, "too few of each kind: %v", counts)
	}
}
