// Package repl is LispKit's read-eval-print loop.
//
// A session (session.go) decides what to do with text, wherever it comes from.
// A reader supplies it: the line editor (editor.go), or plain lines for a pipe
// or a dumb terminal (plain.go).
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"time"

	"lispkit/eval"
	"lispkit/internal/limit"
	"lispkit/internal/load"
	"lispkit/internal/report"
	"lispkit/lexer/source"
)

// Options set up a REPL. The three files are required.
type Options struct {
	In, Out, Err         *os.File
	Colour, ColourErrors bool // for Out, and for Err

	Strict  bool
	Trace   bool
	Limits  eval.Limits
	Timeout time.Duration // for each entry; 0 means none

	Libraries []string     // files whose definitions are loaded first
	Script    *source.File // then run, if not nil
	Args      []string     // expressions that Script's last entry is applied to
}

// reader supplies what the user types or pastes, which may be several lines.
type reader interface {
	// read ends with io.EOF, or with errDropped for Ctrl-C. The entry so far is pending.
	read(prompt, pending string) (string, error)
	remember(entry string)
	close()
}

var errDropped = errors.New("the input was dropped")

// Run reads and runs entries until the input ends or the user quits. Errors in
// entries are shown, not returned. While it runs, it handles Ctrl-C for the process.
func Run(o Options) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	s := newSession(o, o.Out, o.Err)
	terminal := s.onTerminal()
	if terminal {
		s.println("LispKit. Type :help for help, and Ctrl-D to leave.")
	}
	if err := s.start(); errors.Is(err, load.ErrUnreadable) {
		return err
	} else if err != nil {
		s.report(err)
	}

	var r reader = newPlainReader(o.In, o.Out, terminal, interrupts)
	if terminal && report.IsTerminal(o.Out) && os.Getenv("TERM") != "dumb" {
		editor, err := newEditor(o, s)
		if err != nil {
			return err
		}
		r = editor
	}
	defer r.close()
	return s.loop(r)
}

func (s *session) loop(r reader) error {
	s.remember = r.remember
	for !s.done && s.out.err == nil {
		text, err := r.read(prompt(s.awaits), s.pending)
		switch {
		case errors.Is(err, errDropped):
			s.drop()
		case errors.Is(err, io.EOF):
			s.finish()
			return s.out.err
		case err != nil:
			return err
		default:
			s.feed(text)
		}
	}
	return s.out.err
}

func prompt(awaits string) string {
	if awaits == "" {
		return "lispkit> "
	}
	return fmt.Sprintf("%7s> ", awaits)
}

// output keeps the first error of a writer: once nobody reads, the REPL ends.
type output struct {
	io.Writer
	err error
}

func (o *output) Write(p []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.Writer.Write(p)
	}
	return n, o.err
}

// interruptible runs work under a context that Ctrl-C or the timeout ends.
func (s *session) interruptible(work func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	ctx, cancel := limit.WithTimeout(ctx, s.options.Timeout)
	defer cancel()
	start := time.Now()
	err := work(ctx)
	if time.Since(start) > time.Second/4 { // long enough to have filled much memory
		go debug.FreeOSMemory()
	}
	return err
}
