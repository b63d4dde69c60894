package value

import "iter"

// Mismatch is the error of an operand that is not what is needed.
type Mismatch struct {
	Operand int // from 0
	Need    string
	Got     Value
}

func (m *Mismatch) Error() string { return "needs " + m.Need + ", but got " + Describe(m.Got) }

// Incomparable is the error of two values that cannot be compared.
type Incomparable struct{ A, B Value }

func (e *Incomparable) Error() string {
	return "cannot compare two functions: " + Describe(e.A) + " and " + Describe(e.B)
}

// Undefined is the error of an operation that has no result.
type Undefined string

func (u Undefined) Error() string { return string(u) }

// TooLarge is the error of an integer past the limit.
const TooLarge Undefined = "the integer is larger than the size limit of 2^24 bits"

// Cons is cons.
func Cons(head, tail Value) (Value, error) {
	if !tail.Has(TagList) {
		return Value{}, &Mismatch{Operand: 1, Need: "a list as its second argument", Got: tail}
	}
	return (&Pair{head, tail.Pair()}).Value(), nil
}

// Split returns the car and the cdr of v.
func Split(v Value) (car, cdr Value, err error) {
	if !v.IsPair() {
		return car, cdr, &Mismatch{Need: "a non-empty list", Got: v}
	}
	return v.Pair().Head, v.Pair().Tail.Value(), nil
}

// Equal is eq. Lists that share their parts can take very long, so it calls
// step as it goes, which may unwind.
func Equal(a, b Value, step func()) (bool, error) {
	for x, y := range sideBySide(a, b, step) {
		switch {
		case x.Has(TagFunc) && y.Has(TagFunc):
			return false, &Incomparable{x, y}
		case x.Same(y):
		case x.Has(TagString) && y.Has(TagString) && *(*string)(x.P) == *(*string)(y.P):
		case x.Has(TagBig) && y.Has(TagBig) && x.Big().Cmp(y.Big()) == 0:
		default:
			return false, nil
		}
	}
	return true, nil
}

// sideBySide walks two values from the left, and yields each place where they
// are not both pairs. It keeps its own stack, since lists can nest very deep.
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
