package value_test

import (
	"testing"

	"lispkit/internal/lang/value"
)

func TestAValueEqualsOnlyItsCopy(t *testing.T) {
	for i, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			for j, other := range samples() {
				if i == j && s.kind == value.FuncKind {
					continue
				}
				if got, err := value.Equal(s.value, other.value, keepGoing); err != nil || got != (i == j) {
					t.Errorf("eq with %s gives %v, %v", other.name, got, err)
				}
			}
		})
	}
}

func TestEqualityOfLists(t *testing.T) {
	f := function("f")
	for _, c := range []struct {
		name string
		a, b value.Value
		want bool
	}{
		{"the same items", list(1, "a", true), list(1, "a", true), true},
		{"the same nesting", list(list(1, list()), 2), list(list(1, list()), 2), true},
		{"copies of big and long items", list(twoToThe(64), "strawberry"), list(twoToThe(64), "strawberry"), true},
		{"another first item", list(1, 2), list(0, 2), false},
		{"another last item", list(1, 2, 3), list(1, 2, 4), false},
		{"another item after a nested list", list(list(1), 2), list(list(1), 3), false},
		{"one item more", list(1), list(1, 2), false},
		{"one item more in a nested list", list(list(1), 2), list(list(1, 2), 2), false},
		{"the same items, nested otherwise", list(list(1), 2), list(list(1, 2)), false},
		{"nil and the list of nil", list(), list(list()), false},
		{"a function against another kind", list(f), list(1), false},
		{"a difference before two functions", list(1, f), list(2, f), false},
		{"very deep nesting", nested(100_000, 1), nested(100_000, 1), true},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, pair := range [][2]value.Value{{c.a, c.b}, {c.b, c.a}} {
				if got, err := value.Equal(pair[0], pair[1], keepGoing); err != nil || got != c.want {
					t.Errorf("eq(%s, %s) gives %v, %v", pair[0].Brief(30), pair[1].Brief(30), got, err)
				}
			}
		})
	}
}

func TestTwoFunctionsCannotBeTestedForEquality(t *testing.T) {
	f, g := function("f", "x"), function("g")
	shared := list(1, f)
	for _, c := range []struct {
		name string
		a, b value.Value
		want string
	}{
		{"different functions", f, g, "<function f(x)> and <function g()>"},
		{"a function and itself", g, g, "<function g()> and <function g()>"},
		{"inside a list that is compared with itself", shared, shared, "<function f(x)> and <function f(x)>"},
		{"before a difference", list(f, 1), list(g, 2), "<function f(x)> and <function g()>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := value.Equal(c.a, c.b, keepGoing); message(err) != "cannot compare two functions: "+c.want {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestOrderOfLists(t *testing.T) {
	for _, c := range []struct {
		name string
		a, b value.Value
		want int
	}{
		{"two empty lists", list(), list(), 0},
		{"equal lists", list(1, list("a"), twoToThe(64)), list(1, list("a"), twoToThe(64)), 0},
		{"the empty list comes first", list(), list(0), -1},
		{"a prefix comes first", list(1), list(1, 0), -1},
		{"the first difference decides", list(1, 9), list(2, 0), -1},
		{"an item counts before the length", list(1, 1, 1), list(2), -1},
		{"an item after a nested list", list(list(1), "a"), list(list(1), "b"), -1},
		{"a nested prefix counts before later items", list(list(1), 9), list(list(1, 0), 0), -1},
		{"items after the difference need no order", list(1, true), list(2, "a"), -1},
		{"very deep nesting", nested(100_000, 1), nested(100_000, 2), -1},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := value.Compare(c.a, c.b, keepGoing); err != nil || got != c.want {
				t.Errorf("got %d, %v; want %d", got, err, c.want)
			}
			if got, err := value.Compare(c.b, c.a, keepGoing); err != nil || got != -c.want {
				t.Errorf("the other way round, got %d, %v; want %d", got, err, -c.want)
			}
		})
	}
}

func TestValuesWithoutAnOrder(t *testing.T) {
	for _, c := range []struct {
		name string
		a, b any
		want string
	}{
		{"an integer and a string", 1, "a", `cannot compare the integer 1 with the string "a"`},
		{"a string and an integer", "a", 1, `cannot compare the string "a" with the integer 1`},
		{"a list and an integer", list(1), 1, "cannot compare the list (1) with the integer 1"},
		{"nil and a boolean", list(), false, "cannot compare the empty list nil with the boolean false"},
		{"two booleans", true, true, "cannot compare two booleans: the boolean true and the boolean true"},
		{
			"two functions", function("f"), function("g"),
			"cannot compare two functions: <function f()> and <function g()>",
		},
		{"items of two lists", list(1, 2), list(1, "b"), `cannot compare the integer 2 with the string "b"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := value.Compare(of(c.a), of(c.b), keepGoing); message(err) != c.want {
				t.Errorf("got %v, want %s", err, c.want)
			}
		})
	}
}

func TestTheStepFunctionCanStopAnEndlessComparison(t *testing.T) {
	a, b := endless(), endless()
	for name, compare := range map[string]func(step func()){
		"Equal":           func(step func()) { _, _ = value.Equal(a, b, step) },
		"Compare":         func(step func()) { _, _ = value.Compare(a, b, step) },
		"FirstDifference": func(step func()) { value.FirstDifference(list(a, 1), list(b, 2), step) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if reason := recover(); reason != "stop" {
					t.Errorf("the comparison ended with %v", reason)
				}
			}()
			steps := 0
			compare(func() {
				if steps++; steps == 1000 {
					panic("stop")
				}
			})
		})
	}
}
