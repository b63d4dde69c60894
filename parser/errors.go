package parser

import (
	"cmp"
	"fmt"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/draw"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// expected makes the error "expected what, found …" for the lookahead.
func (p *parser) expected(what string) *source.Diagnostic {
	if p.tok.Kind != lexer.EOF {
		return p.File.Errorf(p.tok.Span, "expected %s, found '%s'", what, p.excerpt(p.tok.Span))
	}
	// Point just after the last token, not below the blank lines that follow it.
	end := source.Span{Start: p.prev.Span.End, End: p.prev.Span.End}
	d := p.File.Errorf(end, "expected %s, found the end of the input", what)
	d.Awaits = cmp.Or(p.innermost().awaits.Text(), "...")
	return d
}

// innermost returns the opener of the innermost unfinished construct. If there is none, it
// returns the zero opener, whose Kind is EOF.
func (p *parser) innermost() opener {
	if len(p.open) == 0 {
		return opener{}
	}
	return p.open[len(p.open)-1]
}

// failUnclosed fails because the innermost construct lacks the token that it needs.
func (p *parser) failUnclosed(what string) { p.fail(p.withOpener(p.expected(what))) }

// withOpener adds a note to d that points at the start of the innermost construct.
func (p *parser) withOpener(d *source.Diagnostic) *source.Diagnostic {
	open := p.innermost()
	d.Notes = []source.Note{{
		Location: source.Location{File: p.File, Span: open.Span},
		Message:  fmt.Sprintf("this '%s' still needs its '%s'", open.Kind.Text(), open.awaits.Text()),
	}}
	return d
}

// failAfterArgument fails because an argument is followed by neither ',' nor ')'. It tries
// to tell a missing comma, f(a b), from Lisp's syntax, (car (cdr l)).
func (p *parser) failAfterArgument(callee ast.Expr, args []ast.Expr) {
	if p.dialect.spacedArguments {
		p.failUnclosed("another argument or ')'")
	}
	d := p.expected("',' or ')' after this argument")
	if !startsExp(p.tok.Kind) {
		p.fail(p.withOpener(d))
	}
	if p.startsLine() {
		d = p.withOpener(d)
	}
	_, argIsOperator := args[len(args)-1].(*ast.Operator)
	_, calleeIsOperator := callee.(*ast.Operator)
	switch callee.(type) {
	case *ast.Int, *ast.String, *ast.Bool, *ast.Nil:
		p.fail(hint.PrintedList.With().On(d))
	}
	before := p.File.Text[:callee.Range().Start]
	after := p.File.Text[callee.Range().End:]
	opensLine := strings.TrimSpace(before[strings.LastIndexAny(before, "\n$")+1:]) == "("
	if argIsOperator && calleeIsOperator || opensLine && strings.HasPrefix(after, " (") {
		p.fail(hint.PrefixCall.With().On(d))
	}
	if name, _ := ast.Branches(callee); name == "error" && p.tok.Kind == lexer.Name {
		p.fail(hint.Quotes.With(`error("no such key")`).On(d))
	}
	example := "f(a, b)"
	if len(args) == 1 && p.peek() == lexer.RParen {
		example = fmt.Sprintf("%s(%s, %s)", p.excerpt(callee.Range()), p.excerpt(args[0].Range()), p.excerpt(p.tok.Span))
	}
	p.context.commaExample = cmp.Or(p.context.commaExample, example)
	p.fail(hint.Commas.With(example).Inserting(p.prev.Span.End, ",").On(d))
}

// failNoOperand fails because the lookahead cannot begin an operand.
func (p *parser) failNoOperand() {
	d := p.expected("an expression")
	kind, prev := p.tok.Kind, p.prev.Kind
	endsArgument := func(k lexer.Kind) bool { return k == lexer.Comma || k == lexer.RParen }
	beforePrev := strings.TrimSpace(p.File.Text[:p.prev.Span.Start])
	var advice *hint.Hint
	switch {
	case kind == lexer.And && p.peek() == lexer.LParen:
		advice = hint.AndIsNoOperator.With()
	case kind == lexer.If, kind == lexer.Lambda:
		d.Message = fmt.Sprintf("'%s' cannot be an operand as it stands", kind.Text())
		advice = hint.Parenthesise.With()
	case kind == lexer.RParen && prev == lexer.Comma:
		advice = hint.LastComma.With().Replacing(p.prev.Span, "")
	case kind == lexer.RParen && prev == lexer.LParen:
		advice = hint.EmptyList.With().Replacing(source.Span{Start: p.prev.Span.Start, End: p.tok.Span.End}, "nil")
	case isInfix(kind) && (prev == lexer.LParen || prev == lexer.Comma) && endsArgument(p.peek()):
		advice = hint.OperatorAsValue.With(kind.Text()).Replacing(p.tok.Span, "lambda(a b) a "+kind.Text()+" b")
	case prev == lexer.Minus && endsArgument(kind) &&
		(strings.HasSuffix(beforePrev, "(") || strings.HasSuffix(beforePrev, ",")):
		advice = hint.OperatorAsValue.With("-").Replacing(p.prev.Span, "lambda(a b) a - b")
	case prev == lexer.LParen && isInfix(kind):
		advice = hint.PrefixArithmetic.With(kind.Text())
	case kind == lexer.Dollar && (prev == lexer.Dollar || prev == lexer.EOF):
		advice = hint.EmptyEntry.With().Replacing(p.tok.Span, "")
	case kind == lexer.EOF && len(p.open) > 0:
		d = p.withOpener(d)
		advice = hint.ValueMustFollow.With(p.excerpt(p.prev.Span))
	case prev == lexer.EOF, prev == lexer.Dollar:
		advice = hint.Missing.With()
	default:
		advice = hint.ValueMustFollow.With(p.excerpt(p.prev.Span))
	}
	p.fail(advice.On(d))
}

// notAName makes the error for a definition whose left side is not a name, as in f(x) = 1.
func (p *parser) notAName(start lexer.Token, left ast.Expr) *source.Diagnostic {
	d := p.File.Errorf(p.extentFrom(start.Span.Start).Span, "only a name can be defined with '='")
	switch left.(type) {
	case *ast.Call:
		if params, ok := p.equationParams(start); ok && start.Kind == lexer.Name {
			return hint.DefineFunction.With(p.text(start), params).On(d)
		}
		return hint.DefineOrCompare.With("f", "x").On(d)
	case *ast.Operator, *ast.Bool, *ast.Nil:
		return hint.Reserved.With(p.excerpt(left.Range())).On(d)
	}
	if h := p.hyphenatedNameHint(start); h != nil && h.Fix.Span == d.Span {
		return h.On(d)
	}
	return hint.Equal.With().On(d)
}

// excerpt returns the text of s, shortened to fit in a message.
func (p *parser) excerpt(s source.Span) string { return draw.Shorten(p.File.Slice(s), 30) }
