// Package suggest finds the word that a misspelt one was meant to be.
package suggest

import (
	"iter"
	"slices"
	"strings"
)

// Near is the cause of an error about a name, if one like it exists. It lets a caller word its own hint.
type Near string

func (n Near) Error() string { return "did you mean " + string(n) + "?" }

// Closest returns the candidate nearest to word, or "" if none is near.
// Of equally near ones it takes the first in alphabetical order.
func Closest(word string, candidates iter.Seq[string]) string { return within(3, word, candidates) }

// Preferring is Closest for two lists. A word of the second is taken only if it is nearer.
func Preferring(word string, first, second []string) string {
	preferred := Closest(word, slices.Values(first))
	other := Closest(word, slices.Values(second))
	from := func(candidate string) int {
		return distance([]rune(strings.ToLower(word)), []rune(strings.ToLower(candidate)))
	}
	if preferred == "" || other != "" && from(other) < from(preferred) {
		return other
	}
	return preferred
}

// OneSlip is Closest for where the word may well be right.
func OneSlip(word string, candidates iter.Seq[string]) string { return within(1, word, candidates) }

func within(slips int, word string, candidates iter.Seq[string]) string {
	typed := []rune(strings.ToLower(word))
	if len(typed) > 64 {
		return ""
	}
	// A third of the letters may be wrong; short words match only by case.
	best, least := "", min(len(typed)/3, slips)
	for candidate := range candidates {
		if candidate == word || len(candidate) > len(word)+6 || len(candidate) < len(word)-6 {
			continue
		}
		d := distance(typed, []rune(strings.ToLower(candidate)))
		if d < least || d == least && (best == "" || candidate < best) {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b []rune) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	before, last, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			cost := 1
			if a[i] == b[j] {
				cost = 0
			}
			row[j+1] = min(last[j+1]+1, row[j]+1, last[j]+cost)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		before, last, row = last, row, before
	}
	return last[len(b)]
}
