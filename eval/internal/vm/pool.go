package vm

import (
	"runtime"

	"lispkit/internal/support/limit"
)

// pool hands out new objects. Once a run has needed many, a goroutine allocates
// them ahead of time in batches, if there is a second core and the process is ours.
// They are separate objects, and not parts of a block, so keeping one keeps no other alive.
type pool[T any] struct {
	ready        []*T      // what is left of the batch in use
	misses       int       // how often none was ready
	full, wanted chan []*T // batches from the goroutine, and empty ones for it
}

const (
	batchSize          = 1 << 11
	batches            = 8
	missesToStart      = 1 << 16
	missesBetweenLooks = 1 << 8
)

func (p *pool[T]) take() *T {
	last := len(p.ready) - 1
	if last < 0 {
		return p.miss()
	}
	object := p.ready[last]
	p.ready[last] = nil
	p.ready = p.ready[:last]
	return object
}

// miss is take when no object is ready. It never waits: it allocates one itself, and now and then looks for a batch.
func (p *pool[T]) miss() *T {
	if cap(p.ready) > 0 {
		p.wanted <- p.ready[:batchSize]
		p.ready = nil
	}
	if p.misses == missesToStart && p.full == nil && limit.OwnsProcess() && runtime.GOMAXPROCS(0) > 1 {
		p.start()
	}
	if p.misses%missesBetweenLooks == 0 {
		select {
		case p.ready = <-p.full:
			return p.take()
		default:
		}
	}
	p.misses++
	return new(T)
}

func (p *pool[T]) start() {
	full, wanted := make(chan []*T, batches), make(chan []*T, batches)
	p.full, p.wanted = full, wanted
	for range batches {
		wanted <- make([]*T, batchSize)
	}
	go func() {
		for batch := range wanted {
			for i := range batch {
				batch[batchSize-1-i] = new(T) // so that they are taken in the order of their addresses
			}
			full <- batch
		}
	}()
}

func (p *pool[T]) stop() {
	if p.wanted != nil {
		close(p.wanted)
	}
}
