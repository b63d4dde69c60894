package lr

import (
	"encoding/binary"
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// maxWork bounds the words of sets that are joined.
const maxWork = 600_000_000

// core is an LR(0) state, made ready to pass lookaheads on.
type core struct {
	State
	starts  map[int][]int // for each non-terminal, the items that start its productions
	sources [][]int       // for each edge and each item of its target's kernel, the item here that it comes from
}

// variant is a core with the lookaheads of its kernel.
type variant struct {
	core   int
	kernel []grammar.Set
	queued bool
}

type spreader struct {
	*Automaton
	cores    []core
	variants []variant // by state
	known    map[string]int
	queue    []int
	first    map[Item]grammar.Set // of what comes after the symbol after the dot
	items    int
	work     int
}

// addLookaheads replaces the LR(0) states by those of the method.
func (m *Automaton) addLookaheads() {
	s := &spreader{Automaton: m, known: map[string]int{}, first: map[Item]grammar.Set{}}
	for _, state := range m.States {
		s.cores = append(s.cores, m.newCore(state))
	}
	m.States = nil
	if m.Method == LALR { // it keeps the numbers of LR(0)
		for i := range s.cores {
			s.add(i)
		}
	}
	end := m.NewSet()
	end.Put(m.EndID())
	s.reach(0, []grammar.Set{end})
	for ; len(s.queue) > 0; s.queue = s.queue[1:] {
		s.visit(s.queue[0])
	}
}

func (m *Automaton) newCore(state State) core {
	c := core{State: state, starts: map[int][]int{}}
	index := map[Item]int{}
	for i, item := range state.Items {
		index[item] = i
		if i >= state.kernel {
			left := m.Lefts[item.Production]
			c.starts[left] = append(c.starts[left], i)
		}
	}
	for _, edge := range state.Edges {
		target := m.States[edge.To]
		var sources []int
		for _, item := range target.Items[:target.kernel] {
			sources = append(sources, index[Item{item.Production, item.Dot - 1}])
		}
		c.sources = append(c.sources, sources)
	}
	return c
}

// add makes a state of a core, with no lookaheads yet.
func (s *spreader) add(core int) int {
	state := s.cores[core].State
	state.Edges = slices.Clone(state.Edges)
	v := variant{core: core}
	for range state.kernel {
		v.kernel = append(v.kernel, s.NewSet())
	}
	s.States = append(s.States, state)
	s.variants = append(s.variants, v)
	s.items += len(state.Items)
	s.checkSize(len(s.States), s.items)
	return len(s.States) - 1
}

// reach returns the state that a core has with these lookaheads. Here is the whole difference between the two methods.
func (s *spreader) reach(core int, kernel []grammar.Set) int {
	state := core
	if s.Method == LR1 {
		key := binary.AppendUvarint(nil, uint64(core))
		for _, word := range slices.Concat(kernel...) {
			key = binary.AppendUvarint(key, word)
		}
		if _, ok := s.known[string(key)]; !ok {
			s.known[string(key)] = s.add(core)
		}
		state = s.known[string(key)]
	}
	v := &s.variants[state]
	for i, set := range kernel {
		if s.include(v.kernel[i], set) && !v.queued {
			v.queued = true
			s.queue = append(s.queue, state)
		}
	}
	return state
}

// visit spreads a state's lookaheads over its closure, and along its edges.
func (s *spreader) visit(state int) {
	s.variants[state].queued = false
	c := s.cores[s.variants[state].core]
	lookaheads := s.closure(c, s.variants[state].kernel)
	s.States[state].Lookaheads = lookaheads
	for k, edge := range c.Edges {
		kernel := make([]grammar.Set, len(c.sources[k]))
		for i, source := range c.sources[k] {
			kernel[i] = lookaheads[source]
		}
		to := s.reach(edge.To, kernel)
		s.States[state].Edges[k].To = to
	}
}

// closure applies the rule that A -> α • B β with lookahead a gives the items of B the lookaheads FIRST(β a).
func (s *spreader) closure(c core, kernel []grammar.Set) []grammar.Set {
	lookaheads := make([]grammar.Set, len(c.Items))
	copy(lookaheads, kernel)
	for _, items := range c.starts {
		shared := s.NewSet()
		for _, i := range items {
			lookaheads[i] = shared
		}
	}
	pending, isPending := make([]int, len(c.Items)), make([]bool, len(c.Items))
	for i := range pending {
		pending[i], isPending[i] = i, true
	}
	for ; len(pending) > 0; pending = pending[1:] {
		i := pending[0]
		isPending[i] = false
		rest := s.afterDot(c.Items[i])
		if len(rest) == 0 || s.IsTerminal(rest[0]) || c.starts[rest[0]] == nil {
			continue
		}
		started := c.starts[rest[0]]
		grew := s.include(lookaheads[started[0]], s.firstOf(c.Items[i], rest[1:]))
		if !slices.ContainsFunc(rest[1:], func(symbol int) bool { return !s.Nullable(symbol) }) {
			grew = s.include(lookaheads[started[0]], lookaheads[i]) || grew
		}
		for k := 0; grew && k < len(started); k++ {
			if !isPending[started[k]] {
				isPending[started[k]] = true
				pending = append(pending, started[k])
			}
		}
	}
	return lookaheads
}

func (s *spreader) firstOf(item Item, symbols []int) grammar.Set {
	if len(symbols) == 0 {
		return nil
	}
	if !s.Nullable(symbols[0]) {
		return s.ProductiveFirst(symbols[0])
	}
	if s.first[item] == nil {
		set := s.NewSet()
		for _, symbol := range symbols {
			s.include(set, s.ProductiveFirst(symbol))
			if !s.Nullable(symbol) {
				break
			}
		}
		s.first[item] = set
	}
	return s.first[item]
}

func (s *spreader) include(set, more grammar.Set) (grew bool) {
	s.work += 8 + len(more)
	if s.work > maxWork {
		panic(limit.Refusal("finding the %s lookaheads takes more than the limit of %d steps", s.Method, maxWork))
	}
	return set.Include(more)
}
