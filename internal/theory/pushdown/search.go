package pushdown

import (
	"slices"

	"lispkit/internal/support/limit"
)

// Trying runs one by one may never end, since the stack can grow for ever. But
// until a symbol is popped, nothing under it matters. So the search asks only
// once where the machine can be when it has popped a given symbol from a given
// place. There are finitely many such questions. It is Earley's idea again.

const maxItems, maxWork = 500_000, 5_000_000

// place is a state, and how much of the input is read.
type place struct{ state, position int }

// question asks how a symbol can be popped, starting from a place.
type question struct {
	place
	top string
}

// goal is a question and its answers so far.
type goal struct {
	question
	answers []*answer
	waiting []*item
}

// answer is a place where the symbol of a goal is gone, and the items that end there.
type answer struct {
	*goal
	end   place
	items []*item
}

// progress is a rule that has been applied for a goal, when so many of the symbols that it pushed are gone again.
type progress struct {
	goal *goal
	rule *rule
	done int
	at   place
}

type item struct {
	progress
	ways []way
}

// way is the item before, and the answer that popped one more symbol.
type way struct {
	before *item
	over   *answer
}

type search struct {
	normal
	read    func(position int, symbols []string) (after int, ok bool)
	goals   map[question]*goal
	answers map[progress]*answer // by goal and end
	items   map[progress]*item
	queue   []*item
	work    int
}

// explore returns all the items in the order found, and the goal of popping the whole stack.
func (m *Machine) explore(read func(int, []string) (int, bool)) ([]*item, *goal) {
	s := &search{normal: m.normalise(), read: read, goals: map[question]*goal{}, answers: map[progress]*answer{}, items: map[progress]*item{}}
	root := s.ask(question{place{m.Start, 0}, whole})
	for i := 0; i < len(s.queue); i++ {
		if it := s.queue[i]; it.done == len(it.rule.push) {
			s.finish(it)
		} else {
			s.wait(it)
		}
	}
	return s.queue, root
}

func (s *search) ask(q question) *goal {
	if s.goals[q] != nil {
		return s.goals[q]
	}
	g := &goal{question: q}
	s.goals[q] = g
	for _, r := range s.rules(situation{q.state, q.top}) {
		s.spend()
		if after, ok := s.read(q.position, r.read); ok {
			s.add(progress{g, &r, 0, place{r.to, after}})
		}
	}
	return g
}

func (s *search) wait(it *item) {
	g := s.ask(question{it.at, it.rule.push[it.done]})
	g.waiting = append(g.waiting, it)
	for _, a := range g.answers {
		s.advance(way{it, a})
	}
}

func (s *search) finish(it *item) {
	key := progress{goal: it.goal, at: it.at}
	if known := s.answers[key]; known != nil {
		known.items = append(known.items, it)
		return
	}
	a := &answer{it.goal, it.at, []*item{it}}
	s.answers[key] = a
	it.goal.answers = append(it.goal.answers, a)
	for _, waiting := range it.goal.waiting {
		s.advance(way{waiting, a})
	}
}

func (s *search) advance(w way) {
	s.spend()
	it := s.add(progress{w.before.goal, w.before.rule, w.before.done + 1, w.over.end})
	it.ways = append(it.ways, w)
}

func (s *search) add(p progress) *item {
	if s.items[p] == nil {
		s.items[p] = &item{progress: p}
		s.queue = append(s.queue, s.items[p])
	}
	return s.items[p]
}

func (s *search) spend() {
	if s.work++; s.work > maxWork || len(s.queue) > maxItems {
		panic(limit.Refusal("following the machine takes more than the limit of %d items or %d steps", maxItems, maxWork))
	}
}

// MaxRun bounds the moves of a run that is given. ε-moves can make it exponentially long.
const MaxRun = 20_000

// Run is an accepting run or, if there is none, one that reads as much as any.
type Run struct {
	Accepted bool
	Position int   // how much it reads
	Moves    []int // the first MaxRun of them
	Cut      bool
}

// Run always ends, whatever the ε-moves.
func (m *Machine) Run(input []string) (r Run, err error) {
	defer limit.Catch(&err)
	items, root := m.explore(func(position int, symbols []string) (int, bool) {
		after := position + len(symbols)
		return after, after <= len(input) && slices.Equal(input[position:after], symbols)
	})
	last := slices.MaxFunc(items, func(a, b *item) int { return a.at.position - b.at.position })
	for _, a := range root.answers {
		if a.end.position == len(input) {
			last, r.Accepted = a.items[0], true
		}
	}
	r.Position = last.at.position
	open := []*item{last}
	for g := last.goal; g != root; g = g.waiting[0].goal {
		open = append(open, g.waiting[0])
	}
	r.follow(open)
	return r, nil
}

// follow lists the moves of a stack of items, from its top. A first way uses only what was found before it, so this ends.
func (r *Run) follow(pending []*item) {
	for len(pending) > 0 && !r.Cut {
		it := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case it.done > 0:
			pending = append(pending, it.ways[0].over.items[0], it.ways[0].before)
		case it.rule.move == none:
		case len(r.Moves) == MaxRun:
			r.Cut = true
		default:
			r.Moves = append(r.Moves, it.rule.move)
		}
	}
}
