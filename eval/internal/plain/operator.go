package plain

import (
	"math/big"

	"lispkit/ast"
	"lispkit/lexer"
)

func arithmetic(op lexer.Kind, left, right Value) Value {
	const maxBits = 2000
	a, b := as[Integer](left).Int, as[Integer](right).Int
	if a.BitLen()+b.BitLen() > maxBits {
		panic(TooLong)
	}
	result := new(big.Int)
	switch op {
	case lexer.Plus:
		result.Add(a, b)
	case lexer.Minus:
		result.Sub(a, b)
	case lexer.Star:
		result.Mul(a, b)
	case lexer.Slash:
		result = quotient(a, b)
	case lexer.Percent:
		result.Mul(quotient(a, b), b)
		result.Sub(a, result)
	}
	return Integer{result}
}

// quotient rounds down, so that ~7 / 2 is ~4.
func quotient(a, b *big.Int) *big.Int {
	if b.Sign() == 0 {
		panic(DivisionByZero)
	}
	// Div rounds down only for a positive divisor, and a fraction keeps its denominator positive.
	fraction := new(big.Rat).SetFrac(a, b)
	return new(big.Int).Div(fraction.Num(), fraction.Denom())
}

// operator returns cons, car, cdr, eq, leq or atom, as a function like any other.
func operator(node *ast.Operator) *Builtin {
	return &Builtin{node.Arity(), func(args []Value) Value {
		switch node.Op {
		case lexer.Cons:
			return append(List{args[0]}, as[List](args[1])...)
		case lexer.Car:
			return nonEmpty(args[0])[0]
		case lexer.Cdr:
			return nonEmpty(args[0])[1:]
		case lexer.Eq:
			return Boolean(equal(args[0], args[1]))
		case lexer.Leq:
			return Boolean(as[Integer](args[0]).Cmp(as[Integer](args[1]).Int) <= 0)
		}
		_, isList := args[0].(List)
		return Boolean(!isList && args[0].kind() != functionKind) // atom
	}}
}

func nonEmpty(v Value) List {
	list := as[List](v)
	if len(list) == 0 {
		panic(WrongType)
	}
	return list
}

// equal compares lists item by item, up to the first difference.
func equal(a, b Value) bool {
	if a.kind() != b.kind() {
		return false
	}
	switch a := a.(type) {
	case *Closure, *Builtin:
		panic(Incomparable)
	case Integer:
		return a.Cmp(as[Integer](b).Int) == 0
	case List:
		b := as[List](b)
		if len(a) == 0 || len(b) == 0 {
			return len(a) == len(b)
		}
		return equal(a[0], b[0]) && equal(a[1:], b[1:])
	}
	return a == b
}

func callBuiltin(callee Value, args []Value) Value {
	builtin, isBuiltin := callee.(*Builtin)
	if !isBuiltin {
		panic(NotAFunction)
	}
	if builtin.arity != anyNumber && builtin.arity != len(args) {
		panic(WrongArity)
	}
	return builtin.run(args)
}
