package value_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lispkit/internal/lang/value"
	"lispkit/lexer/source"
)

// sample is a value, and all that the accessors must say of it.
type sample struct {
	name   string
	value  value.Value
	kind   value.Kind
	small  bool
	unique bool
}

// samples returns values that all differ from each other. Each call allocates them afresh.
func samples() []sample {
	return []sample{
		{name: "zero", value: of(0), kind: value.IntKind, small: true, unique: true},
		{name: "the smallest int64", value: value.Int(math.MinInt64), kind: value.IntKind, small: true, unique: true},
		{name: "the largest int64", value: value.Int(math.MaxInt64), kind: value.IntKind, small: true, unique: true},
		{name: "an integer equal to TagBig", value: of(value.TagBig), kind: value.IntKind, small: true, unique: true},
		{name: "an integer equal to TagBool", value: of(value.TagBool), kind: value.IntKind, small: true, unique: true},
		{name: "an integer equal to TagList", value: of(value.TagList), kind: value.IntKind, small: true, unique: true},
		{name: "an integer equal to TagFunc", value: of(value.TagFunc), kind: value.IntKind, small: true, unique: true},
		{
			name: "an integer with the bits of cat", value: value.Int(of("cat").N), kind: value.IntKind,
			small: true, unique: true,
		},
		{name: "a big integer", value: of(twoToThe(63)), kind: value.IntKind},
		{name: "a negative big integer", value: of(negated(twoToThe(64))), kind: value.IntKind},
		{name: "true", value: of(true), kind: value.BoolKind, unique: true},
		{name: "false", value: of(false), kind: value.BoolKind, unique: true},
		{name: "the empty string", value: of(""), kind: value.StringKind, unique: true},
		{name: "the string cat", value: of("cat"), kind: value.StringKind, unique: true},
		{name: "a string of seven bytes", value: of("1234567"), kind: value.StringKind, unique: true},
		{name: "a string of eight bytes", value: of("12345678"), kind: value.StringKind},
		{name: "the empty list", value: list(), kind: value.ListKind, unique: true},
		{name: "a list", value: list(0), kind: value.ListKind},
		{name: "a function", value: function("f", "x"), kind: value.FuncKind},
	}
}

func TestEachValueIsOfJustOneKind(t *testing.T) {
	for _, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			v := s.value
			if v.Kind() != s.kind {
				t.Errorf("the kind is %v, want %v", v.Kind(), s.kind)
			}
			_, hasText := v.Text()
			for _, c := range []struct {
				question  string
				got, want bool
			}{
				{"Small", v.Small(), s.small},
				{"IsUnique", v.IsUnique(), s.unique},
				{"IsTrue", v.IsTrue(), s.name == "true"},
				{"IsFalse", v.IsFalse(), s.name == "false"},
				{"IsPair", v.IsPair(), s.name == "a list"},
				{"IsString", v.IsString(), s.kind == value.StringKind},
				{"Text", hasText, s.kind == value.StringKind},
				{"IsAtom", v.IsAtom(), s.kind != value.ListKind && s.kind != value.FuncKind},
				{"Has(TagBig)", v.Has(value.TagBig), s.kind == value.IntKind && !s.small},
				{"Has(TagBool)", v.Has(value.TagBool), s.kind == value.BoolKind},
				{"Has(TagList)", v.Has(value.TagList), s.kind == value.ListKind},
				{"Has(TagFunc)", v.Has(value.TagFunc), s.kind == value.FuncKind},
			} {
				if c.got != c.want {
					t.Errorf("%s gives %v, want %v", c.question, c.got, c.want)
				}
			}
		})
	}
}

func TestOnlyAUniqueValueIsTheSameAsItsCopy(t *testing.T) {
	for i, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			if !s.value.Same(s.value) {
				t.Error("the value is not the same as itself")
			}
			for j, other := range samples() {
				if got, want := s.value.Same(other.value), i == j && s.unique; got != want {
					t.Errorf("Same(%s) is %v, want %v", other.name, got, want)
				}
			}
		})
	}
}

func TestTheZeroValueIsTheIntegerZero(t *testing.T) {
	if v := (value.Value{}); !v.Same(of(0)) {
		t.Errorf("got %v", v)
	}
}

func TestItemsAndLength(t *testing.T) {
	inner := list(2, 3)
	for _, c := range []struct {
		name  string
		value value.Value
		want  []value.Value
	}{
		{"a list keeps its order", list(1, "a", true), []value.Value{of(1), of("a"), of(true)}},
		{"a nested list is one item", list(inner, list()), []value.Value{inner, list()}},
		{"the empty list has no items", list(), nil},
		{"a string has no items", of("abc"), nil},
		{"an integer equal to TagList has no items", of(value.TagList), nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := slices.Collect(c.value.Items()); !slices.EqualFunc(got, c.want, value.Value.Same) {
				t.Errorf("the items are %v, want %v", got, c.want)
			}
			if got := c.value.Length(); got != len(c.want) {
				t.Errorf("the length is %d, want %d", got, len(c.want))
			}
		})
	}
}

func TestALoopOverItemsCanStopEarly(t *testing.T) {
	var seen []int64
	for item := range list(1, 2, 3).Items() {
		seen = append(seen, item.N)
		if item.N == 2 {
			break
		}
	}
	if !slices.Equal(seen, []int64{1, 2}) {
		t.Errorf("the loop saw %v", seen)
	}
}

func TestWeightCountsOnlyBigIntegersAndLongStrings(t *testing.T) {
	for _, c := range []struct {
		name  string
		value any
		want  int
	}{
		{"a small integer", value.TagBig, 0},
		{"a boolean", true, 0},
		{"a list of long strings", list("strawberry"), 0},
		{"a function", function("f"), 0},
		{"a string of seven bytes", "1234567", 0},
		{"a string of eight bytes", "12345678", 1},
		{"a string of 1600 bytes", strings.Repeat("a", 1600), 101},
		{"an integer of two words", twoToThe(64), 3},
		{"an integer of a hundred words", twoToThe(6399), 102},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := of(c.value).Weight(); got != c.want {
				t.Errorf("got %d, want %d", got, c.want)
			}
		})
	}
}

func TestAClosureKeepsItsSignatureAndContents(t *testing.T) {
	signature := &value.Signature{Name: "f"}
	f := value.Closure(signature, []string{"code", "environment"})
	if f.Signature() != signature {
		t.Errorf("the signature is %v", f.Signature())
	}
	if got := *value.Contents[[]string](f); !slices.Equal(got, []string{"code", "environment"}) {
		t.Errorf("the contents are %v", got)
	}
}

// lambdaIn returns the place 2:3 of a file with the given name.
func lambdaIn(file string) source.Location {
	return source.Location{File: source.NewFile(file, "\n  lambda(x) x"), Span: source.Span{Start: 3, End: 14}}
}

func TestOnlyAnAnonymousFunctionSaysWhereItIs(t *testing.T) {
	for _, c := range []struct {
		name      string
		signature value.Signature
		want      string
	}{
		{"in a file", value.Signature{At: lambdaIn("f.lk")}, " at f.lk:2:3"},
		{"on the command line", value.Signature{At: lambdaIn("<expr>")}, " at 2:3"},
		{"in a text without a name", value.Signature{At: lambdaIn("")}, " at 2:3"},
		{"not written by the user", value.Signature{}, ""},
		{"with a name", value.Signature{Name: "f", At: lambdaIn("f.lk")}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := c.signature.Place(); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
