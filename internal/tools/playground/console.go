package playground

import (
	"io"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/session"
	"lispkit/internal/tools/workbench"
)

const introduction = `An expression prints its value, which becomes it:   1 + 2
A definition binds a name:                          sq = lambda(x) x * x
The program's definitions are here too. Up and Down recall earlier lines.
`

// console is the page's REPL. It has the definitions of the open program.
type console struct {
	*session.Session
	out, errs limitedOutput
	loaded    *documents // the texts that the session has loaded; it reads them as if they were files
}

func (s *Server) newConsole() {
	s.console = &console{
		out:    limitedOutput{to: s.Out, failsAtLimit: true},
		errs:   limitedOutput{to: s.Err},
		loaded: &documents{},
	}
	s.console.Session = session.New(session.Options{
		Out: &s.console.out, Err: &s.console.errs,
		Limits: exercise.Limits(), Spell: buttonLabel, Files: s.console.loaded,
		Introduction: introduction, DisabledCommands: []string{"load", "reload", "read", "test", "save", "edit", "quit"},
	})
}

// run implements the Run button. It starts a new session, and runs the program in it.
func (s *Server) run(j *job) error {
	s.newConsole()
	defer s.console.errs.writeTail()
	program := j.loadProgram()
	if _, err := launch.Check(j.ctx, eval.New(exercise.Limits()), program); err != nil {
		return j.failAsUnreadable()
	}
	if !slices.ContainsFunc(program.Main.Entries, func(e *ast.Entry) bool { return e.Expr != nil }) {
		const note = "This program has no expression, so it prints nothing. Add one, or type one at the prompt."
		j.answer.Verdict = []string{note}
	}
	*s.console.loaded = *j.documents()
	if err := s.console.Start(j.ctx, session.Launch{File: j.file, Options: new(j.parserOptions())}); err != nil {
		s.console.Report(err)
		*s.console.loaded = documents{} // makes the next call of enter load the definitions, without the expressions
		return workbench.ErrNo
	}
	return nil
}

// enter gives one line to the REPL, and answers with the next prompt. If the program has changed,
// it first reloads the program's definitions.
func (s *Server) enter(j *job) error {
	if s.console == nil || s.console.Ended() {
		s.newConsole()
	}
	s.console.out.written, s.console.errs.written = 0, 0
	options := j.parserOptions()
	dialectHasDefinitions := !options.Strict && !options.Original
	if dialectHasDefinitions && !s.console.loaded.sameTexts(j.documents()) {
		s.reload(j)
	}
	c := s.console
	c.Feed(j.ctx, j.Input)
	c.errs.writeTail()
	prompts := session.Prompts(c.Unfinished())
	j.answer.Text = prompts[len(prompts)-1]
	return c.Err()
}

// reload loads the program's definitions into the session. If that fails, it starts a new session,
// so that the user does not get answers from an old version of the program.
func (s *Server) reload(j *job) {
	hadProgram := s.console.loaded.openText != ""
	*s.console.loaded = *j.documents()
	err := s.console.Refresh(j.ctx, programName)
	s.console.Report(err)
	if err != nil && hadProgram {
		s.newConsole()
		*s.console.loaded = *j.documents()
		_, _ = io.WriteString(s.Out, "The earlier definitions are forgotten. Up recalls what you typed.\n")
	}
}
