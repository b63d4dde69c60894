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

// Some faults garble all that follows them. One error then takes the place of many.

// collapseHenderson recognises the other language of this name.
func (p *parser) collapseHenderson(ctx context.Context) {
	if len(p.errors) == 0 || p.errors[0].Awaits != "" {
		return
	}
	translation, isHendersons := henderson.Translate(p.File.Text)
	if !isHendersons {
		return
	}
	const maxShown = 400
	advice, again := hint.HendersonAtLarge.With(), newParser(ctx, &source.File{Text: translation}, Options{})
	if again.run(); translation != "" && len(translation) <= maxShown && again.errors == nil {
		advice = hint.Henderson.With(translation)
	}
	start := source.Pos(strings.IndexByte(p.File.Text, '('))
	d := p.File.Errorf(source.Span{Start: start, End: start + 1}, "this is Henderson's parenthesised Lispkit Lisp; the LispKit here is another, infix language")
	p.errors, p.Entries = source.Errors{advice.On(d)}, nil
}

// collapseMissingQuote finds the string that lacks its end. That one takes the
// next quote for its own, so from there on code and strings change places.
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
	adjacent := slices.IndexFunc(quotes, func(q lexer.Token) bool { return q.Kind == lexer.String && q.Span.End == first })
	if last.Kind == lexer.String && (adjacent < 0 || !p.spansLines(quotes[adjacent])) {
		return
	}
	// The best suspect leaves the fewest suspicious strings behind it.
	const maxCandidates = 20
	candidates := slices.DeleteFunc(slices.Clone(quotes), func(q lexer.Token) bool {
		return q.Span.Start > first || q.Kind == lexer.String && !p.spansLines(q) && q.Span.End != first
	})
	unclosed, fewest := lexer.Token{}, len(quotes)+1
	for _, q := range candidates[max(len(candidates)-maxCandidates, 0):] {
		suspicious := slices.DeleteFunc(quotesFrom(p.File.Text, q.Span.Start+1), func(q lexer.Token) bool { return q.Kind == lexer.String && !p.spansLines(q) })
		if len(suspicious) < fewest {
			unclosed, fewest = q, len(suspicious)
		}
	}
	if unclosed.Kind != lexer.String {
		return
	}
	at := source.Span{Start: unclosed.Span.Start, End: unclosed.Span.Start + 1}
	d := p.File.Errorf(at, "this string is not closed where it should be, so it runs on to the next \"")
	d.Notes = []source.Note{{Location: source.Location{File: p.File, Span: source.Span{Start: unclosed.Span.End - 1, End: unclosed.Span.End}}, Message: "it ends here"}}
	p.errors = source.Errors{hint.CloseString.With().On(d)}
	p.Entries = slices.DeleteFunc(p.Entries, func(e *ast.Entry) bool { return e.Span.End > at.Start })
}

// quotesFrom lists the strings from a place on, and last any that is never closed.
func quotesFrom(text string, start source.Pos) (quotes []lexer.Token) {
	for t := range lexer.NewScanner(&source.File{Text: text[start:]}).All() {
		if t.Span = (source.Span{Start: start + t.Span.Start, End: start + t.Span.End}); text[t.Span.Start] == '"' {
			quotes = append(quotes, t)
		}
	}
	return quotes
}

func (p *parser) spansLines(t lexer.Token) bool { return strings.Contains(p.text(t), "\n") }
