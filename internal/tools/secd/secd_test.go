package secd

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mattn/go-runewidth"
	"pgregory.net/rapid"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

const factorial = "letrec f = lambda(n) if eq(n, 0) then 1 else n * f(n - 1) in f(3) end"

func parse(text string) *ast.Script {
	return seeded.Must(parser.Parse(context.Background(), source.NewFile("f", text), parser.Options{}))
}

// show returns what do writes for a script or, if text starts with [, for code. Then comes any error.
func show(ctx context.Context, text string, format workbench.Format, do func(Bench) error) string {
	var out strings.Builder
	b := Bench{Output: workbench.NewOutput(&out, format, 80, nil), File: source.NewFile("f", text)}
	var err error
	if strings.Contains(text, "[") {
		var programs []Program
		programs, err = Read(ctx, b.File, 0)
		b.Programs = Each(programs)
	} else {
		script := parse(text)
		b.File, b.Programs = script.File, Compile(ctx, 0, &load.Program{Main: script})
	}
	if err == nil {
		err = do(b)
	}
	_ = b.Flush()
	diagnostics.Printer{Out: &out}.Print(err)
	return strings.TrimSuffix(out.String(), "\n")
}

func code(t *testing.T, text string, format workbench.Format) string {
	return show(t.Context(), text, format, Bench.WriteCode)
}

func run(t *testing.T, text string, steps int) string {
	return show(t.Context(), text, workbench.Text, func(b Bench) error { return b.Run(t.Context(), eval.Limits{MaxDepth: 2000}, steps) })
}

func TestKnownCode(t *testing.T) {
	for text, want := range map[string]string{
		"let x = 5 and y = ~2 in x - y end": "[Ldc NIL,Ldc (NUM (-2)),Cons,Ldc (NUM 5),Cons,Ldf [Ld (0,1),Ld (0,0),Sub,Rtn],Ap]",
		factorial: "[Push,Ldc NIL,Ldf [Ldc (NUM 0),Ld (0,0),Eq,Sel [Ldc (NUM 1),Join] [Ldc NIL,Ldc (NUM 1),Ld (0,0),Sub,Cons,Ld (1,0),Ap," +
			"Ld (0,0),Mult,Join],Rtn],Cons,Ldf [Ldc NIL,Ldc (NUM 3),Cons,Ld (0,0),Ap,Rtn],Rap]",
		"-1 / 2 % 3":                        "[Ldc (NUM 3),Ldc (NUM 2),Ldc (NUM 1),Ldc (NUM 0),Sub,Div,Rem]",
		`atom(cdr(cons("é1", nil)))`:        `[Ldc NIL,Ldc (STRI "\233\&1"),Cons,Cdr,Atom]`,
		"leq(car(list(true)), false) $ nil": "[Ldc (BOO False),Ldc NIL,Ldc (BOO True),Cons,Car,Leq]\n[Ldc NIL]",
		"x = 1 $ x = x + 2 $ x":             "[Ldc NIL,Ldc (NUM 1),Cons,Ldf [Ldc NIL,Ldc (NUM 2),Ld (0,0),Add,Cons,Ldf [Ld (0,0),Rtn],Ap,Rtn],Ap]",
		"null":                              "[Ldc NIL,Ldf [Ldc NIL,Ld (0,0),Eq,Rtn],Cons,Ldf [Ld (0,0),Rtn],Ap]",
		"cons":                              "[Ldf [Ld (0,1),Ld (0,0),Cons,Rtn]]",
	} {
		if got := code(t, text, Haskell); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestRandomProgramsAgreeWithTheEvaluatorAndReadBack(t *testing.T) {
	agreed := 0
	seeded.Check(t, 2500, func(rt *rapid.T) {
		text := sample.Script(seeded.NewDice(rt))
		compiled := code(t, text, Haskell)
		if strings.Contains(compiled, "has no SECD code") {
			return
		}
		for _, printed := range []string{compiled, code(t, text, workbench.Text)} {
			if again := code(t, printed, Haskell); again != compiled {
				rt.Fatalf("%s\nreads back as\n%s", printed, again)
			}
		}
		got := run(t, text, 0)
		if strings.Contains(got, "before it has a value") || strings.Contains(got, "too deep") { // the two known differences
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // it may loop before it meets the machine's error
		defer cancel()
		var want []string
		err := eval.New(eval.Limits{MaxDepth: 2000}).Run(ctx, parse(text), func(v eval.Value) error {
			want = append(want, v.String())
			return nil
		})
		values := strings.Split(got, "\n")
		if failed := slices.IndexFunc(values, func(line string) bool { return strings.Contains(line, ": error: ") }); failed >= 0 {
			values = values[:failed]
		}
		if !slices.Equal(values, want) || (err != nil) != strings.Contains(got, ": error: ") {
			rt.Fatalf("%s\n got %s\nwant %v, %v", text, got, want, err)
		}
		if err == nil {
			agreed++
		}
	})
	if agreed < 500 {
		seeded.TooFew(t, "only %d programs had values to compare", agreed)
	}
}

func TestRuns(t *testing.T) {
	seeded.Slow(t)
	for text, want := range map[string]string{
		"*Main> comp p\n[ Ldc(NUM  -2) , Ldc NUM 44,Add ,Stop ]\nit :: [Secdexpr]\n*Main> ": "42",
		`[Ldc (STRI "a\"\SOH\SO\&H\955")]`:                                                  "\"a\"\x01\x0eHλ\"",
		"[Ldc NIL,Ldc (NUM 1),Cons,Ldf ([Ld (0,0),Stop]),Ap,Car]":                           "1",
		"foldr(cons, nil, map(lambda(x) x * x, range(1, 4))) $ max":                         "(1 4 9)\n<function max(a, b)>",

		"[]":                                    "1:1: error: at step 1, Stop needs 1 value on the stack, but the stack is empty",
		"[Ldc NIL,Add]":                         "1:10: error: at step 2, Add needs 2 values on the stack, but the stack has only one",
		"[Ldc NIL,Ldc NIL,Ldf [Car],Ap]":        "1:23: error: at step 5, Car needs 1 value on the stack, but the stack is empty",
		"[Ld (0,0)]":                            "it needs 1 frame, but there are 0",
		"[Ldc NIL,Ldf [Ld (0,2),Rtn],Ap]":       "it needs 3 values in that frame, which has 0\n  1 | [Ldc NIL,Ldf [Ld (0,2),Rtn],Ap]\n    |               ^^^^^^^^\n  S  ·\n  E  []\n  C  Ld (0,2), Rtn\n  D  d1 = S: ·  E: ·  C: Stop",
		"[Push,Ld (0,0)]":                       "reads the placeholder frame OGA",
		"[Join]":                                "Join needs the code that a Sel has saved, but the dump is empty",
		"[Ldc NIL,Ldf [Join],Ap]":               "on top of the dump is the state of a call",
		"[Ldc (BOO True),Sel [Ldc NIL,Rtn] []]": "on top of the dump is the code of a Sel",
		"[Ldc (BOO False),Sel [] []]":           "must end with Join",
		"[Ldc NIL,Ldf [],Ap]":                   "must end with Rtn",
		"[Ldc NIL,Ldf [],Rap]":                  "a Push must come before it",
		"[Ldc NIL,Ldf [],Push,Rap]":             "its Ldf must come after the Push",
		"[Ldf [],Ldc NIL,Ap]":                   "needs a function on top of the stack, but got the empty list",
		"[Ldc (NUM 1),Ldf [],Ap]":               "needs a list of arguments below the function",
		"[Ldc (NUM 1),Ldc NIL,Cons]":            "Cons needs a list below the top",
		"[Ldc NIL,Sel [] []]":                   "Sel needs a boolean",
		"[Ldc NIL,LDF []]":                      "did you mean 'Ldf'?",
		"[Ldc NIL Cons]":                        "1:10: error: expected ',' or ']', found 'Cons'",
		"[Ld (0,-1)]":                           "expected a number",
		`[Ldc (VAR "x")]`:                       "expected a constant",
		strings.Repeat("[Ldf ", 100_002):        "nested deeper than the limit",
		"letrec x = 2 and y = x + 1 in y end":   "1:22: error: at step 4, Ld (0,0) reads 'x' before it has a value",
		"1 $ x = 1 / 0":                         "1\nf:1:9: error: at step 4, Div fails: division by zero",
		"f = lambda(a) a $ f(1, 2)":             "takes 1 argument, but was given 2",
		"nth(list(1), 5)":                       "1:1: error: at step",
		"1 + length(sortBy(abs, nil))":          "1:12: error: 'sortBy' has no SECD code",
		"map(list, nil)":                        "1:5: error: 'list' has no SECD code",
		"f = lambda() f() $ f()":                "the limit is 2000 calls in progress (--max-depth)",
		"1" + strings.Repeat(" + 1", 300_000):   "300001",
	} {
		if got := run(t, text, 0); got != want && (!strings.Contains(got, "error") || len(want) < 12 || !strings.Contains(got, want)) {
			t.Errorf("%.100s:\n got %.500s\nwant %s", text, got, want)
		}
	}
}

func TestTimeAndHeapLimits(t *testing.T) {
	seeded.Slow(t)
	runtime.GC() // or the garbage of other tests would loosen the limit
	const twice = "f = lambda(n l) if eq(n, 0) then cons(1, l) else f(n - 1, f(n - 1, l)) $ f(60, nil)"
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	for want, do := range map[string]func(Bench) error{
		"--timeout":    func(b Bench) error { return b.Run(ctx, eval.Limits{}, 0) },
		"--max-memory": func(b Bench) error { return b.Run(t.Context(), eval.Limits{MaxMemory: 32 << 20}, 0) },
	} {
		if got := show(t.Context(), twice, workbench.Text, do); !strings.HasPrefix(got, "f:1:") || !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestStepsFitAndAreCut(t *testing.T) {
	for line := range strings.Lines(run(t, factorial, DefaultSteps)) {
		if runewidth.StringWidth(line) > 80 {
			t.Errorf("too wide: %s", line)
		}
	}
	if got := run(t, factorial, 5); !strings.HasSuffix(got, "·\nThe table is cut at 5 steps (--max-steps).\n\n6") {
		t.Errorf("got %s", got)
	}
}

func TestAgainst(t *testing.T) {
	const start = "[Ldc NIL,Ldc (NUM 1),Cons,Ldf ["
	for theirs, want := range map[string][]string{
		start + "Ldc (NUM 2), Ld (0,0), Sub, Rtn], Ap, Stop]": {"the code is the same"},
		start + "Ld (0,0),Ldc (NUM 2),Sub,Rtn],Ap]":           {"c:1:32: error", "expected Ldc (NUM 2), found Ld (0,0)", "f:1:18: note", "right to left"},
		start + "Ldc (NUM 2),Ld (1,1),Sub,Rtn],Ap]":           {"c:1:44: error", "f:1:14: note", "this is x"},
		start + "Ldc (NUM 2),Ld (0,0),Sub],Ap]":               {"c:1:53: error", "after this: expected Rtn"},
		start + "Ldc (NUM 2),Ld (0,0),Sub,Rtn],Ap,Rtn]":       {"c:1:65: error", "expected the end of the list, found Rtn"},
		"[] []": {"2 lists"},
	} {
		file := source.NewFile("c", theirs)
		got := show(t.Context(), "let x = 1 in x - 2 end", workbench.Text, func(b Bench) error { return b.Against(seeded.Must(Read(t.Context(), file, 0)), file) })
		for _, part := range want {
			if !strings.Contains(got, part) {
				t.Errorf("%s: no %q in\n%s", theirs, part, got)
			}
		}
	}
}

func FuzzReadAndRun(f *testing.F) {
	f.Add(`[Push,Ldc NIL,Ldf [Ldc (NUM 0),Ld (0,0),Eq,Sel [Ldc (STRI "a\n"),Join] [Ld (1,0),Ap,Join],Rtn],Cons,Ldf [Ld (0,0),Rtn],Rap]`, []byte{18, 1, 2, 19})
	f.Fuzz(func(t *testing.T, text string, ops []byte) {
		for _, text := range []string{"[" + text, spell(&ops)} {
			got := show(t.Context(), text, workbench.JSON, func(b Bench) error {
				ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
				defer cancel()
				if err := b.Run(ctx, eval.Limits{MaxDepth: 100}, 30); !errors.Is(err, context.DeadlineExceeded) {
					return err
				}
				return nil
			})
			if strings.Contains(got, "lispkit: error") {
				t.Errorf("an error has no place: %s", got)
			}
		}
	})
}

// spell makes code that reads well of any bytes, so that the machine meets it.
func spell(ops *[]byte) string {
	var texts []string
	for len(*ops) > 0 {
		b := (*ops)[0]
		*ops = (*ops)[1:]
		op := Op(b % 23)
		if op > Stop {
			break
		}
		text := op.String()
		switch op {
		case Ld:
			text += fmt.Sprintf("(%d,%d)", b/23%3, b/69%2)
		case Ldc:
			text += []string{" NIL", " NIL", " NUM 0", " NUM 7", " BOO True", " BOO False"}[b/23%6]
		case Ldf:
			text += spell(ops)
		case Sel:
			text += spell(ops) + spell(ops)
		}
		texts = append(texts, text)
	}
	return "[" + strings.Join(texts, ",") + "]"
}

// BenchmarkFib30 runs one program on both machines.
func BenchmarkFib30(b *testing.B) {
	script := parse("fib = lambda(n) if leq(n, 1) then n else fib(n - 1) + fib(n - 2) $ fib(30)")
	b.Run("evaluator", func(b *testing.B) {
		for b.Loop() {
			seeded.Must(eval.New(eval.Limits{}).Eval(b.Context(), script))
		}
	})
	b.Run("secd", func(b *testing.B) {
		for b.Loop() {
			for p, err := range Compile(b.Context(), 0, &load.Program{Main: script}) {
				seeded.Must(NewMachine(b.Context(), seeded.Must(p, err).Code, script.File, eval.Limits{}).Run())
			}
		}
	})
}
