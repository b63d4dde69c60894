package vm

import (
	"runtime"
	"runtime/metrics"

	"lispkit/internal/support/limit"
)

// collectEarly collects a small heap just before Go would start to, if there is only one core.
// There Go's collector would take turns with the run, and its write barrier would slow each store until
// it finished. With a large heap or a deep stack, marking more often costs more than that.
// The collector belongs to the whole process, so a library leaves it alone.
func (m *Machine) collectEarly() {
	const maxLive, maxDepth = 8 << 20, 10_000
	const early, late = 65, 90 // percent of the way to the goal: Go starts between 70 and 95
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

// forgetResults clears slot 0 of the outermost frames, where it is dead. A function that needs
// no closure still has there the result of an earlier call, which would be marked again and again.
func (m *Machine) forgetResults() {
	const frames = 32
	live := newLiveness(m.arguments)
	for _, c := range m.calls[:min(m.depth, frames)] {
		clearDead(c.frame.slice(0, min(c.from.B, ValueSize)), live.after(c.from))
	}
}
