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
	maxIntDigits = 5_050_446 // of 2^maxIntBits
	// Work on numbers larger than this takes long enough to keep Ctrl-C waiting.
	slowBits   = 1 << 18
	slowDigits = 2000
)

// Add returns false if the sum does not fit a word.
func Add(a, b int64) (int64, bool) { return a + b, (a^(a+b))&(b^(a+b)) >= 0 }

// Subtract returns false if the difference does not fit a word.
func Subtract(a, b int64) (int64, bool) { return a - b, (a^b)&(a^(a-b)) >= 0 }

// Halves reports whether a and b each fit half a word, so that their product fits one.
func Halves(a, b int64) bool { return uint64(a+1<<31)|uint64(b+1<<31) < 1<<32 }

func multiply(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	high := int64(hi) // of the unsigned product, so correct it for each negative factor
	if a < 0 {
		high -= b
	}
	if b < 0 {
		high -= a
	}
	return int64(lo), high == int64(lo)>>63
}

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

// Arithmetic is + - * / % for any operands. Long work ends with ctx.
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

// Leq is leq.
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

// ParseInt reads a literal, unless it is over the size limit or the guard stops it.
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

// parseDigits works by halves, since SetString takes quadratic time.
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
