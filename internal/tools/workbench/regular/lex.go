package regular

import (
	"strconv"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// ReadRules builds the scanner of a rules file.
func (o Bench) ReadRules(file *source.File, notation regex.Notation) (*automata.Scanner, error) {
	s, err := regex.ReadScanner(file, notation)
	if err == nil {
		o.Warnings(s.Warnings)
	}
	return s, err
}

// LexStage shows a scanner's DFA, or its minimal one.
func (o Bench) LexStage(s *automata.Scanner, stage Stage) {
	dfa, name, member := s.Minimal, firstMember(s.Minimal, letters), letters
	if stage == Subsets {
		dfa, name, member = s.DFA, letters, strconv.Itoa
	}
	v := viewDFA(dfa, stage, name, member, func(rule int) string {
		if rule == automata.None {
			return ""
		}
		return s.Rules[rule].Kind
	})
	o.automata([]*automaton{v})
}

// Lex lists the tokens of file.
func (o Bench) Lex(lex workbench.Lexer, file *source.File) error {
	type tokenJSON struct {
		Line   int    `json:"line"`
		Column int    `json:"column"`
		Kind   string `json:"kind"`
		Text   string `json:"text"`
	}
	list := []tokenJSON{}
	table := draw.Table{Header: []string{"position", "kind", "text"}}
	var err error
	switch o.Format {
	case workbench.Dot:
		return workbench.NoPicture("a list of tokens")
	case workbench.JSON:
		err = tokenlist.Each(lex(file), func(t automata.Token) bool {
			at := file.Position(t.Span.Start)
			list = append(list, tokenJSON{at.Line, at.Column, t.Kind, file.Slice(t.Span)})
			return true
		})
		workbench.WriteJSON(o.Output, list)
	case workbench.Markdown, workbench.LaTeX:
		err = tokenlist.Each(lex(file), func(t automata.Token) bool {
			table.Rows = append(table.Rows, []string{file.Position(t.Span.Start).String(), t.Kind, file.Slice(t.Span)})
			return true
		})
		o.Table(table)
	default:
		err = tokenlist.Write(o.Writer, file, lex(file))
	}
	return workbench.No(err)
}
