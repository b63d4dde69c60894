package pushdown

import "slices"

// rule is a move in the normal form: it pops just one symbol, and a run accepts by emptying the stack.
type rule struct {
	to   int
	read []string
	push []string
	move int // the one that it completes, or none
}

const none = -1

// Two symbols that no machine has: the one that a run starts with, and one under the machine's own stack.
const whole, bottom = "\x00whole", "\x00bottom"

// situation is a state and the top of the stack.
type situation struct {
	state int
	top   string
}

// normal is a machine in the normal form. After its own states comes one that
// empties the stack, and then those in the middle of popping several symbols.
type normal struct {
	*Machine
	popping map[situation][]rule
	free    map[int][]rule // by state, the moves that pop nothing
}

func (m *Machine) normalise() normal {
	n := normal{m, map[situation][]rule{}, map[int][]rule{}}
	unused := n.drain() + 1
	for i, move := range m.Moves {
		last := rule{move.To, move.Read, move.Push, i}
		if len(move.Pop) == 0 {
			n.free[move.From] = append(n.free[move.From], last)
			continue
		}
		at := situation{move.From, move.Pop[0]}
		for _, next := range move.Pop[1:] {
			n.popping[at] = append(n.popping[at], rule{to: unused, move: none})
			at = situation{unused, next}
			unused++
		}
		n.popping[at] = append(n.popping[at], last)
	}
	return n
}

func (n normal) drain() int { return len(n.States) }

func (n normal) rules(at situation) []rule {
	if at.top == whole {
		return []rule{{to: n.Start, push: append(slices.Clone(n.Stack), bottom), move: none}}
	}
	all := slices.Clone(n.popping[at])
	for _, r := range n.free[at.state] {
		r.push = append(slices.Clone(r.push), at.top)
		all = append(all, r)
	}
	accepts := slices.Contains(n.Final, at.state)
	if n.Accept == ByEmptyStack {
		accepts = at.top == bottom && at.state < n.drain()
	}
	if accepts || at.state == n.drain() {
		all = append(all, rule{to: n.drain(), move: none})
	}
	return all
}
