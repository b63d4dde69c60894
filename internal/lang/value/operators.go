package value

import (
	"cmp"
	"iter"

	"lispkit/internal/lang/hint"
	"lispkit/lexer"
)

// These values of Mismatch.Need get a special hint when the operand is a string.
const (
	AList         = "a list"
	ANonEmptyList = "a non-empty list"
)

// Mismatch is a run-time type error: an operand is not the kind of value that is needed.
type Mismatch struct {
	Operand int    // which operand, counting from 0
	Need    string // what was needed, such as "an integer"
	Got     Value
	Other   Value // the other operand of arithmetic or leq
}

func (m *Mismatch) Error() string { return "needs " + m.Need + ", but got " + Describe(m.Got) }

// Hint returns advice on the mismatch, or nil. who is the operator, keyword or function
// that was given the value.
func (m *Mismatch) Hint(who string) *hint.Hint {
	kind := m.Got.Kind()
	both := kind == m.Other.Kind()
	switch {
	case kind == FuncKind:
		return hint.CallIt.With()
	case who == lexer.Cons.Text():
		return hint.NoDottedPairs.With()
	case who == lexer.If.Text():
		return hint.Conditions.With()
	case kind == StringKind && (m.Need == AList || m.Need == ANonEmptyList):
		return hint.Explode.With()
	case (who == lexer.Car.Text() || who == lexer.Cdr.Text()) && kind == ListKind:
		return hint.TestForEnd.With()
	case who == lexer.Plus.Text() && both && kind == ListKind:
		return hint.JoinLists.With()
	case who == lexer.Plus.Text() && both && kind == StringKind:
		return hint.JoinStrings.With()
	case (who == lexer.Leq.Text() || who == "lt") && both && kind != BoolKind:
		return hint.OrderStrings.With()
	}
	return nil
}

// Incomparable is the error for two values that cannot be compared.
type Incomparable struct{ A, B Value }

func (e *Incomparable) Error() string {
	if e.A.Kind() != e.B.Kind() {
		return "cannot compare " + Describe(e.A) + " with " + Describe(e.B)
	}
	return "cannot compare two " + e.A.Kind().String() + "s: " + Describe(e.A) + " and " + Describe(e.B)
}

// Undefined is the error for an operation that has no result, such as division by zero.
type Undefined string

func (u Undefined) Error() string { return string(u) }

// TooLarge is the error for an integer over the size limit.
const TooLarge Undefined = "the integer is larger than the size limit of 2^24 bits"

// Cons implements the operator cons: it puts head in front of the list tail.
func Cons(head, tail Value) (Value, error) {
	if !tail.Has(TagList) {
		return Value{}, &Mismatch{Operand: 1, Need: "a list as its second argument", Got: tail}
	}
	return (&Pair{head, tail.Pair()}).Value(), nil
}

// Split returns the car and the cdr of v.
func Split(v Value) (car, cdr Value, err error) {
	if !v.IsPair() {
		return car, cdr, &Mismatch{Need: ANonEmptyList, Got: v}
	}
	return v.Pair().Head, v.Pair().Tail.Value(), nil
}

// Equal implements the operator eq, which is structural equality. Comparing two functions
// is an error. Lists that share their parts can take exponential time, so Equal calls step
// regularly; step may panic to stop the comparison.
func Equal(a, b Value, step func()) (bool, error) {
	for x, y := range sideBySide(a, b, step) {
		switch {
		case x.Has(TagFunc) && y.Has(TagFunc):
			return false, &Incomparable{x, y}
		case x.Same(y):
		case x.N == y.N && x.IsString() && y.IsString() && CompareStrings(x, y) == 0:
		case x.Has(TagBig) && y.Has(TagBig) && x.Big().Cmp(y.Big()) == 0:
		default:
			return false, nil
		}
	}
	return true, nil
}

// Compare orders integers, strings by code point, and lists item by item. It calls step as Equal does.
func Compare(a, b Value, step func()) (int, error) {
	for x, y := range sideBySide(a, b, step) {
		order := 0
		switch kind := x.Kind(); {
		case x.Small() && y.Small():
			order = cmp.Compare(x.N, y.N)
		case kind != y.Kind(), kind == BoolKind, kind == FuncKind:
			return 0, &Incomparable{x, y}
		case kind == IntKind:
			order = x.Big().Cmp(y.Big())
		case kind == StringKind:
			order = CompareStrings(x, y)
		case x.IsPair(): // y is the empty list, so x is longer
			order = 1
		case y.IsPair():
			order = -1
		}
		if order != 0 {
			return order, nil
		}
	}
	return 0, nil
}

// sideBySide walks two values in step, depth first, and yields their corresponding parts
// wherever these are not both pairs. It uses an explicit stack, because lists can be
// nested too deeply for recursion.
func sideBySide(a, b Value, step func()) iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		var tails [][2]*Pair
		for {
			step()
			if a.IsPair() && b.IsPair() {
				p, q := a.Pair(), b.Pair()
				if p.Tail != &Empty || q.Tail != &Empty {
					tails = append(tails, [2]*Pair{p.Tail, q.Tail})
				}
				a, b = p.Head, q.Head
				continue
			}
			last := len(tails) - 1
			if !yield(a, b) || last < 0 {
				return
			}
			a = tails[last][0].Value()
			b = tails[last][1].Value()
			tails = tails[:last]
		}
	}
}

// OperatorParams names the parameters of an operator that is used as a function.
func OperatorParams(op lexer.Kind) []string {
	switch op {
	case lexer.Cons:
		return []string{"x", "l"}
	case lexer.Car, lexer.Cdr:
		return []string{"l"}
	case lexer.Eq, lexer.Leq:
		return []string{"a", "b"}
	}
	return []string{"x"}
}
