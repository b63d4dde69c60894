package report

import (
	"io"
	"iter"

	"lispkit/internal/automata"
	"lispkit/internal/draw"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// TokenStream is the tokens of a text, and the errors between them.
type TokenStream = iter.Seq2[automata.Token, *source.Diagnostic]

// Tokens lists tokens, one a line: position, kind and text, with tabs between
// them. It returns the first lexical errors.
func Tokens(w io.Writer, file *source.File, tokens TokenStream) error {
	out := draw.NewWriter(w)
	var errs source.Errors
	for t, err := range tokens {
		if err == nil {
			out.Print(file.Position(t.Span.Start).String(), "\t", t.Kind, "\t", draw.Escape(file.Slice(t.Span)), "\n")
		} else if len(errs) < source.MaxErrors {
			errs = append(errs, err)
		}
		if !out.OK() {
			break
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return errs.Err()
}

// Scan yields LispKit's tokens, without comments, as a scanner built from a rules file would.
func Scan(file *source.File) TokenStream {
	return func(yield func(automata.Token, *source.Diagnostic) bool) {
		scanner := lexer.NewScanner(file)
		for t := range scanner.All() {
			var err *source.Diagnostic
			if t.Kind == lexer.Illegal {
				err = scanner.Explain(t)
			}
			if t.Kind != lexer.Comment && !yield(automata.Token{Kind: t.Kind.String(), Span: t.Span}, err) {
				return
			}
		}
	}
}
