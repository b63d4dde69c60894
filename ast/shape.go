package ast

import (
	"strconv"
	"strings"
)

// Branches returns the label and the children that a drawing of the tree shows for n.
func Branches(n Node) (label string, children []Node) {
	switch n := n.(type) {
	case *Entry:
		switch {
		case n.Expr != nil:
			return Branches(n.Expr)
		case len(n.Bindings) == 1:
			return Branches(n.Bindings[0])
		}
		return "and", nodes(n.Bindings)
	case *Binding:
		return "=", []Node{n.Name, n.Value}
	case *Name:
		return n.Text, nil
	case *Int:
		return n.Decimal, nil
	case *String:
		return `"` + n.Value + `"`, nil
	case *Bool:
		return strconv.FormatBool(n.Value), nil
	case *Nil:
		return "nil", nil
	case *Operator:
		return n.Op.Text(), nil
	case *Negate:
		return "-", []Node{n.Operand}
	case *Binary:
		return n.Op.Text(), []Node{n.Left, n.Right}
	case *Call:
		if op, ok := n.Func.(*Operator); ok && len(n.Args) > 0 {
			return op.Op.Text(), nodes(n.Args)
		}
		return "call", append([]Node{n.Func}, nodes(n.Args)...)
	case *If:
		return "if", []Node{n.Cond, n.Then, n.Else}
	case *Lambda:
		params := make([]string, len(n.Params))
		for i, p := range n.Params {
			params[i] = p.Text
		}
		return "lambda (" + strings.Join(params, " ") + ")", []Node{n.Body}
	case *Let:
		return n.keyword(), append(nodes(n.Bindings), n.Body)
	}
	return "?", nil
}

func (l *Let) keyword() string {
	if l.Rec {
		return "letrec"
	}
	return "let"
}
