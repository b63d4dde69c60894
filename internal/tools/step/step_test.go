package step_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lispkit/eval"
	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/step"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

var (
	update   = flag.Bool("update", false, "write the golden files")
	function = regexp.MustCompile(`<function[^>]*(>|…)`)
	renamed  = regexp.MustCompile(`'(old_)?([a-z]+)\d*'|'[^']*' calls|this call`)
	limits   = eval.Limits{MaxDepth: 2000}
)

// outcome is a value or an error, without what depends on names and places.
func outcome(text string) string {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	script, err := parser.Parse(ctx, source.NewFile("f", text), parser.Options{})
	if err != nil {
		return "unreadable: " + err.Error()
	}
	v, err := eval.New(limits).Eval(ctx, script)
	if err != nil {
		message := source.Diagnostics(err)[0].Message
		message, _, _ = strings.Cut(function.ReplaceAllString(message, "F"), "the list (")
		return "error: " + renamed.ReplaceAllString(message, "N")
	}
	return function.ReplaceAllString(v.Brief(100_000), "F")
}

// holds puts each step of the last entry in its place, and returns how the steps end.
func holds(t rapid.TB, before, last string, over ...string) (steps int, want string) {
	want = outcome(before + last)
	if strings.Contains(want, "limit") || strings.Contains(outcome(before+"0"), "error") {
		return 0, ""
	}
	script := seeded.Must(parser.Parse(context.Background(), source.NewFile("f", before+last), parser.Options{}))
	var final step.Step
	ending, err := step.Steps(context.Background(), step.Options{MaxSteps: 120, Limits: limits, Over: over}, func(s step.Step) {
		if got := outcome(before + s.Text); got != want {
			t.Fatalf("%s%s\nstep %d, by %s: %s\n got %s\nwant %s", before, last, steps, s.Rule, s.Text, got, want)
		}
		if marked := string([]rune(s.Text)[s.Mark.Start:s.Mark.End]); strings.HasPrefix(outcome(marked), "unreadable") {
			t.Fatalf("in %s, the mark %q is no expression", s.Text, marked)
		}
		steps, final = steps+1, s
	}, &load.Program{Main: script})
	if fails := strings.HasPrefix(want, "error"); err != nil || ending == step.Done && fails != (final.Mark.End > 0) && !strings.Contains(before, "length =") {
		t.Fatalf("%s%s\nends at %+v, %v, but is %s", before, last, final, err, want)
	}
	return steps, want
}

func TestEveryStepMeansWhatItsEntryDoes(t *testing.T) {
	total, failing := 0, 0
	seeded.Check(t, 1500, func(t *rapid.T) {
		d := seeded.NewDice(t)
		text := sample.Script(d)
		if d.IntN(4) == 0 { // so that the script takes names of the prelude
			text = regexp.MustCompile(`\b`+seeded.Pick(d, "a", "b", "c")+`\b`).ReplaceAllString(text, seeded.Pick(d, "max", "abs", "nth"))
		}
		entries := strings.SplitAfter(text, "$\n")
		before := strings.Join(entries[:len(entries)-2], "")
		for _, last := range entries[len(entries)-2:] {
			steps, want := holds(t, before, strings.TrimSuffix(last, "$\n"), seeded.Pick(d, "", "p", "a", "b"))
			if total += steps; strings.HasPrefix(want, "error") {
				failing++
			}
		}
	})
	if total < 10_000 || failing < 200 {
		seeded.TooFew(t, "only %d steps, and %d errors", total, failing)
	}
}

func TestNamesAndValuesThatAreHardToWrite(t *testing.T) {
	for _, c := range [][2]string{
		{"y = 1 $", "(lambda(f) lambda(y) f() + y)(lambda() y)(2)"},
		{"f = lambda(n) if eq(n, 0) then 0 else f(n - 1) $ g = lambda() f(2) $ f = 7 $ old_f = 8 $", "g() + f + old_f"},
		{"f = lambda(l) length(l) $ length = 3 $", "f(list(1)) + length"},
		{"f = lambda(x) list(x, x) $ list = 3 $", "cons(list, car(f(f(1))))"},
		{"", "(lambda(l) lambda(list) cons(list, l))(range(0, 2))(9)"},
		{"f = lambda(l) map(abs, l) $", "letrec map = lambda(x) f(x) in map(list(~1)) end"},
		{"", "(lambda(p) letrec a = b(1) and b = p in a end)(lambda(x) x)"},
		{"", "(lambda(f) if true then 1 else f(1))(cons)"},
		{"", "(lambda(f) f(1))(cons)"},
		{"", "letrec f = lambda(x) y and z = map(f, list(1)) and y = 2 in z end"},
		{"", "letrec f = lambda(x) if true then 1 else y and z = map(f, list(1)) and y = 2 in z end"},
		{"count = lambda(n) letrec f = lambda() n and g = lambda() f() in g end $", "list(count(1), count(2))"},
		{"count = lambda(n) letrec f = lambda() n in f end $ one = count(1) $", "map(lambda(g) g(), list(one, count(2)))"},
		{"ones = list(1, lambda() ones) $", "car(nth(ones, 1)())"},
		{"inc = compose(abs, lambda(x) x - 9) $ same = inc $", "same(1) + compose(inc, car)(list(2))"},
		{"", "nth(car(sortBy(car, list(list(2, abs), list(1, lambda(x) -x)))), 1)(4)"},
		{"", "car(sort(list(car)))(list(- -3 - ~4))"},
		{"", `(lambda(s) lambda(chr) list(s, chr, "a` + "\n" + `b"))(implode(list("é", chr(34), chr(13))))(0)`},
		{"", "(lambda(x) x(x))(lambda(x) lambda(y) x)(1)(2)(3)"},
	} {
		if steps, want := holds(t, c[0], c[1]); steps < 2 {
			t.Errorf("%s: %d steps to %s", c[1], steps, want)
		}
	}
}

func written(text string, format workbench.Format, o step.Options, dialect parser.Options) string {
	var b strings.Builder
	out := workbench.NewOutput(&b, format, 80, func(error) {})
	script := seeded.Must(parser.Parse(context.Background(), source.NewFile("f", text), dialect))
	err := step.Board{Output: out, Options: o}.Run(context.Background(), &load.Program{Main: script})
	if _ = out.Flush(); err != nil {
		fmt.Fprintln(&b, err)
	}
	return b.String()
}

func TestGolden(t *testing.T) {
	paths := seeded.Must(filepath.Glob("testdata/*.lk"))
	for _, path := range paths {
		got := written(string(seeded.Must(os.ReadFile(path))), workbench.Text, step.Options{MaxSteps: step.DefaultSteps}, parser.Options{})
		if *update {
			_ = os.WriteFile(path+".steps", []byte(got), 0o600)
		}
		if want, _ := os.ReadFile(path + ".steps"); got != string(want) || len(paths) < 4 {
			t.Errorf("%s: got\n%s", path, got)
		}
	}
}

func TestWhatIsWritten(t *testing.T) {
	const fib = "fib = lambda(n) if leq(n, 1) then n else fib(n - 1) + fib(n - 2) $ "
	for _, c := range []struct {
		text   string
		format workbench.Format
		over   string
		want   string
	}{
		{fib + "fib(25)", workbench.Text, "", "after 20 (--max-steps).\nThe run goes on unseen, until it ends or is stopped. Its value is:\n75025\n"},
		{fib + "1 + fib(25)", workbench.Text, "fib", "= 1 + 75025 "},
		{"length(range(0, 1000000))", workbench.Text, "", "too large to show.\nThe run goes on unseen, until it ends or is stopped. Its value is:\n1000000\n"},
		{"m = lambda(n) letrec go = lambda() n in go end $ let p = m(1) and q = m(2) in p() + q() end", workbench.Text, "", "let, with p = go, q = go2\n  ^^^^\n= 1 + go2() "},
		{"1 + car(cdr(list(1)))", workbench.Text, "", "      ^^^^^^^^\nf:1:9: error: 'car' needs a non-empty list"},
		{"2 * (1 + 2)", workbench.Markdown, "", `| &nbsp;&nbsp;2 \* (**1 + 2**) |  |`},
		{"2 * (1 + 2)", workbench.LaTeX, "", `(\underline{1 + 2})`},
		{`car(list("é", 1 + 2))`, workbench.JSON, "", `"start":14,"end":19},"rule":""}`},
		{"1 $ 1 / 0", workbench.JSON, "", `"rule":""}],"value":"1"},{"steps":[{"expression":"1/0","mark":{"start":0,"end":5},"rule":""}]}]`},
	} {
		got := written(c.text, c.format, step.Options{MaxSteps: 20, Over: strings.Fields(c.over)}, parser.Options{})
		if c.format == workbench.JSON {
			got = strings.Join(strings.Fields(got), "")
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got\n%s", c.text, got)
		}
	}
	if got := written("let l = cons(1 cons(2 nil)) in cdr(l) end $", workbench.Text, step.Options{MaxSteps: 9}, parser.Options{Original: true}); !strings.Contains(got, "= cons(2, nil) ") {
		t.Error(got)
	}
}

func TestANameMeansOneFunctionInAllTheSteps(t *testing.T) {
	const text = "add = lambda(k) letrec add = lambda(n) n + k in add end $ (lambda(p q) q(p(1)))(add(10), add(20))"
	meanings := map[string]string{}
	_, err := step.Steps(t.Context(), step.Options{MaxSteps: 50}, func(s step.Step) {
		for _, binding := range s.Where {
			name, meaning, _ := strings.Cut(binding, " = ")
			if old := meanings[name]; old != "" && old != meaning {
				t.Errorf("%s is first %s, and then %s", name, old, meaning)
			}
			meanings[name] = meaning
		}
	}, load.Request{File: source.NewFile("f", text)}.Load(t.Context()))
	if err != nil || len(meanings) != 2 {
		t.Error(err, meanings)
	}
}

func BenchmarkLongScripts(b *testing.B) {
	var entries, bindings []string
	for i := range 2000 {
		entries = append(entries, fmt.Sprintf("f%d = lambda(n) n + %[1]d $ f%[1]d(1)", i))
	}
	for i := range 2999 {
		bindings = append(bindings, fmt.Sprintf("f%d = lambda(n) if leq(n, 0) then 0 else f%d(n - 1)", i, i+1))
	}
	for name, text := range map[string]string{"entries": strings.Join(entries, " $\n"), "letrec": "letrec " + strings.Join(bindings, "\nand ") + " and f2999 = 0 in f0(2) end"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				written(text, workbench.Text, step.Options{MaxSteps: step.DefaultSteps}, parser.Options{})
			}
		})
	}
}
