// Package repl is LispKit's read-eval-print loop.
//
// What to do with text is decided by a session, which knows nothing of
// terminals. This package gets it that text: from the editor (editor.go), or
// as plain lines from a pipe or a dumb terminal (plain.go).
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"lispkit/eval"
	"lispkit/internal/host/files"
	"lispkit/internal/host/terminal"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/session"
	"lispkit/lexer/source"
)

// Options set up a REPL. The three files are required.
type Options struct {
	In, Out, Err         *os.File
	Colour, ColourErrors bool // for Out, and for Err

	Strict    bool
	Original  bool // the strict dialect, with spaces between arguments
	Trace     bool
	TraceOnly []string // if there are any, these functions are traced, and no others
	Limits    eval.Limits
	Timeout   time.Duration // for each entry; 0 means none

	Libraries []string     // files whose definitions are loaded first
	Script    *source.File // then run, if not nil
	Args      []string     // expressions that Script's last entry is applied to
}

// reader supplies what the user types or pastes, which may be several lines.
type reader interface {
	// read ends with io.EOF. With errDropped, it returns the text that was dropped.
	read() (string, error)
	// lend gives the terminal to another program.
	lendTerminal(use func() error) error
	close()
}

var errDropped = errors.New("the input was dropped")

// Run reads and runs entries until the input ends or the user quits. Errors in
// entries are shown, not returned. While it runs, it handles Ctrl-C for the process.
func Run(o Options) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	onTerminal := terminal.Is(o.In)
	canEdit := onTerminal && terminal.IsCapable(o.Out)
	var r reader
	var hist *history
	options := session.Options{
		Out: o.Out, Err: o.Err,
		Colour: diagnostics.Colour(o.Colour), ColourErrors: diagnostics.Colour(o.ColourErrors),
		Strict: o.Strict, Original: o.Original, Trace: o.Trace, TraceOnly: o.TraceOnly,
		Limits: o.Limits, Timeout: o.Timeout,
		Width:    func() int { return terminal.SizeOf(o.Out).Columns },
		ErrWidth: terminal.WidthOf(o.Err),
		Files:    files.Disk{},
		Edit:     func(text string) (string, error) { return editExternally(o, r, text) },
		Recalls:  canEdit,
	}
	if onTerminal {
		quits := make(chan os.Signal, 1) // never read: a stray Ctrl-\ must not end the session
		signal.Notify(quits, syscall.SIGQUIT)
		defer signal.Stop(quits)
		hist = openHistory()
		options.Remember = hist.add
	}
	s := session.New(options)

	if canEdit {
		c, err := newConsole(o, s, hist, interrupts)
		if err != nil {
			return err
		}
		r = c
	} else {
		r = newPlainReader(o, s, interrupts)
	}
	defer r.close()

	if onTerminal {
		_, _ = fmt.Fprintln(o.Out, session.Banner) // the first result will meet the same failure
	}
	var err error
	interruptibly(func(ctx context.Context) {
		err = s.Start(ctx, session.Launch{Libraries: o.Libraries, File: o.Script, Args: o.Args})
	})
	if errors.Is(err, files.ErrUnreadable) {
		return err
	}
	s.Report(err)
	return loop(s, r)
}

func loop(s *session.Session, r reader) error {
	for !s.Over() {
		text, err := r.read()
		switch {
		case errors.Is(err, errDropped):
			s.Drop(text)
		case errors.Is(err, io.EOF):
			interruptibly(s.Finish)
			return s.Err()
		case err != nil:
			return err
		default:
			interruptibly(func(ctx context.Context) { s.Feed(ctx, text) })
		}
	}
	s.Drop("")
	return s.Err()
}

// interruptibly runs work under a context that Ctrl-C ends.
func interruptibly(work func(context.Context)) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	start := time.Now()
	work(ctx)
	if time.Since(start) > time.Second/4 { // long enough to have filled much memory
		go debug.FreeOSMemory()
	}
}
