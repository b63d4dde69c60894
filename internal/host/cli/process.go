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

const (
	// signalDelay is how long work runs before Ctrl-C is caught. Catching signals starts a thread, which would
	// slow down a very short run. Until then Ctrl-C just kills the process, so the delay must be tiny.
	signalDelay = 2 * time.Millisecond
	// stopWait is how long cancelled work gets to return its own error, which says where the program stopped.
	// A longer wait would make Ctrl-C seem to do nothing when the work is blocked.
	stopWait = time.Second / 2
	// gracefulStopWait is how long cancelled work gets to write the results that it has so far. It is longer
	// than stopWait, because giving up too early loses those results.
	gracefulStopWait = 3 * time.Second
)

// runInterruptibly runs work with a context that is cancelled by Ctrl-C or after the timeout.
func runInterruptibly(timeout time.Duration, work func(context.Context) error) error {
	ctx, cancel := limit.WithTimeout(context.Background(), timeout)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- work(ctx) }()

	interrupts := make(chan os.Signal, 1)
	catchSignals := time.After(signalDelay)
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
	// Work that is blocked in a read or a write never sees the cancellation, so do not wait for ever.
	select {
	case err := <-done:
		return err
	case <-time.After(stopWait):
		return limit.Stopped(source.Location{}, context.Cause(ctx))
	}
}

// runWithGracefulStop runs work with a context that is cancelled by Ctrl-C, SIGTERM or SIGHUP. After such a
// signal, work gets some time to write its partial results. stop is the signal, or nil if none came.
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
	case <-time.After(gracefulStopWait): // work is blocked in a read or a write
		err = limit.Stopped(source.Location{}, context.Canceled)
	}
	return stop, err
}

// runUninterrupted runs work to its end, even if Ctrl-C or another stop signal comes. If a signal
// came and work succeeded, it returns an error, so that the caller stops next.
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

const (
	// goMinHeap is the heap size below which Go does not collect garbage. Go multiplies it by the GC percentage.
	goMinHeap = 4 << 20
	// minHeap is the size that this command uses in place of goMinHeap. With only 4 MB, a program
	// that allocates much would collect all the time. A larger size costs memory in every such run.
	minHeap = 16 << 20
	// defaultGCPercent is Go's default: the heap may grow by 100% of the live data between collections.
	defaultGCPercent = 100

	// A collection frees little while a program is building a large structure. So the heap may grow by
	// fastGrowthGCPercent if more than largeHeap is live, and the live data has nearly doubled since the last
	// collection. Lower thresholds would waste memory, and higher ones would waste time in collections.
	largeHeap           = 100 << 20
	nearlyDoubledTenths = 18 // 1.8 times
	fastGrowthGCPercent = 400
)

// paceCollector sets the GC percentage after every garbage collection, unless the user has set GOGC.
// previousLive is how many bytes were live after the last collection.
func paceCollector(previousLive uint64) {
	if os.Getenv("GOGC") != "" {
		return
	}
	// Nothing points to this object, so its cleanup runs after the next collection. It has 32 bytes because
	// Go packs tiny objects together, and then their cleanups may never run.
	runtime.AddCleanup(new([32]byte), func(struct{}) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(samples)
		live := samples[0].Value.Uint64()
		percent := int(max(100*minHeap/max(live, goMinHeap), defaultGCPercent))
		hasNearlyDoubled := live > previousLive/10*nearlyDoubledTenths
		if live > largeHeap && hasNearlyDoubled {
			percent = fastGrowthGCPercent
		}
		debug.SetGCPercent(percent)
		paceCollector(live)
	}, struct{}{})
}
