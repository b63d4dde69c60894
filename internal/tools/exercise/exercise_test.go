package exercise

import (
	"fmt"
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
	seeded.Slow(t)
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
		{Exercise{Kind: Automaton, Model: Regex, Key: "a*", Needs: deterministic}, "a\n->*p p,q\nq -", "choice of moves"},
		{Exercise{Kind: Automaton, Model: Grammar, Key: "S -> a S b | ε"}, "a b\n->*p p q\n*q - q", `yours has "a"`},
		{Exercise{Kind: Grammar, Key: "S -> aS | ε", Notation: Letters, Needs: "ll1"}, "S -> Sa | ε", "1 conflict"},
		{Exercise{Kind: Grammar, Key: "S -> a { b }", Notation: EBNF}, "S -> a | a b", `should have "a b b"`},
		{Exercise{Kind: Automaton, Model: Regex, Key: "a*", Needs: deterministic}, "final p\np, a, ε -> p, ε", "not a finite one"},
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
		"kind: grammar\nneeds: ll1, ll2":               "e:2:1: error: needs cannot be 'll2'",
		"kind: grammar\nneeds: ll1 [two points]":       "only a weight",
		"kind: grammar\npoints: many":                  "must be a number",
		"kind: automaton\nneeds: finite, pushdown":     "both",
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

func TestAnAnswerIsReadAsTheModelsTerminalsSuggest(t *testing.T) {
	seeded.Slow(t)
	const statements = "S -> 'int' 'id' ';' 'print' 'id' ';'"
	for _, c := range []struct {
		e            Exercise
		answer, says string // says is empty for a right answer
	}{
		{Exercise{Kind: Grammar, Key: statements}, "S -> D print id ;\nD -> int id ;", ""},
		{Exercise{Kind: Grammar, Key: "S -> int id print id"}, "S -> D print id ;\nD -> int id ;", ""},
		{Exercise{Kind: Grammar, Key: "S -> a b"}, "S -> a b ;", ""},
		{Exercise{Kind: Grammar, Key: statements}, "S = D ';' 'print' 'id' ';' ;\nD = 'int' 'id' ;", ""},
		{Exercise{Kind: Grammar, Key: "S -> id [ S ] | id"}, "S -> 'id' [ S ] | 'id'", ""},
		{Exercise{Kind: Grammar, Key: "S -> id | S , id"}, "S -> id { , id }", ""},
		{Exercise{Kind: Grammar, Key: "S -> a S b | ε"}, "S -> aSb | ε", ""},
		{Exercise{Kind: Grammar, Key: "E -> id + E | id"}, "E -> E + id | ( E ) | id", `yours has "( id )"`},
		{Exercise{Kind: Grammar, Key: "E -> T { '+' T }\nT -> 'n' | '(' E ')'", Notation: EBNF}, "E -> E + T | T\nT -> n | ( E )", ""},
		{Exercise{Kind: Grammar, Model: Regex, Key: "(a+b)*", ModelNotation: Textbook, Notation: Letters}, "S -> aS | bS | ε", ""},
		{Exercise{Kind: Regex, Key: "(a+b)*", ModelNotation: Textbook}, "[ab]*", ""},
		{Exercise{Kind: Regex, Key: "(a|b)*abb"}, "(a | b)* abb", ""},
		{Exercise{Kind: Regex, Key: "a[ ]b"}, "ab", "should"},
		{Exercise{Kind: Regex, Key: "(0|1)*"}, "(0+1)*", "+ is read as Lex's"},
		{Exercise{Kind: Grammar, Key: "S -> a S | ε"}, "S -> a S | λ", ""},
		{Exercise{Kind: Grammar, Key: "S -> a S | ε"}, "S -> a a S | empty", "empty was read as ε"},
		{Exercise{Kind: Grammar, Key: "S -> a S b | a b"}, "S0 -> AB | AX1\nS -> AB | AX1\nX1 -> SB\nA -> a\nB -> b", ""},
		{Exercise{Kind: Grammar, Key: "S -> a S b | a b", Notation: Letters}, "S0 -> aSb | ab\nS -> aSb | ab", ""},
		{Exercise{Kind: Grammar, Key: "E -> id | E + id"}, "E -> TE'\nE' -> + TE' | ε\nT -> id", ""},
		{Exercise{Kind: Grammar, Key: "S -> end if"}, "S -> endif", "endif"},
		{Exercise{Kind: Grammar, Key: "P -> a L\nL -> b P | ε"}, "L -> b P | ε\nP -> a L", "start symbol was taken to be L"},
		{Exercise{Kind: Regex, Key: "1*0?"}, "1*(0|eps)", "has none of them: e p s"},
		{Exercise{Kind: Automaton, Model: Regex, Key: "a"}, "stack Z\nfinal r\np, a, Z -> q, ε", "accept by final state"},
		{Exercise{Kind: Automaton, Model: Regex, Key: "a", Accept: "empty"}, "stack Z\nfinal p\np, a, Z -> q, ε", ""},
	} {
		m := seeded.Must(c.e.Marker(t.Context(), Host{Warn: func(error) {}}))
		got := seeded.Must(m.Mark(t.Context(), marking.Answer{Name: "mine", File: source.NewFile("mine", c.answer)})).Marks[0]
		if got.Passed != (c.says == "") || !strings.Contains(got.Message, c.says) {
			t.Errorf("%s against %s: %s", c.answer, c.e.Key, got.Message)
		}
	}
}

func TestTheTeacherIsToldHowTheModelWasRead(t *testing.T) {
	for text, want := range map[string]string{
		"kind: regex\n-- model --\n(a|b)* abb":                                  "e:3:7: warning: a space is a character",
		"kind: grammar\n-- model --\nS -> a T ;\nT -> b ;":                      "e:3:10: warning: in the model, the ; after each rule was read as its end",
		"kind: grammar\n-- model --\nS -> a S":                                  "no sentence at all",
		"kind: automaton\naccept: empty\n-- model --\nfinal p\np, a, ε -> p, ε": "the model accepts by final state",
	} {
		var told string
		seeded.Must(seeded.Must(Read(source.NewFile("e", text))).Marker(t.Context(), Host{Warn: func(err error) { told += err.Error() }}))
		if !strings.Contains(told, want) {
			t.Errorf("%q: %s", text, told)
		}
	}
}

func TestNeedsAndTheirPoints(t *testing.T) {
	const sums, pushdown = "E -> E + n | n", "stack Z\nfinal f\np, a, Z -> p, Z\np, b, Z -> f, Z"
	for _, c := range []struct {
		e                     Exercise
		answer, marks, points string
	}{
		{Exercise{Kind: Grammar, Key: sums, Needs: "lalr [2 points], ll1", Points: "1.5"}, sums, "110", "3.5 of 4.5"},
		{Exercise{Kind: Grammar, Key: sums, Needs: "lalr"}, "%token n\n%left '+'\n%%\ne : e '+' e | n ;", "10", "1 of 2"},
		{Exercise{Kind: Grammar, Key: sums, Needs: "ll1 chomsky greibach", Title: "Sums [3 points]"}, "E -> n", "0111", "0 of 6"},
		{Exercise{Kind: Grammar, Key: "S -> a S | ε", Needs: "chomsky, greibach"}, "S -> A T | a | ε\nT -> A T | a\nA -> a", "110", "2 of 3"},
		{Exercise{Kind: Grammar, Key: "S -> a S | ε", Needs: "greibach"}, "S -> a S | ε", "10", "1 of 2"},
		{Exercise{Kind: Automaton, Model: Grammar, Key: "S -> a S | b", Needs: "deterministic, finite"}, pushdown, "110", "2 of 3"},
		{Exercise{Kind: Automaton, Model: Regex, Key: "a*b", Needs: "deterministic, pushdown"}, pushdown, "111", "3 of 3"},
		{Exercise{Kind: Automaton, Model: Regex, Key: "a*b", Needs: "pushdown"}, "a b\n->p p q\n*q - -", "10", "1 of 2"},
	} {
		m := seeded.Must(c.e.Marker(t.Context(), Host{Warn: func(error) {}}))
		sheet, marks := seeded.Must(m.Mark(t.Context(), marking.Answer{Name: "mine", File: source.NewFile("mine", c.answer)})), ""
		for _, mark := range sheet.Marks {
			marks += map[bool]string{true: "1", false: "0"}[mark.Passed]
		}
		if points := fmt.Sprintf("%s of %s", sheet.Points, sheet.MaxPoints); marks != c.marks || points != c.points {
			t.Errorf("%s for %s: %s, %s", c.answer, c.e.Needs, marks, points)
		}
	}
}

func TestAComparisonThatTriesNextToNothingIsNoPass(t *testing.T) {
	model := "S -> A0\n"
	for i := range 12 {
		model += fmt.Sprintf("A%d -> A%d A%[2]d\n", i, i+1)
	}
	m := seeded.Must((&Exercise{Kind: Grammar, Key: model + "A12 -> a"}).Marker(t.Context(), Host{}))
	sheet := seeded.Must(m.Mark(t.Context(), marking.Answer{File: source.NewFile("mine", model+"A12 -> b")}))
	if sheet.Passed > 0 || !strings.Contains(sheet.Warnings.Error(), "next to nothing") {
		t.Error(sheet)
	}
}
