package vm

import (
	"runtime"
	"runtime/metrics"

	"lispkit/internal/support/limit"
)

// collectEarly pauses the run for a garbage collection, just before Go would start one in the background.
//
// That is faster only with a single core, where the background collector takes turns with the run, and
// slows it until the collection is done. It is slower with a large heap or a deep stack, which take long
// to search. When another Go program imports the interpreter, its collector is left alone.
func (m *Machine) collectEarly() {
	const maxLive, maxDepth = 8 << 20, 10_000
	// Go has a goal for the heap's size, and starts to collect when the heap has grown 70% to 95% of the way to it.
	const early, late = 65, 90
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

// forgetResults clears slot 0 of the outermost frames, if no code will read it. A function that needs no
// closure still has an old value in slot 0, often a large list. Each collection would waste time on that list.
func (m *Machine) forgetResults() {
	const frames = 32
	live := newLiveness(m.arguments)
	for _, c := range m.calls[:min(m.depth, frames)] {
		clearDead(c.frame.slice(0, min(c.from.B, ValueSize)), live.liveAfter(c.from))
	}
}
