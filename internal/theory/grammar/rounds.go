package grammar

import (
	"iter"
	"slices"
)

// first.go finds the sets as fast as it can. These are the rounds that are done
// by hand, each from the one before alone. In a FIRST set here, End stands for ε.

// Round is a set for each symbol, and what is new in them.
type Round struct {
	Sets []Set
	News []News
}

// News is what a production has added to the set of a symbol.
type News struct {
	Symbol, Production int
	Added              Set
	Inherited          bool // from FOLLOW of the left side
}

// FirstRounds starts with empty sets, and ends with the first round that adds nothing.
func (a *Analysis) FirstRounds() iter.Seq[Round] {
	return a.rounds(a.emptySets(), func(p int, before []Set, add func(News)) {
		found := a.NewSet()
		for _, s := range a.Bodies[p] {
			if a.IsTerminal(s) {
				found.Put(s)
			}
			found.Include(before[s])
			found.Remove(a.EndID())
			if !before[s].Has(a.EndID()) {
				add(News{Symbol: a.Lefts[p], Added: found})
				return
			}
		}
		found.Put(a.EndID())
		add(News{Symbol: a.Lefts[p], Added: found})
	})
}

// FollowRounds starts with just End after the start symbol.
func (a *Analysis) FollowRounds() iter.Seq[Round] {
	start := a.emptySets()
	start[a.StartID()].Put(a.EndID())
	return a.rounds(start, func(p int, before []Set, add func(News)) {
		after, canEnd := a.NewSet(), true
		for _, s := range slices.Backward(a.Bodies[p]) {
			if !a.IsTerminal(s) && a.reachable[a.Lefts[p]] {
				add(News{Symbol: s, Added: after})
				if canEnd {
					add(News{Symbol: s, Added: before[a.Lefts[p]], Inherited: true})
				}
			}
			if !a.Nullable(s) {
				clear(after)
				canEnd = false
			}
			after.Include(a.FirstSets[s])
		}
	})
}

func (a *Analysis) emptySets() (sets []Set) {
	for range a.Symbols {
		sets = append(sets, a.NewSet())
	}
	return sets
}

func (a *Analysis) rounds(start []Set, apply func(p int, before []Set, add func(News))) iter.Seq[Round] {
	return func(yield func(Round) bool) {
		for r, isFirst := (Round{Sets: start}), true; yield(r) && (isFirst || r.News != nil); isFirst = false {
			before := r.Sets
			r = Round{}
			for _, set := range before {
				r.Sets = append(r.Sets, slices.Clone(set))
			}
			for p := range a.Bodies {
				apply(p, before, func(n News) {
					n.Production, n.Added = p, n.Added.Without(r.Sets[n.Symbol])
					if r.Sets[n.Symbol].Include(n.Added) {
						r.News = append(r.News, n)
					}
				})
			}
		}
	}
}
