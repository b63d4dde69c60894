package cli

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"syscall"
	"time"

	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// supervise runs work under a context that Ctrl-C or the timeout ends.
func runInterruptibly(timeout time.Duration, work func(context.Context) error) error {
	ctx, cancel := limit.WithTimeout(context.Background(), timeout)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- work(ctx) }()

	// Catching signals takes a thread, which a run of a moment is better off without.
	interrupts, catchSignals := make(chan os.Signal, 1), time.After(2*time.Millisecond)
	for ctx.Err() == nil {
		select {
		case err := <-done:
			return err
		case <-catchSignals:
			signal.Notify(interrupts, os.Interrupt)
		case <-interrupts:
			cancel()
		case <-ctx.Done():
		}
	}
	// Work that is stuck in a read or a write cannot say where it stopped.
	select {
	case err := <-done:
		return err
	case <-time.After(time.Second / 2):
		return limit.Stopped(source.Location{}, context.Cause(ctx))
	}
}

// superviseToTheEnd is for work that has results to write when it is stopped, by Ctrl-C or by the system. It returns that signal.
func runWithGracefulStop(work func(context.Context) error) (stop os.Signal, err error) {
	stops := make(chan os.Signal, 1)
	signal.Notify(stops, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(stops)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- work(ctx) }()
	select {
	case err := <-done:
		return nil, err
	case stop = <-stops:
		cancel()
	}
	select {
	case err = <-done:
	case <-time.After(3 * time.Second): // it is stuck in a read or a write
		err = limit.Stopped(source.Location{}, context.Canceled)
	}
	return stop, err
}

// uninterrupted lets work finish before Ctrl-C or a request to stop takes effect. It reports one as an error.
func runUninterrupted(work func() error) error {
	stops := make(chan os.Signal, 1)
	signal.Notify(stops, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	err := work()
	signal.Stop(stops)
	if err == nil && len(stops) > 0 {
		return limit.Stopped(source.Location{}, context.Canceled)
	}
	return err
}

// minHeap is how large the heap may grow between collections, however little
// is live. With Go's own 4 MB, programs that allocate collect all the time.
const minHeap = 16 << 20

// A large heap that is growing fast is mostly live, so collecting it often is in vain.
const largeHeap, percentWhileGrowing = 100 << 20, 400

// paceCollector adjusts the collector after each cycle, unless the user has. It is given what was live after the last.
func paceCollector(previousLive uint64) {
	if os.Getenv("GOGC") != "" {
		return
	}
	runtime.AddCleanup(new([32]byte), func(struct{}) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(samples)
		live := samples[0].Value.Uint64()
		const goMinHeap = 4 << 20 // which Go scales by the percentage
		percent := int(max(100*minHeap/max(live, goMinHeap), 100))
		if live > largeHeap && live > previousLive/10*18 {
			percent = percentWhileGrowing
		}
		debug.SetGCPercent(percent)
		paceCollector(live)
	}, struct{}{})
}
