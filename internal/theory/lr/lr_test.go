package lr_test

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/lr"
	"lispkit/internal/theory/notation"
	"lispkit/lexer/source"
)

func table(text string, method lr.Method) *lr.Table {
	g := seeded.Must(notation.ReadGrammar(source.NewFile("g", text), notation.Options{}))
	return seeded.Must(lr.NewTable(grammar.Analyse(g), method))
}

func TestEachMethodIsStrongerThanTheLast(t *testing.T) {
	for text, want := range map[string]string{
		"S -> ( S ) | a":                        "6:0 6:0 6:0 10:0",
		"S -> a S | a":                          "4:1 4:0 4:0 4:0",
		"S -> L = R | R\nL -> * R | id\nR -> L": "10:1 10:1 10:0 14:0",
		"S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c":   "13:6 13:2 13:2 14:0",
		"%left '+'\n%expect 1\n%%\ne : e '+' e | e '*' e | n;": "7:3 7:3 7:3 7:3",
	} {
		var got []string
		for method := lr.LR0; method <= lr.LR1; method++ {
			table := table(text, method)
			got = append(got, fmt.Sprintf("%d:%d", len(table.States), len(table.Conflicts)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got states and conflicts %v, want %s", text, got, want)
		}
	}
}

func terminals(text string) (input []grammar.Symbol) {
	for _, c := range text {
		input = append(input, grammar.Symbol{Name: string(c)})
	}
	return input
}

func shape(t *grammar.Tree) string {
	text := ""
	for _, child := range t.Children {
		text += shape(child)
	}
	if len(t.Children) > 1 {
		return "(" + text + ")"
	}
	if t.Children == nil {
		return t.Symbol.Name
	}
	return text
}

func TestPrecedenceShapesTheTree(t *testing.T) {
	parser := table("%nonassoc '<'\n%left '-'\n%left NEG\n%right '^'\n%%\ne : e '<' e | e '-' e | e '^' e | '-' e %prec NEG | 'n' ;", lr.LALR)
	for text, want := range map[string]string{"n-n-n": "((n-n)-n)", "n^n^n": "(n^(n^n))", "-n^n-n": "((-(n^n))-n)", "n<n-n": "(n<(n-n))", "n<n<n": ""} {
		got := ""
		if tree, err := parser.Parse(terminals(text), func(grammar.Step) error { return nil }); err == nil {
			got = shape(tree)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestATableWithoutConflictsAcceptsTheLanguage(t *testing.T) {
	tried := 0
	seeded.Check(t, 600, func(t *rapid.T) {
		g := bruteforce.RandomGrammar(seeded.NewDice(t), false)
		language := bruteforce.Language(g)
		for method := lr.LR0; method <= lr.LR1 && len(language) > 1; method++ {
			table := seeded.Must(lr.NewTable(grammar.Analyse(g), method))
			if len(table.Conflicts) > 0 || table.Unproductive() != nil {
				continue
			}
			tried++
			for _, text := range bruteforce.AllStrings(bruteforce.MaxLength) {
				if _, err := table.Parse(terminals(text), func(grammar.Step) error { return nil }); (err == nil) != slices.Contains(language, text) {
					t.Fatalf("%s on %q by %s: %v", bruteforce.OneLine(g), text, method, err)
				}
			}
		}
	})
	if tried < 100 {
		seeded.TooFew(t, "only %d tables had no conflict", tried)
	}
}

// bison returns what bison reports of a file, or "" if it refuses it.
func bison(t *testing.T, path string, flags ...string) string {
	if _, err := exec.LookPath("bison"); err != nil {
		t.Skip("this test needs bison")
	}
	cmd := exec.Command("bison", append(flags, "-Wnone", "-o", "out", "--report=states", "--report-file=report", path)...)
	cmd.Dir = t.TempDir()
	_ = cmd.Run()
	report, _ := os.ReadFile(filepath.Join(cmd.Dir, "report"))
	return string(report)
}

var stateHeading, conflictHeading = regexp.MustCompile(`(?m)^State \d+$`), regexp.MustCompile(`(?m)^State \d+ conflicts`)

// agree compares the states that have conflicts and, unless precedence may have cut some off, all the states.
func agree(report string, ours *lr.Table) bool {
	states := map[int]bool{}
	for _, c := range ours.Conflicts {
		states[c.State] = true
	}
	if ours.Method == lr.LR1 && strings.Contains(report, "useless in grammar") {
		return true // once bison has dropped rules, its canonical lookaheads can be wrong, and hide a conflict
	}
	// bison has one more, after the end of the input.
	sameStates := len(stateHeading.FindAllString(report, -1)) == len(ours.States)+1
	return len(conflictHeading.FindAllString(report, -1)) == len(states) && (sameStates || ours.Settled != nil)
}

func randomYacc(d seeded.Dice) string {
	text := ""
	for _, i := range d.Perm(3)[:d.IntN(2)*d.IntN(4)] {
		text += fmt.Sprintf("%s '%c'\n", seeded.Pick(d, "%left", "%right", "%nonassoc", "%precedence"), 'a'+i)
	}
	text += "%%\n"
	nonterminals := []string{"S", "A", "B", "C"}[:1+d.IntN(4)]
	for _, left := range nonterminals {
		for range 1 + d.IntN(3) {
			text += left + " :"
			for range d.IntN(5) {
				text += " " + seeded.Pick(d, seeded.Pick(d, nonterminals...), seeded.Pick(d, "'a'", "'b'", "'c'", "'d'", `'\141'`, `'\x62'`, "'c'", "'d'", "{ f(); }"))
			}
			text += seeded.Pick(d, "", "", "", "", "", " %prec 'b'") + " ;\n"
		}
	}
	return text
}

func TestRandomGrammarsAgreeWithBison(t *testing.T) {
	seeded.Slow(t)
	verdicts := map[bool]int{}
	path := filepath.Join(t.TempDir(), "g.y")
	seeded.Check(t, 120, func(rt *rapid.T) {
		text := randomYacc(seeded.NewDice(rt))
		if _, exists := table(text, lr.LR0).ShortestSentence(); !exists {
			return
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			rt.Fatal(err)
		}
		for method, kind := range map[lr.Method]string{lr.LALR: "lalr", lr.LR1: "canonical-lr"} {
			ours, report := table(text, method), bison(t, path, "-Dlr.type="+kind)
			if !agree(report, ours) {
				rt.Fatalf("%s\nby %s we have %d states and the conflicts %v, but bison says\n%s", text, method, len(ours.States), ours.Conflicts, report)
			}
			verdicts[len(ours.Conflicts) == 0]++
		}
	})
	if verdicts[true] < 30 || verdicts[false] < 30 {
		seeded.TooFew(t, "too few of each verdict: %v", verdicts)
	}
}

func TestResolvedParsersAcceptWhatBisonsDo(t *testing.T) {
	bison(t, "none")
	folder, compared := t.TempDir(), 0
	seeded.Check(t, 25, func(rt *rapid.T) {
		text := randomYacc(seeded.NewDice(rt))
		ours := table(text, lr.LALR)
		if len(ours.Conflicts) == 0 || len(ours.Unproductive())+len(ours.Unreachable()) > 0 {
			return
		}
		ours.Resolve()
		program := "%{\nchar *p; int n; void yyerror(char *s) {} int yylex() { return *p ? *p++ : 0; } void f() {}\n%}\n%define lr.default-reduction accepting\n" + text +
			"%%\nint main(int c, char **v) { while (*++v) p = *v, putchar(yyparse() ? 'n' : 'y'); }"
		inputs, want := bruteforce.AllStrings(4), ""
		for _, input := range inputs {
			terminals := make([]grammar.Symbol, len(input))
			for i := range input {
				terminals[i].Name = input[i : i+1]
			}
			steps := 0
			_, err := ours.Parse(terminals, func(grammar.Step) error { steps++; return map[bool]error{true: io.EOF}[steps > 1000] })
			if err == io.EOF { // a cycle, on which bison's would loop too
				return
			}
			want += map[bool]string{true: "y", false: "n"}[err == nil]
		}
		_ = os.WriteFile(filepath.Join(folder, "g.y"), []byte(program), 0o600)
		cmd := exec.Command("sh", append([]string{"-c", `bison -Wnone g.y && cc -w g.tab.c && ./a.out "$@"`, "sh"}, inputs...)...)
		cmd.Dir = folder
		if got, err := cmd.Output(); err != nil || string(got) != want {
			rt.Fatalf("%s\n got %s\nbison %s %v", text, want, got, err)
		}
		compared++
	})
	if compared == 0 {
		t.Error("no grammar had a conflict")
	}
}

func TestBisonsOwnExamples(t *testing.T) {
	seeded.Slow(t)
	found := 0
	_ = filepath.WalkDir("/usr/share/doc/bison/examples", func(path string, _ fs.DirEntry, _ error) error {
		if extension := filepath.Ext(path); extension == ".y" || extension == ".yy" {
			found++
			if ours := table(string(seeded.Must(os.ReadFile(path))), lr.LALR); !agree(bison(t, path), ours) || ours.Warnings != nil {
				t.Errorf("%s: we have %d states, the conflicts %v and the warnings %v", path, len(ours.States), ours.Conflicts, ours.Warnings)
			}
		}
		return nil
	})
	if found == 0 {
		t.Skip("this test needs the examples of Debian's bison")
	}
}

// BenchmarkLALR500 has two shapes of 500 productions: a programming language's, and a dense random one.
func BenchmarkLALR500(b *testing.B) {
	var language, dense strings.Builder
	language.WriteString("P -> P S | ε\n")
	for i := range 83 {
		fmt.Fprintf(&language, "S -> key%d E0 ; | key%[1]d { P } | key%[1]d id = E%[1]d ; | if%[1]d ( E0 ) S end\nE%[1]d -> E%[1]d op%[1]d E%d | E%[2]d\n", i, i+1)
	}
	language.WriteString("E83 -> id | ( E0 )\n")
	for i := range 250 {
		fmt.Fprintf(&dense, "N%d -> N%d t%d N%d | %s\n", i%100, (i*7+1)%100, i%60, i*i%97, []string{"", "t1", "t2"}[i/100])
	}
	for name, text := range map[string]string{"language": language.String(), "dense": dense.String()} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				t := table(text, lr.LALR)
				b.ReportMetric(float64(len(t.Productions)), "productions")
			}
		})
	}
}
