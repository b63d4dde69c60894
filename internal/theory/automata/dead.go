package automata

import "slices"

// Live marks the states from which some text leads to an accepting one.
func (d *DFA) Live() []bool {
	sources := make([][]int, len(d.States))
	live := make([]bool, len(d.States))
	var queue []int
	for from, s := range d.States {
		for _, to := range s.Next {
			if to != None {
				sources[to] = append(sources[to], from)
			}
		}
		if d.Accepting(from) {
			live[from] = true
			queue = append(queue, from)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range sources[queue[0]] {
			if !live[from] {
				live[from] = true
				queue = append(queue, from)
			}
		}
	}
	return live
}

// hasDead reports whether some state is not live.
func (d *DFA) hasDead() bool { return slices.Contains(d.Live(), false) }

// Complete gives every missing move to a new, last state that stands for no others. It returns d if none is missing.
func (d *DFA) Complete() *DFA {
	if !slices.ContainsFunc(d.States, func(s DFAState) bool { return slices.Contains(s.Next, None) }) {
		return d
	}
	dead := len(d.States)
	complete := &DFA{Alphabet: d.Alphabet, Starts: d.Starts}
	for _, s := range d.States {
		s.Next = slices.Clone(s.Next)
		for class, to := range s.Next {
			if to == None {
				s.Next[class] = dead
			}
		}
		complete.States = append(complete.States, s)
	}
	complete.States = append(complete.States, DFAState{Next: slices.Repeat([]int{dead}, len(d.Alphabet.Classes)), Accept: None})
	return complete
}

// Trim drops the states that are not live, but for a start.
func (d *DFA) Trim() *DFA {
	live := d.Live()
	number := make([]int, len(d.States))
	trimmed := &DFA{Alphabet: d.Alphabet}
	for i, s := range d.States {
		number[i] = None
		if live[i] || slices.Contains(d.Starts, i) {
			number[i] = len(trimmed.States)
			trimmed.States = append(trimmed.States, s)
		}
	}
	trimmed.Starts = rename(make([]int, len(d.Starts)), d.Starts, number)
	for _, start := range d.Starts {
		if !live[start] {
			number[start] = None
		}
	}
	for i, s := range trimmed.States {
		trimmed.States[i].Next = rename(make([]int, len(s.Next)), s.Next, number)
	}
	return trimmed
}
