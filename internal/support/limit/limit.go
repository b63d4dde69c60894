// Package limit lets long work notice that it must stop, because its context
// ended or the heap is full, and unwind with a diagnostic.
package limit

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"lispkit/internal/support/remedy"
	"lispkit/lexer/source"
)

// DefaultMemory is the heap limit when none is given.
const DefaultMemory = 2 << 30

// ErrMemory is the cause of an error at the heap limit.
var ErrMemory = errors.New("out of memory")

// ErrDepth is the cause of an error at the limit on calls in progress.
var ErrDepth = errors.New("recursion too deep")

var ownsProcess atomic.Bool

// OwnProcess says that the process is there only to run LispKit, as the command's is. The whole heap then counts
// towards a limit, and a run may start collections and goroutines to go faster. In another's program, it must not.
func OwnProcess(owns bool) { ownsProcess.Store(owns) }

// OwnsProcess reports what OwnProcess was last told.
func OwnsProcess() bool { return ownsProcess.Load() }

// HostMemory returns how much of the heap is now another program's.
func HostMemory() int64 {
	if OwnsProcess() {
		return 0
	}
	return inUse()
}

// Guard watches one piece of work.
type Guard struct {
	// Tidy, if set, lets go of what the work no longer needs, and returns a size that it surely does.
	Tidy func() (bytes int64)

	ctx       context.Context
	memory    int64
	host      int64 // bytes that do not count
	collectAt int64
	ticks     int
}

// New returns a guard for ctx and a heap of memory bytes; 0 is the default.
func New(ctx context.Context, memory int64) Guard { return Above(ctx, memory, HostMemory()) }

// Above is New for work that began earlier, when HostMemory returned host.
func Above(ctx context.Context, memory, host int64) Guard {
	if memory <= 0 {
		memory = DefaultMemory
	}
	return Guard{ctx: ctx, memory: memory, host: host, collectAt: memory}
}

// Tick counts a small step, and reports whether it is time to call Check.
func (g *Guard) Tick() bool {
	g.ticks++
	return g.ticks%8192 == 0
}

// Step is Tick and Check for work on a text. To stop, it unwinds to Catch.
func (g *Guard) Step(file *source.File, at source.Span) {
	if !g.Tick() {
		return
	}
	if err := g.Check(); err != nil {
		panic(Stopped(source.Location{File: file, Span: at}, err))
	}
}

// Check returns why the work must stop, or nil.
func (g *Guard) Check() error { return g.Reserve(0) }

// Reserve is Check before allocating so many bytes at once.
func (g *Guard) Reserve(bytes int64) error {
	if used := inUse() - g.host + bytes; g.ctx.Err() == nil && used > g.collectAt {
		if err := g.measure(used, bytes); err != nil {
			return err
		}
	}
	return context.Cause(g.ctx)
}

// measure finds what is live: only that counts.
func (g *Guard) measure(used, wanted int64) error {
	live, slack := wanted, g.memory/8
	if g.Tidy != nil {
		live += g.Tidy()
	}
	switch {
	case live > g.memory:
	case live > g.memory-slack && used < g.memory+slack: // a little more may settle it without a collection
		g.collectAt = used + max(g.memory-live, slack/8)
	default:
		if err := Await(g.ctx, runtime.GC); err != nil {
			return err
		}
		live = inUse() - g.host + wanted
		g.collectAt = max(g.memory, live+slack) // or a nearly full heap is collected without pause
	}
	if live > g.memory {
		return heapFull{remedy.Limit("out of memory: the heap limit of "+Size(g.memory).String()+" was reached", remedy.MaxMemory)}
	}
	return nil
}

// heapFull is ErrMemory, with the size of the limit and the way to raise it.
type heapFull struct{ remedy.Text }

func (h heapFull) Unwrap() []error { return []error{ErrMemory, h.Text} }

// Await runs work that cannot be interrupted, and stops waiting when ctx ends.
func Await(ctx context.Context, work func()) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Await is the function Await under the guard's context.
func (g *Guard) Await(work func()) error { return Await(g.ctx, work) }

// WithTimeout is context.WithTimeout, except that 0 means no limit.
func WithTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, timeout)
}

// Stopped turns the reason to stop into a diagnostic at the place reached.
func Stopped(at source.Location, cause error) *source.Diagnostic {
	d := &source.Diagnostic{Location: at, Message: cause.Error(), Cause: cause}
	switch {
	case errors.Is(cause, context.Canceled):
		d.Message = "interrupted"
	case errors.Is(cause, context.DeadlineExceeded):
		d.Message = remedy.Limit("the time limit was reached", remedy.Timeout).Error()
	}
	return d
}

// Refusal makes an error that points nowhere, to be returned or to unwind with.
func Refusal(format string, args ...any) *source.Diagnostic {
	return &source.Diagnostic{Message: fmt.Sprintf(format, args...)}
}

// Catch is deferred, and turns a panic with a diagnostic into *err. It is how
// recursive code gives up without passing errors through every level.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *source.Diagnostic:
		*err = r
	default:
		panic(r)
	}
}

func inUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}
