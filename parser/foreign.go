package parser

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lispkit/internal/lang/hint"
	"lispkit/internal/support/suggest"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// foreignSyntaxHint recognises a misspelt keyword or another language. Such a hint
// outranks the others, which would only describe the damage.
func (p *parser) foreignSyntaxHint() *hint.Hint {
	for _, open := range p.open {
		if word := p.nameText(open.next); open.Kind == lexer.LParen && (word == "define" || word == "defun") {
			return hint.PrefixDefine.With()
		}
	}
	if p.tok.Kind.IsKeyword() && p.peek() == lexer.Equals && !p.context.afterOperand {
		return hint.Reserved.With(p.text(p.tok))
	}
	if p.tok.Kind == lexer.Equals && p.prev.Kind.IsKeyword() && p.context.lastExp.End < p.prev.Span.Start && p.startsBinding(p.prev) {
		return hint.Reserved.With(p.text(p.prev))
	}
	if strings.HasPrefix(strings.TrimSpace(p.File.Slice(p.File.Line(p.prev.Span.Start))), "--") {
		return hint.CommentsNotDashes.With()
	}
	return cmp.Or(hashHint(strings.TrimLeft(p.skippedText(), " \t")), p.lookaheadHint(), p.lastOperandHint())
}

// startsBinding reports whether t, a word that opens a construct, stands where a definition could start.
func (p *parser) startsBinding(t lexer.Token) bool {
	line := p.File.Text[p.File.Line(t.Span.Start).Start:t.Span.Start]
	before := strings.TrimSpace(line)
	return len(p.open) <= 1 && (before == "" || strings.HasSuffix(before, "$")) && t.Kind != lexer.And && t.Kind != lexer.End
}

// hashHint recognises Scheme's #t and #f, where text starts with a comment.
func hashHint(text string) *hint.Hint {
	word, isComment := strings.CutPrefix(text, "#")
	if end := strings.IndexFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }); end >= 0 {
		word = word[:end]
	}
	switch {
	case !isComment:
		return nil
	case slices.Contains([]string{"t", "f", "true", "false"}, strings.ToLower(word)):
		return hint.HashBoolean.With()
	case strings.IndexAny(text[1:], `(\'`) == 0:
		return hint.HashHides.With()
	}
	return nil
}

func (p *parser) lookaheadHint() *hint.Hint {
	open := p.innermost()
	if p.tok.Kind == lexer.If && !p.startsLine() {
		return p.pythonConditionalHint()
	}
	if p.tok.Kind != lexer.Name {
		return nil
	}
	keywords := []string{open.awaits.Text()}
	if (open.awaits == lexer.In || open.awaits == lexer.EOF) && p.bindingFollows() {
		keywords = append(keywords, lexer.And.Text())
	}
	if h := p.misspeltKeywordHint(p.tok, keywords...); h != nil {
		return h
	}
	switch word := p.text(p.tok); {
	case word == "elif", word == "elsif", word == "elseif":
		return hint.ElseIf.With().Replacing(p.tok.Span, "else if")
	case word == "where":
		return hint.Where.With()
	case p.startsLine():
	case word == "or":
		return hint.Either.With()
	case word == "mod":
		return hint.Remainder.With().Replacing(p.tok.Span, "%")
	case word == "div":
		return hint.Divide.With().Replacing(p.tok.Span, "/")
	}
	return nil
}

// lastOperandHint looks at the operand before the error. A keyword gone wrong reads as a name, so the error comes just after it.
func (p *parser) lastOperandHint() *hint.Hint {
	head, open := p.nameText(p.context.lastOperand), p.innermost()
	if head == "" || p.tok.Kind == lexer.EOF || p.context.lastOperand.Span.Start < open.Span.Start || !p.context.afterOperand {
		return nil
	}
	params, isEquation := p.equationParams(p.context.lastOperand)
	switch {
	case declaresFunction(head), head == "λ":
		return hint.DefineFunction.With("f", "x")
	case declaresValue(head):
		return hint.Define.With()
	case head == "return":
		return hint.Return.With().Replacing(source.Span{Start: p.context.lastOperand.Span.Start, End: p.context.lastOperand.Span.End}, "")
	case head == "not" && p.prev == p.context.lastOperand && startsExp(p.tok.Kind):
		return hint.CallParentheses.With(head)
	case head == "while":
		return hint.While.With()
	case head == "for", head == "foreach":
		return hint.For.With()
	case isEquation && p.tok.Kind == lexer.Name && open.Kind == lexer.EOF:
		return hint.DefineFunction.With(head, params)
	case p.prev != p.context.lastOperand && p.prev.Kind == lexer.RParen && len(head) >= 5:
		return p.misspeltKeywordHint(p.context.lastOperand, lexer.Lambda.Text())
	case p.tok.Kind == lexer.Name && p.peek() == lexer.Equals:
		return p.misspeltKeywordHint(p.context.lastOperand, lexer.Let.Text(), lexer.Letrec.Text())
	}
	return cmp.Or(p.misspeltKeywordHint(p.context.lastOperand, lexer.If.Text()), p.misspeltKeywordHint(p.context.lastOperand, lexer.Lambda.Text()))
}

func declaresFunction(word string) bool {
	return slices.Contains([]string{"def", "define", "defun", "fun", "fn", "func", "function"}, word)
}

func declaresValue(word string) bool {
	return slices.Contains([]string{"var", "val", "const", "mut", "int", "bool"}, word)
}

func (p *parser) misspeltKeywordHint(t lexer.Token, keywords ...string) *hint.Hint {
	word := p.text(t)
	keyword := suggest.Closest(word, slices.Values(keywords))
	switch plain := norm.NFKC.String(word); {
	case slices.Contains(keywords, plain):
		return hint.Retype.With(plain).Replacing(t.Span, plain)
	case keyword == "":
		return nil
	case strings.EqualFold(word, keyword):
		return hint.LowerCase.With(keyword, word).Replacing(t.Span, keyword)
	}
	return hint.Misspelt.With(keyword, word).Replacing(t.Span, keyword)
}

// equationParams recognises f(x, y) = … and f x y = …, and returns the parameters.
// Without the parentheses, the evidence is that the right side uses one of them.
func (p *parser) equationParams(name lexer.Token) (params string, ok bool) {
	tokens := p.tokensFrom(name.Span.End, maxAhead)
	equals := slices.IndexFunc(tokens, func(t lexer.Token) bool {
		return t.Kind != lexer.Name && t.Kind != lexer.Comma && t.Kind != lexer.LParen && t.Kind != lexer.RParen
	})
	if equals < 1 || tokens[equals].Kind != lexer.Equals || strings.Contains(p.File.Text[name.Span.End:tokens[equals].Span.End], "\n") {
		return "", false
	}
	var names []string
	for _, t := range tokens[:equals] {
		if t.Kind == lexer.Name {
			names = append(names, p.text(t))
		}
	}
	used, lets := tokens[0].Kind == lexer.LParen, 0
	for _, t := range tokens[equals:] {
		if t.Kind == lexer.Let || t.Kind == lexer.Letrec {
			lets++
		}
		if t.Kind == lexer.In {
			lets--
		}
		if t.Kind == lexer.Dollar || lets < 0 {
			break
		}
		used = used || slices.Contains(names, p.nameText(t))
	}
	isLet := lets < 0 && len(p.open) == 0 // an in with no let: the first word was meant as that
	return strings.Join(names, " "), used && !isLet
}

// hyphenatedNameHint recognises a name such as my-list, from its first word.
func (p *parser) hyphenatedNameHint(first lexer.Token) *hint.Hint {
	whole := first.Span
	snake, camel := p.text(first), p.text(first)
	tokens := p.tokensFrom(whole.End, 20)
	for ; len(tokens) > 1 && tokens[0].Kind == lexer.Minus; tokens = tokens[2:] {
		word := []rune(p.text(tokens[1]))
		if len(word) == 0 || !unicode.IsLetter(word[0]) || tokens[1].Span.Start != whole.End+1 {
			break
		}
		whole.End = tokens[1].Span.End
		snake += "_" + string(word)
		camel += string(unicode.ToUpper(word[0])) + string(word[1:])
	}
	if whole == first.Span {
		return nil
	}
	return hint.NoHyphens.With(snake, camel).Replacing(whole, snake)
}

// pythonConditionalHint recognises Python's a if c else b, at its if.
func (p *parser) pythonConditionalHint() *hint.Hint {
	tokens := p.peekTokens(maxAhead)
	middle := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Kind.IsKeyword() || t.Kind == lexer.Dollar })
	if middle < 1 || tokens[middle].Kind != lexer.Else || p.context.lastExp.End != p.prev.Span.End {
		return nil
	}
	condition := source.Span{Start: tokens[0].Span.Start, End: tokens[middle-1].Span.End}
	otherwise := "…"
	if next := tokens[middle+1:]; len(next) > 1 && startsOperand(next[0].Kind) && next[1].Kind != lexer.LParen && !isInfix(next[1].Kind) {
		otherwise = p.excerpt(next[0].Span)
	}
	return hint.ConditionFirst.With(p.excerpt(condition), p.excerpt(p.context.lastExp), otherwise)
}
