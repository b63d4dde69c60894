package value_test

import (
	"errors"
	"strings"
	"testing"

	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// apply runs the operator that is written as who. car and cdr ignore b.
func apply(t *testing.T, who string, a, b value.Value) (err error) {
	switch who {
	case "leq", "lt":
		_, err = value.Leq(a, b)
	case "cons":
		_, err = value.Cons(a, b)
	case "car", "cdr":
		_, _, err = value.Split(a)
	}
	for _, op := range arithmetic {
		if who == op.Text() {
			_, err = value.Arithmetic(t.Context(), op, a, b)
		}
	}
	return err
}

// wantMismatch fails the test unless err blames got, which is the given operand.
func wantMismatch(t *testing.T, err error, operand int, need string, got value.Value) {
	t.Helper()
	m, ok := errors.AsType[*value.Mismatch](err)
	if !ok || m.Operand != operand || m.Need != need || !m.Got.Same(got) {
		t.Errorf("got %v; want operand %d, %v, to be blamed for not being %s", err, operand, got, need)
	}
}

func TestIntegerOperatorsBlameTheFirstWrongOperand(t *testing.T) {
	for _, wrong := range samples() {
		if wrong.kind == value.IntKind {
			continue
		}
		t.Run(wrong.name, func(t *testing.T) {
			for _, who := range []string{"+", "-", "*", "/", "%", "leq"} {
				for _, n := range []value.Value{of(0), of(1), of(twoToThe(64))} {
					wantMismatch(t, apply(t, who, wrong.value, n), 0, "an integer", wrong.value)
					wantMismatch(t, apply(t, who, n, wrong.value), 1, "an integer", wrong.value)
				}
				wantMismatch(t, apply(t, who, wrong.value, of("also wrong")), 0, "an integer", wrong.value)
			}
		})
	}
}

func TestConsTakesAnyHeadAndOnlyAListAsItsTail(t *testing.T) {
	for _, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			pair, err := value.Cons(s.value, s.value)
			if s.kind != value.ListKind {
				wantMismatch(t, err, 1, "a list as its second argument", s.value)
			} else if err != nil || pair.Length() != s.value.Length()+1 {
				t.Errorf("got %v, %v", pair, err)
			}
			tail := list(1, 2)
			pair, _ = value.Cons(s.value, tail)
			if car, cdr, err := value.Split(pair); err != nil || !car.Same(s.value) || !cdr.Same(tail) {
				t.Errorf("the new list splits into %v and %v, with %v", car, cdr, err)
			}
		})
	}
}

func TestCarAndCdrNeedANonEmptyList(t *testing.T) {
	for _, s := range samples() {
		if s.name != "a list" {
			t.Run(s.name, func(t *testing.T) {
				_, _, err := value.Split(s.value)
				wantMismatch(t, err, 0, "a non-empty list", s.value)
			})
		}
	}
}

func TestAMismatchSaysWhatWasNeededAndWhatCame(t *testing.T) {
	if got, want := message(apply(t, "+", of(1), of("a"))), `needs an integer, but got the string "a"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestHintsForOperands(t *testing.T) {
	var none hint.Advice
	f := function("f")
	for _, c := range []struct {
		name, who string
		a, b      any
		want      hint.Advice
	}{
		{"a function in a sum", "+", 1, f, hint.CallIt},
		{"a function as a list", "car", f, 0, hint.CallIt},
		{"a function as a tail", "cons", 1, f, hint.CallIt},
		{"a dotted pair", "cons", 1, 2, hint.NoDottedPairs},
		{"a string as a tail", "cons", "a", "bc", hint.NoDottedPairs},
		{"the car of a string", "car", "abc", 0, hint.Explode},
		{"the car of nil", "car", list(), 0, hint.TestForEnd},
		{"the cdr of nil", "cdr", list(), 0, hint.TestForEnd},
		{"the car of an integer", "car", 1, 0, none},
		{"the cdr of a boolean", "cdr", true, 0, none},
		{"a sum of lists", "+", list(1), list(), hint.JoinLists},
		{"a sum of strings", "+", "a", "b", hint.JoinStrings},
		{"a sum of booleans", "+", true, false, none},
		{"a list plus an integer", "+", list(1), 1, none},
		{"an integer plus a string", "+", 1, "a", none},
		{"a string plus a list", "+", "a", list(1), none},
		{"a difference of lists", "-", list(1), list(1), none},
		{"a product of strings", "*", "a", "b", none},
		{"leq of strings", "leq", "a", "b", hint.OrderStrings},
		{"leq of lists", "leq", list(1), list(2), hint.OrderStrings},
		{"lt of strings", "lt", "a", "b", hint.OrderStrings},
		{"leq of booleans, which compare refuses too", "leq", false, true, none},
		{"leq of a string and an integer", "leq", "a", 1, none},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, ok := errors.AsType[*value.Mismatch](apply(t, c.who, of(c.a), of(c.b)))
			if !ok {
				t.Fatal("there is no mismatch")
			}
			wantHint(t, m.Hint(c.who), c.want)
		})
	}
}

func TestHintsForConditionsAndArguments(t *testing.T) {
	var none hint.Advice
	for _, c := range []struct {
		name, who, need string
		got             any
		want            hint.Advice
	}{
		{"an integer as a condition", "if", "a boolean", 0, hint.Conditions},
		{"a list as a condition", "if", "a boolean", list(), hint.Conditions},
		{"a function as a condition", "if", "a boolean", function("f"), hint.CallIt},
		{"a string in place of a list", "length", value.AList, "abc", hint.Explode},
		{"an integer in place of a list", "length", value.AList, 3, none},
		{"a string in place of an integer", "abs", "an integer", "3", none},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := value.Mismatch{Need: c.need, Got: of(c.got)}
			wantHint(t, m.Hint(c.who), c.want)
		})
	}
}

// wantHint fails the test unless got gives the advice. The zero Advice stands for no hint.
func wantHint(t *testing.T, got *hint.Hint, want hint.Advice) {
	t.Helper()
	if ok := got.Gives(want) || got == nil && want == (hint.Advice{}); !ok {
		t.Errorf("got the hint %q, want %q", got, want.With())
	}
}

func TestOperatorParams(t *testing.T) {
	for op, want := range map[lexer.Kind]string{
		lexer.Cons: "x l", lexer.Car: "l", lexer.Cdr: "l", lexer.Eq: "a b", lexer.Leq: "a b", lexer.Atom: "x",
	} {
		t.Run(op.Text(), func(t *testing.T) {
			if got := strings.Join(value.OperatorParams(op), " "); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}
