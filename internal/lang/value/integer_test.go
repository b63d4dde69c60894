package value_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer"
)

var arithmetic = []lexer.Kind{lexer.Plus, lexer.Minus, lexer.Star, lexer.Slash, lexer.Percent}

// edges returns the integers on both sides of each point where a representation or a
// fast path changes, with both signs.
func edges() (all []*big.Int) {
	for _, centre := range []*big.Int{
		big.NewInt(0), big.NewInt(7),
		twoToThe(30), // the tags
		twoToThe(31), twoToThe(32),
		big.NewInt(3_037_000_499), // the largest number whose square fits an int64
		twoToThe(62), twoToThe(63), twoToThe(64), twoToThe(128),
	} {
		for offset := int64(-2); offset <= 2; offset++ {
			all = append(all, plus(centre, offset), negated(plus(centre, offset)))
		}
	}
	return all
}

// exact computes a op b with math/big alone. A fraction's denominator is always positive,
// and for a positive divisor Div rounds down.
func exact(op lexer.Kind, a, b *big.Int) *big.Int {
	switch op {
	case lexer.Plus:
		return new(big.Int).Add(a, b)
	case lexer.Minus:
		return new(big.Int).Sub(a, b)
	case lexer.Star:
		return new(big.Int).Mul(a, b)
	case lexer.Slash:
		fraction := new(big.Rat).SetFrac(a, b)
		return new(big.Int).Div(fraction.Num(), fraction.Denom())
	}
	return exact(lexer.Minus, a, exact(lexer.Star, b, exact(lexer.Slash, a, b)))
}

// isInteger reports whether v is n, and is small exactly if n fits an int64.
func isInteger(v value.Value, n *big.Int) bool {
	return v.Kind() == value.IntKind && v.Big().Cmp(n) == 0 && v.Small() == n.IsInt64()
}

func TestArithmeticIsExactAtEveryEdge(t *testing.T) {
	numbers := edges()
	for _, op := range arithmetic {
		t.Run(op.String(), func(t *testing.T) {
			for _, a := range numbers {
				for _, b := range numbers {
					if b.Sign() == 0 && (op == lexer.Slash || op == lexer.Percent) {
						continue
					}
					got, err := value.Arithmetic(t.Context(), op, of(a), of(b))
					if want := exact(op, a, b); err != nil || !isInteger(got, want) {
						t.Fatalf("%v %s %v gives %v, %v; want %v", a, op.Text(), b, got, err, want)
					}
				}
			}
			for i, fresh := range edges() {
				if numbers[i].Cmp(fresh) != 0 {
					t.Fatalf("the operand %v was changed to %v", fresh, numbers[i])
				}
			}
		})
	}
}

func TestOrderAndEqualityAreExactAtEveryEdge(t *testing.T) {
	others := edges()
	for _, a := range edges() {
		for _, b := range others {
			want := a.Cmp(b)
			if got, err := value.Leq(of(a), of(b)); err != nil || got != (want <= 0) {
				t.Fatalf("leq(%v, %v) gives %v, %v", a, b, got, err)
			}
			if got, err := value.Compare(of(a), of(b), keepGoing); err != nil || got != want {
				t.Fatalf("compare(%v, %v) gives %v, %v", a, b, got, err)
			}
			if got, err := value.Equal(of(a), of(b), keepGoing); err != nil || got != (want == 0) {
				t.Fatalf("eq(%v, %v) gives %v, %v", a, b, got, err)
			}
		}
	}
}

// The machine calls Add, Subtract and Halves itself. A false alarm would only make
// Arithmetic slower, so the tests of Arithmetic cannot see one.
func TestOverflowIsReportedExactlyWhenItHappens(t *testing.T) {
	fitsInt32 := func(n int64) bool { return math.MinInt32 <= n && n <= math.MaxInt32 }
	numbers := edges()
	for _, x := range numbers {
		for _, y := range numbers {
			if !x.IsInt64() || !y.IsInt64() {
				continue
			}
			a, b := x.Int64(), y.Int64()
			if _, fits := value.Add(a, b); fits != exact(lexer.Plus, x, y).IsInt64() {
				t.Fatalf("Add(%d, %d) reports %v", a, b, fits)
			}
			if _, fits := value.Subtract(a, b); fits != exact(lexer.Minus, x, y).IsInt64() {
				t.Fatalf("Subtract(%d, %d) reports %v", a, b, fits)
			}
			if got := value.Halves(a, b); got != (fitsInt32(a) && fitsInt32(b)) {
				t.Fatalf("Halves(%d, %d) is %v", a, b, got)
			}
		}
	}
}

func TestSmallArithmeticAllocatesNothing(t *testing.T) {
	for _, op := range arithmetic {
		t.Run(op.String(), func(t *testing.T) {
			for _, pair := range [][2]int64{{7, 2}, {-7, 2}, {7, -2}, {-7, -2}, {7, -1}, {1 << 40, -1 << 20}} {
				a, b := value.Int(pair[0]), value.Int(pair[1])
				if testing.AllocsPerRun(10, func() { _, _ = value.Arithmetic(t.Context(), op, a, b) }) > 0 {
					t.Errorf("%v %s %v allocates", a, op.Text(), b)
				}
			}
		})
	}
}

func TestDivisionRoundsDown(t *testing.T) {
	for _, c := range []struct {
		name                      string
		a, b, quotient, remainder int
	}{
		{"both positive", 7, 2, 3, 1},
		{"a negative dividend", -7, 2, -4, 1},
		{"a negative divisor", 7, -2, -4, -1},
		{"both negative", -7, -2, 3, -1},
		{"nothing left over", 6, -2, -3, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			for op, want := range map[lexer.Kind]int{lexer.Slash: c.quotient, lexer.Percent: c.remainder} {
				if got, err := value.Arithmetic(t.Context(), op, of(c.a), of(c.b)); err != nil || !got.Same(of(want)) {
					t.Errorf("%d %s %d gives %v, %v; want %d", c.a, op.Text(), c.b, got, err, want)
				}
			}
		})
	}
}

func TestDivisionByZero(t *testing.T) {
	for _, c := range []struct {
		name     string
		dividend any
		op       lexer.Kind
		want     string
	}{
		{"a quotient", 7, lexer.Slash, "division by zero: 7 / 0"},
		{"a remainder", -7, lexer.Percent, "division by zero: -7 % 0"},
		{"of zero", 0, lexer.Slash, "division by zero: 0 / 0"},
		{"of a big integer", twoToThe(64), lexer.Percent, "division by zero: 18446744073709551616 % 0"},
		{
			"a long dividend is cut", tenToThe(30), lexer.Slash,
			"division by zero: 1" + strings.Repeat("0", 28) + "… / 0",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := value.Arithmetic(t.Context(), c.op, of(c.dividend), of(0))
			if !errors.Is(err, value.Undefined(c.want)) || message(err) != c.want {
				t.Errorf("got %v, want %s", err, c.want)
			}
		})
	}
}

func TestTheSizeLimit(t *testing.T) {
	const maxBits = 1 << 24
	largest, half := plus(twoToThe(maxBits), -1), twoToThe(maxBits-1)
	for _, c := range []struct {
		name string
		a    *big.Int
		op   lexer.Kind
		b    any
		want *big.Int // nil if the result is too large
	}{
		{"a sum at the limit", largest, lexer.Plus, 0, largest},
		{"a sum over the limit", largest, lexer.Plus, 1, nil},
		{"a difference under the negative limit", negated(largest), lexer.Minus, 1, nil},
		{"a difference of two huge integers", largest, lexer.Minus, largest, big.NewInt(0)},
		{"a quotient of two huge integers", largest, lexer.Slash, half, big.NewInt(1)},
		{"a product at the limit", twoToThe(maxBits - 2), lexer.Star, 2, half},
		{"the largest integer times one", largest, lexer.Star, 1, largest},
		{"the largest integer times zero", largest, lexer.Star, 0, big.NewInt(0)},
		{"a product that carries over the limit", plus(half, -1), lexer.Star, 3, nil},
		{"a product far over the limit", half, lexer.Star, half, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := value.Arithmetic(t.Context(), c.op, of(c.a), of(c.b))
			if isRefused := errors.Is(err, value.TooLarge); isRefused != (c.want == nil) {
				t.Fatalf("got %s, %v", got.Brief(30), err)
			}
			if c.want != nil && !isInteger(got, c.want) {
				t.Errorf("got %s, want %s", got.Brief(30), of(c.want).Brief(30))
			}
		})
	}
}

func TestOnlySlowArithmeticCanBeInterrupted(t *testing.T) {
	huge, medium := plus(twoToThe(1<<18), -1), plus(twoToThe(2000), -1)
	for _, c := range []struct {
		name string
		a    *big.Int
		op   lexer.Kind
		b    any
		slow bool
	}{
		{"a product of huge integers", huge, lexer.Star, medium, true},
		{"a quotient of huge integers", huge, lexer.Slash, medium, true},
		{"a remainder of huge integers", huge, lexer.Percent, medium, true},
		{"a sum of huge integers", huge, lexer.Plus, huge, false},
		{"a difference of huge integers", huge, lexer.Minus, medium, false},
		{"a huge integer times a small one", huge, lexer.Star, 3, false},
		{"a product of medium integers", medium, lexer.Star, medium, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := value.Arithmetic(t.Context(), c.op, of(c.a), of(c.b))
			if err != nil || !isInteger(got, exact(c.op, c.a, of(c.b).Big())) {
				t.Errorf("got %s, %v", got.Brief(30), err)
			}
			interrupted := canBeInterrupted(t, func(ctx context.Context) error {
				_, err := value.Arithmetic(ctx, c.op, of(c.a), of(c.b))
				return err
			})
			if interrupted != c.slow {
				t.Errorf("interrupted is %v, want %v", interrupted, c.slow)
			}
		})
	}
}

func parseInt(ctx context.Context, decimal string) (value.Value, error) {
	guard := limit.New(ctx, 0)
	return value.ParseInt(&guard, decimal)
}

func TestEveryEdgeIsReadAndPrinted(t *testing.T) {
	for _, n := range edges() {
		got, err := parseInt(t.Context(), n.String())
		if err != nil || !isInteger(got, n) || got.String() != n.String() {
			t.Errorf("%v is read as %v, %v", n, got, err)
		}
	}
}

func TestLongLiterals(t *testing.T) {
	digits := func(count int) string { return strings.Repeat("9081726", count/7+1)[:count] }
	for _, c := range []struct {
		name, decimal string
		slow          bool
	}{
		{"leading zeros before a small integer", strings.Repeat("0", 30) + "7", false},
		{"the longest that is read in one piece", digits(1999), false},
		{"the shortest that is read in halves", digits(2000), true},
		{"halves of different lengths", digits(9001), true},
		{"a lower half that starts with zeros", "1" + strings.Repeat("0", 4000) + "1", true},
		{"a negative integer", "-" + digits(4000), true},
	} {
		t.Run(c.name, func(t *testing.T) {
			want, _ := new(big.Int).SetString(c.decimal, 10)
			if got, err := parseInt(t.Context(), c.decimal); err != nil || !isInteger(got, want) {
				t.Errorf("got %s, %v", got.Brief(30), err)
			}
			interrupted := canBeInterrupted(t, func(ctx context.Context) error {
				_, err := parseInt(ctx, c.decimal)
				return err
			})
			if interrupted != c.slow {
				t.Errorf("interrupted is %v, want %v", interrupted, c.slow)
			}
		})
	}
}

// 2^(2^24) has 5,050,446 digits, and starts with 18.
func TestLiteralsAtTheSizeLimit(t *testing.T) {
	zeros := strings.Repeat("0", 5_050_444)
	for _, c := range []struct {
		name, start string
		slow        bool
		want        error
	}{
		{"one digit too many", "100", false, value.TooLarge},
		{"just over the limit", "19", true, value.TooLarge},
		{"just under the limit, with a sign", "-18", true, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.slow {
				seeded.Slow(t)
			}
			if _, err := parseInt(t.Context(), c.start+zeros); !errors.Is(err, c.want) {
				t.Errorf("got %v, want %v", err, c.want)
			}
		})
	}
}
