package editing_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/editing"
	"lispkit/lexer/source"
)

// at analyses a text in which | is the cursor.
func at(text string) (*editing.Document, source.Pos) {
	file := &source.File{Text: strings.Replace(text, "|", "", 1)}
	return editing.Analyse(context.Background(), file, editing.Settings{}), source.Pos(strings.Index(text, "|"))
}

func TestCompletionOffersWhatIsInScope(t *testing.T) {
	for text, want := range map[string]string{
		"a = 1 $ f = lambda(x y) x + |":                 "a f x y",
		"a = 1 $ | $ b = 2":                             "a",
		"let x = 1 and y = | in x end":                  "",
		"let x = 1 and y = 2 |":                         "",
		"let x = f(1) in |":                             "x",
		"let x = 1 in x| end":                           "x",
		"let x = 1 in x end + |":                        "",
		"letrec x = | and y = 2 in x end":               "x y",
		"map(lambda(x) x, |":                            "",
		"if true then lambda(x) x else |":               "",
		"f = lambda(x) g(x,\ng = lambda(y) if y then |": "f g y",
		"x = \"a |":                                     "",
	} {
		d, pos := at(text)
		_, all := d.Complete(pos)
		var got []string
		for _, s := range all {
			if s.At.File != nil {
				got = append(got, s.Name)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, want %s", text, got, want)
		}
	}
}

func TestSignature(t *testing.T) {
	for text, want := range map[string]string{
		"foldl(f(1, 2), (3 + |":               "foldl(f, acc, l) 1",
		"map(lambda(a, b|":                    "map(f, l) 0",
		"f = lambda(n m) if n then f(n, |":    "f(n, m) 1",
		"f = lambda(n m) 1 $ cons(f(1, 2)|, ": "cons(x, l) 0",
	} {
		d, pos := at(text)
		if s, argument, _ := d.Signature(pos); fmt.Sprint(s.Heading(), " ", argument) != want {
			t.Errorf("%q: got %s %d", text, s.Heading(), argument)
		}
	}
}

func TestRename(t *testing.T) {
	for text, want := range map[string]string{
		"|x = 1 $ f = lambda(x) x $ x":       "2 places",
		"|x = 1 $ x $ 1 +":                   "2 places",
		"|x = 1 $ lambda(y) x + y":           "change what 'x' means at 1:19",
		"y = 1 $ lambda(|x) y":               "change what 'y' means",
		"lambda(|x) y":                       "change what 'y' means",
		"lambda(|x y) 1":                     "bound twice",
		"|map":                               "not defined in this file",
		"|x = 1 $ f = lambda(a) let x = x +": "first mend",
	} {
		d, pos := at(text)
		spans, err := d.Rename(context.Background(), pos, "y")
		if got := fmt.Sprint(len(spans), " places ", err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", text, got)
		}
	}
	for _, name := range []string{"", "let", "a b", "1", "a#", "map"} {
		if d, pos := at("|x = 1 $ map"); seeded.Must(d.Renamable(pos)).End != 1 {
			t.Error("the wrong place")
		} else if _, err := d.Rename(context.Background(), pos, name); err == nil {
			t.Errorf("%q was taken", name)
		}
	}
}

func TestAnyTextGetsAnswers(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		dice := seeded.NewDice(t)
		text := sample.Script(dice)
		for range dice.IntN(5) {
			from := dice.IntN(len(text) + 1)
			text = text[:from] + seeded.Pick(dice, "", " let ", ")", "(", "\"", " end ", "\nq = ", " and ", "@") + text[min(from+dice.IntN(20), len(text)):]
		}
		d := editing.Analyse(context.Background(), &source.File{Text: text}, editing.Settings{})
		d.Outline()
		d.Unused()
		if marks := d.Colour(); !slices.IsSortedFunc(marks, func(a, b editing.Mark) int { return int(a.Span.End - b.Span.End) }) {
			t.Fatalf("marks overlap in %s", text)
		}
		for range 10 {
			pos := source.Pos(dice.IntN(len(text) + 1))
			d.Complete(pos)
			d.Signature(pos)
			s, _, _ := d.Hover(pos)
			for _, use := range d.Uses(pos) {
				if d.File.Slice(use) != s.Name {
					t.Fatalf("%s is no use of %s", d.File.Slice(use), s.Name)
				}
			}
			_, _ = d.Rename(context.Background(), pos, "a")
		}
	})
}
