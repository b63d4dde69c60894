// Package parser builds the syntax tree of a LispKit script.
//
// It is a recursive-descent parser with one token of lookahead. Start with grammar.go:
// each function there parses one non-terminal of lispkit.grammar and returns its tree.
// This file has the operations on tokens that they use.
//
// After a syntax error, the parser skips to the next '$' and goes on with the next entry.
// This is called panic-mode recovery (recovery.go).
//
// The other files can be left for a second reading:
//
//	strict.go, original.go           the course's two smaller dialects
//	limits.go                        the limits on nesting and memory
//	errors.go, hints.go, foreign.go  error messages and their hints
//	collapse.go                      one error in place of many with the same cause
package parser

import (
	"context"

	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/limit"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Options chooses the dialect and the limits. The zero value gives the defaults.
type Options struct {
	Strict    bool  // accept only the course's grammar
	Original  bool  // the strict dialect, but with spaces between arguments in place of commas
	MaxMemory int64 // limit on the whole process's heap, in bytes; 0 means 2 GiB
}

// Parse parses file. If there is an error, it is a source.Errors, and Parse still returns
// the entries that it could read, so that their names can be checked too.
func Parse(ctx context.Context, file *source.File, options Options) (*ast.Script, error) {
	p := newParser(ctx, file, options)
	if len(file.Text) > source.MaxSize {
		d := file.Errorf(source.Span{}, "the source is larger than the size limit of %d MiB", source.MaxSize>>20)
		return p.Script, source.Errors{d}
	}
	p.run()
	p.collapseBinaryFile()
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

// run parses the whole file, unless it has to give up early.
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

// opener is a token that began a construct which is not finished, such as a let that has
// not yet had its in.
type opener struct {
	lexer.Token
	awaits lexer.Kind  // the token that the construct needs next
	next   lexer.Token // the token after the opener
	isCall bool        // the opener is the '(' of a call
}

// advance consumes the lookahead and returns it. While it reads the new lookahead, it
// skips comments, and reports and skips Illegal tokens.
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

// accept consumes the lookahead if it is of this kind, and reports whether it did.
func (p *parser) accept(kind lexer.Kind) bool {
	found := p.tok.Kind == kind
	if found {
		p.advance()
	}
	return found
}

// openConstruct consumes the first token of a construct, and records which token the
// construct needs next. An error can then say "this 'if' still needs its 'then'". The
// three tokens of a conditional are consumed like this:
//
//	p.openConstruct(lexer.Then)     // consumes if
//	p.continueConstruct(lexer.Else) // consumes then
//	p.closeConstruct()              // consumes else
func (p *parser) openConstruct(awaits lexer.Kind) lexer.Token {
	t := p.advance()
	p.open = append(p.open, opener{Token: t, awaits: awaits, next: p.tok})
	return t
}

// continueConstruct consumes the token that the innermost construct needs, or fails. After
// that, the construct needs next.
func (p *parser) continueConstruct(next lexer.Kind) {
	top := &p.open[len(p.open)-1]
	if !p.accept(top.awaits) {
		p.failUnclosed("'" + top.awaits.Text() + "'")
	}
	top.awaits = next
}

// closeConstruct consumes the last token that the innermost construct needs, or fails.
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

// extentFrom returns the range from start to the end of the last token consumed.
func (p *parser) extentFrom(start source.Pos) ast.Extent {
	return ast.Extent{Span: source.Span{Start: start, End: p.prev.Span.End}}
}

// nameOf makes the node for a name. Unicode can write é as one character, or as e and an
// accent. Normalising the text (NFC) makes the two the same name.
func (p *parser) nameOf(t lexer.Token) *ast.Name {
	return &ast.Name{Extent: ast.Extent{Span: t.Span}, Text: norm.NFC.String(p.File.Slice(t.Span))}
}
