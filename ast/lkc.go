package ast

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/haskell"
	"lispkit/internal/support/limit"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// constructors maps each operator to its constructor in LKC, the course's Haskell type for
// trees.
var constructors = [...]string{
	lexer.Plus: "ADD", lexer.Minus: "SUB", lexer.Star: "MULT", lexer.Slash: "DIV", lexer.Percent: "REM",
	lexer.Eq: "EQC", lexer.Leq: "LEQC", lexer.Car: "CARC", lexer.Cdr: "CDRC", lexer.Cons: "CONSC", lexer.Atom: "ATOMC",
}

func writeLKC(out *draw.Writer, s *Script) (err error) {
	defer limit.Catch(&err)
	// Write to io.Discard first, so that an error is found before anything is printed.
	for _, w := range []*draw.Writer{draw.NewWriter(io.Discard), out} {
		for _, e := range s.Entries {
			writePieces(w, []piece{{node: e}, text("\n")}, func(n Node) []piece { return lkcPieces(s.File, n) })
		}
	}
	return nil
}

// lkcPieces returns n as Haskell's derived Show would print it. If the LKC type cannot
// represent n, it panics with a diagnostic, which writeLKC catches.
func lkcPieces(file *source.File, n Node) []piece {
	refuse := func(what string) *source.Diagnostic {
		return file.Errorf(n.Range(), "the LKC type cannot hold %s", what).WithHint("the other tree formats can show it")
	}
	switch n := n.(type) {
	case *Entry:
		if n.Expr == nil {
			panic(refuse("a definition"))
		}
		return []piece{{node: n.Expr}}
	case *Binding:
		return listOf("(", ",", ")", []Node{n.Name, n.Value})
	case *Name:
		return []piece{text("VAR " + haskell.Quote(n.Text))}
	case *Int:
		if n.Decimal[0] == '-' {
			return []piece{text("NUM (" + n.Decimal + ")")}
		}
		return []piece{text("NUM " + n.Decimal)}
	case *String:
		return []piece{text("STRI " + haskell.Quote(n.Value))}
	case *Bool:
		if n.Value {
			return []piece{text("BOO True")}
		}
		return []piece{text("BOO False")}
	case *Nil:
		return []piece{text("NIL")}
	case *Operator:
		panic(refuse("an operator used as a value"))
	case *Negate:
		return applyConstructor("SUB (NUM 0)", n.Operand)
	case *Binary:
		return applyConstructor(constructors[n.Op], n.Left, n.Right)
	case *Call:
		op, ok := n.Func.(*Operator)
		if !ok {
			return slices.Concat(applyConstructor("CALL", n.Func), listOf(" [", ",", "]", nodes(n.Args)))
		}
		if len(n.Args) != op.Arity() {
			panic(refuse(op.Op.Text() + " with the wrong number of arguments: it takes " + strconv.Itoa(op.Arity())))
		}
		return applyConstructor(constructors[op.Op], n.Args...)
	case *If:
		return applyConstructor("IFC", n.Cond, n.Then, n.Else)
	case *Lambda:
		return slices.Concat(listOf("LAMBDAC [", ",", "]", nodes(n.Params)), applyConstructor("", n.Body))
	case *Let:
		constructor := strings.ToUpper(n.keyword()) + "C"
		return slices.Concat(applyConstructor(constructor, n.Body), listOf(" [", ",", "]", nodes(n.Bindings)))
	}
	panic(refuse("an expression with errors"))
}

// applyConstructor returns a constructor with its arguments, as in CONSC (NUM 1) NIL.
func applyConstructor(constructor string, args ...Expr) []piece {
	pieces := []piece{text(constructor)}
	for _, arg := range args {
		if _, bare := arg.(*Nil); bare {
			pieces = append(pieces, text(" NIL"))
		} else {
			pieces = append(pieces, text(" ("), piece{node: arg}, text(")"))
		}
	}
	return pieces
}
