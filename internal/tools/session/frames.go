package session

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"strconv"

	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
)

// This file implements :frame, which shows the calls that were in progress at the last error.

// maxFrames is how many of the innermost calls are kept for :frame. An endless recursion can have
// millions of calls in progress, and keeping all their arguments would take much time and memory.
const maxFrames = 10_000

// failure is what the session remembers about the last evaluation that failed.
type failure struct {
	frames    []eval.Frame // the calls in progress, innermost first
	happened  bool         // some evaluation has failed
	truncated bool         // there were more than maxFrames calls
	inCheck   bool         // the error was in a check of :test, whose calls are not kept
	heapFull  bool         // memory ran out, so the frames were dropped
}

// keepFrames saves the calls in progress. The interpreter calls it when an evaluation fails.
func (s *Session) keepFrames(calls iter.Seq[eval.Frame]) {
	s.failure = failure{happened: true}
	for frame := range calls {
		if len(s.failure.frames) == maxFrames {
			s.failure.truncated = true
			return
		}
		s.failure.frames = append(s.failure.frames, frame)
	}
}

// dropFramesIfFull forgets the saved calls if err says that memory ran out, because their arguments
// could keep the heap full.
func (s *Session) dropFramesIfFull(err error) {
	if errors.Is(err, limit.ErrMemory) {
		s.failure = failure{happened: true, heapFull: true}
	}
}

// frame returns call number n, where 1 is the innermost. If that call is not kept, the error says why.
func (f failure) frame(n int) (eval.Frame, error) {
	const numberingHint = "1 is the innermost; a tail call takes the place of its caller, " +
		"and the prelude's functions are not counted"
	var err error
	switch {
	case f.inCheck:
		err = errorWithHint("type the check's expression here, and then :frame", "the calls of a check are not kept")
	case !f.happened:
		const hint = "after an error or Ctrl-C, :frame 1 shows the innermost call"
		err = errorWithHint(hint, "no evaluation has failed yet")
	case f.heapFull:
		err = errors.New("the heap was full, so the arguments were not kept")
	case len(f.frames) == 0:
		err = errors.New("none of your functions was running at the last error")
	case n > len(f.frames) && f.truncated:
		err = errorWithHint("", "only the innermost %d calls are kept", maxFrames)
	case n < 1 || n > len(f.frames):
		err = errorWithHint(numberingHint, "the last error had %s in progress", draw.Plural(len(f.frames), "call"))
	default:
		return f.frames[n-1], nil
	}
	return eval.Frame{}, err
}

// frame implements :frame.
func (s *Session) frame(ctx context.Context, a argument) error {
	frame, err := s.failure.frame(a.frame)
	if err != nil {
		return err
	}
	if a.script != nil {
		return s.evaluateIn(ctx, frame, a)
	}
	name := cmp.Or(frame.Name, "the lambda")
	s.println("call " + strconv.Itoa(a.frame) + ", of " + name + " at " + draw.Escape(frame.At.String()))
	if len(frame.Params) == 0 {
		s.println("it has no arguments")
	}
	for _, param := range frame.Params {
		v, known := frame.Arguments[param]
		if !known {
			s.println(param + " was no longer needed, and is gone")
			continue
		}
		_, _ = s.out.Write([]byte(param + " = ")) // s.out remembers a write error
		err := v.Print(ctx, draw.Escaping(s.out))
		s.println("")
		if err != nil {
			return err
		}
	}
	return nil
}

// evaluateIn evaluates the expression of :frame with the call's arguments in scope. It uses a
// separate interpreter, so neither the variable "it" nor the saved calls change.
func (s *Session) evaluateIn(ctx context.Context, frame eval.Frame, a argument) error {
	values := s.values()
	for _, param := range frame.Params {
		if v, known := frame.Arguments[param]; known {
			values[param] = v
		} else {
			delete(values, param) // the argument is gone, and a global of the same name must not be used instead
		}
	}
	for _, entry := range a.script.Entries {
		if entry.Expr == nil {
			return a.script.File.Errorf(entry.Span, ":frame takes an expression, and not a definition")
		}
	}
	in := s.interpreterWith(values)
	in.OnFailure(nil)
	return in.Run(ctx, a.script, s.show)
}
