package automata

import (
	"slices"

	"lispkit/internal/support/limit"
)

// Distinguish returns the shortest text that just one of a and b accepts.
// It searches their product automaton breadth first.
func Distinguish(a, b *DFA) (text string, differ bool, err error) {
	joint, _ := newAlphabet(slices.Concat(a.Alphabet.Classes, b.Alphabet.Classes))
	var letters []rune
	for _, class := range joint.Classes {
		letters = append(letters, class.sample())
	}
	slices.Sort(letters)

	type pair struct{ a, b int }
	type visit struct {
		pair
		from int
		by   rune
	}
	queue := []visit{{pair: pair{a.Starts[0], b.Starts[0]}}}
	seen := map[pair]bool{queue[0].pair: true}
	for i := 0; i < len(queue); i++ {
		at := queue[i].pair
		if a.Accepting(at.a) != b.Accepting(at.b) {
			var path []rune
			for ; i > 0; i = queue[i].from {
				path = append(path, queue[i].by)
			}
			slices.Reverse(path)
			return string(path), true, nil
		}
		if len(queue)*len(letters) > maxWork/3 {
			return "", false, limit.Refusal("comparing the automata takes more than the limit of %d steps", maxWork/3)
		}
		for _, r := range letters {
			if to := (pair{a.Step(at.a, r), b.Step(at.b, r)}); !seen[to] {
				seen[to] = true
				queue = append(queue, visit{to, i, r})
			}
		}
	}
	return "", false, nil
}
