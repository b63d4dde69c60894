// Package lexer splits LispKit source into tokens.
//
// The tokens are defined by the regular expressions in lispkit.rules.
// "go generate" takes them through Thompson's construction, the subset
// construction and minimisation to the DFA in table.go, which Scanner runs.
package lexer

import (
	_ "embed"

	"lispkit/lexer/source"
)

//go:generate go run ./internal/gen

//go:embed lispkit.rules
var rules string

// Rules returns the token rules, in the format that "lispkit lex" reads.
func Rules() string { return rules }

// Kind is the kind of a token.
type Kind uint8

// The kinds of token.
const (
	EOF     Kind = iota
	Illegal      // a lexical error; see Scanner.Explain
	Comment
	Name
	Int
	String
	True
	False
	Nil

	Let
	Letrec
	In
	End
	And
	If
	Then
	Else
	Lambda

	Cons
	Car
	Cdr
	Eq
	Leq
	Atom

	LParen
	RParen
	Equals
	Plus
	Minus
	Star
	Slash
	Percent
	Comma
	Dollar

	// These kinds are internal. Next drops skip, which is white space. The bad kinds
	// match common mistakes, so that Explain can name them; Next returns them as Illegal.
	skip
	badString
	badQuotes
	badNumber
	badOperator
	badComment
)

var kinds = [...]struct{ name, text string }{
	EOF: {"EOF", ""}, Illegal: {"ILLEGAL", ""}, Comment: {"COMMENT", ""},
	Name: {"NAME", ""}, Int: {"INT", ""}, String: {"STRING", ""},
	True: {"TRUE", "true"}, False: {"FALSE", "false"}, Nil: {"NIL", "nil"},
	Let: {"LET", "let"}, Letrec: {"LETREC", "letrec"}, In: {"IN", "in"}, End: {"END", "end"}, And: {"AND", "and"},
	If: {"IF", "if"}, Then: {"THEN", "then"}, Else: {"ELSE", "else"}, Lambda: {"LAMBDA", "lambda"},
	Cons: {"CONS", "cons"}, Car: {"CAR", "car"}, Cdr: {"CDR", "cdr"},
	Eq: {"EQ", "eq"}, Leq: {"LEQ", "leq"}, Atom: {"ATOM", "atom"},
	LParen: {"LPAREN", "("}, RParen: {"RPAREN", ")"}, Equals: {"EQUALS", "="},
	Plus: {"PLUS", "+"}, Minus: {"MINUS", "-"}, Star: {"STAR", "*"}, Slash: {"SLASH", "/"}, Percent: {"PERCENT", "%"},
	Comma: {"COMMA", ","}, Dollar: {"DOLLAR", "$"},
}

// String returns the kind's name in the rules file, such as LPAREN.
func (k Kind) String() string { return kinds[k].name }

// Text returns how a token of this kind is written, or "" if that varies.
func (k Kind) Text() string { return kinds[k].text }

// IsConstant reports whether k is an integer, a string, true, false or nil.
func (k Kind) IsConstant() bool { return Int <= k && k <= Nil }

// IsKeyword reports whether k is one of the words from let to lambda.
func (k Kind) IsKeyword() bool { return Let <= k && k <= Lambda }

// IsOperator reports whether k is one of the prefix operators, cons to atom.
func (k Kind) IsOperator() bool { return Cons <= k && k <= Atom }

// Reserved lists the words that cannot be names.
func Reserved() []string {
	var words []string
	for k := True; k <= Atom; k++ {
		words = append(words, k.Text())
	}
	return words
}

// Token is one token: its kind, and where its text is in the file.
type Token struct {
	Kind Kind
	Span source.Span
}
