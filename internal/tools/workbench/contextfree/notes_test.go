package contextfree

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/eval"
	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

func TestBacktrackingAgreesWithEarley(t *testing.T) {
	compared := 0
	seeded.Check(t, 400, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), false)
		isRecursive := grammar.Analyse(g).LeftRecursive() != nil
		for _, text := range bruteforce.AllStrings(3) {
			got, err := quiet.Parse(g, Backtrack, inputOf(text))
			if err != nil {
				if isRecursive != strings.Contains(err.Error(), "left-recursive") {
					t.Fatalf("%s: %v", bruteforce.OneLine(g), err)
				}
				return
			}
			want := seeded.Must(quiet.Parse(g, Earley, inputOf(text)))
			compared++
			if got.Accepted != want.Accepted || got.Accepted && !*want.Ambiguous && !slices.Equal(got.Derivation, want.Derivation) {
				t.Fatalf("%s on %q: %v, and not %v", bruteforce.OneLine(g), text, got.Derivation, want.Derivation)
			}
		}
	})
	if compared == 0 {
		t.Error("nothing was compared")
	}
}

func TestWithoutSelfEmbeddingTheExpressionHasTheLanguage(t *testing.T) {
	nonlinear := 0
	seeded.Check(t, 1500, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), false)
		a := grammar.Number(g)
		if forms := a.SelfEmbedding(); forms != nil {
			last := forms[len(forms)-1]
			isWhole := forms[1] != nil
			if len(last) < 3 || !slices.Contains(last[1:len(last)-1], forms[0][0]) || isWhole && !isDerivation(rulesOf(g), forms) {
				t.Fatalf("%s: %v", bruteforce.OneLine(g), forms)
			}
			return
		}
		if _, exists := a.ShortestSentence(); !exists {
			return
		}
		if number, _ := g.Type(); number == 2 {
			nonlinear++
		}
		r := seeded.Must(quiet.Solve(g, regular.Notation{}, true))
		dfa := seeded.Must(automata.Compile(bruteforce.Regex(r.Regex)))
		for _, text := range bruteforce.AllStrings(4) {
			if _, matches := dfa.Match(text); matches != seeded.Must(quiet.Parse(g, Earley, inputOf(text))).Accepted {
				t.Fatalf("%s gives %s, which is wrong on %q", bruteforce.OneLine(g), r.Regex, text)
			}
		}
	})
	if nonlinear == 0 {
		t.Error("all were linear")
	}
}

func rulesOf(g *grammar.Grammar) []grammar.Rule {
	return append(workbench.Map(g.Productions, func(p grammar.Production) grammar.Rule {
		return grammar.Rule{Left: []grammar.Symbol{p.Left}, Right: p.Right}
	}), g.Rules...)
}

func successors(rules []grammar.Rule, form []grammar.Symbol) (all [][]grammar.Symbol) {
	for _, r := range rules {
		for at := 0; at+len(r.Left) <= len(form); at++ {
			if slices.Equal(form[at:at+len(r.Left)], r.Left) {
				all = append(all, slices.Concat(form[:at], r.Right, form[at+len(r.Left):]))
			}
		}
	}
	return all
}

func isDerivation(rules []grammar.Rule, forms [][]grammar.Symbol) bool {
	for i, form := range forms[1:] {
		if !slices.ContainsFunc(successors(rules, forms[i]), func(next []grammar.Symbol) bool { return slices.Equal(next, form) }) {
			return false
		}
	}
	return true
}

func TestEachStepOfADerivationIsOneRuleAndNoneIsShorter(t *testing.T) {
	accepted := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		d := seeded.NewDice(t)
		rules := []string{"S -> " + seeded.Pick(d, "a S B", "S A", "A B") + " | a B | A B"}
		for _, left := range []string{"a B", "B A", "A B", "b B", "A", "B"} {
			right := strings.Fields(seeded.Pick(d, "a b", "b b", "B A", "A B", "b a A", "c a"))
			rules = append(rules, left+" -> "+strings.Join(right, " "))
		}
		g := bruteforce.Read(strings.Join(rules, "\n"))
		const longest = 4
		forms, distance := map[string][]grammar.Symbol{"S": g.Rules[0].Left}, map[string]int{"S": 0}
		for queue := []string{"S"}; len(queue) > 0; queue = queue[1:] {
			for _, next := range successors(g.Rules, forms[queue[0]]) {
				if text := grammar.Join(next); len(next) <= longest && forms[text] == nil {
					forms[text], distance[text] = next, distance[queue[0]]+1
					queue = append(queue, text)
				}
			}
		}
		listed := workbench.Map(slices.Collect(seeded.Must(quiet.Sentences(g, longest)).All), Sentence.String)
		for _, text := range bruteforce.AllStrings(longest) {
			spaced := strings.Join(strings.Split(text, ""), " ")
			r := seeded.Must(quiet.Derive(g, inputOf(text)))
			if r.Accepted != (forms[spaced] != nil) || r.Accepted != slices.Contains(listed, spaced) || !r.Exact {
				t.Fatalf("%q on %q: %+v", rules, text, r)
			}
			if !r.Accepted {
				continue
			}
			accepted++
			if steps := workbench.Map(r.Derivation, func(f string) []grammar.Symbol { return forms[f] }); len(steps)-1 != distance[spaced] || !isDerivation(g.Rules, steps) {
				t.Fatalf("%q: %v", rules, r.Derivation)
			}
		}
	})
	if accepted == 0 {
		t.Error("nothing was accepted")
	}
}

func TestAFailureOfType0SaysHowFarItLooked(t *testing.T) {
	g := bruteforce.Read("S -> A S B | c\nA c B -> c | a\nA A -> A")
	if r := seeded.Must(quiet.Derive(g, inputOf("a"))); !r.Accepted || len(r.Derivation) != 4 {
		t.Errorf("%+v", r)
	}
	r := seeded.Must(quiet.Derive(g, inputOf("aa")))
	if r.Accepted || r.Exact || !errors.Is(r.Err(), workbench.ErrNo) || !strings.Contains(r.Err().Error(), "up to 32 symbols") {
		t.Errorf("%+v", r)
	}
}

func TestTheAnnotatedTree(t *testing.T) {
	const bottomUp = "E -> E + T @{lambda(a b) a + b} | T\nT -> T * F @{lambda(a b) a * b} | F\nF -> ( E ) | num @{lexeme}"
	const topDown = "E -> T R\nR -> - T @{lambda(a b) a - b} R | ε\nT -> num @{lexeme}"
	for _, c := range []struct {
		grammar, input string
		methods        []MethodName
		want           []string
	}{
		{bottomUp, "2*(3+4)", []MethodName{SLR, Earley}, []string{"E = 14", "T = 14", "F = 7", "E = 3"}},
		{topDown, "9-3-2", []MethodName{LL1, SLR, Earley}, []string{"E = 4", "T = 9", "R(9) = 4", "R(6) = 4"}},
	} {
		for _, method := range c.methods {
			r := seeded.Must(quiet.Translate(ctx, bruteforce.Read(c.grammar), method, inputOf(c.input), eval.Limits{}, TranslateOptions{Tree: true}))
			text := written(r, workbench.Text).Text
			if slices.ContainsFunc(c.want, func(want string) bool { return !strings.Contains(text, want) }) || strings.Contains(text, "R_") {
				t.Errorf("%s:\n%s", method, text)
			}
		}
	}
}

func TestARepetitionWithABound(t *testing.T) {
	for name, text := range map[string]string{"g.ebnf": "X ::= {a | c}^3 B\nB ::= b", "g": `X = {"a" | "c"}^3 "b"`} {
		g := seeded.Must(quiet.ReadGrammar(source.NewFile(name, text), notation.Options{}))
		for n := range 6 {
			if r := seeded.Must(quiet.Parse(g, LL1, inputOf("acaca"[:n]+"b"))); r.Accepted != (n <= 3) {
				t.Errorf("%s: %d times", text, n)
			}
		}
	}
	if g := seeded.Must(quiet.ReadGrammar(source.NewFile("g", "X ::= {a}^3 b"), notation.Options{})); g.Warnings == nil {
		t.Error("as BNF, it has no warning")
	}
	if _, err := quiet.ReadGrammar(source.NewFile("g.ebnf", "X ::= {a}^n b"), notation.Options{}); err == nil {
		t.Error("n is a bound")
	}
}

func TestTheRoundsOfAWideGrammarAreNotHuge(t *testing.T) {
	var terminals []string
	for i := range 4900 {
		terminals = append(terminals, fmt.Sprint("t", i))
	}
	r := seeded.Must(Bench{Rounds: true}.Check(bruteforce.Read("S -> "+strings.Join(terminals, " | ")), LL1))
	if size := len(written(r, workbench.Text).Text); size > 3_000_000 {
		t.Errorf("%d bytes", size)
	}
}

func TestLaTeXHasTheAnswerAlone(t *testing.T) {
	r := seeded.Must(quiet.Check(bruteforce.Read("S -> id '[' S ']' ';' | 'e'"), LL1))
	if text := written(r, workbench.LaTeX).Text; strings.Contains(text, "Read as") || strings.Contains(text, "{'}") {
		t.Error(text)
	}
}
