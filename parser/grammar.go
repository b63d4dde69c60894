package parser

import (
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Each function here parses the production above it, and is named after its
// non-terminal. ε is the empty string. A right-recursive production, such as
// E1 ::= OPA T E1, is written as a loop.
//
// The calls of p.strict… and those that use p.context or p.limits do not build
// the tree. They check the dialect, prepare error messages and limit nesting.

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
// One token of lookahead cannot tell the definition x = 1 from the expression
// x + 1. So the grammar allows any Exp before the '=', and this function then
// checks that it was a name.
func (p *parser) def(start lexer.Token, left ast.Expr) []*ast.Binding {
	name, ok := left.(*ast.Name)
	if !ok || start.Kind != lexer.Name {
		p.fail(p.notAName(start, left))
	}
	p.advance()
	value := p.exp()
	first := &ast.Binding{Extent: p.extentFrom(start.Span.Start), Name: name, Value: value}
	return p.x(first)
}

// Prog ::= let Bind in Exp end | letrec Bind in Exp end
func (p *parser) prog() ast.Expr {
	keyword := p.openConstruct(lexer.In)
	first := p.bind()
	bindings := p.x(first)
	p.continueConstruct(lexer.End)
	body := p.exp()
	p.closeConstruct()
	rec := keyword.Kind == lexer.Letrec
	return &ast.Let{Extent: p.extentFrom(keyword.Span.Start), Rec: rec, Bindings: bindings, Body: body}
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

// Exp ::= lambda ( Seq_Var ) Exp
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

// Exp ::= if Exp then Exp else Exp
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
	left := p.t()
	return p.e1(start, left)
}

// E1  ::= OPA T E1 | ε
// OPA ::= + | -
//
// The grammar leans right. Handing each E1 the tree so far makes the tree
// lean left, so that 10 - 3 - 2 is (10 - 3) - 2.
func (p *parser) e1(start source.Pos, left ast.Expr) ast.Expr {
	for p.tok.Kind == lexer.Plus || p.tok.Kind == lexer.Minus {
		op := p.advance()
		right := p.t()
		left = p.binary(start, left, op, right)
	}
	return left
}

// T ::= F T1
func (p *parser) t() ast.Expr {
	start := p.tok.Span.Start
	left := p.f()
	return p.t1(start, left)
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
			// In a < b, the '<' was reported and skipped. Pretend that it was
			// a '*', so that the rest of the entry can still be checked.
			op.Kind = lexer.Star
		default:
			return left
		}
		right := p.f()
		left = p.binary(start, left, op, right)
	}
}

// binary makes the node for left op right.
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
	primary := p.p()
	e := p.y(first, primary)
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
		op := p.advance()
		return &ast.Operator{Extent: ast.Extent{Span: op.Span}, Op: kind}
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
	// An Illegal token stood in place of the operand, and has been reported.
	return &ast.Bad{Extent: ast.Extent{Span: p.tok.Span}}
}

// Y ::= ( Seq_Exp ) Y | ε
//
// As in E1, the tree so far is handed on, so f(1)(2) calls the result of f(1).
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

// variable parses the terminal var, which is a name.
func (p *parser) variable() *ast.Name {
	if p.tok.Kind != lexer.Name {
		p.fail(p.nameHint().On(p.expected("a name")))
	}
	name := p.nameOf(p.tok)
	p.strictName(name)
	p.advance()
	return name
}

// constant parses the terminal exp_const: an integer, a string, true, false or nil.
func (p *parser) constant() ast.Expr {
	t := p.advance()
	at := ast.Extent{Span: t.Span}
	text := p.File.Slice(t.Span)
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

// startsOperand reports whether k is in FIRST(P), the set of tokens that can begin a P.
func startsOperand(k lexer.Kind) bool {
	return k == lexer.Name || k.IsConstant() || k.IsOperator() || k == lexer.Let || k == lexer.Letrec || k == lexer.LParen
}

// isInfix reports whether k is one of + - * / %.
func isInfix(k lexer.Kind) bool { return lexer.Plus <= k && k <= lexer.Percent }

// startsExp reports whether k can begin an Exp. It leaves out '-', because after an
// operand that token means subtraction.
func startsExp(k lexer.Kind) bool { return startsOperand(k) || k == lexer.If || k == lexer.Lambda }
