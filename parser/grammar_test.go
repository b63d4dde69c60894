package parser_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/lang/grammars"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func table(t *testing.T, name string) *ll.LL1 {
	g, err := bnf.Read(grammars.File(name), bnf.Syntax{})
	if err != nil || len(g.Warnings) > 0 {
		t.Fatal(err, g)
	}
	return ll.NewLL1(grammar.Analyse(g))
}

func TestOnlyTheOriginalGrammarHasAConflict(t *testing.T) {
	for name, want := range map[string]string{"original": "[{Y (}]", "strict": "[]", "lispkit": "[]"} {
		if got := fmt.Sprint(table(t, name).Conflicts); got != want {
			t.Errorf("%s: got conflicts %s, want %s", name, got, want)
		}
	}
}

// derive expands s at random, and by ever shorter right sides once depth runs out.
func derive(d seeded.Dice, g *ll.LL1, s grammar.Symbol, depth int) (words []string) {
	if s.Kind != grammar.Nonterminal {
		return []string{s.Name}
	}
	choices := slices.DeleteFunc(slices.Clone(g.Productions), func(p grammar.Production) bool { return p.Left != s })
	p := seeded.Pick(d, choices...)
	if depth < 0 {
		p = slices.MinFunc(choices, func(a, b grammar.Production) int { return len(a.Right) - len(b.Right) })
		if s.Name == "F" || s.Name == "Exp" {
			return []string{"var"}
		}
	}
	for _, next := range p.Right {
		words = append(words, derive(d, g, next, depth-1)...)
	}
	return words
}

func tableAccepts(g *ll.LL1, words []string) bool {
	input := make([]grammar.Symbol, len(words))
	for i, word := range words {
		input[i] = grammar.Symbol{Name: word}
		if k := slices.IndexFunc(g.Terminals, func(s grammar.Symbol) bool { return s.Name == word && s != grammar.End() }); k >= 0 {
			input[i] = g.Terminals[k]
		}
	}
	_, err := g.Parse(input, func(grammar.Step) error { return nil })
	return err == nil
}

// definesNonName reports whether an entry has an '=' outside any let that does not follow just a name.
// The grammar allows that, and the parser's action for Def does not.
func definesNonName(words []string) bool {
	for entry := range strings.SplitSeq(strings.Join(words, " "), "$") {
		lets := 0
		for i, word := range strings.Fields(entry) {
			if lets += map[string]int{"let": 1, "letrec": 1, "end": -1}[word]; word == "=" && lets == 0 {
				if i != 1 || strings.Fields(entry)[0] != "var" {
					return true
				}
				break
			}
		}
	}
	return false
}

func TestParserAcceptsJustWhatTheTablesDo(t *testing.T) {
	seeded.Slow(t)
	tables := map[bool]*ll.LL1{false: table(t, "lispkit"), true: table(t, "strict")}
	verdicts := map[[2]bool]int{}
	seeded.Check(t, 6000, func(t *rapid.T) {
		d := seeded.NewDice(t)
		from := tables[d.IntN(2) == 0]
		words := derive(d, from, from.Start(), 4+d.IntN(9))
		if from == tables[false] && d.IntN(2) == 0 { // so that the strict parser meets each extension
			words = slices.Concat(strings.Fields("let var = var in"), derive(d, from, grammar.Symbol{Kind: grammar.Nonterminal, Name: "Exp"}, 3+d.IntN(5)), []string{"end"})
		}
		for range max(d.IntN(5)-2, 0) {
			i := d.IntN(len(words) + 1)
			words = slices.Delete(words, i, min(i+d.IntN(2), len(words)))
			words = slices.Insert(words, i, seeded.Pick(d, nil, []string{seeded.Pick(d, tables[false].Terminals...).Name})...)
		}
		text := strings.ReplaceAll(strings.Join(words, " "), "exp_const", seeded.Pick(d, "1", `"s"`, "nil", "true"))

		script, err := parser.Parse(t.Context(), source.NewFile("f", text), parser.Options{})
		if want := tableAccepts(tables[false], words) && !definesNonName(words); (err == nil) != want {
			t.Fatalf("%s: the table says %v, the parser %v", text, want, err)
		}
		strict, strictErr := parser.Parse(t.Context(), source.NewFile("f", text+" $"), parser.Options{Strict: true})
		if want := tableAccepts(tables[true], words); (strictErr == nil) != want {
			t.Fatalf("%s: the strict table says %v, the parser %v", text, want, strictErr)
		}
		if strictErr == nil && (err != nil || lisp(strict) != lisp(script)) {
			t.Fatalf("%s has different trees in the two dialects", text)
		}
		verdicts[[2]bool{err == nil, strictErr == nil}]++
	})
	for _, verdict := range [][2]bool{{true, true}, {true, false}, {false, false}} {
		if verdicts[verdict] < 500 {
			seeded.TooFew(t, "too few cases of each kind: %v", verdicts)
		}
	}
}

func TestOriginalDialectAcceptsJustWhatItsTableDoes(t *testing.T) {
	seeded.Slow(t)
	original := table(t, "original")
	conflict := original.Conflicts[0] // settled for Y ::= ( Seq_Exp ), which comes first
	original.Row(conflict.Nonterminal)[original.ID[conflict.Terminal]] = original.At(conflict)[:1]
	accepted := 0
	seeded.Check(t, 4000, func(t *rapid.T) {
		d := seeded.NewDice(t)
		words := derive(d, original, original.Start(), 4+d.IntN(9))
		for range max(d.IntN(5)-2, 0) {
			i := d.IntN(len(words) + 1)
			words = slices.Delete(words, i, min(i+d.IntN(2), len(words)))
			words = slices.Insert(words, i, seeded.Pick(d, nil, []string{","}, []string{seeded.Pick(d, original.Terminals...).Name})...)
		}
		text := strings.ReplaceAll(strings.Join(words, " "), "exp_const", "1") + " $"
		script, err := parser.Parse(t.Context(), source.NewFile("f", text), parser.Options{Original: true})
		if want := tableAccepts(original, words); (err == nil) != want {
			t.Fatalf("%s: the table says %v, the parser %v", text, want, err)
		}
		if err != nil {
			return
		}
		accepted++
		// Without the flag it is the same program, or else one error that names the flag.
		strict, err := parser.Parse(t.Context(), source.NewFile("f", text), parser.Options{Strict: true})
		if errs := source.Diagnostics(err); err == nil && lisp(strict) != lisp(script) || err != nil && (len(errs) > 1 || !strings.Contains(errs[0].Hint, "--original")) {
			t.Fatalf("%s: without the flag, %v", text, err)
		}
	})
	if accepted < 1000 || accepted > 3500 {
		seeded.TooFew(t, "%d cases were accepted", accepted)
	}
}
