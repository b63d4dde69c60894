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

// The original dialect is the course's first grammar. It is the strict dialect
// without commas between arguments: f(a b). It has one LL(1) conflict. In
// f(a (b)), the '(' could begin a call of a, or a second argument. The parser
// chooses the call.

// Seq_Exp ::= Exp Seq_Exp | ε
func (p *parser) spacedSeqExp() (args []ast.Expr) {
	for {
		switch {
		case p.tok.Kind == lexer.Comma && args != nil:
			p.extraComma()
		case startsExp(p.tok.Kind), args == nil && p.tok.Kind != lexer.RParen:
			if args != nil {
				p.dialect.missingCommas = append(p.dialect.missingCommas, p.prev.Span.End)
			}
			args = append(args, p.exp())
		default:
			return args
		}
	}
}

// extraComma skips a comma between arguments. Only the first one is reported, because a
// program that has one usually has many.
func (p *parser) extraComma() {
	if !slices.ContainsFunc(p.errors, func(d *source.Diagnostic) bool { return hint.Of(d).Gives(hint.NoCommas) }) {
		p.report(hint.NoCommas.With().On(p.File.Errorf(p.tok.Span, "a comma between arguments is not in the course's first grammar")))
	}
	p.advance()
}

// startsNextArgument reports whether a '(' after an operand begins another argument, and
// not a call. In the original dialect only a name or an operator can be called, so f(1
// (2)) has two arguments.
func (p *parser) startsNextArgument(first lexer.Token, callsBefore int) bool {
	callable := callsBefore == 0 && (first.Kind == lexer.Name || first.Kind.IsOperator())
	return p.dialect.spacedArguments && p.innermost().isCall && !callable
}

// collapseCommaErrors recognises a program in the original dialect that was parsed in
// another. It parses the file again with spaces between arguments. If that succeeds, one
// error replaces all the errors about missing commas.
func (p *parser) collapseCommaErrors(ctx context.Context, options Options) {
	if len(p.errors) == 0 || p.dialect.spacedArguments || p.errors[0].Awaits != "" || errors.Is(p.errors[0], limit.ErrMemory) {
		return
	}
	again := newParser(ctx, p.File, Options{MaxMemory: options.MaxMemory})
	again.dialect.spacedArguments = true
	again.run()
	if len(again.errors) > 0 || len(again.dialect.missingCommas) == 0 {
		return
	}
	first := p.tokensFrom(0, 1)[0].Kind
	if first != lexer.Let && first != lexer.Letrec { // the course's programs all begin with one of these
		return
	}
	missing := again.dialect.missingCommas
	next := p.tokensFrom(missing[0], 1)[0]
	d := p.File.Errorf(next.Span, "expected ',' or ')' after this argument, found '%s'", p.excerpt(next.Span))
	example := cmp.Or(p.context.commaExample, "f(a, b)")
	if len(missing) > 1 {
		example += fmt.Sprintf(" (%d are missing)", len(missing))
	}
	p.errors = source.Errors{hint.CommasOrOriginal.With(example).Inserting(missing[0], ",").On(d)}
	p.Entries = nil
}
