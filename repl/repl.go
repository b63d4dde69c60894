// Package repl is LispKit's read-eval-print loop.
//
// This package only reads the input. It passes the text to a session.Session, which runs it and
// knows nothing of terminals. The text comes from a line editor (console.go and editor.go), or
// as plain lines from a pipe or from a terminal that cannot move its cursor (plain.go).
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

// Options set up a REPL. In, Out and Err are required.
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
	Script    *source.File // run after the libraries, if not nil
	Args      []string     // expressions that Script's last entry is applied to
}

// reader supplies what the user types or pastes, which may be several lines.
type reader interface {
	// read returns the next input, or io.EOF at the end. If the user abandons an
	// entry, it returns errDropped, with any text that the session has not seen.
	read() (string, error)
	// lendTerminal calls use with the terminal in its normal mode, so that another program can run.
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

	onTerminal := terminal.IsTerminal(o.In)
	canEdit := onTerminal && terminal.SupportsEscapes(o.Out)
	var r reader
	var hist *history
	options := session.Options{
		Out:            o.Out,
		Err:            o.Err,
		Colour:         diagnostics.Colour(o.Colour),
		ColourErrors:   diagnostics.Colour(o.ColourErrors),
		Strict:         o.Strict,
		Original:       o.Original,
		Trace:          o.Trace,
		TraceOnly:      o.TraceOnly,
		Limits:         o.Limits,
		Timeout:        o.Timeout,
		Width:          func() int { return terminal.SizeOf(o.Out).Columns },
		ErrWidth:       terminal.WidthOf(o.Err),
		Files:          files.Disk{},
		Edit:           func(text string) (string, error) { return editExternally(o, r, text) },
		HasHistoryKeys: canEdit,
	}
	if onTerminal {
		quits := make(chan os.Signal, 1) // never read: a stray Ctrl-\ must not end the session
		signal.Notify(quits, syscall.SIGQUIT)
		defer signal.Stop(quits)
		hist = openHistory()
		options.AddToHistory = hist.add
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
		_, _ = fmt.Fprintln(o.Out, session.Banner) // if Out is broken, printing the first result reports it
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

// loop feeds input to the session until the input ends or the session is over.
func loop(s *session.Session, r reader) error {
	for !s.Ended() {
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

// interruptibly calls work with a context that is cancelled by Ctrl-C.
func interruptibly(work func(context.Context)) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	start := time.Now()
	work(ctx)
	if time.Since(start) > time.Second/4 { // a long evaluation may have used much memory, so give it back
		go debug.FreeOSMemory()
	}
}
