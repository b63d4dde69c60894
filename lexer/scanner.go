package lexer

import (
	"iter"
	"unicode/utf8"

	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// Scanner reads the tokens of a file, without allocating.
type Scanner struct {
	file *source.File
	pos  int
}

// NewScanner returns a scanner at the beginning of file.
func NewScanner(file *source.File) *Scanner { return &Scanner{file: file} }

// Next returns the next token, comments included, and EOF after the last. It takes the
// longest text that a rule matches (maximal munch), so letter is one name and not the
// keyword let. Text that is not a valid token is returned as Illegal, and scanning goes on
// after it.
func (s *Scanner) Next() Token {
	text := s.file.Text
	for s.pos < len(text) {
		start := s.pos
		rule, end, _ := table.Longest(table.Starts[0], text, start)
		kind := Illegal
		if rule == automata.None {
			_, size := utf8.DecodeRuneInString(text[start:])
			end = start + size
		} else if ruleKinds[rule] <= skip {
			kind = ruleKinds[rule]
		}
		s.pos = end
		if kind != skip {
			return Token{kind, source.Span{Start: source.Pos(start), End: source.Pos(end)}}
		}
	}
	return Token{EOF, source.Span{Start: source.Pos(s.pos), End: source.Pos(s.pos)}}
}

// All yields the remaining tokens, up to but not including EOF.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := s.Next(); t.Kind != EOF; t = s.Next() {
			if !yield(t) {
				return
			}
		}
	}
}
