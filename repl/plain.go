package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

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
	r := &plainReader{lines: bufio.NewScanner(in), out: out, terminal: terminal, interrupts: interrupts}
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
