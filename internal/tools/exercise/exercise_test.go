package exercise

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/marking"
	"lispkit/lexer/source"
)

func mark(t *testing.T, e *Exercise, answer string) (passed bool, messages string) {
	m := seeded.Must(e.Marker(t.Context(), Host{Timeout: time.Minute, Warn: func(err error) { t.Error(err) }}))
	sheet := seeded.Must(m.Mark(t.Context(), marking.Answer{Name: "mine", File: source.NewFile("mine", answer)}))
	for _, mark := range sheet.Marks {
		messages += mark.Message + "\n"
	}
	return sheet.Passed == sheet.Total, messages
}

func TestTheToursSolutionsPassAndItsStartersDoNot(t *testing.T) {
	paths := seeded.Must(filepath.Glob("../../../examples/tour/*" + Extension))
	for _, path := range paths {
		text := string(seeded.Must(os.ReadFile(path)))
		e := seeded.Must(Read(source.NewFile(path, text)))
		solution := filepath.Join(filepath.Dir(path), "solutions", strings.TrimSuffix(filepath.Base(path), Extension)+e.Kind.Extensions()[0])
		if passed, messages := mark(t, e, string(seeded.Must(os.ReadFile(solution)))); !passed {
			t.Errorf("%s: %s", solution, messages)
		}
		if passed, _ := mark(t, e, e.Starter); passed || e.Task == "" || e.Write() != text {
			t.Errorf("%s passes as it is, has no task, or is written as\n%s", path, e.Write())
		}
	}
	if len(paths) < 10 {
		t.Errorf("only %d exercises", len(paths))
	}
}

func TestLanguagesAreMarkedWithoutShowingTheModel(t *testing.T) {
	for _, c := range []struct {
		e            Exercise
		answer, want string
	}{
		{Exercise{Kind: Regex, Key: "a{0,300}"}, "a*\n", `yours has "` + strings.Repeat("a", 301)},
		{Exercise{Kind: Regex, Key: "(a+b)*", Notation: Textbook}, "Σ^+", "should have the empty string"},
		{Exercise{Kind: Automaton, Model: Regex, Key: "a*", Needs: Deterministic}, "a\n->*p p,q\nq -", "choice of moves"},
		{Exercise{Kind: Automaton, Model: Grammar, Key: "S -> a S b | ε"}, "a b\n->*p p q\n*q - q", `yours has "a"`},
		{Exercise{Kind: Grammar, Key: "S -> aS | ε", Notation: Letters, Needs: "ll1"}, "S -> Sa | ε", "1 conflict"},
		{Exercise{Kind: Grammar, Key: "S -> a { b }", Notation: EBNF}, "S -> a | a b", `should have "a b b"`},
		{Exercise{Kind: Automaton, Model: Regex, Key: "a*", Needs: Deterministic}, "final p\np, a, ε -> p, ε", "not a finite one"},
		{Exercise{Kind: Grammar, Key: "S -> a"}, "a\n->*p p\n(", "mine"},
	} {
		if passed, messages := mark(t, &c.e, c.answer); passed || !strings.Contains(messages, c.want) && c.want != "mine" || strings.Contains(messages, c.e.Key) {
			t.Errorf("%s: got %s", c.answer, messages)
		}
	}
}

func TestSpacesAroundAnExpressionCostNoMark(t *testing.T) {
	for model, answer := range map[string]string{"a* \n \n": " a*\t\n", "a[ ]": "a\\  \n", `a[\\]`: `a\\ `} {
		if passed, messages := mark(t, &Exercise{Kind: Regex, Key: model}, answer); !passed {
			t.Errorf("%q: %s", answer, messages)
		}
	}
}

func TestFaultsInAnExercise(t *testing.T) {
	for text, want := range map[string]string{
		"title: x":                "needs a line",
		"kind: poem":              "e:1:1: error: kind cannot be 'poem'",
		"kind: program\nmarks: 3": "e:2:1: error: expected a line",
		"kind: program\n-- task --\n-- checks --\n1 +": "e:4:4: error",
		"kind: regex\nneeds: ll1\n-- model --\na":      "cannot need",
		"kind: grammar\n-- model --\n":                 "no model",
	} {
		e, err := Read(source.NewFile("e", text))
		if err == nil {
			_, err = e.Marker(t.Context(), Host{})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
