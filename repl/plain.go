package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"lispkit/internal/host/terminal"
	"lispkit/internal/support/charset"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/session"
	"lispkit/lexer/source"
)

// plainReader reads lines without editing, from a pipe or from a terminal that cannot move its
// cursor. It prints prompts only on a terminal.
type plainReader struct {
	options    Options
	session    *session.Session
	terminal   bool
	interrupts <-chan os.Signal
	transcript session.Transcript

	in      *bufio.Reader
	afterCR bool      // the last byte was a carriage return
	reading chan line // not nil while a read is under way
}

type line struct {
	text string
	err  error
}

var errTooLarge = fmt.Errorf("the entry is larger than the size limit of %d MiB", source.MaxSize>>20)

func newPlainReader(o Options, s *session.Session, interrupts <-chan os.Signal) *plainReader {
	return &plainReader{options: o, session: s, terminal: terminal.IsTerminal(o.In), interrupts: interrupts}
}

func (r *plainReader) read() (string, error) {
	for len(r.interrupts) > 0 { // discard each Ctrl-C that has already stopped an evaluation
		<-r.interrupts
	}
	open := r.session.Unfinished()
	if len(open) > source.MaxSize {
		return "", errTooLarge
	}
	if hint := r.session.LetHint(open); hint != "" {
		printer := diagnostics.Printer{
			Out:    r.options.Err,
			Colour: diagnostics.Colour(r.options.ColourErrors),
			Width:  terminal.WidthOf(r.options.Err),
		}
		printer.Hint(hint)
	}
	if r.terminal {
		prompts := session.Prompts(open)
		r.print(prompts[len(prompts)-1])
		// Forget earlier prompts: on a terminal, a line without one is input, not copied output.
		r.transcript = session.TranscriptAfter(open)
	}
	for {
		text, err := r.next()
		if errors.Is(err, io.EOF) && r.terminal && open != "" {
			err = errDropped
		}
		if err != nil {
			r.print("\n")
			return "", err
		}
		typed, role := r.transcript.Line(text)
		if role != session.Output {
			return typed, nil
		}
	}
}

// next waits for a line, or for Ctrl-C. A read cannot be cancelled, so it runs in a goroutine.
// After Ctrl-C, the next call waits for the same read.
func (r *plainReader) next() (string, error) {
	if r.reading == nil {
		r.reading = make(chan line, 1)
		go func(reading chan<- line) { reading <- r.readLine() }(r.reading)
	}
	select {
	case l := <-r.reading:
		r.reading = nil
		text, _ := charset.DecodeNarrow(l.text)
		return text, l.err
	case <-r.interrupts:
		if r.terminal {
			return "", errDropped
		}
		return "", limit.Stopped(source.Location{}, context.Canceled)
	}
}

// readLine reads a line that ends with LF, CR or CR LF. After a CR it does not wait to see whether
// an LF follows, since that could block. The next call skips the LF instead.
func (r *plainReader) readLine() line {
	switch {
	case r.in != nil:
	case r.terminal:
		r.in = bufio.NewReader(r.options.In)
	default:
		r.in = bufio.NewReader(charset.Narrow(r.options.In))
	}
	var text strings.Builder
	for text.Len() <= source.MaxSize {
		c, err := r.in.ReadByte()
		endsCRLF := r.afterCR && c == '\n'
		r.afterCR = c == '\r'
		switch {
		case endsCRLF:
		case c == '\n', c == '\r', errors.Is(err, io.EOF) && text.Len() > 0:
			return line{text: text.String()}
		case err != nil:
			return line{err: err}
		default:
			text.WriteByte(c)
		}
	}
	return line{err: errTooLarge}
}

func (r *plainReader) print(text string) {
	if r.terminal {
		_, _ = r.options.Out.WriteString(text) // if Out is broken, printing the next result reports it
	}
}

func (*plainReader) lendTerminal(use func() error) error { return use() }

func (*plainReader) close() {}
