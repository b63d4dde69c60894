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

// plainReader reads lines without editing: from a pipe, or with prompts from a dumb terminal.
type plainReader struct {
	options    Options
	session    *session.Session
	terminal   bool
	interrupts <-chan os.Signal
	transcript session.Transcript

	in      *bufio.Reader
	afterCR bool
	reading chan line // not nil while a read is under way
}

type line struct {
	text string
	err  error
}

var errTooLarge = fmt.Errorf("the entry is larger than the size limit of %d MiB", source.MaxSize>>20)

func newPlainReader(o Options, s *session.Session, interrupts <-chan os.Signal) *plainReader {
	return &plainReader{options: o, session: s, terminal: terminal.Is(o.In), interrupts: interrupts}
}

func (r *plainReader) read() (string, error) {
	for len(r.interrupts) > 0 { // these stopped an evaluation
		<-r.interrupts
	}
	open := r.session.Open()
	if len(open) > source.MaxSize {
		return "", errTooLarge
	}
	if hint := r.session.LetHint(open); hint != "" {
		diagnostics.Printer{Out: r.options.Err, Colour: diagnostics.Colour(r.options.ColourErrors), Width: terminal.WidthOf(r.options.Err)}.Hint(hint)
	}
	if r.terminal {
		prompts := session.Prompts(open)
		r.print(prompts[len(prompts)-1])
		r.transcript = session.TranscriptAfter(open) // afresh: a line without a prompt is the user's own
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
		if typed, role := r.transcript.Line(text); role != session.Output {
			return typed, nil
		}
	}
}

// next waits for a line, or for Ctrl-C.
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

// readLine reads up to LF, CR or both. It never looks ahead, since more may be long in coming.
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
		_, _ = r.options.Out.WriteString(text) // the next result will meet the same failure
	}
}

func (*plainReader) lendTerminal(use func() error) error { return use() }

func (*plainReader) close() {}
