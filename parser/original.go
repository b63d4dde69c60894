package parser

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/limit"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// The course's first grammar is the strict one without commas between
// arguments. Its one conflict, a '(' after a name, is settled as a call.

// Seq_Exp ::= Exp Seq_Exp | ε
func (p *parser) spacedExp() (args []ast.Expr) {
	for {
		switch {
		case p.tok.Kind == lexer.Comma && args != nil:
			p.extraComma()
		case startsExp(p.tok.Kind), args == nil && p.tok.Kind != lexer.RParen:
			if args != nil {
				p.gaps = append(p.gaps, p.prev.Span.End)
			}
			args = append(args, p.exp())
		default:
			return args
		}
	}
}

// extraComma reports only the first: a program with one has many.
func (p *parser) extraComma() {
	const message = "a comma between arguments is not in the course's first grammar"
	if !slices.ContainsFunc(p.errors, func(d *source.Diagnostic) bool { return d.Message == message }) {
		p.report(hint.NoCommas.With().On(p.File.Errorf(p.tok.Span, message)))
	}
	p.advance()
}

// startsNextArgument reports whether a '(' after an operand begins another argument, and not a call.
func (p *parser) startsNextArgument(first lexer.Token, callsBefore int) bool {
	callable := callsBefore == 0 && (first.Kind == lexer.Name || first.Kind.IsOperator())
	return p.spaces && p.innermost().arguments && !callable
}

// foldCommaErrors leaves one error if all that is wrong is that no call has commas.
func (p *parser) foldCommaErrors(ctx context.Context, options Options) {
	if len(p.errors) == 0 || p.spaces || p.errors[0].Awaits != "" || errors.Is(p.errors[0], limit.ErrMemory) {
		return
	}
	again := newParser(ctx, p.File, Options{MaxMemory: options.MaxMemory})
	again.spaces = true
	again.run()
	if len(again.errors) > 0 || len(again.gaps) == 0 {
		return
	}
	first := p.tokensFrom(0, 1)[0].Kind
	if first != lexer.Let && first != lexer.Letrec { // then it is no hand-out
		return
	}
	next := p.tokensFrom(again.gaps[0], 1)[0]
	d := p.File.Errorf(next.Span, "expected ',' or ')' after this argument, found '%s'", p.short(next.Span))
	example := cmp.Or(p.commaExample, "f(a, b)")
	if len(again.gaps) > 1 {
		example += fmt.Sprintf(" (%d are missing)", len(again.gaps))
	}
	p.errors = source.Errors{hint.CommasOrOriginal.With(example).Inserting(again.gaps[0], ",").On(d)}
	p.Entries = nil
}
