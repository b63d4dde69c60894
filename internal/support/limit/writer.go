package limit

import (
	"context"
	"io"

	"lispkit/lexer/source"
)

// Writer returns a writer that fails once ctx has ended.
func Writer(ctx context.Context, w io.Writer) io.Writer { return writer{ctx, w} }

type writer struct {
	ctx context.Context
	w   io.Writer
}

// Write goes in parts, so that a slow terminal does not keep Ctrl-C waiting.
func (w writer) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		if w.ctx.Err() != nil {
			return written, Stopped(source.Location{}, context.Cause(w.ctx))
		}
		var n int
		n, err = w.w.Write(p[written:min(written+4096, len(p))])
		written += n
	}
	return written, err
}
