package playground

import (
	"context"
	"errors"
	"io"
	"slices"

	"lispkit/eval"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/session"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

const maxOutput = 200_000 // bytes for each request

const programName = "<program>"

const introduction = `An expression prints its value, which becomes it:   1 + 2
A definition binds a name:                          sq = lambda(x) x * x
The program's definitions are here too. Up and Down recall earlier lines.
`

// console is a session, and the program whose definitions it has.
type console struct {
	*session.Session
	out    io.Writer
	room   int
	loaded string
}

func (c *console) Write(text []byte) (int, error) {
	kept := text[:min(len(text), c.room)]
	c.room -= len(kept)
	n, err := c.out.Write(kept)
	if n < len(text) {
		err = errors.New("the output is too long to show here")
	}
	return n, err
}

// onlyProgram is a file system that holds nothing but the program.
type onlyProgram struct{ *console }

var errNoFiles = errors.New("the playground has no files")

func (onlyProgram) Expand(path string) string          { return path }
func (onlyProgram) Complete(string) (string, []string) { return "", nil }
func (onlyProgram) Write(string, string, bool) error   { return errNoFiles }

func (o onlyProgram) Read(path string) (*source.File, error) {
	if path != programName {
		return nil, errNoFiles
	}
	return &source.File{Name: programName, Text: o.loaded}, nil
}

func (s *Server) newConsole() {
	s.console = &console{out: s.Out, room: maxOutput}
	s.console.Session = session.New(session.Options{
		Out: s.console, Err: s.Err, Limits: exercise.Limits(), Spell: spell, Files: onlyProgram{s.console},
		Introduction: introduction, Without: []string{"load", "reload", "save", "edit", "quit"},
	})
}

func (s *Server) run(j *job) error {
	s.newConsole()
	program := launch.Program{File: j.file, Options: j.options()}
	if _, err := program.Check(j.ctx, eval.New(exercise.Limits())); err != nil {
		return j.unread()
	}
	if err := s.console.Start(j.ctx, program); err != nil {
		s.console.Report(err)
		return workbench.ErrNo
	}
	s.console.loaded = j.Text
	return nil
}

// enter feeds the REPL a line. If the program has changed, its definitions come first.
func (s *Server) enter(j *job) error {
	if s.console == nil || s.console.Over() {
		s.newConsole()
	}
	s.console.room = maxOutput
	if s.console.loaded != j.Text && !j.options().Strict && !j.options().Original { // those have no definitions
		s.reload(j)
	}
	c := s.console
	c.Feed(j.ctx, j.Input)
	prompts := session.Prompts(c.Open())
	j.answer.Text = prompts[len(prompts)-1]
	return c.Err()
}

// reload brings in the program's definitions. If one of the old ones would be left, it starts a new session.
func (s *Server) reload(j *job) {
	before, after := definedBy(j.ctx, s.console.loaded), definedBy(j.ctx, j.Text)
	afresh := func() {
		s.newConsole()
		s.console.loaded, before = j.Text, nil
		_, _ = io.WriteString(s.Out, "The earlier definitions are forgotten. Up recalls what you typed.\n")
	}
	s.console.loaded = j.Text
	if slices.ContainsFunc(before, func(name string) bool { return !slices.Contains(after, name) }) {
		afresh()
	}
	if err := s.console.Start(j.ctx, launch.Program{Libraries: []string{programName}}); err != nil {
		if s.console.Report(err); before != nil {
			afresh()
		}
	}
}

// definedBy lists the names that a program defines, or none if it has an error.
func definedBy(ctx context.Context, text string) (names []string) {
	script, err := parser.Parse(ctx, &source.File{Text: text}, parser.Options{MaxMemory: exercise.Limits().MaxMemory})
	for i := 0; err == nil && i < len(script.Entries); i++ {
		for _, b := range script.Entries[i].Bindings {
			names = append(names, b.Name.Text)
		}
	}
	return names
}
