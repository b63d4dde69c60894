package workbench

import (
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/tools/report"
	"lispkit/lexer/source"
)

// Lexer splits a text into tokens.
type Lexer func(*source.File) report.TokenStream

// ReadRules builds the scanner of a rules file.
func (o *Output) ReadRules(file *source.File) (*automata.Scanner, error) {
	s, err := automata.ReadScanner(file)
	if err == nil {
		o.warnings(s.Warnings)
	}
	return s, err
}

// LexStage shows a scanner's DFA, or its minimal one.
func (o *Output) LexStage(s *automata.Scanner, stage Stage) {
	dfa := s.Minimal
	if stage == Subsets {
		dfa = s.DFA
	}
	v := viewDFA(dfa, stage, func(rule int) string {
		if rule == automata.None {
			return ""
		}
		return s.Rules[rule].Kind
	})
	o.automata([]*automaton{v})
}

// Lex lists the tokens of file.
func (o *Output) Lex(lex Lexer, file *source.File) error {
	type tokenJSON struct {
		Line   int    `json:"line"`
		Column int    `json:"column"`
		Kind   string `json:"kind"`
		Text   string `json:"text"`
	}
	list := []tokenJSON{}
	table := draw.Table{Header: []string{"position", "kind", "text"}}
	var err error
	switch o.format {
	case Dot:
		return noPicture("a list of tokens")
	case JSON:
		err = report.EachToken(lex(file), func(t automata.Token) bool {
			at := file.Position(t.Span.Start)
			list = append(list, tokenJSON{at.Line, at.Column, t.Kind, file.Slice(t.Span)})
			return true
		})
		writeJSON(o, list)
	case Markdown:
		err = report.EachToken(lex(file), func(t automata.Token) bool {
			table.Rows = append(table.Rows, []string{file.Position(t.Span.Start).String(), t.Kind, file.Slice(t.Span)})
			return true
		})
		o.Table(table)
	default:
		err = report.Tokens(o.Writer, file, lex(file))
	}
	return no(err)
}
