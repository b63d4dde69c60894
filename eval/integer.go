package eval

import (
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
	slowBits = 1 << 18

	tooLarge = "the integer is larger than the size limit of 2^24 bits"
)

// These return false if the result does not fit, or needs care.

func add(a, b int64) (int64, bool)      { return a + b, (a^(a+b))&(b^(a+b)) >= 0 }
func subtract(a, b int64) (int64, bool) { return a - b, (a^b)&(a^(a-b)) >= 0 }

// halves reports whether a and b each fit half a word, so that their product fits one.
func halves(a, b int64) bool { return uint64(a+1<<31)|uint64(b+1<<31) < 1<<32 }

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

// arithmetic is + - * / % for any operands. The machine has already tried the common case.
func (m *machine) arithmetic(s *site, op lexer.Kind, a, b Value) Value {
	if a.small() && b.small() {
		var n int64
		var ok bool
		switch op {
		case lexer.Plus:
			n, ok = add(a.n, b.n)
		case lexer.Minus:
			n, ok = subtract(a.n, b.n)
		case lexer.Star:
			n, ok = multiply(a.n, b.n)
		case lexer.Slash:
			n, _, ok = divide(a.n, b.n)
		default:
			_, n, ok = divide(a.n, b.n)
		}
		if ok {
			return Int(n)
		}
	}
	m.needIntegers(s, a, b)
	if (op == lexer.Slash || op == lexer.Percent) && b.same(Int(0)) {
		panic(m.errorAt(s, operator, "division by zero: %s %s 0", a.Brief(30), op.Text()))
	}
	return m.bigArithmetic(s, op, a.big(), b.big())
}

func (m *machine) needIntegers(s *site, a, b Value) {
	if a.Kind() != IntKind {
		m.mismatch(s, 0, "an integer", a)
	}
	if b.Kind() != IntKind {
		m.mismatch(s, 1, "an integer", b)
	}
}

func (m *machine) bigArithmetic(s *site, op lexer.Kind, a, b *big.Int) Value {
	size := a.BitLen() + b.BitLen()
	if op == lexer.Star && size > maxIntBits+1 {
		panic(m.errorAt(s, operator, tooLarge))
	}
	m.spend(2 + size/64)
	n := new(big.Int)
	if op == lexer.Plus || op == lexer.Minus || min(a.BitLen(), b.BitLen()) < 1024 || size < slowBits {
		compute(n, op, a, b)
	} else if err := limit.Await(m.ctx, func() { compute(n, op, a, b) }); err != nil {
		m.stopped(err)
	}
	if n.BitLen() > maxIntBits {
		panic(m.errorAt(s, operator, tooLarge))
	}
	return bigValue(n)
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

// compare orders two integers as cmp.Compare does.
func (m *machine) compare(s *site, a, b Value) int {
	m.needIntegers(s, a, b)
	return a.big().Cmp(b.big())
}

// parseInt reads a literal, unless it is over the size limit.
func parseInt(decimal string) (Value, bool) {
	if n, err := strconv.ParseInt(decimal, 10, 64); err == nil {
		return Int(n), true
	}
	digits, negative := strings.CutPrefix(decimal, "-")
	if len(digits) > maxIntDigits {
		return Value{}, false
	}
	n := parseDigits(digits)
	if negative {
		n.Neg(n)
	}
	return bigValue(n), n.BitLen() <= maxIntBits
}

// parseDigits works by halves, since SetString takes quadratic time.
func parseDigits(digits string) *big.Int {
	if len(digits) < 2000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	low := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil)
	n.Mul(n, parseDigits(digits[:len(digits)-low]))
	return n.Add(n, parseDigits(digits[len(digits)-low:]))
}
