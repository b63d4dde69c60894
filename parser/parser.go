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

// Running a script takes about this many bytes for each token, beyond its
// tree. Counting them early stops a hopeless parse in half the time.
const codePerToken = 64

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
	p.foldHenderson(ctx)
	p.foldMissingQuote()
	p.foldCommaErrors(ctx, options)
	err := p.errors.Err()
	hint.Adapt(err, file, dialect.Of(p.Strict, p.Original))
	return p.Script, err
}

func newParser(ctx context.Context, file *source.File, options Options) *parser {
	return &parser{
		Script:  &ast.Script{File: file, Strict: options.Strict || options.Original, Original: options.Original},
		scanner: lexer.NewScanner(file),
		guard:   limit.New(ctx, options.MaxMemory),
		spaces:  options.Original,
	}
}

func (p *parser) run() {
	catch[giveUp](func() {
		p.advance()
		p.script()
	})
}

type parser struct {
	*ast.Script
	scanner      *lexer.Scanner
	guard        limit.Guard
	errors       source.Errors
	tok, prev    lexer.Token
	tokens       int64
	spaces       bool         // arguments have no commas between them
	gaps         []source.Pos // where they then lack one
	commaExample string       // the first call that lacked one, mended

	depth, deepest int        // the nesting here, and the most within the current operand
	expStart       source.Pos // where the strict dialect last allowed a whole Exp

	// What is known of the current entry, for its errors.
	open        []opener
	head        lexer.Token   // the first token of the last complete operand
	endsOperand bool          // and that ended just before tok
	lastExp     source.Span   // the innermost expression that ended last
	lastForm    lexer.Kind    // the first token of the outermost
	bound       []lexer.Token // the names seen before an '='
	illegal     bool          // it has a lexical error
	garbled     bool          // one that leaves its other tokens and its names in doubt
	afterGap    bool          // a lexical error was just before tok
}

// opener is a token, such as let, whose construct still awaits another.
type opener struct {
	lexer.Token
	awaits    lexer.Kind
	inner     lexer.Token // the token after it
	arguments bool        // it is the ( of a call
}

// What the parser unwinds with: to the end of the entry, or of the script.
type (
	skipEntry struct{}
	giveUp    struct{}
)

// catch runs f, and reports whether it unwound with a T.
func catch[T skipEntry | giveUp](f func()) (caught bool) {
	defer func() {
		r := recover()
		_, caught = r.(T)
		if r != nil && !caught {
			panic(r)
		}
	}()
	f()
	return false
}

// recoverEntry skips the rest of an entry. Whatever it may have defined is
// kept, lest every later use be reported as unbound.
func (p *parser) recoverEntry() {
	for p.tok.Kind != lexer.Dollar && p.tok.Kind != lexer.EOF {
		p.advance()
	}
	for _, t := range p.bound {
		at := ast.Extent{Span: t.Span}
		binding := &ast.Binding{Extent: at, Name: p.nameOf(t), Value: &ast.Bad{Extent: at}}
		p.Entries = append(p.Entries, &ast.Entry{Extent: at, Bindings: []*ast.Binding{binding}})
	}
	p.open, p.depth, p.deepest = nil, 0, 0
}

// advance consumes the lookahead and returns it.
func (p *parser) advance() lexer.Token {
	p.prev = p.tok
	p.afterGap, p.endsOperand = false, false
	for {
		p.tok = p.scanner.Next()
		p.tokens++
		if p.guard.Tick() {
			if err := p.guard.Reserve(p.tokens * codePerToken); err != nil {
				p.Entries = nil
				p.errors = source.Errors{limit.Stopped(source.Location{File: p.File, Span: p.tok.Span}, err)}
				panic(giveUp{})
			}
		}
		switch p.tok.Kind {
		case lexer.Illegal:
			p.lexicalError()
			continue
		case lexer.Comment:
			p.strictComment()
			continue
		case lexer.Equals:
			if p.prev.Kind == lexer.Name {
				p.bound = append(p.bound, p.prev)
			}
		}
		return p.prev
	}
}

func (p *parser) lexicalError() {
	// A closing bracket adds nothing to the error about its opening one.
	closes := p.illegal && (p.text(p.tok) == "]" || p.text(p.tok) == "}")
	if !closes && !p.garbled {
		d := p.scanner.Explain(p.tok)
		isColourCode := strings.HasPrefix(p.File.Text[p.tok.Span.Start:], "\x1b[")
		p.garbled = isColourCode || hint.Of(d).Gives(hint.NameCharacters, hint.NoBackslash, hint.Function, hint.Slice)
		p.report(d)
	}
	p.illegal, p.afterGap = true, true
}

func (p *parser) report(d *source.Diagnostic) {
	p.errors = append(p.errors, d)
	if len(p.errors) >= source.MaxErrors {
		panic(giveUp{})
	}
}

func (p *parser) accept(kind lexer.Kind) bool {
	found := p.tok.Kind == kind
	if found {
		p.advance()
	}
	return found
}

// begin consumes the token that opens a construct.
func (p *parser) begin(awaits lexer.Kind) lexer.Token {
	t := p.advance()
	p.open = append(p.open, opener{Token: t, awaits: awaits, inner: p.tok})
	return t
}

// proceed consumes the token that the innermost construct awaits. It will await next.
func (p *parser) proceed(next lexer.Kind) {
	top := &p.open[len(p.open)-1]
	if !p.accept(top.awaits) {
		p.unclosed("'" + top.awaits.Text() + "'")
	}
	top.awaits = next
}

// finish consumes the last token that the innermost construct awaits.
func (p *parser) finish() {
	p.proceed(lexer.EOF)
	p.open = p.open[:len(p.open)-1]
}

// from returns the range from start to the last token consumed.
func (p *parser) from(start source.Pos) ast.Extent {
	return ast.Extent{Span: source.Span{Start: start, End: p.prev.Span.End}}
}

// reach notes that the tree is at least this deep.
func (p *parser) reach(depth int) {
	p.deepest = max(p.deepest, depth)
	if depth > maxNesting {
		p.report(hint.WriteFlat.With().On(p.File.Errorf(p.tok.Span, "expressions are nested deeper than the limit of %s", maxNestingText)))
		panic(giveUp{})
	}
}

// nameOf composes accents, so that names that look the same are the same.
func (p *parser) nameOf(t lexer.Token) *ast.Name {
	return &ast.Name{Extent: ast.Extent{Span: t.Span}, Text: norm.NFC.String(p.File.Slice(t.Span))}
}
