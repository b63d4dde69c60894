// Package editing is what an editor needs to know of LispKit text, which is
// usually half typed: its colours, its errors, and what its names mean. The REPL,
// the language server and the playground all ask it. It runs nothing.
package editing

import (
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Nesting follows the constructs that are open, token by token. Unlike the
// parser it passes over errors, and has an answer after every token.
type Nesting struct {
	awaited  []lexer.Kind
	previous lexer.Kind
	inParams bool
	complete bool
}

// Step takes the next token.
func (n *Nesting) Step(kind lexer.Kind) {
	if kind == lexer.Comment {
		return
	}
	top := len(n.awaited) - 1
	switch {
	case kind == lexer.Let, kind == lexer.Letrec:
		n.awaited = append(n.awaited, lexer.In)
	case kind == lexer.If:
		n.awaited = append(n.awaited, lexer.Then)
	case kind == lexer.LParen:
		n.awaited = append(n.awaited, lexer.RParen)
		n.inParams = n.previous == lexer.Lambda
	case kind == lexer.Dollar:
		n.awaited = nil
	case kind != n.Awaits():
	case kind == lexer.In:
		n.awaited[top] = lexer.End
	case kind == lexer.Then:
		n.awaited[top] = lexer.Else
	default:
		n.awaited = n.awaited[:top]
	}
	n.complete = endsOperand(kind) && !n.inParams
	n.inParams = n.inParams && kind != lexer.RParen && kind != lexer.Dollar
	n.previous = kind
}

func endsOperand(k lexer.Kind) bool {
	return k == lexer.Name || k.IsConstant() || k.IsOperator() || k == lexer.RParen || k == lexer.End || k == lexer.Illegal
}

// Awaits returns the token that the innermost construct needs next, or EOF if none is open.
func (n *Nesting) Awaits() lexer.Kind {
	if len(n.awaited) == 0 {
		return lexer.EOF
	}
	return n.awaited[len(n.awaited)-1]
}

// Complete reports whether an entry could end here.
func (n *Nesting) Complete() bool { return n.complete && len(n.awaited) == 0 }

// InString reports whether text ends inside a string.
func InString(text string) bool {
	last := lastToken(text)
	return last.Kind == lexer.Illegal && text[last.Span.Start] == '"'
}

func lastToken(text string) (last lexer.Token) {
	for last = range lexer.NewScanner(&source.File{Text: text}).All() {
	}
	return last
}
