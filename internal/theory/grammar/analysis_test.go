package grammar_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/lr"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/transform"
)

func nonterminal(name string) grammar.Symbol {
	return grammar.Symbol{Kind: grammar.Nonterminal, Name: name}
}

func TestKnownSetsAndTables(t *testing.T) {
	expect := func(want string, got ...any) {
		t.Helper()
		if text := strings.TrimSpace(fmt.Sprintln(got...)); text != want {
			t.Errorf("got %s, want %s", text, want)
		}
	}
	table := func(text string) *ll.LL1 { return ll.NewLL1(grammar.Analyse(bruteforce.Read(text))) }

	g := table("E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | a")
	expect("[+ * ) $] []", g.Follow(nonterminal("F")), g.Conflicts)

	g = table("S -> B c | D B; B -> a b | c S; D -> d | ε")
	first, nullable := g.First(nonterminal("S"))
	expect("[c a d] false [c $] [c a] [{S c} {S a}]", first, nullable, g.Follow(nonterminal("B")), g.Follow(nonterminal("D")), g.Conflicts)

	expect("[0]", table("S -> A; A -> a | ε").At(ll.Cell{Nonterminal: nonterminal("S"), Terminal: grammar.End()}))
	first, nullable = table("B -> B b | ε").First(nonterminal("B"))
	expect("[b] true", first, nullable)

	g = table("S -> a | A B; A -> a; B -> B b; C -> S c")
	expect("[B] [A C] [$]", g.Unproductive(), g.Unreachable(), g.Follow(nonterminal("S")))

	slr := seeded.Must(lr.NewTable(grammar.Analyse(bruteforce.Read("E -> E + T | T; T -> T * F | F; F -> ( E ) | id")), lr.SLR))
	expect("12 []", len(slr.States), slr.Conflicts)
	slr = seeded.Must(lr.NewTable(grammar.Analyse(bruteforce.Read("S -> L = R | R; L -> * R | id; R -> L")), lr.SLR))
	expect("[{2 =}] [id]", slr.Conflicts, slr.Reach(2).Read)

	for text, want := range map[string]string{
		"E -> E + a | a":                   "left recursion []",
		"S -> A a | b; A -> S c":           "left recursion []",
		"S -> N S a | b; N -> ε":           "left recursion []",
		"S -> x T; T -> a b c | a b":       "common prefix [x]",
		"S -> A | B; A -> a; B -> a b":     "FIRST/FIRST []",
		"S -> i S E | a; E -> e S | ε":     "FIRST/FOLLOW [i i a]",
		"S -> A | B; A -> ε; B -> ε":       "two ways to derive ε []",
		"S -> A c | x A a; A -> a | ε":     "FIRST/FOLLOW [x]",
		"S -> a; Lost -> b Lost | b other": "common prefix []",
	} {
		g := table(text)
		e := g.Explain(g.Conflicts[0])
		expect(want, e.Cause, e.Example.Read)
	}
}

// forms returns what start derives, with each new form replaced by what keep makes of it.
func forms(g *grammar.Grammar, start string, keep func(form string) []string) []string {
	all, seen := []string{start}, map[string]bool{start: true}
	for i := 0; i < len(all); i++ {
		for at := range len(all[i]) {
			for _, p := range g.Productions {
				if p.Left.Name != all[i][at:at+1] {
					continue
				}
				for _, form := range keep(all[i][:at] + bruteforce.Spell(p.Right) + all[i][at+1:]) {
					if !seen[form] {
						seen[form], all = true, append(all, form)
					}
				}
			}
		}
	}
	return all
}

// The oracle derives forms one step at a time. To stay finite it keeps only
// windows of them: a pair of neighbours depends on no symbol outside it, and a
// run of symbols that will vanish can do so one by one, so a few suffice.
func TestFirstAndFollowAgreeWithDerivation(t *testing.T) {
	const window = 5
	seeded.Check(t, 300, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), false)
		a := grammar.Analyse(g)
		vanishes := func(s string) bool {
			return slices.Contains(forms(g, s, func(form string) []string {
				if len(form) > 7 || strings.ContainsAny(form, "abc") {
					return nil
				}
				return []string{bruteforce.Sorted(form)}
			}), "")
		}
		inContext := forms(g, "S$", func(form string) (windows []string) {
			for i := 0; i == 0 || i+window <= len(form); i++ {
				windows = append(windows, form[i:min(i+window, len(form))])
			}
			return windows
		})
		for _, s := range a.Nonterminals {
			prefixes := forms(g, s.Name, func(form string) []string { return []string{form[:min(window, len(form))]} })
			var first, follow string
			for _, terminal := range strings.Split("$abc", "") {
				if slices.ContainsFunc(prefixes, func(f string) bool { return strings.HasPrefix(f, terminal) }) {
					first += terminal
				}
				if slices.ContainsFunc(inContext, func(f string) bool { return strings.Contains(f, s.Name+terminal) }) {
					follow += terminal
				}
			}
			gotFirst, nullable := a.First(s)
			if bruteforce.Sorted(bruteforce.Spell(gotFirst)) != first || nullable != vanishes(s.Name) || bruteforce.Sorted(bruteforce.Spell(a.Follow(s))) != follow {
				t.Fatalf("%s%s: got %v %v %v, want %s %v %s", bnf.Write(g), s, gotFirst, nullable, a.Follow(s), first, vanishes(s.Name), follow)
			}
		}
	})
}

// run returns the terminals and actions in the order that a parser takes them, and whether it accepts.
func run(g *grammar.Grammar, p grammar.Parser, text string) (trace string, accepted bool) {
	var input []grammar.Symbol
	for _, c := range text {
		input = append(input, grammar.Symbol{Name: string(c)})
	}
	tree, err := p.Parse(input, func(s grammar.Step) error {
		switch s.Verb {
		case grammar.Match, grammar.Shift:
			trace += input[s.Position].Name
		case grammar.Act:
			trace += s.Stack[len(s.Stack)-1].Name
		case grammar.Reduce:
			trace += bruteforce.Spell(slices.DeleteFunc(slices.Clone(g.Productions[s.Target].Right), func(s grammar.Symbol) bool { return s.Kind != grammar.Action }))
		default:
		}
		return nil
	})
	if _, stuck := errors.AsType[*grammar.Stuck](err); err != nil && !stuck {
		return "", false
	}
	for _, leftmost := range []bool{true, false} {
		if err == nil {
			if forms := slices.Collect(tree.Derivation(leftmost)); bruteforce.Spell(forms[len(forms)-1]) != text {
				panic("the derivation does not end in " + text)
			}
		}
	}
	return trace, err == nil
}

func TestTopDownAndBottomUpTranslateAlike(t *testing.T) {
	both := 0
	seeded.Check(t, 3000, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), true)
		postfix := seeded.Must(transform.Postfix(g))
		ll1, slr := ll.NewLL1(grammar.Analyse(g)), seeded.Must(lr.NewTable(grammar.Analyse(postfix), lr.SLR))
		if ll1.Conflicts != nil && slr.Conflicts != nil || len(ll1.Unproductive()) > 0 {
			return
		}
		want, traces := map[string]string{}, bruteforce.Language(g)
		if traces == nil {
			return
		}
		for _, trace := range traces {
			want[bruteforce.TerminalsOf(trace)] = trace
		}
		if ll1.Conflicts == nil && slr.Conflicts == nil && len(want) > 1 {
			both++
		}
		for _, text := range bruteforce.AllStrings(bruteforce.MaxLength) {
			check := func(g *grammar.Grammar, p grammar.Parser) {
				trace, accepted := run(g, p, text)
				expected, inLanguage := want[text]
				if len(trace)-len(text) <= bruteforce.MaxActions && (accepted != inLanguage || accepted && trace != expected) {
					t.Fatalf("%s%T on %q: got %q %v, want %q %v", bnf.Write(g), p, text, trace, accepted, expected, inLanguage)
				}
			}
			if ll1.Conflicts == nil {
				check(g, ll1)
			}
			if slr.Conflicts == nil {
				check(postfix, slr)
			}
		}
	})
	if both < 100 {
		seeded.TooFew(t, "only %d grammars suited both methods", both)
	}
}

func leaves(tree *grammar.Tree) (text, shape string) {
	if tree.Symbol.Kind == grammar.Terminal {
		return tree.Symbol.Name, tree.Symbol.Name
	}
	for _, child := range tree.Children {
		t, s := leaves(child)
		text, shape = text+t, shape+s
	}
	return text, tree.Symbol.Name + "(" + shape + ")"
}

func TestSentences(t *testing.T) {
	seeded.Check(t, 1000, func(t *rapid.T) {
		g := seeded.Must(transform.LeftFactor(bruteforce.RandomGrammar(seeded.NewDice(t), false))) // which drops repeated productions
		a, inLanguage := grammar.Analyse(g), bruteforce.Language(g)
		deterministic := ll.NewLL1(a).Conflicts == nil || seeded.Must(lr.NewTable(a, lr.SLR)).Conflicts == nil
		got := []string{}
		err := a.Sentences(bruteforce.MaxLength, func(sentences []grammar.Sentence) bool {
			for _, s := range sentences {
				got = append(got, bruteforce.Spell(s.Symbols))
				text, shape := leaves(s.Trees[0])
				otherText, otherShape := leaves(s.Trees[len(s.Trees)-1])
				if text != bruteforce.Spell(s.Symbols) || otherText != text || len(s.Trees) == 2 && (deterministic || shape == otherShape) {
					t.Fatalf("%swrong trees for %s: %s and %s", bnf.Write(g), text, shape, otherShape)
				}
			}
			return true
		})
		want := slices.DeleteFunc(bruteforce.AllStrings(bruteforce.MaxLength), func(s string) bool { return !slices.Contains(inLanguage, s) })
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%sgot %q, %v, want %q", bnf.Write(g), got, err, want)
		}
	})
}

func BenchmarkCheck1000(b *testing.B) {
	var rules []string
	for i := range 500 {
		rules = append(rules, fmt.Sprintf("N%d -> N%d t%d N%d | ε", i, (i+1)%500, i, i*7%500))
	}
	g := bruteforce.Read(strings.Join(rules, "\n"))
	for b.Loop() {
		table := ll.NewLL1(grammar.Analyse(g))
		for _, c := range table.Conflicts[:100] {
			table.Explain(c)
		}
	}
}
