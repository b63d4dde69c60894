package playground

import (
	"context"
	"errors"
	"io"

	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/session"
	"lispkit/lexer/source"
)

const maxOutput = 200_000 // bytes for each request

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
	return request{Text: o.loaded}.program(), nil
}

func (s *Server) newConsole() {
	s.console = &console{out: s.Out, room: maxOutput}
	s.console.Session = session.New(session.Options{Out: s.console, Err: s.Err, Limits: limits(), Spell: spell, Files: onlyProgram{s.console}})
}

func (s *Server) run(ctx context.Context, r request, _ *answer) error {
	s.newConsole()
	err := s.console.Start(ctx, launch.Program{File: r.program(), Options: r.options()})
	if err == nil {
		s.console.loaded = r.Text
	}
	return err
}

// enter feeds the REPL a line. If the program has changed, its definitions come first.
func (s *Server) enter(ctx context.Context, r request, a *answer) error {
	if s.console == nil || s.console.Over() {
		s.newConsole()
	}
	c := s.console
	c.room = maxOutput
	if c.loaded != r.Text && !r.options().Strict && !r.options().Original { // those have no definitions
		c.loaded = r.Text
		if err := c.Start(ctx, launch.Program{Libraries: []string{programName}}); err != nil {
			c.Report(err)
		}
	}
	c.Feed(ctx, r.Input)
	prompts := session.Prompts(c.Open())
	a.Text = prompts[len(prompts)-1]
	return c.Err()
}
