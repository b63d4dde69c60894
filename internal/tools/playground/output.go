package playground

import (
	"bytes"
	"errors"
	"io"
)

const (
	// maxOutput is how many bytes one request may print on each stream. Much more would make the page slow.
	maxOutput = 200_000
	// maxTail is how many bytes are kept from the end of longer output. It is meant to hold one error message.
	maxTail = 2_000
)

var errTooLong = errors.New("the output is too long to show here, so this was stopped; the rest is left out")

// limitedOutput is a Writer that passes on only the first maxOutput bytes.
type limitedOutput struct {
	to           io.Writer
	failsAtLimit bool   // Write then returns an error, which stops the program; otherwise it drops the text
	written      int    // how many bytes were given to Write; it stops counting at maxOutput + 1
	tail         []byte // the end of the dropped text, which is kept because an error message comes last
}

func (o *limitedOutput) Write(text []byte) (int, error) {
	wasFull := o.written > maxOutput
	kept := text[:min(len(text), max(maxOutput-o.written, 0))]
	o.written = min(o.written+len(text), maxOutput+1)
	if len(kept) > 0 {
		if n, err := o.to.Write(kept); err != nil {
			return n, err
		}
	}
	switch {
	case len(kept) == len(text):
		return len(text), nil
	case o.failsAtLimit:
		return len(kept), errTooLong
	case !wasFull:
		_, _ = io.WriteString(o.to, "\n(This is too long to show. What follows is left out, except for its end.)\n")
	}
	o.tail = append(o.tail, text[len(kept):]...)
	o.tail = o.tail[max(len(o.tail)-maxTail, 0):]
	return len(text), nil
}

// writeTail writes the last whole lines of the text that was dropped.
func (o *limitedOutput) writeTail() {
	if _, lines, _ := bytes.Cut(o.tail, []byte("\n")); len(lines) > 0 {
		_, _ = o.to.Write(lines) // writing to the page cannot fail
	}
	o.tail = nil
}
