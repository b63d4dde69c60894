package parser

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// dialectState is what the parser tracks for the strict and original dialects.
type dialectState struct {
	expStart        source.Pos   // where the most recent Exp began
	spacedArguments bool         // arguments are separated by spaces, as in f(a b)
	missingCommas   []source.Pos // where the other dialects would then need a comma
}

// noteExpStart records that an Exp begins with the token first.
func (d *dialectState) noteExpStart(first lexer.Token) { d.expStart = first.Span.Start }

// isExpStart reports whether t is the first token of the most recent Exp.
func (d *dialectState) isExpStart(t lexer.Token) bool { return t.Span.Start == d.expStart }

// reportExtension reports, in the strict dialect, a construct that it lacks.
func (p *parser) reportExtension(at source.Span, what string) {
	if p.Strict {
		p.reportExtensionWith(at, what, hint.OnlyCourse.With())
	}
}

func (p *parser) reportExtensionWith(at source.Span, what string, instead *hint.Hint) {
	if p.Strict {
		p.report(instead.On(p.File.Errorf(at, "%s needs the default dialect", what)))
	}
}

func (p *parser) strictComment() {
	if p.Strict {
		p.reportExtensionWith(p.tok.Span, "a comment", cmp.Or(hashHint(p.text(p.tok)), hint.OnlyCourse.With()))
	}
}

func (p *parser) strictRemainder() {
	if p.Strict {
		p.reportExtensionWith(p.tok.Span, "the operator %", hint.Remainder.With())
	}
}

func (p *parser) strictNegation() {
	if p.Strict {
		p.reportExtensionWith(p.tok.Span, "unary minus", hint.Negative.With())
	}
}

func (p *parser) strictEntry(e *ast.Entry, start lexer.Token, first bool) {
	switch {
	case !first:
		p.reportExtension(start.Span, "a script of several entries")
	case e.Expr == nil:
		p.reportExtension(start.Span, "a definition")
	case start.Kind != lexer.Let && start.Kind != lexer.Letrec:
		p.reportExtension(start.Span, "an expression as a program, outside let … end,")
	}
}

func (p *parser) strictEnd() {
	if !p.Strict || len(p.errors) > 0 || p.prev.Kind == lexer.Dollar {
		return
	}
	if len(p.Entries) == 0 {
		p.reportExtension(source.Span{}, "an empty program")
		return
	}
	d := hint.FinalDollar.With().Inserting(p.prev.Span.End, " $").On(p.expected("'$' to end the program"))
	d.Awaits = lexer.Dollar.Text()
	p.report(d)
}

// strictOperand checks an F. There, cons(…) and let … end are whole
// expressions only; atStart tells whether this one began an expression.
func (p *parser) strictOperand(first lexer.Token, e ast.Expr, atStart bool) {
	if !p.Strict {
		return
	}
	_, bare := e.(*ast.Operator)
	whole := atStart && !isInfix(p.tok.Kind)
	switch {
	case bare && first.Kind.IsOperator():
		p.reportExtension(first.Span, "the operator "+first.Kind.Text()+" as a value")
	case whole:
	case first.Kind.IsOperator():
		p.reportExtension(first.Span, "the prefix operator "+first.Kind.Text()+" as an operand")
	case first.Kind == lexer.Let, first.Kind == lexer.Letrec:
		p.reportExtension(first.Span, first.Kind.Text()+" … end as an operand")
	}
}

func (p *parser) strictParentheses(first lexer.Token, e ast.Expr) {
	if _, arithmetic := e.(*ast.Binary); !arithmetic && (first.Kind.IsKeyword() || first.Kind.IsOperator()) {
		p.reportExtension(first.Span, "'"+first.Kind.Text()+"' in parentheses")
	}
}

func (p *parser) strictCall(first lexer.Token, callsBefore int) {
	switch {
	case callsBefore > 0:
		p.reportExtension(p.tok.Span, "a chained call")
	case first.Kind != lexer.Name && !first.Kind.IsOperator():
		p.reportExtension(p.tok.Span, "a call of anything but a name")
	}
}

func (p *parser) strictName(name *ast.Name) {
	switch {
	case !p.Strict:
	case strings.Contains(name.Text, "_"):
		p.reportExtension(name.Span, "an underscore (_) in a name")
	case utf8.RuneCountInString(name.Text) < len(name.Text):
		p.reportExtension(name.Span, "a non-ASCII letter in a name")
	}
}
