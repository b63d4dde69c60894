package value

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"lispkit/internal/support/limit"
	"lispkit/lexer"
)

const (
	maxIntBits   = 1 << 24
	maxIntDigits = 5_050_446 // the number of decimal digits in 2^maxIntBits
	// Work on numbers larger than these can be slow, and math/big cannot be
	// interrupted. Such work goes through Await, so that Ctrl-C need not wait for it.
	slowBits   = 1 << 18
	slowDigits = 2000
)

// Add returns a + b, and reports whether the sum fits an int64. It has overflowed if its
// sign differs from the signs of both a and b. The XOR of two numbers is negative exactly
// when their signs differ.
func Add(a, b int64) (int64, bool) { return a + b, (a^(a+b))&(b^(a+b)) >= 0 }

// Subtract returns a - b, and reports whether the difference fits an int64. It has
// overflowed if a and b have different signs, and its sign is not that of a.
func Subtract(a, b int64) (int64, bool) { return a - b, (a^b)&(a^(a-b)) >= 0 }

// Halves reports whether a and b both fit an int32, in which case a * b cannot overflow.
// Adding 2^31 maps the range of int32 onto 0 to 2^32-1, so one unsigned comparison checks
// both bounds of both numbers.
func Halves(a, b int64) bool { return uint64(a+1<<31)|uint64(b+1<<31) < 1<<32 }

// multiply returns a * b, and reports whether the product fits an int64. It does if the
// high word of the 128-bit product is only the sign extension of the low word.
func multiply(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	high := int64(hi) // Mul64 is unsigned, so correct its high word for each negative factor
	if a < 0 {
		high -= b
	}
	if b < 0 {
		high -= a
	}
	return int64(lo), high == int64(lo)>>63
}

// divide is floored division: it rounds down, so -7 / 2 is -4 with remainder 1. (Go rounds
// towards zero.) ok is false if b is 0 or the quotient overflows.
func divide(a, b int64) (quotient, remainder int64, ok bool) {
	if b == 0 || b == -1 && a == math.MinInt64 {
		return 0, 0, false
	}
	quotient = a / b
	remainder = a % b
	if remainder != 0 && remainder^b < 0 {
		return quotient - 1, remainder + b, true
	}
	return quotient, remainder, true
}

// Arithmetic applies one of + - * / % to two values. It tries int64 first, and uses
// math/big if that overflows. A long computation is abandoned if ctx is cancelled.
func Arithmetic(ctx context.Context, op lexer.Kind, a, b Value) (Value, error) {
	if a.Small() && b.Small() {
		if n, ok := smallArithmetic(op, a.N, b.N); ok {
			return Int(n), nil
		}
	}
	if err := needIntegers(a, b); err != nil {
		return Value{}, err
	}
	if (op == lexer.Slash || op == lexer.Percent) && b.Same(Int(0)) {
		return Value{}, Undefined(fmt.Sprintf("division by zero: %s %s 0", a.Brief(30), op.Text()))
	}
	return bigArithmetic(ctx, op, a.Big(), b.Big())
}

func smallArithmetic(op lexer.Kind, a, b int64) (n int64, ok bool) {
	switch op {
	case lexer.Plus:
		n, ok = Add(a, b)
	case lexer.Minus:
		n, ok = Subtract(a, b)
	case lexer.Star:
		n, ok = multiply(a, b)
	case lexer.Slash:
		n, _, ok = divide(a, b)
	default:
		_, n, ok = divide(a, b)
	}
	return n, ok
}

func needIntegers(a, b Value) error {
	if a.Kind() != IntKind {
		return &Mismatch{Operand: 0, Need: "an integer", Got: a, Other: b}
	}
	if b.Kind() != IntKind {
		return &Mismatch{Operand: 1, Need: "an integer", Got: b, Other: a}
	}
	return nil
}

// Leq implements the operator leq: it reports whether a ≤ b. Both must be integers.
func Leq(a, b Value) (bool, error) {
	if a.Small() && b.Small() {
		return a.N <= b.N, nil
	}
	if err := needIntegers(a, b); err != nil {
		return false, err
	}
	return a.Big().Cmp(b.Big()) <= 0, nil
}

func bigArithmetic(ctx context.Context, op lexer.Kind, a, b *big.Int) (Value, error) {
	size := a.BitLen() + b.BitLen()
	if op == lexer.Star && size > maxIntBits+1 {
		return Value{}, TooLarge
	}
	n := new(big.Int)
	if op == lexer.Plus || op == lexer.Minus || min(a.BitLen(), b.BitLen()) < 1024 || size < slowBits {
		compute(n, op, a, b)
	} else if err := limit.Await(ctx, func() { compute(n, op, a, b) }); err != nil {
		return Value{}, err
	}
	if n.BitLen() > maxIntBits {
		return Value{}, TooLarge
	}
	return BigInt(n), nil
}

// compute sets n to a op b. Division rounds down, as in divide.
func compute(n *big.Int, op lexer.Kind, a, b *big.Int) {
	switch op {
	case lexer.Plus:
		n.Add(a, b)
	case lexer.Minus:
		n.Sub(a, b)
	case lexer.Star:
		n.Mul(a, b)
	default:
		var rest big.Int
		n.QuoRem(a, b, &rest)
		if rest.Sign()*b.Sign() < 0 {
			n.Sub(n, big.NewInt(1))
			rest.Add(&rest, b)
		}
		if op == lexer.Percent {
			n.Set(&rest)
		}
	}
}

// ParseInt converts a decimal literal to a value. It fails if the integer is over the size
// limit, or if the guard stops the work.
func ParseInt(guard *limit.Guard, decimal string) (Value, error) {
	if n, err := strconv.ParseInt(decimal, 10, 64); err == nil {
		return Int(n), nil
	}
	digits, negative := strings.CutPrefix(decimal, "-")
	if len(digits) > maxIntDigits {
		return Value{}, TooLarge
	}
	n := new(big.Int)
	if len(digits) < slowDigits {
		n = parseDigits(digits)
	} else if err := guard.Await(func() { n.Set(parseDigits(digits)) }); err != nil {
		return Value{}, err
	}
	if n.BitLen() > maxIntBits {
		return Value{}, TooLarge
	}
	if negative {
		n.Neg(n)
	}
	return BigInt(n), nil
}

// parseDigits converts digits by divide and conquer, because SetString takes quadratic
// time. For example, 123456 is 123 * 10^3 + 456.
func parseDigits(digits string) *big.Int {
	if len(digits) < slowDigits {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	low := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil)
	n.Mul(n, parseDigits(digits[:len(digits)-low]))
	return n.Add(n, parseDigits(digits[len(digits)-low:]))
}
