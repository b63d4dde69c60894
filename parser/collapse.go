package parser

import (
	"context"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/henderson"
	"lispkit/internal/lang/hint"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Some mistakes cause a cascade of errors in the text that follows. The functions
// here run after parsing, and replace such a cascade with one error about its cause.

// collapseBinaryFile recognises a file that is not text, by a NUL byte in it.
func (p *parser) collapseBinaryFile() {
	nul := source.Pos(strings.IndexByte(p.File.Text, 0))
	if nul < 0 || len(p.errors) <= 2 {
		return
	}
	t := lexer.Token{Kind: lexer.Illegal, Span: source.Span{Start: nul, End: nul + 1}}
	p.errors = source.Errors{p.scanner.Explain(t)}
	p.Entries = nil
}

// collapseHenderson recognises Henderson's Lispkit Lisp, a different language with the
// same name. The hint shows a translation, if there is a short one that parses.
func (p *parser) collapseHenderson(ctx context.Context) {
	if len(p.errors) == 0 || p.errors[0].Awaits != "" {
		return
	}
	translation, isHendersons := henderson.Translate(p.File.Text)
	if !isHendersons {
		return
	}
	const maxShown = 400
	advice := hint.HendersonAtLarge.With()
	again := newParser(ctx, &source.File{Text: translation}, Options{})
	again.run()
	if translation != "" && len(translation) <= maxShown && again.errors == nil {
		advice = hint.Henderson.With(translation)
	}
	start := source.Pos(strings.IndexByte(p.File.Text, '('))
	d := p.File.Errorf(source.Span{Start: start, End: start + 1},
		"this is Henderson's parenthesised Lispkit Lisp; the LispKit here is another, infix language")
	p.errors = source.Errors{advice.On(d)}
	p.Entries = nil
}

// collapseMissingQuote finds a string that lacks its closing quote. Such a string ends at
// the opening quote of the next one, so from there on code is read as strings, and strings
// as code.
func (p *parser) collapseMissingQuote() {
	if p.errors.Err() == nil || !strings.Contains(p.File.Text, `"`) {
		return
	}
	first := p.errors[0].Span.Start
	quotes := quotesFrom(p.File.Text, 0)
	if len(quotes) == 0 {
		return
	}
	last := quotes[len(quotes)-1]
	// A quote is probably missing if the last string is never closed, or if a string
	// of several lines ends exactly where the first error begins.
	adjacent := slices.IndexFunc(quotes, func(q lexer.Token) bool {
		return q.Kind == lexer.String && q.Span.End == first
	})
	if last.Kind == lexer.String && (adjacent < 0 || !p.spansLines(quotes[adjacent])) {
		return
	}
	// Try each candidate by scanning again from just after its opening quote. The best
	// one leaves the fewest strings that are unclosed or span several lines.
	const maxCandidates = 20
	candidates := slices.DeleteFunc(slices.Clone(quotes), func(q lexer.Token) bool {
		return q.Span.Start > first || q.Kind == lexer.String && !p.spansLines(q) && q.Span.End != first
	})
	var unclosed lexer.Token
	fewest := len(quotes) + 1
	for _, q := range candidates[max(len(candidates)-maxCandidates, 0):] {
		suspicious := slices.DeleteFunc(quotesFrom(p.File.Text, q.Span.Start+1), func(q lexer.Token) bool {
			return q.Kind == lexer.String && !p.spansLines(q)
		})
		if len(suspicious) < fewest {
			unclosed, fewest = q, len(suspicious)
		}
	}
	if unclosed.Kind != lexer.String {
		return
	}
	at := source.Span{Start: unclosed.Span.Start, End: unclosed.Span.Start + 1}
	d := p.File.Errorf(at, "this string is not closed where it should be, so it runs on to the next \"")
	end := source.Span{Start: unclosed.Span.End - 1, End: unclosed.Span.End}
	d.Notes = []source.Note{{Location: source.Location{File: p.File, Span: end}, Message: "it ends here"}}
	p.errors = source.Errors{hint.CloseString.With().On(d)}
	p.Entries = slices.DeleteFunc(p.Entries, func(e *ast.Entry) bool { return e.Span.End > at.Start })
}

// quotesFrom returns the tokens from start onwards that begin with a double quote. All are
// strings, except that the last is Illegal if it is never closed.
func quotesFrom(text string, start source.Pos) (quotes []lexer.Token) {
	for t := range lexer.NewScanner(&source.File{Text: text[start:]}).All() {
		t.Span = source.Span{Start: start + t.Span.Start, End: start + t.Span.End}
		if text[t.Span.Start] == '"' {
			quotes = append(quotes, t)
		}
	}
	return quotes
}

func (p *parser) spansLines(t lexer.Token) bool { return strings.Contains(p.text(t), "\n") }
