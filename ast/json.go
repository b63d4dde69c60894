package ast

import (
	"fmt"
	"slices"
	"strconv"

	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// jsonPieces returns n as a JSON object with its type, its range and its fields.
func jsonPieces(file *source.File, n Node) []piece {
	object := func(kind string, fields ...[]piece) []piece {
		start, end := file.Position(n.Range().Start), file.Position(n.Range().End)
		open := fmt.Sprintf(`{"type":"%s","range":{"start":{"line":%d,"column":%d},"end":{"line":%d,"column":%d}}`,
			kind, start.Line, start.Column, end.Line, end.Column)
		return slices.Concat([]piece{text(open)}, slices.Concat(fields...), []piece{text("}")})
	}
	raw := func(key, value string) []piece { return []piece{text(`,"` + key + `":` + value)} }
	quoted := func(key, value string) []piece { return raw(key, draw.JSON(value, "")) }
	child := func(key string, value Node) []piece { return append(raw(key, ""), piece{node: value}) }
	list := func(key string, items []Node) []piece { return listOf(`,"`+key+`":[`, ",", "]", items) }

	switch n := n.(type) {
	case *Entry:
		if n.Expr != nil {
			return []piece{{node: n.Expr}}
		}
		return object("definition", list("bindings", nodes(n.Bindings)))
	case *Binding:
		return object("binding", child("name", n.Name), child("value", n.Value))
	case *Name:
		return object("name", quoted("name", n.Text))
	case *Int:
		// A string, because most readers of JSON round large numbers.
		return object("int", quoted("value", n.Decimal))
	case *String:
		return object("string", quoted("value", n.Value))
	case *Bool:
		return object("bool", raw("value", strconv.FormatBool(n.Value)))
	case *Nil:
		return object("nil")
	case *Operator:
		return object("operator", quoted("op", n.Op.Text()))
	case *Negate:
		return object("negate", child("operand", n.Operand))
	case *Binary:
		return object("binary", quoted("op", n.Op.Text()), child("left", n.Left), child("right", n.Right))
	case *Call:
		return object("call", child("function", n.Func), list("args", nodes(n.Args)))
	case *If:
		return object("if", child("cond", n.Cond), child("then", n.Then), child("else", n.Else))
	case *Lambda:
		return object("lambda", list("params", nodes(n.Params)), child("body", n.Body))
	case *Let:
		return object(n.keyword(), list("bindings", nodes(n.Bindings)), child("body", n.Body))
	}
	return object("bad")
}
