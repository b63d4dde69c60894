// Package exercise is a task with what it takes to mark an answer. The command and the playground both mark with it.
package exercise

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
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

// Exercise is what a teacher writes.
type Exercise struct {
	ID      string `json:"id"` // by which the page finds a student's attempt, after any correction
	Title   string `json:"title"`
	Kind    Kind   `json:"kind"`
	Task    string `json:"task"`
	Starter string `json:"starter"`
	Key     string `json:"key"` // the checks of a program, or else the model

	Model         Kind   `json:"model"`         // if it is not of the answer's kind
	Needs         string `json:"needs"`         // a list: see readNeeds
	Points        string `json:"points"`        // for the right language
	Accept        string `json:"accept"`        // how a pushdown automaton accepts
	Notation      string `json:"notation"`      // letters or ebnf, for a grammar; textbook, for an expression
	ModelNotation string `json:"modelNotation"` // if it is not Notation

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
	Plain    = "plain" // none of those
)

// field is a line of the heading, or a section.
type field struct {
	name    string
	value   *string
	allowed []string // if not anything
}

func (e *Exercise) heading() []field {
	kinds := []string{string(Regex), string(Automaton), string(Grammar)}
	notations := []string{Letters, EBNF, Textbook, Plain}
	acceptances := []string{string(pushdown.ByFinalState), string(pushdown.ByEmptyStack)}
	dialects := workbench.Map(dialect.All(), func(d dialect.Described) string { return string(d.Name) })
	return []field{
		{"title", &e.Title, nil}, {"kind", (*string)(&e.Kind), append(kinds, string(Program))}, {"model", (*string)(&e.Model), kinds},
		{"points", &e.Points, nil}, {"needs", &e.Needs, nil}, {"accept", &e.Accept, acceptances},
		{"notation", &e.Notation, notations}, {"model-notation", &e.ModelNotation, notations},
		{"answers", &e.Answers, nil}, {"forbid", &e.Forbid, nil}, {"dialect", (*string)(&e.Dialect), dialects}, {"id", &e.ID, nil},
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
			names := workbench.Map(e.heading(), func(f field) string { return f.name })
			return nil, file.Errorf(at, "expected a line such as kind: program, or -- task --").WithHint("the lines are " + strings.Join(names, ", "))
		default:
			if problem := e.set(e.heading()[sets], strings.TrimSpace(value)); problem != nil {
				problem.Location = source.Location{File: file, Span: at}
				return nil, problem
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

// set takes the value of a line, or says what is wrong with it.
func (e *Exercise) set(f field, value string) *source.Diagnostic {
	*f.value = value
	if f.allowed != nil && !slices.Contains(f.allowed, value) {
		return limit.Refusal("%s cannot be '%s'", f.name, draw.Shorten(value, 30)).WithHint("it is one of " + strings.Join(f.allowed, ", "))
	}
	if _, err := readNeeds(e.Needs); err != nil {
		names := workbench.Map(Needs(), func(n Need) string { return n.Name })
		return limit.Refusal("%v", err).WithHint("it is a list of " + strings.Join(names, ", "))
	}
	if _, err := e.weight(); err != nil {
		return limit.Refusal("%v", err)
	}
	return nil
}

// weight returns the points for the right language. Without a line for them, a tag in the title counts.
func (e *Exercise) weight() (marking.Points, error) {
	if e.Points == "" {
		return marking.TagsOf(e.Title).Points, nil
	}
	tags := marking.TagsOf("[" + e.Points + " points]")
	if !tags.Weighed {
		return 0, fmt.Errorf("points must be a number such as 3 or 1.5, and not '%s'", draw.Shorten(e.Points, 30))
	}
	return tags.Points, nil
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
