package parser

import (
	"cmp"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// errorContext is what the parser remembers in order to explain an error and
// to recover from it. It has no effect on the tree of a correct script.
type errorContext struct {
	lastOperand  lexer.Token   // the first token of the last complete operand
	afterOperand bool          // that operand ended just before the lookahead
	lastExp      source.Span   // the innermost of the expressions that ended last
	lastExpKind  lexer.Kind    // the kind of the first token of the outermost of them
	definedNames []lexer.Token // the names in this entry that came before an '='
	commaExample string        // the first call that lacked a comma, with the comma added

	hasLexicalError bool // this entry has an Illegal token
	unreliable      bool // that token may have changed how the rest of the entry was read
	afterIllegal    bool // an Illegal token was skipped just before the lookahead
}

// noteAdvance forgets what was true only of the previous lookahead.
func (c *errorContext) noteAdvance() {
	c.afterIllegal = false
	c.afterOperand = false
}

// noteEquals records the token before an '=', if it is a name.
func (c *errorContext) noteEquals(before lexer.Token) {
	if before.Kind == lexer.Name {
		c.definedNames = append(c.definedNames, before)
	}
}

// noteOperand records that the operand that began with first has just ended.
func (c *errorContext) noteOperand(first lexer.Token) {
	c.lastOperand = first
	c.afterOperand = true
}

// noteExp records that an expression has just ended. Several can end at the same
// token, as x + 1 and lambda(x) x + 1 do. The innermost is recorded first.
func (c *errorContext) noteExp(first, last lexer.Token) {
	c.lastExpKind = first.Kind
	if c.lastExp.End != last.Span.End {
		c.lastExp = source.Span{Start: first.Span.Start, End: last.Span.End}
	}
}

// endEntry forgets what must not affect the errors of the next entry.
func (c *errorContext) endEntry() {
	c.definedNames = c.definedNames[:0]
	c.lastOperand = lexer.Token{}
	c.hasLexicalError = false
	c.unreliable = false
}

// The parser panics with one of these to leave all the grammar functions that are in
// progress. The panic is always caught within this package.
type (
	skipEntry struct{} // go on with the next entry
	giveUp    struct{} // stop parsing
)

// catch runs f, and reports whether it panicked with a T. Any other panic continues.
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

// recoverEntry skips the rest of an entry after a syntax error. Each name that the entry
// may have defined gets a placeholder definition. Otherwise every later use of that name
// would be reported as a second error.
func (p *parser) recoverEntry() {
	for p.tok.Kind != lexer.Dollar && p.tok.Kind != lexer.EOF {
		p.advance()
	}
	for _, t := range p.context.definedNames {
		at := ast.Extent{Span: t.Span}
		binding := &ast.Binding{Extent: at, Name: p.nameOf(t), Value: &ast.Bad{Extent: at}}
		p.Entries = append(p.Entries, &ast.Entry{Extent: at, Bindings: []*ast.Binding{binding}})
	}
	p.open = nil
	p.limits.resetDepth()
}

// lexicalError reports the lookahead, which is an Illegal token, unless an earlier error
// in the entry already explains it.
func (p *parser) lexicalError() {
	// In [1, 2], the error about '[' is enough: ']' needs none of its own.
	closes := p.context.hasLexicalError && (p.text(p.tok) == "]" || p.text(p.tok) == "}")
	if !closes && !p.context.unreliable {
		d := p.scanner.Explain(p.tok)
		isColourCode := strings.HasPrefix(p.File.Text[p.tok.Span.Start:], "\x1b[")
		p.context.unreliable = isColourCode || hint.Of(d).Gives(hint.NameCharacters, hint.NoBackslash, hint.Function, hint.Slice)
		p.report(d)
	}
	p.context.hasLexicalError = true
	p.context.afterIllegal = true
}

// report records an error. It ends the parse when there are too many.
func (p *parser) report(d *source.Diagnostic) {
	p.errors = append(p.errors, d)
	if len(p.errors) >= source.MaxErrors {
		panic(giveUp{})
	}
}

// fail reports a syntax error, with the best hint available, and abandons the entry. It
// does not return.
func (p *parser) fail(d *source.Diagnostic) {
	// After a lexical error, a syntax error is probably only a consequence of it.
	if !p.context.hasLexicalError {
		p.report(cmp.Or(p.foreignSyntaxHint(), hint.Of(d), p.tokenHint()).On(d))
	}
	panic(skipEntry{})
}
