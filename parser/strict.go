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

// The strict dialect is the course's grammar. It is a subset of the default
// dialect, so the same functions parse both. They call the checks in this file,
// which report each extension by name. That is clearer than a syntax error.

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

// reportExtension reports a construct that only the default dialect has. It does nothing
// in the default dialect.
func (p *parser) reportExtension(at source.Span, what string) {
	if p.Strict {
		p.reportExtensionWith(at, what, hint.OnlyCourse.With())
	}
}

// reportExtensionWith is like reportExtension, with a hint about what to write instead.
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

// strictEntry checks that the program is a single let or letrec expression.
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

// strictEnd checks that the program is not empty and ends with '$'.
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

// strictOperand checks an F. In the strict dialect, cons(…) and let … end may be whole
// expressions but not operands, so 1 + car(l) is an error. atStart says whether this F
// began an Exp.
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

// strictParentheses checks the inside of ( Exp ). The strict dialect allows only
// arithmetic there, so (if a then b else c) is an error.
func (p *parser) strictParentheses(first lexer.Token, e ast.Expr) {
	if _, arithmetic := e.(*ast.Binary); !arithmetic && (first.Kind.IsKeyword() || first.Kind.IsOperator()) {
		p.reportExtension(first.Span, "'"+first.Kind.Text()+"' in parentheses")
	}
}

// strictCall checks a call at its '('. The strict dialect can call only a name or an
// operator, so f(1)(2) is an error.
func (p *parser) strictCall(first lexer.Token, callsBefore int) {
	switch {
	case callsBefore > 0:
		p.reportExtension(p.tok.Span, "a chained call")
	case first.Kind != lexer.Name && !first.Kind.IsOperator():
		p.reportExtension(p.tok.Span, "a call of anything but a name")
	}
}

// strictName checks that a name has only ASCII letters and digits.
func (p *parser) strictName(name *ast.Name) {
	switch {
	case !p.Strict:
	case strings.Contains(name.Text, "_"):
		p.reportExtension(name.Span, "an underscore (_) in a name")
	case utf8.RuneCountInString(name.Text) < len(name.Text):
		p.reportExtension(name.Span, "a non-ASCII letter in a name")
	}
}
