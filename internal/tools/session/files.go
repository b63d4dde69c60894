package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"lispkit/internal/lang/scope"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/launch"
	"lispkit/lexer/source"
)

// Files is the host's file system.
type Files interface {
	// Expand turns a path as the user typed it into a real one.
	Expand(path string) string
	Read(path string) (*source.File, error)
	// Write fails with fs.ErrExist, unless it may overwrite.
	Write(path, text string, overwrite bool) error
	// Complete returns the last part of a half-typed path, and what it could become.
	Complete(path string) (word string, candidates []string)
}

// loaded is a file that :reload reads again.
type loaded struct {
	path    string
	library bool
}

// Start runs what a command line named, before the first entry. Unless p has options, it gets the session's.
func (s *Session) Start(ctx context.Context, p launch.Program) error {
	for _, path := range p.Libraries {
		s.files = append(s.files, loaded{path, true})
	}
	if p.File != nil && !strings.HasPrefix(p.File.Name, "<") {
		s.files = append(s.files, loaded{path: p.File.Name})
	}
	return s.timed(ctx, func(ctx context.Context) error {
		_, err := s.runProgram(ctx, p)
		return err
	})
}

// runProgram returns the names that it defined.
func (s *Session) runProgram(ctx context.Context, p launch.Program) (defined []string, err error) {
	p.Options = cmp.Or(p.Options, s.parserOptions())
	if p.Libraries != nil {
		p.Read, p.Locals = s.options.Files.Read, s.locals
	}
	ran, err := p.Run(ctx, s.in, s.show)
	for _, script := range ran {
		defined = append(defined, s.recordDefinitions(script)...)
	}
	return defined, err
}

func (s *Session) load(ctx context.Context, a argument) error {
	defined, err := s.loadFile(ctx, loaded{path: a.text})
	s.tellOfStale(defined)
	return err
}

func (s *Session) loadFile(ctx context.Context, f loaded) (defined []string, err error) {
	var p launch.Program
	if f.library {
		p.Libraries = []string{f.path}
	} else if p.File, err = s.options.Files.Read(f.path); err != nil {
		return nil, err
	}
	if !slices.Contains(s.files, f) {
		s.files = append(s.files, f) // even if it has errors: the user will mend them and reload
	}
	defined, err = s.runProgram(ctx, p)
	if err == nil {
		s.println(fmt.Sprintf("loaded %s: %s", draw.Escape(f.path), draw.Plural(len(defined), "definition")))
	}
	return defined, err
}

func (s *Session) reload(ctx context.Context, _ argument) error {
	if len(s.files) == 0 {
		return hinted("use :load FILE first", "no file has been loaded")
	}
	var all []string
	var errs []error
	for _, f := range s.files {
		defined, err := s.loadFile(ctx, f)
		all = append(all, defined...)
		errs = append(errs, err)
	}
	s.tellOfStale(all)
	return source.Diagnostics(errs...).Err()
}

// logged is an entry that ran. Redefined names stay in the log, since functions may still use them.
type logged struct {
	text       string
	expression bool
}

// rebuild returns the definitions in order, with the expressions whose values they used as it.
func (s *Session) rebuild(needsIt bool) (entries []string) {
	for _, e := range slices.Backward(s.log) {
		switch {
		case !e.expression:
			entries = append(entries, e.text)
			needsIt = needsIt || mentionsIt(e.text)
		case needsIt:
			// Inside a let, even a lambda sees the it before.
			entries = append(entries, "it = let value = ("+e.text+") in value end")
			needsIt = mentionsIt(e.text)
		}
	}
	slices.Reverse(entries)
	return entries
}

func mentionsIt(text string) bool { return scope.Mentions(text, it) }

func (s *Session) save(_ context.Context, a argument) error {
	entries := s.rebuild(false)
	if len(entries) == 0 {
		return errors.New("there are no definitions to save")
	}
	err := s.options.Files.Write(a.text, strings.Join(entries, " $\n")+" $\n", a.forced)
	if errors.Is(err, fs.ErrExist) {
		return hinted("to overwrite it, type :save! "+a.text, "%s already exists", a.text)
	}
	if err != nil {
		return fmt.Errorf("cannot save: %w", err)
	}
	s.println(fmt.Sprintf("saved %s to %s", draw.Plural(len(entries), "definition"), draw.Escape(a.text)))
	return nil
}
