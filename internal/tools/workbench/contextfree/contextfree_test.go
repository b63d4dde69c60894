package contextfree

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/eval"
	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/notation"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

var (
	quiet = Bench{Asker: workbench.Asker{Format: workbench.JSON, Warn: func(error) {}}}
	ctx   = context.Background()
)

func written(r workbench.Result, format workbench.Format) *source.File {
	var b strings.Builder
	out := workbench.NewOutput(&b, format, 100, nil)
	_, _ = out.Show(r, nil), out.Flush()
	return source.NewFile("written", b.String())
}

func inputOf(text string) Input { return Input{File: source.NewFile("input", text), Letters: true} }

// translations maps each short sentence to what it can write, the shorter first.
func translations(g *grammar.Grammar) map[string][]string {
	traces, all := bruteforce.Language(g), map[string][]string{}
	if traces == nil {
		return nil
	}
	for _, trace := range traces {
		text, output := bruteforce.TerminalsOf(trace), strings.NewReplacer("a", "", "b", "", "c", "").Replace(trace)
		if !slices.Contains(all[text], output) {
			all[text] = append(all[text], output)
		}
	}
	for _, outputs := range all {
		slices.SortFunc(outputs, func(a, b string) int { return strings.Compare(fmt.Sprintf("%20s", a), fmt.Sprintf("%20s", b)) })
	}
	return all
}

func TestGrammarToMachineToGrammar(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		d := seeded.NewDice(t)
		g := bruteforce.RandomGrammar(d, d.IntN(2) == 0)
		text := written(quiet.Predictive(g), seeded.Pick(d, workbench.Text, workbench.Markdown, workbench.JSON))
		m := seeded.Must(quiet.ReadPushdown(text, ""))
		back := seeded.Must(quiet.ReadGrammar(written(workbench.NewGrammar(seeded.Must(m.Grammar())), workbench.Text), notation.Options{}))
		want, got, a := translations(g), translations(back), grammar.Number(back)
		if _, exists := a.ShortestSentence(); exists && len(a.Unproductive())+len(a.Unreachable()) > 0 {
			t.Fatalf("useless rules in %s", bruteforce.OneLine(back))
		}
		if want != nil && got != nil && fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s\n%s\n%s", bruteforce.OneLine(g), text.Text, bruteforce.OneLine(back))
		}
		for _, s := range bruteforce.AllStrings(3) {
			if run := seeded.Must(quiet.Run(m, s)); want[s] != nil && !run.Accepted || g.Actions() == nil && want != nil && run.Accepted != (want[s] != nil) {
				t.Fatalf("%s on %q: %s", bruteforce.OneLine(g), s, run.Verdict())
			}
		}
	})
}

// tryRuns follows every run whose stack stays low, and returns how much any reads, and whether one accepts.
func tryRuns(m *Pushdown, input string) (most int, accepts bool) {
	type config struct{ state, input, stack string }
	queue, seen := []config{{m.Start, input, strings.Join(m.Stack, "")}}, map[config]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		if seen[c] || len(c.stack) > 7 {
			continue
		}
		seen[c], most = true, max(most, len(input)-len(c.input))
		accepts = accepts || c.input == "" && (m.Accept == "empty" && c.stack == "" || m.Accept == "final" && slices.Contains(m.Accepting, c.state))
		for _, move := range m.Moves {
			rest, reads := strings.CutPrefix(c.input, strings.Join(move.Read, ""))
			under, pops := strings.CutPrefix(c.stack, strings.Join(move.Pop, ""))
			if move.From == c.state && reads && pops {
				queue = append(queue, config{move.To, rest, strings.Join(move.Push, "") + under})
			}
		}
	}
	return most, accepts
}

func TestRandomMachines(t *testing.T) {
	accepted := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		d := seeded.NewDice(t)
		text := "start p\nstack Z\nfinal r\naccept " + seeded.Pick(d, "final", "empty") + "\n"
		for range 2 + d.IntN(6) {
			text += fmt.Sprintf("%s, %s, %s -> %s, %s\n", seeded.Pick(d, "p", "p", "q", "r"), seeded.Pick(d, "a", "b", "ε", "a b"),
				seeded.Pick(d, "Z", "A", "ε", "A Z", "A A"), seeded.Pick(d, "p", "q", "r"), seeded.Pick(d, "ε", "ε", "Z", "A", "A Z", "A A Z"))
		}
		m := seeded.Must(quiet.ReadPushdown(source.NewFile("m", text), ""))
		language := bruteforce.Language(seeded.Must(m.Grammar()))
		for _, s := range slices.DeleteFunc(bruteforce.AllStrings(4), func(s string) bool { return strings.Contains(s, "c") }) {
			run := seeded.Must(quiet.Run(m, s))
			most, accepts := tryRuns(m, s)
			stayedLow := !slices.ContainsFunc(run.Steps, func(c Configuration) bool { return len(c.Stack) > 7 })
			if accepts && !run.Accepted || most > run.Read || stayedLow && (accepts != run.Accepted || most != run.Read) || language != nil && run.Accepted != slices.Contains(language, s) {
				t.Fatalf("%s on %q: %s, after %d", text, s, run.Verdict(), run.Read)
			}
			for i, c := range run.Steps[1:] {
				before, move := run.Steps[i], m.Moves[*c.Move]
				if move.From != before.State || !slices.Equal(before.Stack[:len(move.Pop)], move.Pop) || !slices.Equal(before.Input[:len(move.Read)], move.Read) {
					t.Fatalf("%s on %q: move %d does not apply", text, s, i)
				}
			}
			if last := run.Steps[len(run.Steps)-1]; run.Accepted {
				if accepted++; len(last.Input) > 0 || m.Accept == "empty" && len(last.Stack) > 0 || m.Accept == "final" && last.State != "r" {
					t.Fatalf("%s on %q ends in %v", text, s, last)
				}
			}
		}
	})
	if accepted < 100 {
		seeded.TooFew(t, "only %d runs accepted", accepted)
	}
}

func TestAwkwardSymbolsReadBack(t *testing.T) {
	g := bruteforce.Read(`S -> ',' '#' AB 'S' @{"a b"} @{lambda(a b) f(a, "}")} | ( E' ) '->' "'" 'ε' @{""} | <two words> - = { } ab 1 E1 @{"#"}; ` +
		`AB -> A B @{","}; A -> a; B -> b '"' -x; E' -> ε; E1 -> E 1; E -> λ; <two words> -> 'x y' @{"ε"}`)
	want := quiet.Predictive(g)
	for _, format := range []workbench.Format{workbench.Text, workbench.Markdown, workbench.JSON} {
		got := seeded.Must(Bench{Asker: workbench.Asker{Warn: func(err error) { t.Error(err) }}}.ReadPushdown(written(want, format), ""))
		if fmt.Sprintf("%q", got.Document) != fmt.Sprintf("%q", want.Document) {
			t.Errorf("%s\nis read as %q", written(want, format).Text, got.Document)
		}
	}
}

func TestCompareFindsTheShortestWitness(t *testing.T) {
	differing := 0
	seeded.Check(t, 500, func(t *rapid.T) {
		d := seeded.NewDice(t)
		first, extra := bruteforce.RandomGrammar(d, false), bruteforce.RandomGrammar(d, false)
		second := bruteforce.Read(bruteforce.OneLine(first) + "; " + seeded.Pick(d, extra.Productions...).String())
		if d.IntN(3) == 0 {
			second = extra
		}
		a, b := bruteforce.Language(first), bruteforce.Language(second)
		if a == nil || b == nil || strings.ContainsAny(strings.Join(b, ""), "SABC") {
			return
		}
		all, want := bruteforce.AllStrings(4), "no difference up to length 4"
		if i := slices.IndexFunc(all, func(s string) bool { return slices.Contains(a, s) != slices.Contains(b, s) }); i >= 0 {
			want = fmt.Sprint(strings.Split(all[i], ""), slices.Contains(a, all[i]))
			differing++
		}
		r := seeded.Must(quiet.Compare(Language{label: "true", grammar: first}, Language{label: "false", grammar: second}, 4))
		got := r.Verdict()[0]
		if r.Differ {
			got = fmt.Sprint(*r.Witness, " ", r.MatchedBy)
		}
		if !strings.HasPrefix(got, want) {
			t.Fatalf("%s\n%s\ngot %s, want %s", bruteforce.OneLine(first), bruteforce.OneLine(second), got, want)
		}
	})
	if differing < 100 {
		seeded.TooFew(t, "only %d differ", differing)
	}
}

func TestEveryTreeIsTranslated(t *testing.T) {
	several := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), true)
		for text, want := range translations(g) {
			if len(text) > 2 {
				continue
			}
			r := seeded.Must(quiet.Translate(ctx, g, Earley, inputOf(text), eval.Limits{}, TranslateOptions{}))
			got := workbench.Map(r.All, func(values []Value) string { return strings.Join(workbench.Map(values, Value.String), "") })
			got = slices.DeleteFunc(got, func(s string) bool { return len(s) > bruteforce.MaxActions })
			if several += min(len(got)-1, 1); !slices.Equal(got, want[:min(len(want), 20)]) || len(want) > 20 && !r.More {
				t.Fatalf("%s on %q: got %q, want %q", bruteforce.OneLine(g), text, got, want)
			}
		}
	})
	if several < 30 {
		seeded.TooFew(t, "only %d inputs had several translations", several)
	}
}

func (t *Tree) lisp() string {
	if len(t.Children) == 0 {
		return `"` + t.Symbol + `"`
	}
	return strings.ReplaceAll(`("`+t.Symbol+`" `+strings.Join(workbench.Map(t.Children, (*Tree).lisp), " ")+")", ` "ε"`, "")
}

func TestAGeneratedParserIsTheTableDrivenOne(t *testing.T) {
	accepted := 0
	seeded.Check(t, 1000, func(t *rapid.T) {
		d := seeded.NewDice(t)
		actions := strings.NewReplacer("@{1}", "@{lexeme}", "@{2}", "@{lambda(a) list(a, lexeme)}", "@{3}", `@{if eq(lexeme, "a") then lambda(x y) list(y, x) else show}`)
		g := bruteforce.Read(actions.Replace(bruteforce.OneLine(bruteforce.RandomGrammar(d, d.IntN(2) == 0))))
		generated, err := quiet.Generate(ctx, g)
		if isLL1 := ll.NewLL1(grammar.Analyse(g)).Conflicts == nil; isLL1 != (err == nil) {
			t.Fatal(bruteforce.OneLine(g), err)
		} else if !isLL1 {
			return
		}
		in := eval.New(eval.Limits{})
		parse := seeded.Must(in.Eval(ctx, seeded.Must(parser.Parse(ctx, source.NewFile("p", generated.Program), parser.Options{}))))
		for _, text := range bruteforce.AllStrings(3) {
			want := ""
			if r := seeded.Must(quiet.Parse(g, LL1, inputOf(text))); r.Accepted && g.Actions() == nil {
				want = r.Tree.lisp()
			} else if r, err := quiet.Translate(ctx, g, LL1, inputOf(text), eval.Limits{}, TranslateOptions{}); err == nil {
				want = eval.List(workbench.Map(r.Values, func(v Value) eval.Value { return v.Value })...).String()
			}
			got, err := in.Call(ctx, parse, eval.List(workbench.Map(strings.Split(text, ""), eval.String)...))
			if (err != nil) != (want == "") || err == nil && got.String() != want {
				t.Fatalf("%s on %q: got %s, %v; want %s", bruteforce.OneLine(g), text, got, err, want)
			}
			accepted += min(len(want), 1)
		}
	})
	if accepted < 200 {
		seeded.TooFew(t, "only %d inputs were accepted", accepted)
	}
}

func TestTheRoundsEndAtTheSets(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), false)
		c := seeded.Must(Bench{Rounds: true}.Check(g, LL1)).(*Checked)
		last := func(rounds []Round) string {
			return fmt.Sprint(rounds[len(rounds)-1].Object, rounds[len(rounds)-2].Object)
		}
		if last(c.FirstRounds) != fmt.Sprint(c.First, c.First) || last(c.FollowRounds) != fmt.Sprint(c.Follow, c.Follow) {
			t.Fatal(bruteforce.OneLine(g))
		}
	})
	c := seeded.Must(Bench{Rounds: true}.Check(bruteforce.Read("F -> ( E ) | id; T -> F; E -> T R; R -> + E | ε"), LL1)).(*Checked)
	for _, known := range [][2]string{
		{fmt.Sprint(c.FirstRounds[0].Object), "[{F []} {T []} {E []} {R []}]"},
		{fmt.Sprint(c.FirstRounds[1].Object), "[{F [( id]} {T []} {E []} {R [+ ε]}]"},
		{fmt.Sprint(c.FirstRounds[2].Object), "[{F [( id]} {T [( id]} {E []} {R [+ ε]}]"},
		{fmt.Sprint(c.FollowRounds[0].Object), "[{F [$]} {T []} {E []} {R []}]"},
		{fmt.Sprint(c.FollowRounds[1].Object), "[{F [$]} {T [+]} {E [)]} {R []}]"},
		{fmt.Sprint(c.FollowRounds[2].Object), "[{F [+ $]} {T [) +]} {E [)]} {R [)]}]"},
	} {
		if known[0] != known[1] {
			t.Errorf("got %s, want %s", known[0], known[1])
		}
	}
}
