package parser

import (
	"cmp"
	"fmt"

	"lispkit/ast"
	"lispkit/internal/support/draw"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// fail reports a syntax error and gives up on the entry.
func (p *parser) fail(d *source.Diagnostic) {
	// After a lexical error, a syntax error is most likely its echo.
	if !p.illegal {
		d.Hint = cmp.Or(p.habitHint(), d.Hint, p.tokenHint())
		p.report(d)
	}
	panic(skipEntry{})
}

// expected makes the error for a lookahead that does not fit.
func (p *parser) expected(what string) *source.Diagnostic {
	if p.tok.Kind != lexer.EOF {
		return p.File.Errorf(p.tok.Span, "expected %s, found '%s'", what, p.short(p.tok.Span))
	}
	// Point just after the last token, not below the blank lines that follow it.
	d := p.File.Errorf(source.Span{Start: p.prev.Span.End, End: p.prev.Span.End}, "expected %s, found the end of the input", what)
	d.Awaits = cmp.Or(p.innermost().awaits.Text(), "...")
	return d
}

func (p *parser) innermost() opener {
	if len(p.open) == 0 {
		return opener{}
	}
	return p.open[len(p.open)-1]
}

// unclosed fails, and also points at what opened the innermost construct.
func (p *parser) unclosed(what string) { p.fail(p.withOpener(p.expected(what))) }

func (p *parser) withOpener(d *source.Diagnostic) *source.Diagnostic {
	open := p.innermost()
	d.Notes = []source.Note{{
		Location: source.Location{File: p.File, Span: open.Span},
		Message:  fmt.Sprintf("this '%s' still needs its '%s'", open.Kind.Text(), open.awaits.Text()),
	}}
	return d
}

func (p *parser) afterArgument(callee ast.Expr, args []ast.Expr) {
	d := p.expected("',' or ')' after this argument")
	if !startsExp(p.tok.Kind) {
		p.fail(p.withOpener(d))
	}
	if p.startsLine() {
		d = p.withOpener(d)
	}
	_, inner := args[len(args)-1].(*ast.Operator)
	if _, outer := callee.(*ast.Operator); inner && outer {
		p.fail(d.WithHint("calls are not written in prefix form: for (car (cdr l)) write car(cdr(l))"))
	}
	example := "f(a, b)"
	if next := *p.scanner; len(args) == 1 && next.Next().Kind == lexer.RParen {
		example = fmt.Sprintf("%s(%s, %s)", p.short(callee.Range()), p.short(args[0].Range()), p.short(p.tok.Span))
	}
	p.fail(d.WithHint("separate arguments with commas: " + example))
}

func (p *parser) noOperand() {
	d := p.expected("an expression")
	switch kind := p.tok.Kind; {
	case kind == lexer.If, kind == lexer.Lambda:
		d.Message = fmt.Sprintf("'%s' cannot be an operand as it stands", kind.Text())
		d.Hint = fmt.Sprintf("put parentheses around it: (%s …)", kind.Text())
	case kind == lexer.RParen && p.prev.Kind == lexer.Comma:
		d.Hint = "remove the comma after the last argument"
	case kind == lexer.RParen && p.prev.Kind == lexer.LParen:
		d.Hint = "the empty list is written nil"
	case p.prev.Kind == lexer.LParen && lexer.Plus <= kind && kind <= lexer.Percent:
		d.Hint = fmt.Sprintf("arithmetic is infix: write 1 %s 2, not (%[1]s 1 2)", kind.Text())
	case kind == lexer.Dollar && (p.prev.Kind == lexer.Dollar || p.prev.Kind == lexer.EOF):
		d.Hint = "an entry cannot be empty; remove this $"
	case kind == lexer.EOF && len(p.open) > 0:
		d = p.withOpener(d)
	default:
		d.Hint = "something is missing before this"
		if p.prev.Kind != lexer.EOF {
			d.Hint = fmt.Sprintf("a value must follow '%s'", p.short(p.prev.Span))
		}
	}
	p.fail(d)
}

func (p *parser) notAName(start lexer.Token, left ast.Expr) *source.Diagnostic {
	d := p.File.Errorf(p.from(start.Span.Start).Span, "only a name can be defined with '='")
	switch left.(type) {
	case *ast.Call:
		d.Hint = functionHint + "; " + compareHint
	case *ast.Operator, *ast.Bool, *ast.Nil:
		d.Hint = reservedHint(p.short(left.Range()))
	default:
		d.Hint = compareHint
	}
	return d
}

func (p *parser) short(s source.Span) string { return draw.Shorten(p.File.Slice(s), 30) }
