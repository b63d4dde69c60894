package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"lispkit/internal/limit"
	"lispkit/lexer/source"
)

// plainReader reads lines without editing: from a pipe, or with prompts from a dumb terminal.
type plainReader struct {
	lines      *bufio.Scanner
	out        io.Writer
	terminal   bool
	interrupts <-chan os.Signal
	scanned    chan bool // not nil while a read is under way
}

func newPlainReader(in io.Reader, out io.Writer, terminal bool, interrupts <-chan os.Signal) *plainReader {
	r := &plainReader{lines: bufio.NewScanner(&decoder{in: bufio.NewReader(in)}), out: out, terminal: terminal, interrupts: interrupts}
	r.lines.Buffer(nil, source.MaxSize)
	return r
}

func (r *plainReader) read(prompt, pending string) (string, error) {
	for len(r.interrupts) > 0 { // these stopped an evaluation
		<-r.interrupts
	}
	r.print(prompt)
	if r.scanned == nil {
		r.scanned = make(chan bool, 1)
		go func(scanned chan<- bool) { scanned <- r.lines.Scan() }(r.scanned)
	}
	select {
	case <-r.interrupts:
		if !r.terminal {
			return "", limit.Stopped(source.Location{}, context.Canceled)
		}
		r.print("\n")
		return "", errDropped
	case ok := <-r.scanned:
		r.scanned = nil
		switch err := r.lines.Err(); {
		case errors.Is(err, bufio.ErrTooLong), len(pending) > source.MaxSize:
			return "", fmt.Errorf("the entry is larger than the size limit of %d MiB", source.MaxSize>>20)
		case err != nil:
			return "", err
		case !ok:
			r.print("\n")
			return "", io.EOF
		}
		return strings.TrimSuffix(source.NewFile("", r.lines.Text()).Text, "\n"), nil
	}
}

func (r *plainReader) print(text string) {
	if r.terminal {
		_, _ = io.WriteString(r.out, text) // the next result will meet the same failure
	}
}

func (r *plainReader) remember(entry string) {
	if r.terminal {
		appendHistory(historyPath(), entry)
	}
}

func (*plainReader) close() {}

// decoder passes its input on, except UTF-16, whose lines cannot be found until it is decoded.
type decoder struct {
	in      *bufio.Reader
	decoded io.Reader
}

func (d *decoder) Read(p []byte) (int, error) {
	if d.decoded == nil {
		d.decoded = d.in
		if first, err := d.in.Peek(1); err != nil {
			return 0, err
		} else if first[0] >= 0xFE { // the start of a byte-order mark
			d.decoded = transform.NewReader(d.in, unicode.BOMOverride(transform.Nop))
		}
	}
	return d.decoded.Read(p)
}
