package lr

import (
	"cmp"
	"slices"

	"lispkit/internal/theory/grammar"
)

// Settlement is a choice between a shift and a reduction that precedence has made.
type Settlement struct {
	Cell
	Production int
	Verb       grammar.Verb // Shift, Reduce, or Reject for neither
}

// settle applies precedence to a cell as yacc does, and returns the moves that still compete.
func (t *Table) settle(state, terminal int) []grammar.Move {
	moves := t.moves(state, terminal)
	next := t.Precedence[t.Terminals[terminal]]
	if next.Rank == 0 || moves[0].Verb != grammar.Shift {
		return moves
	}
	shift, reductions := moves[:1], moves[1:]
	slices.SortFunc(reductions, func(a, b grammar.Move) int { return a.Target - b.Target })
	var kept []grammar.Move
	rejects := false
	for _, r := range reductions {
		verb, decides := t.Productions[r.Target].Precedence.Against(next)
		if !decides || shift == nil {
			kept = append(kept, r)
			continue
		}
		t.Settled = append(t.Settled, Settlement{Cell{state, t.Terminals[terminal]}, r.Target, verb})
		if verb != grammar.Shift {
			shift = nil
		}
		if verb == grammar.Reduce {
			kept = append(kept, r)
		}
		rejects = verb == grammar.Reject
	}
	left := slices.Concat(shift, kept)
	if rejects && len(left) == 1 {
		left = nil
	}
	t.decided[[2]int{state, terminal}] = left
	return left
}

// dropUnreachableConflicts forgets those in states that only a shift which has lost could lead to.
func (t *Table) dropUnreachableConflicts() {
	if t.Settled == nil {
		return
	}
	reached := map[int]bool{0: true}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, e := range t.States[queue[0]].Edges {
			left, decided := t.decided[[2]int{queue[0], e.Symbol}]
			open := !decided || len(left) > 0 && left[0].Verb == grammar.Shift
			if open && !reached[e.To] {
				reached[e.To] = true
				queue = append(queue, e.To)
			}
		}
	}
	t.Conflicts = slices.DeleteFunc(t.Conflicts, func(c Cell) bool { return !reached[c.State] })
}

// Resolve leaves in each conflict the move that yacc would: a shift, or else the reduction by the earliest production.
func (t *Table) Resolve() {
	for _, c := range t.Conflicts {
		t.decided[[2]int{c.State, t.ID[c.Terminal]}] = []grammar.Move{t.Preferred(c)}
	}
	t.Conflicts = nil
}

// Preferred is yacc's choice among the moves of a cell.
func (t *Table) Preferred(c Cell) grammar.Move {
	moves := t.At(c)
	if i := slices.IndexFunc(moves, func(m grammar.Move) bool { return m.Verb != grammar.Reduce }); i >= 0 {
		return moves[i]
	}
	return slices.MinFunc(moves, func(a, b grammar.Move) int {
		return cmp.Or(t.Productions[a.Target].Place-t.Productions[b.Target].Place, a.Target-b.Target)
	})
}
