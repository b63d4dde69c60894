package exercise

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/lang/grammars"
	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/earley"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/marking"
	"lispkit/lexer/source"
)

const likeC = `Prog -> Func Prog | ε
Func -> Type id ( Params ) Block
Type -> int | bool | void
Params -> PList | ε
PList -> PList , Type id | Type id
Block -> { Stmts }
Stmts -> Stmts Stmt | ε
Stmt -> Type id ; | id = E ; | if ( E ) Block else Block | while ( E ) Block | for ( id = E ; E ; id = E ) Block | return E ; | Block
E -> E + T | E - T | T
T -> T * F | T / F | F
F -> ( E ) | id | num | id ( Args )
Args -> AList | ε
AList -> AList , E | E`

func largeModels() (all []*grammar.Grammar) {
	strict := grammars.File("strict")
	for _, file := range []*source.File{source.NewFile("c", likeC), strict} {
		all = append(all, seeded.Must(bnf.Read(file, bnf.Syntax{})))
	}
	return all
}

func markGrammar(t *testing.T, model, answer *grammar.Grammar) marking.Mark {
	m := seeded.Must((&Exercise{Kind: Grammar, Key: bnf.Write(model)}).Marker(t.Context(), Host{Warn: func(error) {}}))
	return seeded.Must(m.Mark(t.Context(), marking.Answer{File: source.NewFile("mine", bnf.Write(answer))})).Marks[0]
}

// withSlip drops a production or a symbol, or puts another non-terminal in the place of one.
func withSlip(d seeded.Dice, g *grammar.Grammar) *grammar.Grammar {
	all := slices.Clone(g.Productions)
	p := d.IntN(len(all))
	right := slices.Clone(all[p].Right)
	hasOthers := slices.ContainsFunc(slices.Delete(slices.Clone(all), p, p+1), func(q grammar.Production) bool { return q.Left == all[p].Left })
	switch at := d.IntN(len(right) + 1); {
	case at == len(right) && hasOthers && p > 0:
		return &grammar.Grammar{Productions: slices.Delete(all, p, p+1)}
	case at == len(right):
		right = append(right, seeded.Pick(d, all...).Left)
	case right[at].Kind == grammar.Terminal:
		right = slices.Delete(right, at, at+1)
	default: // a neighbour, which is most often a level above or below
		names := grammar.Number(g).Nonterminals
		right[at] = names[(slices.Index(names, right[at])+len(names)+seeded.Pick(d, -1, 1, 2))%len(names)]
	}
	all[p].Right = right
	return &grammar.Grammar{Productions: all}
}

// sample derives a random sentence, without the product's sampler.
func sample(d seeded.Dice, a *grammar.Analysis, symbol, room int) (sentence []grammar.Symbol) {
	if a.IsTerminal(symbol) {
		return []grammar.Symbol{a.Symbols[symbol]}
	}
	if room == 0 {
		return a.Example([]int{symbol}).Read
	}
	choices := slices.DeleteFunc(slices.Clone(a.ByLeft[symbol]), func(p int) bool { return !a.IsProductive(p) })
	for _, s := range a.Bodies[seeded.Pick(d, choices...)] {
		sentence = append(sentence, sample(d, a, s, room-1)...)
	}
	return sentence
}

func differBySampling(d seeded.Dice, one, other *grammar.Grammar) bool {
	sides := []*grammar.Analysis{grammar.Analyse(one), grammar.Analyse(other)}
	for i := range 300 {
		from, to := sides[i%2], sides[1-i%2]
		if _, hasOne := from.ShortestSentence(); !hasOne {
			continue
		}
		if sentence := sample(d, from, from.StartID(), 3+d.IntN(10)); len(sentence) < 120 && seeded.Must(earley.Parse(to, sentence)).Trees == nil {
			return true
		}
	}
	return false
}

func TestNoGrammarWithAProvenSlipGetsTheMark(t *testing.T) {
	seeded.Slow(t)
	proven := map[bool]int{}
	seeded.Check(t, 300, func(rt *rapid.T) {
		d := seeded.NewDice(rt)
		isLarge := d.IntN(3) > 0
		model := bruteforce.RandomGrammar(d, false)
		if isLarge {
			model = seeded.Pick(d, largeModels()...)
		}
		answer := withSlip(d, model)
		differ := differBySampling(d, model, answer)
		if !isLarge && !differ {
			ours, theirs := bruteforce.Language(model), bruteforce.Language(answer)
			differ = ours != nil && theirs != nil && !slices.Equal(ours, theirs)
		}
		if !differ {
			return
		}
		proven[isLarge]++
		if mark := markGrammar(t, model, answer); mark.Passed {
			rt.Fatalf("%s\npasses for\n%s\n%s", bnf.Write(answer), bnf.Write(model), mark.Tried)
		}
	})
	if proven[true] < 30 || proven[false] < 5 {
		t.Errorf("only %v slips were proven", proven)
	}
}

func TestEveryTransformationOfTheModelGetsTheMark(t *testing.T) {
	seeded.Slow(t)
	check := func(fail func(string, ...any), model *grammar.Grammar, change transform.Transformation) {
		apply := change.Apply
		if apply == nil {
			apply = func(g *grammar.Grammar) (*grammar.Grammar, error) {
				return change.ApplyTo(g, g.Productions[len(g.Productions)-1].Left.Name)
			}
		}
		answer, err := apply(model)
		if err != nil {
			return
		}
		if mark := markGrammar(t, model, answer); !mark.Passed || !strings.Contains(mark.Tried, "no difference") {
			fail("%s of\n%s\n%s", change.Name, bnf.Write(model), mark.Message)
		}
	}
	for _, change := range transform.All() {
		check(t.Errorf, largeModels()[0], change)
	}
	seeded.Check(t, 24, func(rt *rapid.T) {
		d := seeded.NewDice(rt)
		check(rt.Fatalf, bruteforce.RandomGrammar(d, false), seeded.Pick(d, transform.All()...))
	})
}

func TestASmallAnswerAgainstALargeAutomaton(t *testing.T) {
	seeded.Slow(t)
	e := &Exercise{Kind: Grammar, Model: Regex, Key: "(0|1)*1(0|1){12}"}
	const right = "S -> 0 S | 1 S | 1 A A A A A A A A A A A A\nA -> 0 | 1"
	for answer, want := range map[string]bool{
		right: true, "S -> S": false, strings.Replace(right, "0 S | ", "", 1): false, strings.Replace(right, "| 1 S ", "| 1 1 S ", 1): false,
	} {
		if passed, messages := mark(t, e, answer); passed != want {
			t.Errorf("%s: %s", answer, messages)
		}
	}
}
