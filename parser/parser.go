// Package parser builds the tree of a LispKit script.
//
// It is a recursive-descent parser with one token of lookahead. Each function
// in grammar.go is a non-terminal of lispkit.grammar and builds its
// node as it goes. The strict dialect is a subset, so the same functions parse
// it, and report each extension by name (strict.go).
//
// A syntax error unwinds to the enclosing entry, and parsing resumes after
// the next '$'.
package parser

import (
	"context"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/limit"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Options are the dialect and the limits. The zero value gives the defaults.
type Options struct {
	Strict    bool
	Original  bool  // the strict dialect, but with spaces between arguments in place of commas
	MaxMemory int64 // bytes of heap in the process; 0 means 2 GiB
}

// Parse parses file. With an error, which is a source.Errors, it still returns
// the entries that it could read, so that their names can be checked too.
func Parse(ctx context.Context, file *source.File, options Options) (*ast.Script, error) {
	p := newParser(ctx, file, options)
	if len(file.Text) > source.MaxSize {
		return p.Script, source.Errors{file.Errorf(source.Span{}, "the source is larger than the size limit of %d MiB", source.MaxSize>>20)}
	}
	p.run()
	if nul := source.Pos(strings.IndexByte(file.Text, 0)); nul >= 0 && len(p.errors) > 2 {
		// One line says more about a binary file than twenty errors.
		p.Entries = nil
		p.errors = source.Errors{p.scanner.Explain(lexer.Token{Kind: lexer.Illegal, Span: source.Span{Start: nul, End: nul + 1}})}
	}
	p.collapseHenderson(ctx)
	p.collapseMissingQuote()
	p.collapseCommaErrors(ctx, options)
	err := p.errors.Err()
	hint.Adapt(err, file, dialect.Of(p.Strict, p.Original))
	return p.Script, err
}

func newParser(ctx context.Context, file *source.File, options Options) *parser {
	return &parser{
		Script:  &ast.Script{File: file, Strict: options.Strict || options.Original, Original: options.Original},
		scanner: lexer.NewScanner(file),
		limits:  limits{guard: limit.New(ctx, options.MaxMemory)},
		dialect: dialectState{spacedArguments: options.Original},
	}
}

func (p *parser) run() {
	catch[giveUp](func() {
		p.advance()
		p.script()
	})
}

type parser struct {
	*ast.Script // the tree being built
	scanner     *lexer.Scanner
	tok         lexer.Token // the lookahead
	prev        lexer.Token // the last token consumed
	open        []opener    // the constructs that are not finished, innermost last
	errors      source.Errors

	context errorContext // see recovery.go
	dialect dialectState // see strict.go
	limits  limits       // see limits.go
}

// opener is a token, such as let, whose construct still awaits another.
type opener struct {
	lexer.Token
	awaits lexer.Kind
	next   lexer.Token // the token after it
	isCall bool        // it is the ( of a call
}

// advance consumes the lookahead and returns it.
func (p *parser) advance() lexer.Token {
	p.prev = p.tok
	p.context.noteAdvance()
	for {
		p.tok = p.scanner.Next()
		if p.limits.countToken() {
			p.checkLimits()
		}
		switch p.tok.Kind {
		case lexer.Illegal:
			p.lexicalError()
			continue
		case lexer.Comment:
			p.strictComment()
			continue
		case lexer.Equals:
			p.context.noteEquals(p.prev)
		}
		return p.prev
	}
}

func (p *parser) accept(kind lexer.Kind) bool {
	found := p.tok.Kind == kind
	if found {
		p.advance()
	}
	return found
}

// openConstruct consumes the token that opens a construct.
func (p *parser) openConstruct(awaits lexer.Kind) lexer.Token {
	t := p.advance()
	p.open = append(p.open, opener{Token: t, awaits: awaits, next: p.tok})
	return t
}

// continueConstruct consumes the token that the innermost construct awaits. It will await next.
func (p *parser) continueConstruct(next lexer.Kind) {
	top := &p.open[len(p.open)-1]
	if !p.accept(top.awaits) {
		p.failUnclosed("'" + top.awaits.Text() + "'")
	}
	top.awaits = next
}

// closeConstruct consumes the last token that the innermost construct awaits.
func (p *parser) closeConstruct() {
	p.continueConstruct(lexer.EOF)
	p.open = p.open[:len(p.open)-1]
}

// openCall consumes the '(' of a call.
func (p *parser) openCall() {
	p.openConstruct(lexer.RParen)
	p.open[len(p.open)-1].isCall = true
}

// closeCall consumes the ')' of a call. The callee and the arguments are for
// the error message, if the ')' is missing.
func (p *parser) closeCall(callee ast.Expr, args []ast.Expr) {
	if p.tok.Kind != lexer.RParen {
		p.failAfterArgument(callee, args)
	}
	p.closeConstruct()
}

// extentFrom returns the range from start to the last token consumed.
func (p *parser) extentFrom(start source.Pos) ast.Extent {
	return ast.Extent{Span: source.Span{Start: start, End: p.prev.Span.End}}
}

// nameOf composes accents, so that names that look the same are the same.
func (p *parser) nameOf(t lexer.Token) *ast.Name {
	return &ast.Name{Extent: ast.Extent{Span: t.Span}, Text: norm.NFC.String(p.File.Slice(t.Span))}
}
