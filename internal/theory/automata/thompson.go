package automata

import (
	"slices"

	"lispkit/internal/support/limit"
)

const (
	maxNFAStates = 100_000
)

// Pattern is one of the expressions that an automaton looks for.
type Pattern struct {
	Regex *Regex
	// Context, if any, must follow the match but is not part of it.
	Context *Regex
	// LineStart allows a match only where a line starts. If any pattern has
	// it, the automaton has a second start state for such places.
	LineStart bool
	// Conditions are those in which it is looked for; nil is just the first. Each has start states of its own.
	Conditions []int
	// Symbols are put in the alphabet, even if the expression lacks them.
	Symbols []Set
}

// Thompson builds the NFA of patterns. States are numbered from left to right,
// and a concatenation shares one state between its parts, as in the textbooks.
func Thompson(patterns ...Pattern) (nfa *NFA, err error) {
	defer limit.Catch(&err)
	b := &builder{setOf: map[*Regex]int{}, edges: map[int]int{}}
	each, conditions := 1, 1
	for _, p := range patterns {
		conditions = max(conditions, 1+slices.Max(append(slices.Clip(p.Conditions), 0)))
		if p.LineStart {
			each = 2
		}
	}
	for range each * conditions {
		b.Starts = append(b.Starts, b.state())
	}
	for i, p := range patterns {
		for _, s := range p.Symbols {
			b.sets.index(s)
		}
		start := 0
		if len(patterns) > 1 || len(b.Starts) > 1 {
			start = b.state()
			for k, from := range b.Starts {
				isActive := slices.Contains(p.Conditions, k/each) || p.Conditions == nil && k < each
				if isActive && (k%each == 1 || !p.LineStart) {
					b.link(from, start)
				}
			}
		}
		end := b.pattern(p, start)
		b.States[end].Accept = i
	}
	var classes [][]int
	b.Alphabet, classes = newAlphabet(b.sets.all)
	for from, set := range b.edges {
		b.States[from].Edges[0].Classes = classes[set]
	}
	return &b.NFA, nil
}

// Part is a sub-expression, and its share of the NFA. A concatenation or a union has two operands here, as in the textbooks.
type Part struct {
	Regex      *Regex
	Start, End int
	Joint      int      // of a concatenation, the state that its operands share
	Edges      [][2]int // that its own rule adds
}

// ThompsonParts lists the parts of Thompson's NFA of r, each after its operands. It refuses more than so many.
func ThompsonParts(r *Regex, most int) (parts []Part, err error) {
	defer limit.Catch(&err)
	b := &builder{setOf: map[*Regex]int{}, edges: map[int]int{}}
	b.observe = func(p Part) {
		if parts = append(parts, p); len(parts) > most {
			panic(limit.Refusal("the expression has more than %d parts", most))
		}
	}
	b.build(r, b.state())
	return parts, nil
}

type builder struct {
	NFA
	sets    setList
	setOf   map[*Regex]int
	edges   map[int]int // the set on the edge out of a state
	visits  int
	observe func(Part) // or nil
}

// note shows a part to the observer. Its own edges are those out of some states.
func (b *builder) note(p Part, from ...int) {
	if b.observe == nil {
		return
	}
	for _, s := range from {
		for _, e := range b.States[s].Edges {
			p.Edges = append(p.Edges, [2]int{s, e.To})
		}
		for _, to := range b.States[s].Epsilon {
			p.Edges = append(p.Edges, [2]int{s, to})
		}
	}
	b.observe(p)
}

// firstOf is r with only its first few operands. It costs nothing unless there is an observer.
func (b *builder) firstOf(r *Regex, count int) *Regex {
	if b.observe == nil {
		return nil
	}
	return Join(r.Op, r.Subs[:count]...)
}

func (b *builder) state() int {
	b.States = append(b.States, NFAState{Accept: None})
	return len(b.States) - 1
}

func (b *builder) link(from int, to ...int) {
	b.States[from].Epsilon = append(b.States[from].Epsilon, to...)
}

func (b *builder) pattern(p Pattern, start int) (end int) {
	if p.Context == nil {
		return b.build(p.Regex, start)
	}
	// A token has at least one character, so enter only at edges that read one.
	head := b.state()
	end = b.build(p.Regex, head)
	for _, s := range b.closure([]int{head}, make([]bool, len(b.States))) {
		if b.States[s].Edges != nil {
			b.link(start, s)
		}
	}
	return b.build(p.Context, end)
}

// build adds r's automaton, which begins at start, and returns its final state.
func (b *builder) build(r *Regex, start int) (end int) {
	b.visits++
	if len(b.States) > maxNFAStates || b.visits > 4*maxNFAStates {
		panic(limit.Refusal("the NFA needs more than the limit of %d states", maxNFAStates))
	}
	switch r.Op {
	case Epsilon:
		end = b.state()
		b.link(start, end)
	case Nothing:
		end = b.state()
	case Chars:
		end = b.state()
		b.States[start].Edges = []Edge{{To: end}}
		b.States[end].kept = true
		b.edges[start] = b.intern(r)
	case Concat:
		end = start
		for i, sub := range r.Subs {
			joint := end
			end = b.build(sub, joint)
			if i > 0 {
				b.note(Part{Regex: b.firstOf(r, i+1), Start: start, End: end, Joint: joint})
			}
		}
		return end
	case Union:
		return b.union(r, start)
	case Star, Plus, Optional:
		first := b.state()
		last := b.build(r.Subs[0], first)
		end = b.state()
		b.link(start, first)
		if r.Op != Plus {
			b.link(start, end)
		}
		if r.Op != Optional {
			b.link(last, first)
		}
		b.link(last, end)
		b.note(Part{Regex: r, Start: start, End: end}, start, last)
		return end
	}
	b.note(Part{Regex: r, Start: start, End: end}, start)
	return end
}

// union builds a|b|c as (a|b)|c.
func (b *builder) union(r *Regex, start int) (end int) {
	subs, forks := r.Subs, []int{start}
	for range subs[1:] {
		left := b.state()
		b.link(forks[len(forks)-1], left)
		forks = append(forks, left)
	}
	for i, sub := range subs {
		fork := forks[len(forks)-1-i]
		if i == 0 {
			end = b.build(sub, fork)
			continue
		}
		right := b.state()
		b.link(fork, right)
		leftEnd, rightEnd := end, b.build(sub, right)
		end = b.state()
		b.link(leftEnd, end)
		b.link(rightEnd, end)
		b.note(Part{Regex: b.firstOf(r, i+1), Start: fork, End: end}, fork, leftEnd, rightEnd)
	}
	return end
}

func (b *builder) intern(r *Regex) int {
	if _, known := b.setOf[r]; !known {
		b.setOf[r] = b.sets.index(r.Set)
	}
	if err := b.sets.check(); err != nil {
		panic(err)
	}
	return b.setOf[r]
}
