// Package exercise is a task with what it takes to mark an answer. The command and the playground both mark with it.
package exercise

import (
	"cmp"
	"slices"
	"strings"

	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/lexer/source"
)

// Extension ends the name of an exercise's file.
const Extension = ".exercise"

// Kind is what an answer or a model is.
type Kind string

// The kinds.
const (
	Program   Kind = "program"
	Regex     Kind = "regex"
	Automaton Kind = "automaton"
	Grammar   Kind = "grammar"
)

// Extensions lists how the names of answers end.
func (k Kind) Extensions() []string {
	return map[Kind][]string{Program: {".lk"}, Regex: {".regex"}, Automaton: {".txt", ".jff", ".jflap"}, Grammar: {".grammar", ".ebnf"}}[k]
}

// Deterministic is what Needs can ask of an automaton. Of a grammar it can ask a method.
const Deterministic = "deterministic"

// Exercise is what a teacher writes.
type Exercise struct {
	Title   string `json:"title"`
	Kind    Kind   `json:"kind"`
	Task    string `json:"task"`
	Starter string `json:"starter"`
	Key     string `json:"key"` // the checks of a program, or else the model

	Model    Kind   `json:"model"` // if it is not of the answer's kind
	Needs    string `json:"needs"`
	Notation string `json:"notation"` // letters or ebnf, for a grammar; textbook, for an expression

	Answers string          `json:"answers"`
	Forbid  string          `json:"forbid"`
	Dialect dialect.Dialect `json:"dialect"`

	key *source.File // with the lines of the file that it came from
}

// The values of Notation.
const (
	Letters  = "letters"
	EBNF     = "ebnf"
	Textbook = "textbook"
)

// field is a line of the heading, or a section.
type field struct {
	name    string
	value   *string
	allowed []string // if not anything
}

func (e *Exercise) heading() []field {
	kinds, needs := []string{string(Regex), string(Automaton), string(Grammar)}, []string{Deterministic}
	for _, m := range contextfree.Methods() {
		if m.HasTable {
			needs = append(needs, string(m.Name))
		}
	}
	dialects := workbench.Each(dialect.All(), func(d dialect.Described) string { return string(d.Name) })
	return []field{
		{"title", &e.Title, nil}, {"kind", (*string)(&e.Kind), append(kinds, string(Program))}, {"model", (*string)(&e.Model), kinds},
		{"needs", &e.Needs, needs}, {"notation", &e.Notation, []string{Letters, EBNF, Textbook}},
		{"answers", &e.Answers, nil}, {"forbid", &e.Forbid, nil}, {"dialect", (*string)(&e.Dialect), dialects},
	}
}

func (e *Exercise) sections() []field {
	key := "model"
	if e.Kind == Program {
		key = "checks"
	}
	return []field{{name: "task", value: &e.Task}, {name: "starter", value: &e.Starter}, {name: key, value: &e.Key}}
}

func (f field) mark() string { return "-- " + f.name + " --" }

// Read reads lines such as "kind: program", and then sections that each start with a line such as "-- task --".
func Read(file *source.File) (*Exercise, error) {
	e, offset := &Exercise{}, 0
	var section *string
	for line := range strings.Lines(file.Text) {
		at, text := file.Line(source.Pos(offset)), strings.TrimSpace(line)
		offset += len(line)
		name, value, _ := strings.Cut(text, ":")
		starts := slices.IndexFunc(e.sections(), func(f field) bool { return f.mark() == text })
		sets := slices.IndexFunc(e.heading(), func(f field) bool { return f.name == name })
		switch {
		case starts >= 0:
			if section = e.sections()[starts].value; section == &e.Key {
				e.key = &source.File{Name: file.Name, Text: strings.Repeat("\n", file.Position(at.Start).Line)}
			}
		case section != nil:
			*section += line
		case text == "" || text[0] == '#':
		case sets < 0:
			names := workbench.Each(e.heading(), func(f field) string { return f.name })
			return nil, file.Errorf(at, "expected a line such as kind: program, or -- task --").WithHint("the lines are " + strings.Join(names, ", "))
		default:
			f := e.heading()[sets]
			if *f.value = strings.TrimSpace(value); f.allowed != nil && !slices.Contains(f.allowed, *f.value) {
				return nil, file.Errorf(at, "%s cannot be '%s'", name, draw.Shorten(*f.value, 30)).WithHint("it is one of " + strings.Join(f.allowed, ", "))
			}
		}
	}
	if e.Kind == "" || e.key == nil {
		return nil, file.Errorf(source.Span{}, "an exercise needs a line such as kind: program, and a section -- checks -- or, for other kinds, -- model --")
	}
	e.key.Text += e.Key
	e.Task = strings.TrimSpace(e.Task)
	return e, nil
}

// Write writes what Read reads.
func (e *Exercise) Write() (text string) {
	for _, f := range e.heading() {
		if *f.value != "" && *f.value != string(dialect.Default) {
			text += f.name + ": " + strings.Join(strings.Fields(*f.value), " ") + "\n"
		}
	}
	for _, f := range e.sections() {
		text += f.mark() + "\n" + strings.TrimRight(*f.value, "\n") + "\n"
	}
	return text
}

func (e *Exercise) keyFile() *source.File {
	return cmp.Or(e.key, &source.File{Name: "the " + e.sections()[2].name, Text: e.Key})
}
