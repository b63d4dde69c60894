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
	batchSize     = 1 << 11
	batches       = 8
	missesToStart = 1 << 16
	missesToLook  = 1 << 8
)

func (s *pool[T]) take() *T {
	last := len(s.ready) - 1
	if last < 0 {
		return s.miss()
	}
	object := s.ready[last]
	s.ready[last] = nil
	s.ready = s.ready[:last]
	return object
}

// miss is take when no object is ready. It never waits: it allocates one itself, and now and then looks for a batch.
func (s *pool[T]) miss() *T {
	if cap(s.ready) > 0 {
		s.wanted <- s.ready[:batchSize]
		s.ready = nil
	}
	if s.misses == missesToStart && s.full == nil && limit.OwnsProcess() && runtime.GOMAXPROCS(0) > 1 {
		s.start()
	}
	if s.misses%missesToLook == 0 {
		select {
		case s.ready = <-s.full:
			return s.take()
		default:
		}
	}
	s.misses++
	return new(T)
}

func (s *pool[T]) start() {
	full, wanted := make(chan []*T, batches), make(chan []*T, batches)
	s.full, s.wanted = full, wanted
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

func (s *pool[T]) stop() {
	if s.wanted != nil {
		close(s.wanted)
	}
}
