package parser

import (
	"strings"

	"lispkit/internal/lang/hint"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// A hint is advice that comes with an error. The functions here and in foreign.go
// guess what was meant, and return nil if they have no guess. They run only after
// an error, so they may look at more than one token ahead.

// tokenHint explains a lookahead that cannot follow a complete expression.
func (p *parser) tokenHint() *hint.Hint {
	open, kind := p.innermost(), p.tok.Kind
	isGroup := open.Kind == lexer.LParen && !open.isCall
	switch {
	case kind == lexer.Name && p.prev.Kind == lexer.Int && p.prev.Span.End == p.tok.Span.Start:
		return hint.OnlyDigits.With()
	case kind == lexer.Int && strings.HasPrefix(p.text(p.tok), "~") && !p.startsLine():
		return hint.TildeIsNoMinus.With()
	case kind == lexer.Equals && open.Kind == lexer.EOF:
		return hint.EndEntryOrCompare.With()
	case kind == lexer.Equals:
		return hint.Equal.With()
	case open.Kind == lexer.LParen && p.fitsOuterConstruct():
		return hint.AddCloser.With(")").Inserting(p.prev.Span.End, ")")
	case open.awaits == lexer.In && kind == lexer.Comma:
		return hint.JoinBindings.With().Replacing(p.tok.Span, " and")
	case open.awaits == lexer.In && kind == lexer.Name && p.peek() == lexer.Equals:
		return hint.JoinBindings.With().Inserting(p.tok.Span.Start, "and ")
	case open.awaits == lexer.In && (kind == lexer.Dollar || kind == lexer.EOF):
		return hint.LetGoesOn.With()
	case kind == lexer.And && !p.bindingFollows():
		return hint.AndIsNoOperator.With()
	case open.awaits == lexer.Else && !startsExp(kind):
		return hint.BothBranches.With()
	case open.awaits == lexer.Then, open.awaits == lexer.Else:
		return hint.Choose.With()
	case isGroup && open.next.Kind == lexer.Minus && startsExp(kind):
		return hint.PrefixArithmetic.With("-")
	case isGroup && open.next.Kind.IsConstant() && startsOperand(kind):
		return hint.PrintedList.With()
	case isGroup && kind == lexer.Comma:
		return hint.Tuple.With()
	case open.Kind == lexer.EOF && startsExp(kind) && p.startsLine():
		return hint.EndEntry.With().Inserting(p.prev.Span.End, " $")
	case startsExp(kind) && !p.startsLine() && (p.prev.Kind == lexer.Name || p.prev.Kind.IsOperator()):
		return hint.Call.With(p.excerpt(p.prev.Span))
	case kind == lexer.End && (open.Kind == lexer.EOF ||
		p.context.lastExpKind == lexer.If && p.peek() != lexer.Dollar && p.peek() != lexer.EOF):
		return hint.OnlyLetEnds.With().Replacing(p.tok.Span, "")
	case kind == lexer.RParen && open.Kind == lexer.EOF:
		return hint.ClosesNothing.With().Replacing(p.tok.Span, "")
	case open.awaits == lexer.End && (p.fitsOuterConstruct() || kind == lexer.Comma):
		return hint.LetEnds.With().Inserting(p.prev.Span.End, " end")
	}
	return nil
}

// fitsOuterConstruct reports whether the lookahead would be correct if the innermost
// constructs were closed first, as the in would be in let x = (1 in x end.
func (p *parser) fitsOuterConstruct() bool {
	kind := p.tok.Kind
	for _, outer := range p.open {
		if kind == outer.awaits {
			return true
		}
	}
	return kind == lexer.Dollar || kind == lexer.EOF || kind == lexer.And && p.bindingFollows()
}

// bindingFollows reports whether a name and an = come after the lookahead.
func (p *parser) bindingFollows() bool {
	next := p.peekTokens(2)
	return next[0].Kind == lexer.Name && next[1].Kind == lexer.Equals
}

// bindingHint explains why the name of a binding is not followed by '='. before is the
// token in front of the name.
func (p *parser) bindingHint(before, name lexer.Token) *hint.Hint {
	word, kind := p.text(name), p.tok.Kind
	params, isEquation := p.equationParams(name)
	switch {
	case word == "rec" && kind == lexer.Name && before.Kind == lexer.Let:
		return hint.LetrecIsOneWord.With().Replacing(source.Span{Start: before.Span.Start, End: name.Span.End}, "letrec")
	case declaresValue(word) && kind == lexer.Name:
		return hint.Without.With(word).Replacing(source.Span{Start: name.Span.Start, End: p.tok.Span.Start}, "")
	case declaresFunction(word) && kind == lexer.Name:
		return hint.DefineFunction.With("f", "x")
	case isEquation:
		return hint.DefineFunction.With(word, params)
	case p.hyphenatedNameHint(name) != nil:
		return p.hyphenatedNameHint(name)
	case before.Kind == lexer.And && (kind == lexer.LParen || !startsExp(kind) && p.context.lastExpKind == lexer.Lambda):
		return hint.AndIsNoOperator.With()
	}
	return hint.Binding.With()
}

// nameHint explains a lookahead that is not a name, where the grammar needs one.
func (p *parser) nameHint() *hint.Hint {
	kind := p.tok.Kind
	isWord := kind.IsKeyword() || kind.IsOperator() || kind.IsConstant() && kind.Text() != ""
	inParameters := p.innermost().Kind == lexer.LParen
	switch {
	case isWord && (p.peek() == lexer.Equals || inParameters && p.restAreParameters()):
		return hint.Reserved.With(kind.Text())
	case inParameters && kind == lexer.Minus && p.hyphenatedNameHint(p.prev) != nil:
		return p.hyphenatedNameHint(p.prev)
	case inParameters:
		return hint.Parameters.With()
	case p.prev.Kind == lexer.And && (kind == lexer.In || kind == lexer.Dollar):
		return hint.LastAnd.With().Replacing(p.prev.Span, "")
	case p.prev.Kind == lexer.And && startsExp(kind):
		return hint.AndIsNoOperator.With()
	case kind == lexer.In:
		return hint.NeedsBinding.With()
	}
	return hint.Binding.With()
}

// restAreParameters reports whether only names and commas come between the lookahead and a
// ')'.
func (p *parser) restAreParameters() bool {
	for _, t := range p.peekTokens(maxAhead) {
		if t.Kind != lexer.Name && t.Kind != lexer.Comma {
			return t.Kind == lexer.RParen
		}
	}
	return false
}

// maxAhead is the most tokens that a hint looks ahead.
const maxAhead = 200

// tokensFrom returns the n tokens that begin at start, leaving out comments. If the text
// ends first, the rest are EOF. It uses a scanner of its own, so the parser does not move.
func (p *parser) tokensFrom(start source.Pos, n int) []lexer.Token {
	tokens := make([]lexer.Token, 0, n)
	scanner := lexer.NewScanner(&source.File{Text: p.File.Text[start:]})
	for len(tokens) < n {
		if t := scanner.Next(); t.Kind != lexer.Comment {
			t.Span = source.Span{Start: start + t.Span.Start, End: start + t.Span.End}
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// peekTokens returns the n tokens after the lookahead.
func (p *parser) peekTokens(n int) []lexer.Token { return p.tokensFrom(p.tok.Span.End, n) }

// peek returns the kind of the token after the lookahead.
func (p *parser) peek() lexer.Kind { return p.peekTokens(1)[0].Kind }

func (p *parser) text(t lexer.Token) string { return p.File.Slice(t.Span) }

// nameText returns the text of t if it is a name, and "" otherwise.
func (p *parser) nameText(t lexer.Token) string {
	if t.Kind != lexer.Name {
		return ""
	}
	return p.text(t)
}

// skippedText returns the text between the last token consumed and the lookahead, such as
// white space and comments.
func (p *parser) skippedText() string { return p.File.Text[p.prev.Span.End:p.tok.Span.Start] }

// startsLine reports whether the lookahead is on a later line than the last token
// consumed.
func (p *parser) startsLine() bool { return strings.Contains(p.skippedText(), "\n") }
