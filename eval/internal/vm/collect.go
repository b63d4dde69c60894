package vm

import (
	"runtime"
	"runtime/metrics"

	"lispkit/internal/support/limit"
)

// collectEarly stops the run for a garbage collection, just before Go would start one in the background.
//
// That pays only with a single core, where the background collector takes turns with the run and slows
// every store of a pointer until it is done. It does not pay with a large heap or a deep stack, which take
// long to search. Nor is it done inside another Go program, whose collector is not ours to control.
func (m *Machine) collectEarly() {
	const maxLive, maxDepth = 8 << 20, 10_000
	const early, late = 65, 90 // percent of the way to the heap size that is Go's goal; Go starts between 70 and 95
	if !limit.OwnsProcess() || runtime.GOMAXPROCS(0) > 1 || m.depth > maxDepth {
		return
	}
	sizes := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/goal:bytes"}}
	metrics.Read(sizes)
	used, live, goal := sizes[0].Value.Uint64(), sizes[1].Value.Uint64(), sizes[2].Value.Uint64()
	if live >= min(goal, maxLive, used) {
		return
	}
	if way := 100 * (used - live) / (goal - live); early <= way && way < late {
		m.forgetResults()
		runtime.GC()
	}
}

// forgetResults clears slot 0 of the outermost frames, where no code will read it. A call that passes no
// closure leaves an old value in that slot, often a large result. Each collection would search that again.
func (m *Machine) forgetResults() {
	const frames = 32
	live := newLiveness(m.arguments)
	for _, c := range m.calls[:min(m.depth, frames)] {
		clearDead(c.frame.slice(0, min(c.from.B, ValueSize)), live.liveAfter(c.from))
	}
}
