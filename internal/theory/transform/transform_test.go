package transform_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/theory/transform"
)

type transformation = func(*grammar.Grammar) (*grammar.Grammar, error)

func substituteA(g *grammar.Grammar) (*grammar.Grammar, error) { return transform.Substitute(g, "A") }

func TestKnownTransformations(t *testing.T) {
	doubling := "A0 -> a | b"
	for i := range 40 {
		doubling = fmt.Sprintf("A%d -> A%d a | A%[2]d b; ", i+1, i) + doubling
	}
	nullables := "S ->"
	for i := range 40 {
		nullables += fmt.Sprintf(" t%d A", i)
	}
	for _, c := range []struct {
		op         transformation
		text, want string
	}{
		{transform.RemoveLeftRecursion, "S -> A a | b; A -> A c | S d | ε", "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε"},
		{transform.RemoveLeftRecursion, "E -> E + T @{x} | T; T -> a", "E -> T E'; E' -> + T @{x} E' | ε; T -> a"},
		{transform.RemoveLeftRecursion, "<a b> -> <a b> '|' | '<a b>'", "<a b> -> '<a b>' <a b'>; <a b'> -> '|' <a b'> | ε"},
		{transform.RemoveLeftRecursion, "E -> @{x} E a | b", "g:1:6: error: this action cannot be carried"},
		{transform.LeftFactor, "S -> i E t S | i E t S e S | a", "S -> i E t S S' | a; S' -> e S | ε"},
		{transform.RemoveEpsilon, "S -> a A; A -> b | @{x}", "S -> a A | a @{x}; A -> b"},
		{transform.RemoveUseless, "S -> a | A B; A -> a; B -> B b", "S -> a"},
		{transform.RemoveUseless, "S -> S a", "lispkit: error: no rule is left for S"},
		{substituteA, "S -> A c; A -> a | ε", "S -> a c | c"},
		{transform.Postfix, "S -> a @{x} b @{y} | a @{x} c", "S -> a S_1 b @{y} | a S_1 c; S_1 -> @{x}"},
		{transform.Chomsky, "S -> a @{x}", "g:1:8: error: Chomsky normal form has no place for actions"},
		{transform.Greibach, doubling, "lispkit: error: the result would be larger than the limit"},
		{transform.RemoveEpsilon, nullables + "; A -> a | ε", "lispkit: error: the result would be larger than the limit"},
		{substituteA, nullables + "; A -> a | ε", "lispkit: error: the result would be larger than the limit"},
	} {
		g, err := c.op(bruteforce.Read(c.text))
		if err != nil && !strings.HasPrefix(err.Error(), c.want) || err == nil && bruteforce.OneLine(g) != c.want {
			t.Errorf("%.50s:\n got %v %v\nwant %s", c.text, g, err, c.want)
		}
	}
}

// shapes reports whether each right side, with n for a non-terminal, t for a
// terminal and @ for an action, matches pattern. An empty one may instead
// belong to a start symbol that no right side has.
func shapes(pattern string) func(*grammar.Grammar) bool {
	re := regexp.MustCompile("^(" + pattern + ")$")
	return func(g *grammar.Grammar) bool {
		startUsed := slices.ContainsFunc(g.Productions, func(p grammar.Production) bool { return slices.Contains(p.Right, g.Start()) })
		return !slices.ContainsFunc(g.Productions, func(p grammar.Production) bool {
			shape := ""
			for _, s := range p.Right {
				shape += string("tn@"[s.Kind])
			}
			return !re.MatchString(shape) && (strings.Trim(shape, "@") != "" || p.Left != g.Start() || startUsed)
		})
	}
}

func TestTransformationsKeepTheTranslationAndLeaveTheirForm(t *testing.T) {
	for name, c := range map[string]struct {
		op      transformation
		carries bool
		inForm  func(*grammar.Grammar) bool
	}{
		"left-recursion": {transform.RemoveLeftRecursion, true, func(g *grammar.Grammar) bool { return grammar.Analyse(g).LeftRecursive() == nil }},
		"left-factor": {transform.LeftFactor, true, func(g *grammar.Grammar) bool {
			starts := map[string]bool{}
			for _, p := range g.Productions {
				starts[p.Left.Name+" "+grammar.Join(p.Right[:min(len(p.Right), 1)])] = true
			}
			return len(starts) == len(g.Productions)
		}},
		"epsilon": {transform.RemoveEpsilon, true, shapes(".*[nt].*")},
		"useless": {transform.RemoveUseless, true, func(g *grammar.Grammar) bool {
			return grammar.Analyse(g).Unproductive() == nil && grammar.Analyse(g).Unreachable() == nil
		}},
		"substitute": {substituteA, true, func(g *grammar.Grammar) bool {
			uses := func(inA bool) bool {
				return slices.ContainsFunc(g.Productions, func(p grammar.Production) bool {
					return (p.Left.Name == "A") == inA && slices.Contains(p.Right, grammar.Symbol{Kind: grammar.Nonterminal, Name: "A"})
				})
			}
			return uses(true) || !uses(false)
		}},
		"postfix":  {transform.Postfix, true, shapes("[nt]*@*")},
		"chomsky":  {transform.Chomsky, false, shapes("t|nn")},
		"greibach": {transform.Greibach, false, shapes("tn*")},
	} {
		t.Run(name, func(t *testing.T) {
			compared := 0
			seeded.Check(t, 500, func(t *rapid.T) {
				d := seeded.NewDice(t)
				g := bruteforce.RandomGrammar(d, c.carries && d.IntN(2) == 0)
				result, err := c.op(g)
				_, hasSentences := grammar.Analyse(g).ShortestSentence()
				if err != nil {
					excused := strings.Contains(err.Error(), "cannot be carried") && g.Actions() != nil ||
						strings.Contains(err.Error(), "no sentences") && !hasSentences ||
						strings.Contains(err.Error(), "limit") && name == "greibach" || strings.Contains(err.Error(), "no non-terminal A")
					if !excused {
						t.Fatalf("%s%v", bnf.Write(g), err)
					}
					return
				}
				again := bruteforce.Read(bnf.Write(result))
				if bnf.Write(again) != bnf.Write(result) || !c.inForm(again) {
					t.Fatalf("%sbecame\n%swhich is not in form, or reads back as\n%s", bnf.Write(g), bnf.Write(result), bnf.Write(again))
				}
				if want, got := bruteforce.Language(g), bruteforce.Language(again); want != nil && got != nil {
					if compared++; !slices.Equal(got, want) {
						t.Fatalf("%sbecame\n%sgot %q, want %q", bnf.Write(g), bnf.Write(result), got, want)
					}
				}
			})
			if compared < 250 {
				seeded.TooFew(t, "only %d grammars were compared", compared)
			}
		})
	}
}

func TestLinearGrammarsAndRegexesAgree(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		d := seeded.NewDice(t)
		format, rules := seeded.Pick(d, "%s -> %s %s", "%s -> %[3]s %[2]s"), []string{"S -> c c c"}
		for _, left := range strings.Split("SSSAABB", "") {
			rules = append(rules, fmt.Sprintf(format, left, seeded.Pick(d, "", "a", "b", "c", "a b"), seeded.Pick(d, "", "S", "A", "B")))
		}
		g := bruteforce.Read(strings.Join(rules, "\n"))
		text, want := regex.Write(seeded.Must(transform.ToRegex(g, nil))), bruteforce.Language(g)
		dfa := seeded.Must(automata.Compile(bruteforce.Regex(text)))
		back := bruteforce.Read(bnf.Write(transform.FromDFA(dfa, func(s int) string { return fmt.Sprint("Q", s) }, bnf.NeedsQuotes)))
		if number, _ := back.Type(); number != 3 || !slices.Equal(bruteforce.Language(back), want) {
			t.Fatalf("%sgives %s, and back\n%s", bnf.Write(g), text, bnf.Write(back))
		}
	})
}
