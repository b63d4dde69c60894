// Package format lays out LispKit source in its one style.
//
// The tree says where lines may break, and the tokens are copied as they are,
// each with the comments and the blank line before it. Nothing else of the old
// layout is read, so formatting twice changes nothing.
package format

import (
	"context"
	"slices"

	"lispkit/ast"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Source formats a file that has no syntax error. In the original dialect it adds the commas.
func Source(ctx context.Context, file *source.File, options parser.Options) (string, error) {
	script, err := parser.Parse(ctx, file, options)
	if err != nil {
		return "", err
	}
	f, w := formatter{newTokens(file)}, &writer{lineEnds: 1}
	for _, entry := range script.Entries {
		w.write(join(f.gap(), f.entry(entry), newLine()), 0, 0, false)
	}
	w.write(f.gap(), 0, 0, false)
	if w.out.Len() > 0 {
		w.out.WriteString("\n")
	}
	return w.out.String(), nil
}

// formatter's methods take tokens, so they are called in the order of the source.
type formatter struct{ *tokens }

func blank() piece { return text(" ") }

func (f formatter) entry(e *ast.Entry) piece {
	var body piece
	if e.Expr != nil {
		body = f.expr(e.Expr)
	} else {
		body = f.bindings(e.Bindings, newLine())
	}
	if f.next.Kind != lexer.Dollar {
		return body
	}
	return join(body, blank(), f.take())
}

func (f formatter) bindings(all []*ast.Binding, between piece) piece {
	var parts []piece
	for i, b := range all {
		if i > 0 {
			parts = append(parts, between, f.take(), blank())
		}
		parts = append(parts, f.take(), blank(), f.take())
		switch b.Value.(type) {
		case *ast.Lambda, *ast.Call: // they start beside the name, and break inside
			parts = append(parts, blank(), f.expr(b.Value))
		default:
			parts = append(parts, f.hanging(b.Value))
		}
	}
	return join(parts...)
}

// hanging puts e on this line if it fits, and otherwise under it.
func (f formatter) hanging(e ast.Expr) piece { return group(indent(space(), f.expr(e))) }

func (f formatter) inParentheses(e ast.Expr) bool { return f.next.Span.Start < e.Range().Start }

func (f formatter) expr(e ast.Expr) piece { return join(f.gap(), f.form(e)) }

func (f formatter) form(e ast.Expr) piece {
	if f.inParentheses(e) {
		return group(f.take(), indent(softBreak(), f.expr(e)), softBreak(), f.take())
	}
	switch e := e.(type) {
	case *ast.Negate:
		return f.negation(e)
	case *ast.Binary:
		return f.chain(e)
	case *ast.Call:
		return f.call(e)
	case *ast.If:
		return f.conditional(e)
	case *ast.Lambda:
		return f.lambda(e)
	case *ast.Let:
		head := join(f.take(), blank(), f.bindings(e.Bindings, space()))
		return group(head, space(), f.gap(), group(f.take(), indent(space(), f.expr(e.Body)), space(), f.take()))
	}
	return f.take()
}

func (f formatter) negation(e *ast.Negate) piece {
	minus := f.take()
	if f.next.Kind == lexer.Minus {
		return join(minus, blank(), f.expr(e.Operand))
	}
	return join(minus, f.expr(e.Operand))
}

func isSum(e *ast.Binary) bool { return e.Op == lexer.Plus || e.Op == lexer.Minus }

// chain breaks a + b * c only after its loosest operators.
func (f formatter) chain(e *ast.Binary) piece {
	operands := []ast.Expr{e.Right}
	first := e.Left
	for {
		left, ok := first.(*ast.Binary)
		if !ok || isSum(left) != isSum(e) || f.inParentheses(left) {
			break
		}
		operands, first = append(operands, left.Right), left.Left
	}
	slices.Reverse(operands)
	head, fills := f.expr(first), allAreWords(operands)
	var rest []piece
	for _, operand := range operands {
		rest = append(rest, blank(), f.take(), f.item(operand, fills))
	}
	return group(head, indent(rest...))
}

// item is one of a series. Those that fill lines share them, and the others get one each.
func (f formatter) item(e ast.Expr, fills bool) piece {
	if fills {
		return group(space(), f.expr(e))
	}
	return join(space(), f.expr(e))
}

func allAreWords(all []ast.Expr) bool {
	return !slices.ContainsFunc(all, func(e ast.Expr) bool {
		switch e.(type) {
		case *ast.Name, *ast.Int, *ast.String, *ast.Bool, *ast.Nil, *ast.Operator:
			return false
		}
		return true
	})
}

// comma supplies the one that the original dialect lacks.
func (f formatter) comma() piece {
	if f.next.Kind == lexer.Comma {
		return f.take()
	}
	return text(",")
}

func (f formatter) call(e *ast.Call) piece {
	if isCons(e) && isCons(e.Args[1]) {
		return f.consChain(e)
	}
	callee := join(f.expr(e.Func), f.take())
	if len(e.Args) == 0 {
		return join(callee, f.take())
	}
	args, fills := []piece{softBreak(), f.expr(e.Args[0])}, allAreWords(e.Args)
	for _, arg := range e.Args[1:] {
		args = append(args, f.comma(), f.item(arg, fills))
	}
	return join(callee, group(indent(args...), softBreak(), f.take()))
}

func isCons(e ast.Expr) bool {
	call, ok := e.(*ast.Call)
	if !ok || len(call.Args) != 2 {
		return false
	}
	operator, ok := call.Func.(*ast.Operator)
	return ok && operator.Op == lexer.Cons
}

// consChain fills lines with cons(1, cons(2, …)), which is a list and not a staircase.
func (f formatter) consChain(e *ast.Call) piece {
	link := func(e *ast.Call) piece { return join(f.expr(e.Func), f.take(), f.expr(e.Args[0]), f.comma()) }
	first, links := link(e), 1
	var rest []piece
	for ; isCons(e.Args[1]) && !f.inParentheses(e.Args[1]); links++ {
		e = e.Args[1].(*ast.Call)
		rest = append(rest, group(space(), link(e)))
	}
	rest = append(rest, f.item(e.Args[1], true))
	for range links {
		rest = append(rest, f.take())
	}
	return join(first, indent(rest...))
}

// conditional gives each test of an else-if chain a line, even if all would fit on one.
func (f formatter) conditional(e *ast.If) piece {
	var parts []piece
	for {
		parts = append(parts, f.take(), blank(), indent(f.expr(e.Cond)), blank(), f.take(), f.hanging(e.Then), space(), f.take())
		next, chained := e.Else.(*ast.If)
		if !chained || f.inParentheses(next) || f.hasGap() { // an if that starts a line has its own else under it
			return group(append(parts, f.hanging(e.Else))...)
		}
		parts[len(parts)-2] = newLine()
		parts, e = append(parts, blank()), next
	}
}

func (f formatter) lambda(e *ast.Lambda) piece {
	open := join(f.take(), f.take())
	var params []piece
	for i := range e.Params {
		if i == 0 {
			params = append(params, f.take())
		} else {
			params = append(params, f.takeIf(lexer.Comma), group(space(), f.take()))
		}
	}
	head := join(open, indent(indent(params...)), f.take())
	if _, curried := e.Body.(*ast.Lambda); curried {
		return join(head, group(indent(space())), f.expr(e.Body))
	}
	return join(head, f.hanging(e.Body))
}
