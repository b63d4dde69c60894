package vm

import (
	"runtime"

	"lispkit/internal/support/limit"
)

// pool hands out new objects. Once a run has needed many, a goroutine on a second core allocates them
// ahead, in batches. That is not done inside another Go program. A batch holds pointers to separate
// objects, and is not one block of them, so an object that stays in use keeps no other alive.
type pool[T any] struct {
	ready        []*T      // what is left of the batch in use
	misses       int       // how often take has found no object ready
	full, wanted chan []*T // full batches come from the goroutine, and empty ones go back to it
}

const (
	batchSize = 1 << 11 // objects in a batch
	batches   = 8       // how many batches the goroutine can be ahead

	// A miss is a call of take that finds no object ready.
	missesToStart      = 1 << 16 // start the goroutine after this many, since a short run gains nothing from it
	missesBetweenLooks = 1 << 8  // ask the goroutine for a batch only this often, since asking is slow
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

// miss returns an object when none is ready. It never waits for the goroutine: it allocates the object
// itself, and now and then looks whether a full batch has come.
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
