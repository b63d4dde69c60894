package automata_test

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
	"lispkit/internal/theory/notation/regex"
	"lispkit/lexer/source"
)

func parse(text string) *automata.Regex { return bruteforce.Regex(text) }
func nfaOf(text string) *automata.NFA {
	return seeded.Must(automata.Thompson(automata.Pattern{Regex: parse(text)}))
}
func minimal(text string) *automata.DFA { return seeded.Must(automata.Compile(parse(text))) }

func TestKnownAnswers(t *testing.T) {
	nfa := nfaOf("(a|b)*abb")
	dfa := seeded.Must(nfa.Determinise())
	least := seeded.Must(dfa.Minimise(nil))
	got := fmt.Sprint(len(nfa.States), len(dfa.States), dfa.States[0].Members, len(least.States), least.States[0].Members)
	if want := "11 5 [0 1 2 4 7] 4 [0 2]"; got != want {
		t.Errorf("(a|b)*abb: got %s, want %s", got, want)
	}
	if without, least := len(seeded.Must(nfaOf("a|bc*").RemoveEpsilon())), len(minimal("a|bc*").States); without != 4 || least != 3 {
		t.Errorf("a|bc*: %d states without ε, %d minimal", without, least)
	}
	if n := len(minimal("(a|b)*a(a|b){10}").States); n != 2048 {
		t.Errorf("got %d states, want 2048", n)
	}
	for _, other := range []string{"(ad|a)*ab", "a(da|a)*b"} {
		if text, differ, err := automata.Distinguish(minimal("(a*ad)*a*ab"), minimal(other)); differ || err != nil {
			t.Errorf("%s differs on %q (%v)", other, text, err)
		}
	}
}

// randomRegex returns an expression in the notation that Lex and Go share.
func randomRegex(d seeded.Dice, depth int) string {
	if depth == 0 {
		return seeded.Pick(d, "a", "a", "b", "b", "c", "é", ".", "[ab]", "[^a]", "[a-c]", `\p{L}`, `\n`, "[[:lower:]]", `\W`, "()")
	}
	a, b := randomRegex(d, d.IntN(depth)), randomRegex(d, depth-1)
	return seeded.Pick(d, a+b, b+a, "("+a+"|"+b+")", "("+a+"|"+b+"|c)", "("+b+")*", "("+b+")+", "("+b+")?", "("+a+"){2}", "("+a+"){0,2}", "("+a+"){1,}")
}

// texts returns all strings of at most n characters, shortest first.
func texts(n int) []string {
	all := []string{""}
	for i := 0; len([]rune(all[i])) < n; i++ {
		for _, c := range "abcé\n" {
			all = append(all, all[i]+string(c))
		}
	}
	return all
}

func oracle(text string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + text + `)$`) }

func matchWithoutEpsilon(nfa *automata.NFA, states []automata.Important, text string) bool {
	current := []int{0}
	for _, r := range text {
		var next []int
		for _, s := range states {
			if class := nfa.Alphabet.Class(r); class != automata.None && slices.Contains(current, s.State) {
				next = append(next, s.Next[class]...)
			}
		}
		current = next
	}
	return slices.ContainsFunc(states, func(s automata.Important) bool { return s.Accept == 0 && slices.Contains(current, s.State) })
}

func TestEveryStageAgreesWithRegexp(t *testing.T) {
	all := texts(4)
	seeded.Check(t, 300, func(t *rapid.T) {
		text := randomRegex(seeded.NewDice(t), 4)
		want, nfa := oracle(text), nfaOf(text)
		important := seeded.Must(nfa.RemoveEpsilon())
		dfas := []*automata.DFA{seeded.Must(nfa.Determinise()), minimal(text), minimal(regex.Write(parse(text)))}
		for _, s := range all {
			for i, dfa := range dfas {
				if _, got := dfa.Match(s); got != want.MatchString(s) {
					t.Fatalf("%s on %q: automaton %d says %v", text, s, i, got)
				}
			}
			if matchWithoutEpsilon(nfa, important, s) != want.MatchString(s) {
				t.Fatalf("%s on %q: wrong without ε-moves", text, s)
			}
		}
	})
}

// The check is the table-filling method, which shares nothing with Minimise.
func TestMinimalDFAHasNoEquivalentStates(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		text := randomRegex(seeded.NewDice(t), 5)
		dfa := minimal(text)
		step := func(s, class int) int {
			if s == automata.None {
				return s
			}
			return dfa.States[s].Next[class]
		}
		distinct := map[[2]int]bool{}
		n := len(dfa.States) + 1 // with the dead state
		for before := -1; before < len(distinct); {
			before = len(distinct)
			for i := range n * n {
				p, q := i/n-1, i%n-1
				differ := dfa.Accepting(p) != dfa.Accepting(q)
				for class := range dfa.Alphabet.Classes {
					differ = differ || distinct[[2]int{step(p, class), step(q, class)}]
				}
				if differ {
					distinct[[2]int{p, q}] = true
				}
			}
		}
		if len(distinct) != n*(n-1) {
			t.Fatalf("%s has equivalent states", text)
		}
	})
}

func TestDistinguishFindsAShortestWitness(t *testing.T) {
	all := texts(3)
	seeded.Check(t, 300, func(t *rapid.T) {
		d := seeded.NewDice(t)
		a := randomRegex(d, 3)
		b := a + seeded.Pick(d, "|", "") + randomRegex(d, 1)
		x, y := oracle(a), oracle(b)
		differs := func(s string) bool { return x.MatchString(s) != y.MatchString(s) }
		witness, differ, err := automata.Distinguish(minimal(a), minimal(b))
		i := slices.IndexFunc(all, differs)
		if err != nil || differ && !differs(witness) || i >= 0 && (!differ || len([]rune(witness)) > len([]rune(all[i]))) {
			t.Fatalf("%s and %s: got %q, %v, %v", a, b, witness, differ, err)
		}
	})
}

func TestBadAndExplosiveExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"(a":                      "1:1: error: this '(' is never closed",
		"a)":                      "1:2: error: this ')' closes nothing",
		"*a":                      "nothing for '*' to repeat",
		"[b-a]":                   "a range must go",
		"[ab":                     "never closed",
		`"ab`:                     "never closed",
		"a{3,2}":                  "smaller count",
		"a{9999}":                 "limit of 1000",
		`\p{Nope}`:                "no class named",
		`a\`:                      "nothing follows",
		"{digit}":                 "not defined",
		"^a":                      "anchor",
		"a$":                      "anchor",
		`[^\d\D]`:                 "matches no character",
		strings.Repeat("(", 5000): "limit of 1000",
		"(a{1000}){1000}":         "limit of 100000 states",
		"(a|b)*a(a|b){30}":        "limit of 50000 states",
	} {
		r, _, err := regex.Parse(&source.File{Text: text})
		if err == nil {
			_, err = automata.Compile(r)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"(a|b)*abb", `[^a-c\n]{2,3}"x y"ε`, `\p{Greek}\x{41}[[:alpha:]-]`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, _, err := regex.Parse(source.NewFile("f", text))
		if err != nil {
			return
		}
		if nfa, err := automata.Thompson(automata.Pattern{Regex: r}); err != nil || len(nfa.States) > 40 {
			return
		}
		dfa, err := automata.Compile(r)
		if err != nil {
			return
		}
		if witness, differ, _ := automata.Distinguish(dfa, minimal(regex.Write(r))); differ {
			t.Fatalf("%q prints as %q, which differs on %q", text, regex.Write(r), witness)
		}
	})
}
