// Package draw writes trees and tables as text, Markdown and Graphviz.
// It knows nothing of what they mean.
package draw

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"
)

// Writer buffers output and keeps the first error, so that printing code
// need check only when it flushes, or to cut a long loop short.
type Writer struct {
	buf *bufio.Writer
	err error
}

// NewWriter wraps w.
func NewWriter(w io.Writer) *Writer { return &Writer{buf: bufio.NewWriter(w)} }

// Print writes the texts with nothing between them.
func (w *Writer) Print(texts ...string) {
	for _, s := range texts {
		_, w.err = w.buf.WriteString(s)
	}
}

// Write lets other printers write here too.
func (w *Writer) Write(p []byte) (n int, err error) {
	n, w.err = w.buf.Write(p)
	return n, w.err
}

// Printf formats as fmt.Printf does.
func (w *Writer) Printf(format string, args ...any) { _, w.err = fmt.Fprintf(w.buf, format, args...) }

// OK reports whether writing still succeeds.
func (w *Writer) OK() bool { return w.err == nil }

// Flush writes what is buffered and returns the first error.
func (w *Writer) Flush() error { return w.buf.Flush() }

// Capture returns what write writes.
func Capture(write func(*Writer)) string {
	var text strings.Builder
	out := NewWriter(&text)
	write(out)
	_ = out.Flush() // a builder does not fail
	return text.String()
}

// Shorten puts s on one line of at most n characters.
func Shorten(s string, n int) string {
	if head := []rune(s[:min(len(s), 4*n+4)]); len(head) > n {
		s = string(head[:n-1]) + "…"
	}
	return Escape(s)
}

// Plural counts things: 1 argument, 2 arguments.
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Wrap breaks text between words so that, where the words allow, its lines are
// narrower than width. The text starts at a column, and so does each further line.
func Wrap(text string, indent, width int) string { return wrap(text, indent, indent, width-1) }

func wrap(text string, column, indent, width int) string {
	var b strings.Builder
	for i, word := range strings.Split(text, " ") {
		size := runewidth.StringWidth(word)
		switch {
		case i == 0:
		case column+1+size > width:
			b.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		default:
			b.WriteByte(' ')
			column++
		}
		b.WriteString(word)
		column += size
	}
	return b.String()
}
