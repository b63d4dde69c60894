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

// ReadRules reads a rules file, shows its warnings, and returns the scanner that it describes.
func (b Bench) ReadRules(file *source.File, notation regex.Notation) (*automata.Scanner, error) {
	s, err := regex.ReadScanner(file, notation)
	if err == nil {
		b.Warnings(s.Warnings)
	}
	return s, err
}

// LexStage returns a scanner's DFA for display: the subset DFA if stage is SubsetDFA, and otherwise
// the minimal DFA.
func LexStage(s *automata.Scanner, stage Stage) Stages {
	dfa, name, memberName := s.Minimal, firstMemberNamer(s.Minimal, letterName), letterName
	if stage == SubsetDFA {
		dfa, name, memberName = s.DFA, letterName, strconv.Itoa
	}
	tokenKind := func(rule int) string {
		if rule == automata.None {
			return ""
		}
		return s.Rules[rule].Kind
	}
	v := viewDFA(dfa, stage, name, memberName, tokenKind)
	// If a rule begins with ^, the scanner may have a second start state, for the beginning of a line.
	if start := s.Start(0, true); start > 0 && dfa.Starts[start] != dfa.Starts[0] {
		v.states[dfa.Starts[start]].start = lineStartMark
	}
	// Each further start condition of a flex file has its own start states, which a line of text names.
	for i := 1; i < len(s.Conditions) && s.Start(i, false) != automata.None; i++ {
		start, lineStart := dfa.Starts[s.Start(i, false)], dfa.Starts[s.Start(i, true)]
		remark := "the start condition " + s.Conditions[i] + " starts in " + name(start)
		if lineStart != start {
			remark += ", and at the start of a line in " + name(lineStart)
		}
		v.steps = append(v.steps, Step{Text: remark})
	}
	return Stages{All: []*Automaton{v}}
}

// Token is a token of the input, with the line and column at which it starts.
type Token struct {
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Kind   string `json:"kind"`
	Text   string `json:"text"`
}

// Tokens is a result that lists the tokens of a text. The text can be long, so it is scanned only
// while the list is being written.
type Tokens struct {
	workbench.NoPicture
	file   *source.File
	stream tokenlist.Stream
	err    error // what the scanner reported; set only after the text has been scanned
	warn   func(error)
}

// Lex returns the tokens that lex finds in file.
func (b Bench) Lex(lex workbench.Lexer, file *source.File) *Tokens {
	return &Tokens{NoPicture: "a list of tokens", file: file, stream: tokenlist.Visible(lex(file)), warn: b.Warn}
}

// All scans the text, and returns all its tokens.
func (r *Tokens) All() []Token {
	all := []Token{}
	r.err = tokenlist.Each(r.stream, func(t automata.Token) bool {
		at := r.file.Position(t.Span.Start)
		all = append(all, Token{at.Line, at.Column, t.Kind, r.file.Slice(t.Span)})
		return true
	})
	return all
}

// Err returns the scanner's errors, such as a character that no rule matches, as the answer no.
// If the only problem is that a rule ended the input early, Err gives a warning and returns nil.
func (r *Tokens) Err() error {
	if len(source.Diagnostics(r.err)) == 1 && errors.Is(r.err, automata.ErrStopped) {
		r.warn(r.err)
		r.err = nil
	}
	return workbench.MarkAsNo(r.err)
}

// MarshalJSON encodes the tokens as an array.
func (r *Tokens) MarshalJSON() ([]byte, error) { return []byte(draw.JSON(r.All(), "")), nil }

func (r *Tokens) Write(p *draw.Page) {
	if p.Style == draw.Plain {
		r.err = tokenlist.Write(p.Writer, r.file, r.stream)
		return
	}
	row := func(t Token) []string { return []string{fmt.Sprint(t.Line, ":", t.Column), t.Kind, t.Text} }
	p.Table(draw.Table{Header: []string{"position", "kind", "text"}, Rows: workbench.Map(r.All(), row)})
}
