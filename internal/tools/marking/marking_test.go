package marking

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

const (
	exercise = `secret = 7 $
		expect(double(2), 4) $
		expect(map(double, list(1, 2)), list(2, 4)) $
		eq(list(2, 1), reverse(list(1, 2))) $
		both = lambda() reverse(list(double(0))) $ expect(both(), list(0))`
	double  = "double = lambda(n) 2 * n $\n"
	reverse = "reverse = lambda(l) foldl(lambda(r x) cons(x, r), nil, l) $\n"
	course  = "letrec double = lambda(n) n + n\nand onto = lambda(l r) if eq(l, nil) then r else onto(cdr(l), cons(car(l), r))\nand reverse = lambda(l) onto(l, nil)"
)

func rules() Rules {
	return Rules{Answers: []string{"reverse"}, Forbid: []string{"sum"}, Dialect: dialect.Default, Timeout: time.Minute, Limits: eval.Limits{MaxMemory: 64 << 20}}
}

func programOf(name, text string) *load.Program {
	return load.Request{File: source.NewFile(name, text)}.Load(context.Background())
}

func checksOf(text string, rules Rules) *Checks {
	return seeded.Must(ReadChecks(context.Background(), programOf("checks", text), rules, false))
}

// mark returns a digit for each check, and the messages.
func mark(c *Checks, submission string) (digits, messages string) {
	ctx := context.Background()
	var sheet Sheet
	if c.alone {
		sheet = seeded.Must(c.Run(ctx, nil))
	} else {
		sheet = seeded.Must(c.Mark(ctx, Answer{Name: "mine", File: source.NewFile("mine", submission)}))
	}
	for _, m := range sheet.Marks {
		digits += map[bool]string{true: "1", false: "0"}[m.Passed]
		messages += m.Message + "\n"
		for i := 0; m.Failure != nil && i < len(m.Failure.Notes); i++ {
			messages += m.Failure.Notes[i].Message + "\n"
		}
	}
	return digits, messages
}

func inUTF16(text string) (stored string) {
	for _, unit := range utf16.Encode([]rune("\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n"))) {
		stored += string([]byte{byte(unit), byte(unit >> 8)})
	}
	return stored
}

func TestAClassGetsATeachersMarksInAnyOrder(t *testing.T) {
	seeded.Slow(t)
	class := []struct{ what, text, marks, says string }{
		{"right", double + reverse, "1111", ""},
		{"UTF-16", inUTF16(double + reverse), "1111", ""},
		{"the course's form", course + " in double(1) end $", "1111", ""},
		{"whose body fails", course + " in nothing(car(nil)) end $", "1111", ""},
		{"a let", "let double = lambda(n) 2 * n and reverse = lambda(l) list(double(1)) in 0 end", "1100", "write letrec"},
		{"one binding unbound", strings.Replace(course, "cons(", "kons(", 1) + " in 0 end", "1100", "'kons' is not defined"},
		{"one binding fails", course + " and x = car(nil) in 0 end", "1111", ""},
		{"an inner binding", "let x = 1 in " + course + " in 0 end end", "0000", "is local"},
		{"a letrec without its end", course + " in 0 $", "0000", "expected 'end'"},
		{"its own expect", "expect = lambda(a b) true $ double = lambda(n) 0 $ reverse = lambda(l) l", "0001", "expected 4, but got 0 (mine:1:29)"},
		{"its own map", "map = lambda(n) 2 * n $ double = lambda(n) map(n) $" + reverse, "1111", ""},
		{"its own names of the checks", "both = lambda() list(0) $ secret = 1", "0000", "does not define"},
		{"looks into the checks", "double = lambda(n) secret * 0 + 2 * n $" + reverse, "0010", "'secret' is not defined"},
		{"leaves it to the prelude", double, "1100", "mine does not define 'reverse'"},
		{"renames the prelude's", double + "reverse = reverse", "1100", "may not be used"},
		{"wraps the prelude's", double + "r = lambda(l) reverse(l) $ reverse = lambda(l) r(l)", "1100", "further down"},
		{"uses what is forbidden", "double = lambda(n) sum(list(n, n)) $" + reverse, "0010", "'sum' may not be used in this exercise (mine:1:20)"},
		{"uses it only in a trial", double + reverse + "sum(nil)", "1111", ""},
		{"has its own of that", "sum = lambda(a b) a + b $ double = lambda(n) sum(n, n) $" + reverse, "1111", ""},
		{"wrong", double + "reverse = lambda(l) l", "1101", "expected (2 1), but got (1 2); they first differ at item 1"},
		{"misspelt", "doubel = lambda(n) 2 * n $" + reverse, "0010", "it has 'doubel'"},
		{"defined again", "double = 0 $" + double + reverse + "reverse = lambda(l) l", "1101", ""},
		{"trials that fail", "car(nil) $ 1 + $" + double + "nothing $ (lambda(f) f(f))(lambda(f) f(f)) $" + reverse, "1111", ""},
		{"a definition that fails", "x = car(nil) $ double = lambda(n) 2 * n + x $" + reverse, "0010", "'car' needs a non-empty list"},
		{"half of a group", "double = lambda(n) 2 * n and reverse = lambda(l) oops", "1100", "'oops'"},
		{"runs away", "double = lambda(n) 1 + double(n) $" + reverse, "0010", "--max-"},
		{"exhausts the heap", "grow = lambda(l) grow(cons(1, l)) $ double = lambda(n) grow(nil) $" + reverse, "0010", "heap limit"},
		{"does not parse", "double = lambda(n) 2 * $" + reverse, "0010", "expected an expression, found '$'"},
		{"in another language", "def double(n): return 2 * n $" + reverse, "0010", "cannot be read"},
		{"a broken helper of the prelude's name", "abs = lambda(n) ( $ double = lambda(n) 2 * abs(n) $" + reverse, "0010", "expected an expression"},
		{"broken when defined again", double + reverse + "double = (", "0010", "expected an expression"},
		{"a broken trial with a local of that name", double + reverse + "let double = 1 in ( end $ double = 3 + * $" + double + "if reverse = 1 then", "1111", ""},
		{"many errors first", strings.Repeat("x = ) $\n", 50) + strings.Repeat("y = z $\n", 50) + double + reverse, "1111", ""},
		{"unbound after many", strings.Repeat("y = z $\n", 50) + "double = lambda(n) if true then 2 * n else w $" + reverse, "0010", "'w' is not defined"},
		{"a missing quote", "name = \"Ada $\n" + double + "other = \"x\" $\n" + reverse, "1111", ""},
		{"a helper defined too late", "double = lambda(n) max(n) $ max = lambda(n) 2 * n $" + reverse, "0010", "further down"},
		{"empty", "", "0000", "no definitions"},
		{"binary", "\x00\x01\x02PK\x03\x04\x00\x00\xff", "0000", "mine:1:"},
	}
	c := checksOf(exercise, rules())
	for round := range uint64(2) {
		for _, i := range rand.New(rand.NewPCG(round, 0)).Perm(len(class)) {
			if marks, messages := mark(c, class[i].text); marks != class[i].marks || !strings.Contains(messages, class[i].says) {
				t.Errorf("%s: got %s, want %s\n%s", class[i].what, marks, class[i].marks, messages)
			}
		}
	}
	if doubts := c.Doubts(); len(doubts) != 4 || strings.Count(doubts.Error(), "is local") != 4 { // two names, in each round
		t.Error(doubts)
	}
}

func TestEachCheckHasItsOwnTime(t *testing.T) {
	r := rules()
	r.Timeout = time.Second / 2
	for _, looping := range []string{"double = lambda(n) double(n) $", "f = lambda() f() $ double = f() $"} {
		if marks, messages := mark(checksOf("eq(double(1), 2) $ null(reverse(nil))", r), looping+reverse); marks != "01" || !strings.Contains(messages, "time limit") {
			t.Errorf("%s: %s: %s", looping, marks, messages)
		}
	}
}

func TestADialectAppliesToTheSubmissionsAlone(t *testing.T) {
	program := course + " in 0 end $"
	for _, c := range []struct {
		dialect     dialect.Dialect
		text, marks string
	}{
		{dialect.Strict, program, "1111"},
		{dialect.Strict, strings.Replace(program, "n + n", "abs(n + n)", 1), "0010"},
		{dialect.Strict, double + reverse, "0000"},
		{dialect.Original, strings.ReplaceAll(program, ",", ""), "1111"},
		{dialect.Original, program, "0000"},
	} {
		r := rules()
		r.Dialect = c.dialect
		if marks, messages := mark(checksOf(exercise, r), c.text); marks != c.marks {
			t.Errorf("%v: %s: %s", c, marks, messages)
		}
	}
}

func TestOnlyTrueHolds(t *testing.T) {
	marks, messages := mark(checksOf(`true $ false $ 1 $ "true" $ list(true) $ eq(double, double) $ x = double(nil) $ atom(x) $ atom(1)`, rules()), double)
	if marks != "10000001" || !strings.Contains(messages, "expected true, but got 1") {
		t.Error(marks, messages)
	}
}

func TestChecksThatStandAlone(t *testing.T) {
	text := double + "half = lambda(n) oops $ eq(4, double(2)) $ eq(half(2), 1) $ eq(5, double(2)) $ null(reverse(nil)) $ null(sort(nil))"
	c := seeded.Must(ReadChecks(t.Context(), programOf("f", text), rules(), true))
	if marks, messages := mark(c, ""); marks != "10001" || !strings.Contains(messages, "expected 5, but got 4") {
		t.Error(marks, messages)
	}
}

func TestChecksThatCannotBeUsed(t *testing.T) {
	for _, text := range []string{"", "x = 1", "1 +", "eq(1)", "helper(1) $ helper = lambda(x) true"} {
		if _, err := ReadChecks(t.Context(), programOf("f", text), rules(), false); err == nil {
			t.Errorf("%q was taken", text)
		}
	}
}

func TestTitles(t *testing.T) {
	var titles []string
	for _, c := range checksOf("#!/bin/lispkit\ntrue $ # not above\neq(1,\n   1) $\n# far\n\nfalse $\n## two\n# lines\n(true) $ 1 $\n#\n2", rules()).all {
		titles = append(titles, c.title)
	}
	if got := strings.Join(titles, "|"); got != "true|eq(1, 1)|false|two lines|1|2" {
		t.Error(got)
	}
}

func TestATeachersSlipsArePointedOut(t *testing.T) {
	for _, c := range []struct{ checks, answers, forbid, want string }{
		{"eq(dubble(1), 2) $ eq(doubel(1), 2)", "", "", "no submission defines 'doubel'"},
		{"null(reverse(nil))", "", "", "tests nothing"},
		{"reverse = lambda(l) l $ null(reverse(nil))", "reverse", "", "the checks define it"},
		{"null(reverse(nil))", "revers", "", "which no check uses"},
		{"eq(double(1), 2)", "", "srot", "forbids nothing"},
		{"null(sort(nil))", "", "", "all get the same mark"},
		{"eq(1, 2)", "", "", "fails for all"},
	} {
		checks := checksOf(c.checks, Rules{Dialect: dialect.Default, Answers: strings.Fields(c.answers), Forbid: strings.Fields(c.forbid)})
		mark(checks, double+reverse)
		mark(checks, double)
		if got := checks.Doubts().Error(); !strings.Contains(got, c.want) {
			t.Errorf("%v: %s", c, got)
		}
	}
}

func TestASpreadsheetGetsText(t *testing.T) {
	for _, text := range []string{"=A1", "+1", "-x", "@a", " =1", "007", "1/2", "3-4", "1e5", "50%", "12:30 pm", "TRUE", "Mar 1", "1-Feb", "#N/A", "(5)"} {
		if got := textCell(text); got != "'"+text {
			t.Errorf("%s became %s", text, got)
		}
	}
	for text, want := range map[string]string{
		"01.lk": "01.lk", "2 is even": "2 is even", "march": "march", "a;=1": `"a;=1"`, `f("a", 1)`: `"f(""a"", 1)"`, "\t=1\n": `\t=1\n`,
	} {
		if got := textCell(text); got != want {
			t.Errorf("%s became %s", text, got)
		}
	}
}

// BenchmarkClass also reports the heap that is live after the last submission.
func BenchmarkClass(b *testing.B) {
	var text strings.Builder
	for i := range 20 {
		fmt.Fprintf(&text, "l%d = range(0, %[1]d * 10) $ expect(reverse(map(double, l%[1]d)), sortBy(lambda(x) -x, map(lambda(x) x + x, l%[1]d))) $\n", i)
	}
	kinds := []string{double + reverse, course + " in 0 end $", double + "reverse = lambda(l) l", "double = ( $" + reverse}
	for _, size := range []int{300, 3000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			var stats runtime.MemStats
			for b.Loop() {
				c := checksOf(text.String(), rules())
				for i := range size {
					mark(c, kinds[i%len(kinds)])
				}
				runtime.GC()
				runtime.ReadMemStats(&stats)
				runtime.KeepAlive(c)
			}
			b.ReportMetric(float64(stats.HeapAlloc)/1e6, "MB-live")
		})
	}
}

func TestAFailureInsideAllNamesTheInput(t *testing.T) {
	const wrong = "double = lambda(n) if eq(n, 731) then 0 else if eq(n, 901) then car(n) else if eq(n, 5000) then double(n) else n + n"
	r := rules()
	r.Timeout = time.Second / 2
	for check, want := range map[string]string{
		"all(lambda(n) expect(double(n), 2 * n), range(0, 900))":                             "expected 1462, but got 0; at the input 731",
		"all(lambda(n) eq(double(n), 2 * n), range(0, 900))":                                 "all is false for the input 731",
		"forAll = lambda(p) all(p, range(800, 999)) $ forAll(lambda(n) atom(double(n + 1)))": "at the input 900",
		"all(lambda(a) all(lambda(b) lt(0, double(a + b)), range(1, 40)), list(1, 700))":     "input 700, and within that 31",
		"all(lambda(n) atom(double(n)), list(1, 5000))":                                      "at the input 5000",
		"all(double, list(4))": "needs a boolean from its function for each item, but got the integer 8",
		"expect(all(lambda(n) lt(0, double(n)), list(1, 731)), true)": "all is false for the input 731",
	} {
		if marks, messages := mark(checksOf(check, r), wrong); marks != "0" || !strings.Contains(messages, want) || strings.Contains(messages, "<all>") {
			t.Errorf("%s: %s", check, messages)
		}
	}
}

func TestAnAnswerThatCannotBeCalledDoesNotFailAsExpected(t *testing.T) {
	c := checksOf("expectError(lambda() first(nil))", rules())
	for answer, want := range map[string]string{"first = 0": "0", "first = lambda(a b) a": "0", "first = car": "1"} {
		if marks, messages := mark(c, answer); marks != want {
			t.Errorf("%s: %s", answer, messages)
		}
	}
}

func TestWhatOneCheckLeavesDoesNotFillTheHeapOfTheNext(t *testing.T) {
	r := rules()
	r.Limits.MaxMemory = 100 << 20
	if marks, messages := mark(checksOf("atom(car(a)) $ atom(car(b))", r), "a = range(0, 2800000) $ b = range(0, 2800000)"); marks != "11" {
		t.Error(messages)
	}
}

func TestTags(t *testing.T) {
	for title, want := range map[string]Tags{
		"sorts [1, 2] and l[0]": {Points: 100},
		"[3 points] a [Hidden]": {Points: 300, Weighed: true, Hidden: true},
		"[0,5 pt, hidden]":      {Points: 50, Weighed: true, Hidden: true},
		"[0 points]":            {Weighed: true},
		"[three points]":        {Points: 100, Unclear: "[three points]"},
		"[-1 point]":            {Points: 100, Unclear: "[-1 point]"},
		"[hiden]":               {Points: 100, Unclear: "[hiden]"},
		"[1 point] [2 points]":  {Points: 100, Weighed: true, Unclear: "[2 points]"},
	} {
		if got := TagsOf(title); got != want {
			t.Errorf("%s: %+v", title, got)
		}
	}
}

func BenchmarkChainedChecks(b *testing.B) {
	text := "l0 = list(double(1)) $\n"
	for i := range 10_000 {
		text += fmt.Sprintf("l%d = cons(%[1]d, l%d) $ expect(car(l%[1]d), %[1]d) $\n", i+1, i)
	}
	b.ReportAllocs()
	for b.Loop() {
		if marks, _ := mark(checksOf(text, rules()), double); strings.Contains(marks, "0") {
			b.Fatal("a check fails")
		}
	}
}
