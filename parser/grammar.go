package parser

import (
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// A production that ends in itself, such as E1 ::= OPA T E1, is a loop here.

// Script ::= Entry Rest | ε
// Rest   ::= '$' Script | ε
func (p *parser) script() {
	for first := true; p.tok.Kind != lexer.EOF; first = false {
		if catch[skipEntry](func() { p.entry(first) }) {
			p.recoverEntry()
		}
		p.context.endEntry()
		p.accept(lexer.Dollar)
	}
	p.strictEnd()
}

// Entry ::= Exp Def
func (p *parser) entry(first bool) {
	start := p.tok
	entry := &ast.Entry{Expr: p.exp()}
	if p.tok.Kind == lexer.Equals {
		entry.Bindings = p.def(start, entry.Expr)
		entry.Expr = nil
	}
	if p.tok.Kind != lexer.Dollar && p.tok.Kind != lexer.EOF || p.context.unreliable {
		p.fail(p.expected("an operator or '$'"))
	}
	entry.Extent = p.extentFrom(start.Span.Start)
	p.strictEntry(entry, start, first)
	p.Entries = append(p.Entries, entry)
}

// Def ::= = Exp X | ε
//
// One token of lookahead cannot tell a definition from an expression, so the
// grammar allows any Exp before the '=', and this action only a name.
func (p *parser) def(start lexer.Token, left ast.Expr) []*ast.Binding {
	name, ok := left.(*ast.Name)
	if !ok || start.Kind != lexer.Name {
		p.fail(p.notAName(start, left))
	}
	p.advance()
	value := p.exp()
	return p.x(&ast.Binding{Extent: p.extentFrom(start.Span.Start), Name: name, Value: value})
}

// Prog ::= let Bind in Exp end | letrec Bind in Exp end
func (p *parser) prog() ast.Expr {
	keyword := p.openConstruct(lexer.In)
	bindings := p.x(p.bind())
	p.continueConstruct(lexer.End)
	body := p.exp()
	p.closeConstruct()
	return &ast.Let{Extent: p.extentFrom(keyword.Span.Start), Rec: keyword.Kind == lexer.Letrec, Bindings: bindings, Body: body}
}

// Bind ::= var = Exp X
func (p *parser) bind() *ast.Binding {
	before := p.prev
	name := p.variable()
	if !p.accept(lexer.Equals) {
		p.fail(p.bindingHint(before, p.prev).On(p.expected("'=' after this name")))
	}
	value := p.exp()
	return &ast.Binding{Extent: p.extentFrom(name.Span.Start), Name: name, Value: value}
}

// X ::= and Bind | ε
func (p *parser) x(first *ast.Binding) []*ast.Binding {
	bindings := []*ast.Binding{first}
	for p.accept(lexer.And) {
		bindings = append(bindings, p.bind())
	}
	return bindings
}

// Exp ::= lambda ( Seq_Var ) Exp | if Exp then Exp else Exp | ExpA
func (p *parser) exp() (e ast.Expr) {
	p.nest()
	first := p.tok
	p.dialect.noteExpStart(first)
	switch first.Kind {
	case lexer.Lambda:
		e = p.lambda()
	case lexer.If:
		e = p.conditional()
	default:
		e = p.expA()
	}
	p.unnest()
	p.context.noteExp(first, p.prev)
	return e
}

func (p *parser) lambda() ast.Expr {
	start := p.advance().Span.Start
	if p.tok.Kind != lexer.LParen {
		p.fail(hint.Parameters.With().On(p.expected("'(' after 'lambda'")))
	}
	p.openConstruct(lexer.RParen)
	params := p.seqVar()
	p.closeConstruct()
	body := p.exp()
	return &ast.Lambda{Extent: p.extentFrom(start), Params: params, Body: body}
}

func (p *parser) conditional() ast.Expr {
	start := p.openConstruct(lexer.Then).Span.Start
	cond := p.exp()
	p.continueConstruct(lexer.Else)
	then := p.exp()
	p.closeConstruct()
	otherwise := p.exp()
	return &ast.If{Extent: p.extentFrom(start), Cond: cond, Then: then, Else: otherwise}
}

// ExpA ::= T E1
func (p *parser) expA() ast.Expr {
	start := p.tok.Span.Start
	return p.e1(start, p.t())
}

// E1  ::= OPA T E1 | ε
// OPA ::= + | -
//
// The grammar leans right. Handing each E1 the tree so far makes the tree
// lean left, so that 10 - 3 - 2 is (10 - 3) - 2.
func (p *parser) e1(start source.Pos, left ast.Expr) ast.Expr {
	for p.tok.Kind == lexer.Plus || p.tok.Kind == lexer.Minus {
		op := p.advance()
		left = p.binary(start, left, op, p.t())
	}
	return left
}

// T ::= F T1
func (p *parser) t() ast.Expr {
	start := p.tok.Span.Start
	return p.t1(start, p.f())
}

// T1  ::= OPM F T1 | ε
// OPM ::= * | / | %
func (p *parser) t1(start source.Pos, left ast.Expr) ast.Expr {
	for {
		op := p.tok
		switch {
		case op.Kind == lexer.Percent:
			p.strictRemainder()
			p.advance()
		case op.Kind == lexer.Star, op.Kind == lexer.Slash:
			p.advance()
		case p.context.afterIllegal && startsOperand(op.Kind):
			op.Kind = lexer.Star // in place of a foreign operator, already reported
		default:
			return left
		}
		left = p.binary(start, left, op, p.f())
	}
}

func (p *parser) binary(start source.Pos, left ast.Expr, op lexer.Token, right ast.Expr) ast.Expr {
	return &ast.Binary{Extent: p.extentFrom(start), Op: op.Kind, OpPos: op.Span.Start, Left: left, Right: right}
}

// F ::= - F | P Y
func (p *parser) f() ast.Expr {
	first := p.tok
	if first.Kind == lexer.Minus {
		p.strictNegation()
		p.nest()
		p.advance()
		operand := p.f()
		p.unnest()
		return &ast.Negate{Extent: p.extentFrom(first.Span.Start), Operand: operand}
	}
	atStart := p.dialect.isExpStart(first)
	outer := p.limits.startOperand()
	e := p.y(first, p.p())
	p.limits.endOperand(outer)
	p.context.noteOperand(first)
	p.strictOperand(first, e, atStart)
	return e
}

// P   ::= var | exp_const | OPP | Prog | ( Exp )
// OPP ::= cons | car | cdr | eq | leq | atom
func (p *parser) p() ast.Expr {
	switch kind := p.tok.Kind; {
	case kind == lexer.Name:
		return p.variable()
	case kind.IsConstant():
		return p.constant()
	case kind.IsOperator():
		return &ast.Operator{Extent: ast.Extent{Span: p.advance().Span}, Op: kind}
	case kind == lexer.Let, kind == lexer.Letrec:
		return p.prog()
	case kind == lexer.LParen:
		p.openConstruct(lexer.RParen)
		first := p.tok
		e := p.exp()
		p.strictParentheses(first, e)
		p.closeConstruct()
		return e
	case !p.context.afterIllegal:
		p.failNoOperand()
	}
	return &ast.Bad{Extent: ast.Extent{Span: p.tok.Span}}
}

// Y ::= ( Seq_Exp ) Y | ε
func (p *parser) y(first lexer.Token, callee ast.Expr) ast.Expr {
	for calls := 0; p.tok.Kind == lexer.LParen && !p.context.afterIllegal; calls++ {
		if p.startsNextArgument(first, calls) {
			break
		}
		p.strictCall(first, calls)
		p.nestCall()
		p.openCall()
		args := p.seqExp()
		p.closeCall(callee, args)
		callee = &ast.Call{Extent: p.extentFrom(first.Span.Start), Func: callee, Args: args}
	}
	return callee
}

// Seq_Exp ::= Exp Sep_Exp | ε
// Sep_Exp ::= , Exp Sep_Exp | ε
func (p *parser) seqExp() (args []ast.Expr) {
	if p.dialect.spacedArguments {
		return p.spacedSeqExp()
	}
	if p.tok.Kind == lexer.RParen && !p.context.afterIllegal {
		return nil
	}
	args = append(args, p.exp())
	for p.accept(lexer.Comma) {
		args = append(args, p.exp())
	}
	return args
}

// Seq_Var ::= var Sep_Var | ε
// Sep_Var ::= , var Sep_Var | var Sep_Var | ε
func (p *parser) seqVar() (params []*ast.Name) {
	for p.tok.Kind != lexer.RParen && p.tok.Kind != lexer.EOF {
		if params != nil && p.accept(lexer.Comma) {
			p.reportExtension(p.prev.Span, "a comma between parameters")
		}
		params = append(params, p.variable())
	}
	return params
}

// var
func (p *parser) variable() *ast.Name {
	if p.tok.Kind != lexer.Name {
		p.fail(p.nameHint().On(p.expected("a name")))
	}
	name := p.nameOf(p.tok)
	p.strictName(name)
	p.advance()
	return name
}

// exp_const
func (p *parser) constant() ast.Expr {
	t := p.advance()
	at, text := ast.Extent{Span: t.Span}, p.File.Slice(t.Span)
	switch t.Kind {
	case lexer.Int:
		return &ast.Int{Extent: at, Decimal: decimal(text)}
	case lexer.String:
		return &ast.String{Extent: at, Value: text[1 : len(text)-1]}
	case lexer.Nil:
		return &ast.Nil{Extent: at}
	}
	return &ast.Bool{Extent: at, Value: t.Kind == lexer.True}
}

// decimal returns an integer literal in the usual notation: ~007 becomes -7.
func decimal(literal string) string {
	digits := strings.TrimLeft(literal, "~0")
	switch {
	case digits == "":
		return "0"
	case literal[0] == '~':
		return "-" + digits
	}
	return digits
}

func startsOperand(k lexer.Kind) bool {
	return k == lexer.Name || k.IsConstant() || k.IsOperator() || k == lexer.Let || k == lexer.Letrec || k == lexer.LParen
}

func isInfix(k lexer.Kind) bool { return lexer.Plus <= k && k <= lexer.Percent }

func startsExp(k lexer.Kind) bool { return startsOperand(k) || k == lexer.If || k == lexer.Lambda }
