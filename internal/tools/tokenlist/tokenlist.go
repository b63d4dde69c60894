// Package tokenlist lists the tokens of a text, from LispKit's scanner or from any other.
package tokenlist

import (
	"cmp"
	"io"
	"iter"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Stream is the tokens of a text, and the errors between them.
type Stream = iter.Seq2[automata.Token, *source.Diagnostic]

// Each visits tokens until visit returns false, and returns the first lexical errors.
func Each(tokens Stream, visit func(automata.Token) bool) error {
	var errs source.Errors
	for t, err := range tokens {
		if err == nil && !visit(t) {
			break
		}
		if err != nil && len(errs) < source.MaxErrors {
			errs = append(errs, err)
		}
	}
	return errs.Err()
}

// Write lists tokens, one a line: position, kind and text, with tabs between them.
func Write(w io.Writer, file *source.File, tokens Stream) error {
	out := draw.NewWriter(w)
	err := Each(tokens, func(t automata.Token) bool {
		out.Print(file.Position(t.Span.Start).String(), "\t", draw.Escape(t.Kind), "\t", draw.Escape(file.Slice(t.Span)), "\n")
		return out.OK()
	})
	return cmp.Or(out.Flush(), err)
}

// Scan yields LispKit's tokens, without comments, as a scanner built from a rules file would.
func Scan(file *source.File) Stream {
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

// Visible leaves out the empty token that a flex scanner may give at the end, which only a parser has a use for.
func Visible(tokens Stream) Stream {
	return func(yield func(automata.Token, *source.Diagnostic) bool) {
		for t, err := range tokens {
			if (err != nil || t.Span.Start < t.Span.End) && !yield(t, err) {
				return
			}
		}
	}
}
