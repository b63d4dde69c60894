package playground

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"strings"
	"testing"
	"time"

	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/remedy"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/workbench/contextfree"
)

func TestTheConsole(t *testing.T) {
	var out strings.Builder
	s := &Server{Out: &out, Err: &out}
	for _, c := range []struct{ program, line, want string }{
		{"x = 1 $ car(nil)", "y = x + 1", "defined y"},
		{"x = 5", "x + y", "7"},
		{"x = 5", ":print range(0, 100000)", "too long"},
		{"x = 5", "x", "5"},
		{"x = 5", ":load a", "not available"},
		{"x = 5", ":save a", "error"},
		{"x = 5", ":edit", "error"},
		{"x = 5", ":help", "Up and Down"},
		{"x = (", "6 * 7", "42"},
		{"x = (", "x", "not defined"},
		{"x = 5 $ reverse = 42", "reverse", "42"},
		{"x = 5", "reverse(list(x, 6))", "(6 5)"},
		{"x = car(nil)", "x", "not defined"},
	} {
		out.Reset()
		got := s.Serve(context.Background(), string(seeded.Must(json.Marshal(request{Op: "enter", Kind: "program", Text: c.program, Input: c.line}))))
		if got += out.String(); !strings.Contains(got, c.want) {
			t.Errorf("%s: %.300s", c.line, got)
		}
	}
}

func TestRunKeepsToTheDialect(t *testing.T) {
	for _, c := range []struct{ dialect, program, want string }{
		{"original", "let l = cons(1 nil) in l end $", "(1)"},
		{"strict", "1 + 2", "unread"},
	} {
		var out strings.Builder
		r := request{Op: "run", Text: c.program, Dialect: dialect.Dialect(c.dialect)}
		got := (&Server{Out: &out, Err: &out}).Serve(context.Background(), string(seeded.Must(json.Marshal(r))))
		if got += out.String(); !strings.Contains(got, c.want) || c.dialect == "original" && strings.Contains(got, "failed") {
			t.Errorf("%s: %s", c.dialect, got)
		}
	}
}

func TestAStudentIsOfferedNothingThatTheExerciseFixes(t *testing.T) {
	for _, isAnswer := range []bool{false, true} {
		r := request{Op: "check", Kind: exercise.Grammar, Text: "S -> SS | a", IsAnswer: isAnswer}
		got := new(Server).Serve(t.Context(), string(seeded.Must(json.Marshal(r))))
		if !strings.Contains(got, "put spaces") || strings.Contains(got, "Each letter") == isAnswer {
			t.Error(got)
		}
		r = request{Op: "check", Kind: exercise.Program, Dialect: dialect.Strict, Text: "let x = length(nil) in x end $", IsAnswer: isAnswer}
		got = new(Server).Serve(t.Context(), string(seeded.Must(json.Marshal(r))))
		if !strings.Contains(got, "define it yourself") || strings.Contains(got, "leave out") == isAnswer {
			t.Error(got)
		}
	}
}

func TestAFailureSaysHowTheAnswerWasRead(t *testing.T) {
	r := request{Op: "mark", Kind: exercise.Regex, Text: "(a+b)*", Exercise: &exercise.Exercise{Kind: exercise.Regex, Key: "(a|b)*"}}
	if got := new(Server).Serve(t.Context(), string(seeded.Must(json.Marshal(r)))); !strings.Contains(got, "is read as Lex") {
		t.Error(got)
	}
}

func FuzzServe(f *testing.F) {
	for _, text := range []string{"", "\"😀\" $ f(", "S -> a S | ε", "a b\n->*p p p", "let x = length(nil) in x end", "A B -> c", "%%\na A", "(a|b", "p, a, ε -> p, ε", "S -> S a @{1} | ε"} {
		f.Add(text, "a", 1)
	}
	f.Fuzz(func(t *testing.T, text, input string, index int) {
		for op := range new(Server).operations() {
			for i, kind := range []exercise.Kind{exercise.Program, exercise.Regex, exercise.Automaton, exercise.Grammar, scanner} {
				r := request{Op: op, Kind: kind, Text: text, Input: input, Other: input, Bytes: []byte(text), Index: index - 1, Method: contextfree.Methods()[i+1].Name}
				r.Apply.Option, r.Exercise = "epsilon", &exercise.Exercise{Kind: kind, Key: text}
				ctx, cancel := context.WithTimeout(t.Context(), time.Second)
				got := (&Server{Out: io.Discard, Err: io.Discard}).Serve(ctx, string(seeded.Must(json.Marshal(r))))
				if cancel(); !json.Valid([]byte(got)) {
					t.Errorf("%s gave %q", op, got)
				}
			}
		}
	})
}

func serve(r request) (a answer) {
	text := (&Server{Out: io.Discard, Err: io.Discard}).Serve(context.Background(), string(seeded.Must(json.Marshal(r))))
	_ = json.Unmarshal([]byte(text), &a)
	return a
}

func TestATextEqualsItselfInEveryNotation(t *testing.T) {
	seeded.Slow(t)
	texts := map[exercise.Kind][]string{
		exercise.Regex:     {"(a+b)*a", "a|ε", "a->b", "Σ*a", "[a-c]{2} "},
		exercise.Grammar:   {"S -> a { b } [ c ]", "S -> aSb | ε", "s = 'a' { 'b' } ;", "S -> ( S ) S | ε", "S -> a+ | b?"},
		exercise.Automaton: {"  a b\n-> p p,q p\n* q - q", "start p\nstack Z\nfinal q\np, a, Z -> q, Z"},
	}
	notations := map[exercise.Kind][]remedy.Option{
		exercise.Regex: {"", remedy.Textbook}, exercise.Grammar: {"", remedy.Letters, remedy.EBNF}, exercise.Automaton: {""},
	}
	compared := 0
	for kind, texts := range texts {
		for _, text := range texts {
			for _, notation := range notations[kind] {
				a := serve(request{Op: "compare", Kind: kind, Text: text, Other: text, Notation: notation})
				if a.Unread {
					continue
				}
				if compared++; a.Failed || a.Verdict == nil {
					t.Errorf("%q in %q: %+v", text, notation, a)
				}
			}
		}
	}
	if compared < 22 {
		t.Errorf("only %d could be read", compared)
	}
}

func TestATransformationKeepsTheInputAccepted(t *testing.T) {
	for _, transformation := range transform.All() {
		r := request{Op: "transform", Kind: exercise.Grammar, Text: "S -> Sab | aSb | aA | ε\nA -> b", Input: "aabbab", Notation: remedy.Letters}
		r.Apply = remedy.Remedy{Option: transformation.Name, Value: "A"}
		a := serve(r)
		if a.Failed {
			continue
		}
		parse := request{Op: "parse", Kind: exercise.Grammar, Text: a.Text, Notation: a.Notation, Input: cmp.Or(a.Input, r.Input), Method: contextfree.Earley}
		if serve(parse).Failed {
			t.Errorf("%s: %+v", transformation.Name, parse)
		}
	}
}

func TestTestStrings(t *testing.T) {
	for _, c := range []struct {
		text, input, title string
		holds              bool
	}{
		{"a*", "λ", "λ", true}, {"λ+", "λ", "λ", true}, {"a*", "eps", "eps", true}, {"[a-z]?", "eps", "eps", false}, {"a*", "a ", "a␣", false},
	} {
		if got := serve(request{Op: "strings", Kind: exercise.Regex, Text: c.text, Input: c.input, Stage: "min"}).Items[0]; got.Title != c.title || got.Holds != c.holds {
			t.Errorf("%+v: %+v", c, got)
		}
	}
}

func TestAnErrorIsShownAfterAFloodOfDebugging(t *testing.T) {
	var out strings.Builder
	r := request{Op: "run", Text: `f = lambda(n) if eq(n, 0) then car(nil) else f(debug("n", n) - 1) $ f(100000)`}
	(&Server{Out: &out, Err: &out}).Serve(t.Context(), string(seeded.Must(json.Marshal(r))))
	if got := out.String(); len(got) > maxOutput+2*maxTail || !strings.Contains(got, "left out") || !strings.Contains(got, "error:") {
		t.Errorf("%d bytes, ending in %s", len(got), got[max(len(got)-300, 0):])
	}
}
