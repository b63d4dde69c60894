package playground

import (
	"errors"
	"io"

	"lispkit/eval"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/session"
	"lispkit/internal/tools/workbench"
)

const maxOutput = 200_000 // bytes for each request

const introduction = `An expression prints its value, which becomes it:   1 + 2
A definition binds a name:                          sq = lambda(x) x * x
The program's definitions are here too. Up and Down recall earlier lines.
`

// console is a session, and the program whose definitions it has.
type console struct {
	*session.Session
	out    io.Writer
	room   int
	loaded *documents // which the session reads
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

func (s *Server) newConsole() {
	s.console = &console{out: s.Out, room: maxOutput, loaded: &documents{}}
	s.console.Session = session.New(session.Options{
		Out: s.console, Err: s.Err, Limits: exercise.Limits(), Spell: spell, Files: s.console.loaded,
		Introduction: introduction, Without: []string{"load", "reload", "read", "test", "save", "edit", "quit"},
	})
}

func (s *Server) run(j *job) error {
	s.newConsole()
	if _, err := launch.Check(j.ctx, eval.New(exercise.Limits()), j.program()); err != nil {
		return j.unread()
	}
	*s.console.loaded = *j.documents()
	if err := s.console.Start(j.ctx, session.Launch{File: j.file, Options: new(j.options())}); err != nil {
		s.console.Report(err)
		*s.console.loaded = documents{} // so that the prompt tries its definitions alone
		return workbench.ErrNo
	}
	return nil
}

// enter feeds the REPL a line. If the program has changed, its definitions come first.
func (s *Server) enter(j *job) error {
	if s.console == nil || s.console.Over() {
		s.newConsole()
	}
	s.console.room = maxOutput
	if !s.console.loaded.same(j.documents()) && !j.options().Strict && !j.options().Original { // those have no definitions
		s.reload(j)
	}
	c := s.console
	c.Feed(j.ctx, j.Input)
	prompts := session.Prompts(c.Open())
	j.answer.Text = prompts[len(prompts)-1]
	return c.Err()
}

// reload brings in the program's definitions. If that fails, the old ones must not answer in their place.
func (s *Server) reload(j *job) {
	hadProgram := s.console.loaded.text != ""
	*s.console.loaded = *j.documents()
	err := s.console.Refresh(j.ctx, programName)
	s.console.Report(err)
	if err != nil && hadProgram {
		s.newConsole()
		*s.console.loaded = *j.documents()
		_, _ = io.WriteString(s.Out, "The earlier definitions are forgotten. Up recalls what you typed.\n")
	}
}
