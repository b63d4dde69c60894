package regular_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// do returns what work writes, then its warnings and its error.
func do(format workbench.Format, width int, options regular.Options, work func(regular.Bench) (workbench.Result, error)) string {
	var out, said strings.Builder
	o := workbench.NewOutput(&out, format, width, func(err error) { said.WriteString(err.Error()) })
	if err := o.Show(work(regular.Bench{Asker: o.Asker, Options: options})); err != nil {
		said.WriteString(err.Error())
	}
	_ = o.Flush()
	return out.String() + said.String()
}

func compare(automaton, expression string, notation regular.Notation) string {
	return do(workbench.Text, 1000, regular.Options{Notation: notation}, func(b regular.Bench) (workbench.Result, error) {
		l, err := b.ReadAutomaton(source.NewFile("f", automaton))
		if err != nil {
			return nil, err
		}
		b.Warn = func(error) {}
		others, err := b.ReadRegexes(&l, expression)
		if err != nil {
			return nil, err
		}
		return regular.Compare(l, others[0])
	})
}

const jflap = `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;
<type>fa</type><automaton>
<state id="0" name="p"><x>1.0</x><initial/></state><state id="1" name="q"/><state id="5" name="r"><final/></state>
<transition><from>0</from><to>0</to><read>[a-b]</read></transition>
<transition><from>0</from><to>1</to><read/></transition>
<transition><from>1</from><to>5</to><read>ab</read></transition>
</automaton></structure>`

func TestAutomataAsPeopleWriteThem(t *testing.T) {
	for _, text := range []string{
		jflap,
		"      a        b\n-> p  {p,q}    p\n   q  -        r\n*  r  -        -\n",
		"a b\n->p {p, q} p\nq ∅ r\n*r {} -",
		"Exercise 3\n\nQ    a     b\n→p   p, q  p\nq          r\nr*\n",
		"δ | a | b\n--+---+--\n→p | p,q | p\nq | - | r\n*r | - | -",
		"| state | a | b |\n|:--|---|---|\n| **→p** | {p,q} | {p} |\n| q | | r |\n| \\*r | | |",
		"My NFA,,\n,a,b\n->p,\"p,q\",p\n,,\nq,,r\n*r,,\n",
		"sep=;\n;;a;b\n->;p;p,q;p\n;q;;r\n*;r;;",
		"a,b\n->p,{p,q},p\nq,-,r\n*r,-,-",
		"\ta\tb\n->p\tp,q\tp\nq\t\tr\n*r\t\t\n",
		"state  a,b  a  b  λ\n-> p  p  -  -  s\n s - q - -\n q - - r -\n* r - - - -",
		"   a  b\n->p p p\n->s q -\n q - r\n*r - -\n",
	} {
		want := "(a|b)*ab"
		if strings.Contains(text, "->s") { // two starts
			want = "ab"
		}
		if got := compare(text, want, regular.Notation{}); got != "equal\n" {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestFaultsInAutomata(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(jflap, ">fa<", ">pda<", 1):    "f:2:1: error: this JFLAP file holds a pushdown automaton",
		strings.Replace(jflap, ">ab<", ">a, b<", 1):   "f:6:1: warning: as in JFLAP, this transition reads all of",
		strings.Replace(jflap, "<initial/>", "", 1):   "there is no start state",
		strings.Replace(jflap, "</automaton>", "", 1): "XML syntax error",
		"  a b\n->p p q\n*r r r":                      "f:2:7: error: there is no state named q",
		"  a b\n->p p p p":                            "more cells",
		"a b c\n->*start start":                       "too few cells",
		"  a b\n->*p p p\np p p":                      "two states named p",
		"  a b\n->p p p":                              "no state is accepting",
		",a,digit\n->*p,p,p":                          "'digit' is not a symbol",
		",a\n?p,p":                                    "is not the name of a state",
		"hello":                                       "this layout is not read",
		`{"states": ["p"], "start": 1}`:               "f:1:28: error: this JSON is not an automaton of ours: the field start",
		`{"alphabet": []}`:                            "not an automaton of ours",
	} {
		if got := compare(text, "a", regular.Notation{}); !strings.Contains(got, want) {
			t.Errorf("%.60q: got %s, want %s", text, got, want)
		}
	}
}

func randomRegex(d seeded.Dice, depth int) string {
	if depth == 0 {
		return seeded.Pick(d, "a", "b", "c", "a", "b", "ε", `[^\s\S]`, "[ -#]", `" "`, `\[`, `\]`, `\{`, `\}`, `\|`, ",", `\\`, `\-`, `\*`, `\n`, "λ", "␣", `\ε`, "漢", ".", `\p{Greek}`, "`", "#", `\"`, "→")
	}
	x, y := randomRegex(d, d.IntN(depth)), randomRegex(d, depth-1)
	return seeded.Pick(d, x+y, x+y, "("+x+"|"+y+")", "("+x+")*"+y)
}

func TestEveryTableThatIsPrintedReadsBack(t *testing.T) {
	seeded.Check(t, 1500, func(t *rapid.T) {
		d := seeded.NewDice(t)
		text := randomRegex(d, 1+d.IntN(6))
		read := func(b regular.Bench) (regular.Language, error) {
			b.Warn = func(error) {}
			all, err := b.ReadRegexes(nil, text)
			return all[0], err
		}
		for range 2 { // the second time, from an automaton with names
			options := regular.Options{Stage: seeded.Pick(d, "", regular.NFA, regular.NoEpsilon, regular.SubsetDFA, regular.MinimalDFA), Steps: d.IntN(2) == 0, Complete: d.IntN(3) == 0}
			printed := do(seeded.Pick(d, workbench.Text, workbench.Text, workbench.Markdown, workbench.JSON), 45+d.IntN(75), options, func(b regular.Bench) (workbench.Result, error) {
				return b.Stages(seeded.Must(read(b)))
			})
			if got := compare(printed, text, regular.Notation{}); !strings.HasPrefix(got, "equal\n") {
				t.Fatalf("%s\n%s\n%s", text, printed, got)
			}
			read = func(b regular.Bench) (regular.Language, error) {
				b.Warn = func(error) {}
				return b.ReadAutomaton(source.NewFile("f", printed))
			}
		}
	})
}

func TestAutomatonToRegexKeepsTheLanguage(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		d := seeded.NewDice(t)
		states, table := 1+d.IntN(5), "a + ε\n"
		target := func() string {
			return seeded.Pick(d, "-", fmt.Sprint(d.IntN(states)), fmt.Sprintf("{%d,%d}", d.IntN(states), d.IntN(states)))
		}
		for i := range states {
			table += fmt.Sprintf("%s%s%d %s %s %s\n", "->"[:2*max(1-i, 0)], seeded.Pick(d, "*", "", ""), i, target(), target(), seeded.Pick(d, "-", "-", target()))
		}
		notation := regular.Notation{Textbook: d.IntN(2) == 0}
		expression := do(workbench.Text, 80, regular.Options{Notation: notation}, func(b regular.Bench) (workbench.Result, error) {
			b.Warn = func(error) {}
			return b.ToRegex(seeded.Must(b.ReadAutomaton(source.NewFile("f", table))))
		})
		if got := compare(table, strings.TrimSpace(expression), notation); !strings.HasPrefix(got, "equal\n") {
			t.Fatalf("%s\n%s\n%s", table, expression, got)
		}
	})
}

func FuzzAutomaton(f *testing.F) {
	f.Add(jflap)
	f.Add("| | a | [0-9] |\n|--|\n|->*p| {p, q} | - |\n|q|p|")
	f.Add("Minimal DFA: 1 state\n  →* A {A}\n      A  on a [ ] [b…\n\n  [b… is [b-c]\n")
	f.Add("Minimal DFA: 1 state\n     state  a\n  →  A      A\n")
	f.Add(`{"states":["p"],"start":"p","accepting":["p"],"transitions":[{"from":"p","symbol":"a","to":"p"}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		do(workbench.LaTeX, 80, regular.Options{Steps: true, Complete: len(text)%2 == 0}, func(b regular.Bench) (workbench.Result, error) {
			l, err := b.ReadAutomaton(source.NewFile("f", text))
			if err != nil && !strings.HasPrefix(err.Error(), "f:") {
				t.Fatalf("no place in %v", err)
			}
			if err != nil {
				return nil, err
			}
			o := workbench.NewOutput(io.Discard, workbench.LaTeX, 80, b.Warn)
			_, _ = o.Show(b.ToRegex(l)), o.Show(b.RightLinear(l))
			return b.Stages(l)
		})
	})
}
