package playground

import (
	"bytes"
	"errors"
	"io"
)

const (
	maxOutput = 200_000 // bytes of each stream, for each request
	maxTail   = 2_000
)

var errTooLong = errors.New("the output is too long to show here, so this was stopped; the rest is left out")

// output passes on only as much as a page can show.
type limitedOutput struct {
	to           io.Writer
	failsAtLimit bool // the run, at the limit
	written      int
	tail         []byte // of what is past the limit, since an error comes last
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

// finish writes the last whole lines of what was left out.
func (o *limitedOutput) writeTail() {
	if _, lines, _ := bytes.Cut(o.tail, []byte("\n")); len(lines) > 0 {
		_, _ = o.to.Write(lines) // the page's own writer does not fail
	}
	o.tail = nil
}
