package parser

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/suggest"
	"lispkit/lexer"
)

const (
	functionHint = "a function is defined as f = lambda(x) x + 1"
	compareHint  = "to compare values, write eq(a, b)"
)

func reservedHint(word string) string { return "'" + word + "' is reserved; choose another name" }

// habitHint recognises a misspelt keyword or another language. Such a hint
// outranks the others, which would only describe the damage.
func (p *parser) habitHint() string {
	for _, open := range p.open {
		if word := p.word(open.inner); open.Kind == lexer.LParen && (word == "define" || word == "defun") {
			return "LispKit is not written in prefix form: for (define x 1) write x = 1; " + functionHint
		}
	}
	open := p.innermost()
	if strings.HasPrefix(strings.TrimSpace(p.File.Slice(p.File.Line(p.prev.Span.Start))), "--") {
		return "comments start with #, not --"
	}
	if awaited := open.awaits.Text(); p.word(p.tok) != "" {
		candidates := []string{awaited}
		if open.awaits == lexer.In || open.awaits == lexer.EOF {
			candidates = append(candidates, "and")
		}
		if hint := misspelt(p.word(p.tok), candidates...); hint != "" {
			return hint
		}
	}
	if hint := foreignWord(p.word(p.tok)); hint != "" && !p.startsLine() {
		return hint
	}

	// A keyword gone wrong reads as a name, so the error comes just after it.
	head := p.word(p.head)
	if head == "" || p.tok.Kind == lexer.EOF || p.head.Span.Start < open.Span.Start {
		return ""
	}
	switch head {
	case "def", "define", "defun", "fun", "fn", "func", "function", "λ":
		return functionHint
	case "var", "val", "const":
		return "write x = 1 to define a name, or let x = 1 in … end for a local one"
	case "return":
		return "there is no return: a function's value is its body"
	}
	// Among arguments, "len x" is more likely a missing comma than a let.
	if keyword := strings.ToLower(head); open.Kind == lexer.LParen && len(head) < 5 && keyword != "let" && keyword != "if" {
		return ""
	}
	return misspelt(head, "let", "letrec", "lambda", "if")
}

func misspelt(word string, keywords ...string) string {
	switch keyword := suggest.Closest(word, slices.Values(keywords)); {
	case keyword == "":
		return ""
	case strings.EqualFold(word, keyword):
		return fmt.Sprintf("keywords are lower case: write '%s', not '%s'", keyword, word)
	default:
		return fmt.Sprintf("is '%s' a misspelling of '%s'?", word, keyword)
	}
}

// foreignWord explains a word that other languages put between operands.
func foreignWord(word string) string {
	switch word {
	case "or":
		return "for a or b, write if a then true else b"
	case "mod":
		return "the remainder is a % b"
	case "div":
		return "a / b divides and rounds down"
	case "elif", "elsif", "elseif":
		return "write else if"
	case "where":
		return "local names come first: let x = 1 in … end"
	}
	return ""
}

// tokenHint explains a lookahead that cannot follow a complete expression.
func (p *parser) tokenHint() string {
	open, kind := p.innermost(), p.tok.Kind
	next := *p.scanner
	switch {
	case kind == lexer.Name && p.prev.Kind == lexer.Int && p.prev.Span.End == p.tok.Span.Start:
		return "a number has only decimal digits, and a name starts with a letter; to multiply, write 2 * x"
	case kind == lexer.Int && strings.HasPrefix(p.File.Slice(p.tok.Span), "~"):
		return "~ only marks a negative number; subtract with -"
	case kind == lexer.Equals && open.Kind == lexer.EOF:
		return compareHint + "; before another definition, end this entry with $"
	case kind == lexer.Equals:
		return compareHint
	case open.awaits == lexer.In && (kind == lexer.Comma || kind == lexer.Name && next.Next().Kind == lexer.Equals):
		return "join bindings with and: let x = 1 and y = 2 in … end"
	case open.awaits == lexer.In && (kind == lexer.Dollar || kind == lexer.EOF):
		return "a let goes on with in … end; to define a name for later entries, write just x = 5"
	case kind == lexer.And:
		return "and only joins bindings; for a and b, write if a then b else false"
	case open.awaits == lexer.Else:
		return "an if needs both branches, since it has a value either way: if c then a else b"
	case open.awaits == lexer.Then:
		return "write if c then a else b"
	case open.Kind == lexer.LParen && open.inner.Kind == lexer.Minus && startsExp(kind):
		return "arithmetic is infix: write 1 - 2, not (- 1 2)"
	case open.Kind == lexer.LParen && kind == lexer.Comma:
		return "there are no tuples; write list(a, b)"
	case open.Kind == lexer.EOF && startsExp(kind) && p.startsLine():
		return "end the entry above with $"
	case startsExp(kind) && !p.startsLine() && (p.prev.Kind == lexer.Name || p.prev.Kind.IsOperator()):
		return fmt.Sprintf("to call a function, put its arguments in parentheses after it: %s(…)", p.short(p.prev.Span))
	case kind == lexer.End && open.awaits != lexer.In:
		return "only let and letrec close with end; if and lambda do not"
	case kind == lexer.RParen && open.Kind == lexer.EOF:
		return "this ')' closes nothing"
	case open.awaits == lexer.End:
		return "every let and letrec closes with end"
	}
	return ""
}

func (p *parser) bindingHint(name string) string {
	switch {
	case name == "rec":
		return "letrec is one word"
	case p.tok.Kind == lexer.LParen, p.tok.Kind == lexer.Name:
		return functionHint
	}
	return "a binding is name = value"
}

func (p *parser) nameHint() string {
	switch text := p.tok.Kind.Text(); {
	case p.tok.Kind == lexer.In && p.prev.Kind == lexer.And:
		return "remove the and after the last binding"
	case slices.Contains(lexer.Reserved(), text):
		return reservedHint(text)
	case p.innermost().Kind == lexer.LParen:
		return "parameters are names in parentheses: lambda(x y) x + y"
	}
	return "bindings are written let x = 1 and y = 2 in … end"
}

// word returns the text of t if it is a name.
func (p *parser) word(t lexer.Token) string {
	if t.Kind != lexer.Name {
		return ""
	}
	return p.File.Slice(t.Span)
}

func (p *parser) startsLine() bool {
	return strings.Contains(p.File.Text[p.prev.Span.End:p.tok.Span.Start], "\n")
}
