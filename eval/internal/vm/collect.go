package vm

import (
	"runtime"
	"runtime/metrics"
)

// collectEarly collects a small heap just before Go would start to, if there is only one core.
// There Go's collector takes turns with the run, and makes each of its stores dear until it has finished.
// With more alive, or a deep stack, marking more often would cost more than that.
func (m *Machine) collectEarly() {
	const maxLive, maxDepth = 8 << 20, 10_000
	const early, late = 65, 90 // percent of the way to the goal: Go starts between 70 and 95
	if runtime.GOMAXPROCS(0) > 1 || m.depth > maxDepth {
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

// forgetResults clears slot 0 of the outermost frames, where it is dead. A function that needs
// no closure still has there the result of an earlier call, which would be marked again and again.
func (m *Machine) forgetResults() {
	const frames = 32
	live := newLiveness(m.arguments)
	for _, c := range m.calls[:min(m.depth, frames)] {
		clearDead(c.frame.slice(0, min(c.from.B, ValueSize)), live.after(c.from))
	}
}
