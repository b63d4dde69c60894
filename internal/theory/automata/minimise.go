package automata

import (
	"slices"

	"lispkit/internal/support/limit"
)

// Minimise merges the states that no text tells apart, by partition
// refinement. If round is not nil, it is shown the groups of every round.
func (d *DFA) Minimise(round func(groups [][]int)) (*DFA, error) {
	if d.hasDead() { // a missing move must not tell a state from one that moves to a dead state
		minimal, err := d.Complete().refine(round)
		if err != nil {
			return nil, err
		}
		for i, s := range minimal.States {
			minimal.States[i].Members = slices.DeleteFunc(s.Members, func(member int) bool { return member == len(d.States) })
		}
		return minimal.Trim(), nil
	}
	return d.refine(round)
}

// MinimiseComplete is Minimise, but with a dead state in place of missing moves. If d lacks it, it is the state after d's last.
func (d *DFA) MinimiseComplete(round func(groups [][]int)) (*DFA, error) {
	return d.Complete().refine(round)
}

func (d *DFA) refine(round func(groups [][]int)) (*DFA, error) {
	// One group for each thing accepted: starting from final and non-final
	// would merge a keyword with the names.
	group, count := d.split(func(s int) []int { return []int{d.States[s].Accept} }, make([]int, len(d.States)))
	signature := make([]int, len(d.Alphabet.Classes))
	for work := 0; ; work += len(d.States) * (len(signature) + 4) {
		if work > 10*maxWork {
			return nil, limit.Refusal("minimising the DFA takes more than the limit of %d steps", 10*maxWork)
		}
		if round != nil {
			round(groups(group, count))
		}
		finer, n := d.split(func(s int) []int { return rename(signature, d.States[s].Next, group) }, group)
		if n == count {
			break
		}
		group, count = finer, n
	}

	minimal := &DFA{Alphabet: d.Alphabet, Starts: rename(make([]int, len(d.Starts)), d.Starts, group)}
	for _, members := range groups(group, count) {
		first := d.States[members[0]]
		next := rename(make([]int, len(first.Next)), first.Next, group)
		minimal.States = append(minimal.States, DFAState{next, first.Accept, members})
	}
	return minimal, nil
}

// split keeps two states of a group together only if their signatures agree.
// The new groups are numbered in the order of their first members.
func (d *DFA) split(signature func(state int) []int, group []int) (finer []int, count int) {
	finer = make([]int, len(group))
	// Most states stay with the first of their group, so only the rest are hashed.
	first := make([]struct{ number, at int }, len(group))
	signatures := []int{None}
	others := map[string]int{}
	for s, g := range group {
		sig := signature(s)
		switch f := &first[g]; {
		case f.at == 0:
			f.number, f.at = count, len(signatures)
			signatures = append(signatures, sig...)
			finer[s] = count
		case slices.Equal(sig, signatures[f.at:f.at+len(sig)]):
			finer[s] = f.number
		default:
			k := key([]int{g}) + key(sig)
			if _, known := others[k]; !known {
				others[k] = count
			}
			finer[s] = others[k]
		}
		count = max(count, finer[s]+1)
	}
	return finer, count
}

// rename fills out with the groups of states.
func rename(out, states, group []int) []int {
	for i, s := range states {
		out[i] = None
		if s != None {
			out[i] = group[s]
		}
	}
	return out
}

func groups(group []int, count int) [][]int {
	members := make([][]int, count)
	for s, g := range group {
		members[g] = append(members[g], s)
	}
	return members
}

// Compile takes r through every stage to its minimal DFA.
func Compile(r *Regex) (*DFA, error) {
	nfa, err := Thompson(Pattern{Regex: r})
	if err != nil {
		return nil, err
	}
	return nfa.Minimal()
}

// Minimal takes n to its minimal DFA.
func (n *NFA) Minimal() (*DFA, error) {
	dfa, err := n.Determinise()
	if err != nil {
		return nil, err
	}
	return dfa.Minimise(nil)
}
