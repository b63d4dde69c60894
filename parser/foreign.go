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

// foreignSyntaxHint recognises a misspelt keyword, or the syntax of another language. It
// is preferred to the other hints, because it names the cause of the error and they would
// describe only its effect.
func (p *parser) foreignSyntaxHint() *hint.Hint {
	for _, open := range p.open {
		if word := p.nameText(open.next); open.Kind == lexer.LParen && (word == "define" || word == "defun") {
			return hint.PrefixDefine.With()
		}
	}
	if p.tok.Kind.IsKeyword() && p.peek() == lexer.Equals && !p.context.afterOperand {
		return hint.Reserved.With(p.text(p.tok))
	}
	if p.tok.Kind == lexer.Equals && p.prev.Kind.IsKeyword() && p.startsBinding(p.prev) {
		return hint.Reserved.With(p.text(p.prev))
	}
	if strings.HasPrefix(strings.TrimSpace(p.File.Slice(p.File.Line(p.prev.Span.Start))), "--") {
		return hint.CommentsNotDashes.With()
	}
	return cmp.Or(hashHint(strings.TrimLeft(p.skippedText(), " \t")), p.lookaheadHint(), p.lastOperandHint())
}

// startsBinding reports whether the keyword t is where a definition could start. If so, it
// may have been meant as a name, as in if = 1.
func (p *parser) startsBinding(t lexer.Token) bool {
	line := p.File.Text[p.File.Line(t.Span.Start).Start:t.Span.Start]
	before := strings.TrimSpace(line)
	atStart := before == "" || strings.HasSuffix(before, "$")
	return len(p.open) <= 1 && atStart && t.Kind != lexer.And && t.Kind != lexer.End
}

// hashHint recognises Scheme's #t, #f and #(…) at the start of text. LispKit reads them as
// the start of a comment.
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

// lookaheadHint recognises a lookahead that is a misspelt keyword, or a word of another
// language, such as elif or mod.
func (p *parser) lookaheadHint() *hint.Hint {
	open := p.innermost()
	if p.tok.Kind == lexer.If && !p.startsLine() {
		return p.pythonConditionalHint()
	}
	if p.tok.Kind != lexer.Name {
		return nil
	}
	word := p.text(p.tok)
	if word == "elif" || word == "elsif" || word == "elseif" {
		return hint.ElseIf.With().Replacing(p.tok.Span, "else if")
	}
	keywords := []string{open.awaits.Text()}
	if (open.awaits == lexer.In || open.awaits == lexer.EOF) && p.bindingFollows() {
		keywords = append(keywords, lexer.And.Text())
	}
	if h := p.misspeltKeywordHint(p.tok, keywords...); h != nil {
		return h
	}
	switch {
	case word == "where":
		return hint.Where.With()
	case p.startsLine(): // then it is probably not meant as an infix operator
	case word == "or":
		return hint.Either.With()
	case word == "mod":
		return hint.Remainder.With().Replacing(p.tok.Span, "%")
	case word == "div":
		return hint.Divide.With().Replacing(p.tok.Span, "/")
	}
	return nil
}

// lastOperandHint looks at the operand just before the error. A misspelt keyword is read
// as a name, so in lamda(x) x + 1 the error is found only at the second x.
func (p *parser) lastOperandHint() *hint.Hint {
	operand := p.context.lastOperand
	head := p.nameText(operand)
	open := p.innermost()
	if head == "" || p.tok.Kind == lexer.EOF || operand.Span.Start < open.Span.Start || !p.context.afterOperand {
		return nil
	}
	params, isEquation := p.equationParams(operand)
	switch {
	case declaresFunction(head), head == "λ":
		return hint.DefineFunction.With("f", "x")
	case declaresValue(head):
		return hint.Define.With()
	case head == "return":
		return hint.Return.With().Replacing(operand.Span, "")
	case head == "not" && p.prev == operand && startsExp(p.tok.Kind):
		return hint.CallParentheses.With(head)
	case head == "while":
		return hint.While.With()
	case head == "for", head == "foreach":
		return hint.For.With()
	case isEquation && p.tok.Kind == lexer.Name && open.Kind == lexer.EOF:
		return hint.DefineFunction.With(head, params)
	case p.prev != operand && p.prev.Kind == lexer.RParen && len(head) >= 5:
		return p.misspeltKeywordHint(operand, lexer.Lambda.Text())
	case p.tok.Kind == lexer.Name && p.peek() == lexer.Equals:
		return p.misspeltKeywordHint(operand, lexer.Let.Text(), lexer.Letrec.Text())
	}
	return cmp.Or(p.misspeltKeywordHint(operand, lexer.If.Text()), p.misspeltKeywordHint(operand, lexer.Lambda.Text()))
}

// declaresFunction reports whether other languages use word to declare a function.
func declaresFunction(word string) bool {
	return slices.Contains([]string{"def", "define", "defun", "fun", "fn", "func", "function"}, word)
}

// declaresValue reports whether other languages use word to declare a variable.
func declaresValue(word string) bool {
	return slices.Contains([]string{"var", "val", "const", "mut", "int", "bool"}, word)
}

// misspeltKeywordHint returns a hint if t looks like one of the keywords: with a typing
// mistake, with capitals, or with Unicode letters that resemble ASCII ones.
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

// equationParams recognises a function written as an equation, f(x, y) = … or f x y = …,
// and returns its parameters. Without parentheses it could be another mistake, so the
// right side must also use one of the parameters.
func (p *parser) equationParams(name lexer.Token) (params string, ok bool) {
	tokens := p.tokensFrom(name.Span.End, maxAhead)
	equals := slices.IndexFunc(tokens, func(t lexer.Token) bool {
		return t.Kind != lexer.Name && t.Kind != lexer.Comma && t.Kind != lexer.LParen && t.Kind != lexer.RParen
	})
	if equals < 1 || tokens[equals].Kind != lexer.Equals ||
		strings.Contains(p.File.Text[name.Span.End:tokens[equals].Span.End], "\n") {
		return "", false
	}
	var names []string
	for _, t := range tokens[:equals] {
		if t.Kind == lexer.Name {
			names = append(names, p.text(t))
		}
	}
	used := tokens[0].Kind == lexer.LParen
	lets := 0 // how many lets are still waiting for their in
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
	// An in without a let means that the first word was a misspelt let, as in lett x = 1 in ….
	isLet := lets < 0 && len(p.open) == 0
	return strings.Join(names, " "), used && !isLet
}

// hyphenatedNameHint recognises a name such as my-list, which LispKit reads as a
// subtraction. first is the word before the first hyphen.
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

// pythonConditionalHint recognises Python's "a if c else b", when the lookahead is the if.
func (p *parser) pythonConditionalHint() *hint.Hint {
	tokens := p.peekTokens(maxAhead)
	middle := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Kind.IsKeyword() || t.Kind == lexer.Dollar })
	if middle < 1 || tokens[middle].Kind != lexer.Else || p.context.lastExp.End != p.prev.Span.End {
		return nil
	}
	condition := source.Span{Start: tokens[0].Span.Start, End: tokens[middle-1].Span.End}
	otherwise := "…"
	next := tokens[middle+1:]
	if len(next) > 1 && startsOperand(next[0].Kind) && next[1].Kind != lexer.LParen && !isInfix(next[1].Kind) {
		otherwise = p.excerpt(next[0].Span)
	}
	return hint.ConditionFirst.With(p.excerpt(condition), p.excerpt(p.context.lastExp), otherwise)
}
