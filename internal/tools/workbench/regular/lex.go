package regular

import (
	"errors"
	"fmt"
	"strconv"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// ReadRules builds the scanner of a rules file.
func (b Bench) ReadRules(file *source.File, notation regex.Notation) (*automata.Scanner, error) {
	s, err := regex.ReadScanner(file, notation)
	if err == nil {
		b.Warnings(s.Warnings)
	}
	return s, err
}

// LexStage gives a scanner's DFA, or its minimal one.
func LexStage(s *automata.Scanner, stage Stage) Stages {
	dfa, name, member := s.Minimal, firstMemberNamer(s.Minimal, letterName), letterName
	if stage == Subsets {
		dfa, name, member = s.DFA, letterName, strconv.Itoa
	}
	v := viewDFA(dfa, stage, name, member, func(rule int) string {
		if rule == automata.None {
			return ""
		}
		return s.Rules[rule].Kind
	})
	if start := s.Start(0, true); start > 0 && dfa.Starts[start] != dfa.Starts[0] {
		v.states[dfa.Starts[start]].start = lineStartMark
	}
	for i := 1; i < len(s.Conditions) && s.Start(i, false) != automata.None; i++ {
		remark := "the start condition " + s.Conditions[i] + " starts in " + name(dfa.Starts[s.Start(i, false)])
		if atLineStart := dfa.Starts[s.Start(i, true)]; atLineStart != dfa.Starts[s.Start(i, false)] {
			remark += ", and at the start of a line in " + name(atLineStart)
		}
		v.steps = append(v.steps, Step{Text: remark})
	}
	return Stages{All: []*Automaton{v}}
}

// Token is a token and its place.
type Token struct {
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Kind   string `json:"kind"`
	Text   string `json:"text"`
}

// Tokens are found as they are written, since a text can be long.
type Tokens struct {
	workbench.NoPicture
	file   *source.File
	stream tokenlist.Stream
	err    error
	warn   func(error)
}

// Lex gives the tokens of file.
func (b Bench) Lex(lex workbench.Lexer, file *source.File) *Tokens {
	return &Tokens{NoPicture: "a list of tokens", file: file, stream: tokenlist.Visible(lex(file)), warn: b.Warn}
}

// All lists them.
func (r *Tokens) All() []Token {
	all := []Token{}
	r.err = tokenlist.Each(r.stream, func(t automata.Token) bool {
		at := r.file.Position(t.Span.Start)
		all = append(all, Token{at.Line, at.Column, t.Kind, r.file.Slice(t.Span)})
		return true
	})
	return all
}

// Err is no if some text matches no rule.
func (r *Tokens) Err() error {
	if len(source.Diagnostics(r.err)) == 1 && errors.Is(r.err, automata.ErrStopped) {
		r.warn(r.err)
		r.err = nil
	}
	return workbench.MarkAsNo(r.err)
}

// MarshalJSON writes a list.
func (r *Tokens) MarshalJSON() ([]byte, error) { return []byte(draw.JSON(r.All(), "")), nil }

func (r *Tokens) Write(p *draw.Page) {
	if p.Style == draw.Plain {
		r.err = tokenlist.Write(p.Writer, r.file, r.stream)
		return
	}
	row := func(t Token) []string { return []string{fmt.Sprint(t.Line, ":", t.Column), t.Kind, t.Text} }
	p.Table(draw.Table{Header: []string{"position", "kind", "text"}, Rows: workbench.Each(r.All(), row)})
}
