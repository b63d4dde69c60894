package format

import (
	"strings"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

// gap is what is kept of the space before a token.
type gap struct {
	trailing string   // the comment that ends the line of the token before
	lines    []string // comments on lines of their own, and "" for blank lines
}

// tokens is read in step with the tree, which has no comments and no parentheses.
type tokens struct {
	file    *source.File
	scanner *lexer.Scanner
	next    lexer.Token
	before  gap
}

func newTokens(file *source.File) *tokens {
	t := &tokens{file: file, scanner: lexer.NewScanner(file)}
	t.advance()
	return t
}

func (t *tokens) advance() {
	for {
		end := t.next.Span.End
		t.next = t.scanner.Next()
		lineEnds := strings.Count(t.file.Text[end:t.next.Span.Start], "\n")
		if lineEnds > 1 && end > 0 {
			t.before.lines = append(t.before.lines, "")
		}
		if t.next.Kind != lexer.Comment {
			return
		}
		comment := strings.TrimRight(t.file.Slice(t.next.Span), " \t")
		if lineEnds == 0 && end > 0 {
			t.before.trailing = comment
		} else {
			t.before.lines = append(t.before.lines, comment)
		}
	}
}

func (t *tokens) hasGap() bool { return t.before.trailing != "" || t.before.lines != nil }

// gap takes what is before the next token. Taken before a group, it does not break that group.
func (t *tokens) gap() piece {
	if !t.hasGap() {
		return piece{}
	}
	g := t.before
	t.before = gap{}
	return piece{kind: gapKind, gap: &g, width: tooWide, breaks: true}
}

// take takes the next token.
func (t *tokens) take() piece {
	before, token := t.gap(), text(t.file.Slice(t.next.Span))
	t.advance()
	if before.kind != gapKind {
		return token
	}
	return join(before, token)
}

// takeIf takes the next token if it has a kind.
func (t *tokens) takeIf(kind lexer.Kind) piece {
	if t.next.Kind != kind {
		return piece{}
	}
	return t.take()
}
