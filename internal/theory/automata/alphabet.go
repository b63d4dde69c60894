package automata

import (
	"fmt"
	"slices"
	"unicode"

	"lispkit/internal/support/limit"
)

// Alphabet splits the characters into classes that no expression tells apart.
// The classes are numbered in order of first appearance.
type Alphabet struct {
	Classes []Set
	// The characters from Starts[i] up to Starts[i+1] are of class ClassAt[i].
	Starts  []rune
	ClassAt []int32
}

// None stands for no class, no state or no rule.
const None = -1

// newAlphabet also returns the classes that make up each set.
func newAlphabet(sets []Set) (*Alphabet, [][]int) {
	starts := []rune{0, unicode.MaxRune + 1}
	for _, s := range sets {
		for _, r := range s {
			starts = append(starts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	intervals := func(s Set, visit func(i int)) {
		for _, r := range s {
			for i, _ := slices.BinarySearch(starts, r.Lo); starts[i] <= r.Hi; i++ {
				visit(i)
			}
		}
	}

	// Each set splits every block of intervals into those inside it and the rest.
	block, blocks := make([]int, len(starts)), 0
	for _, s := range sets {
		inside := map[int]int{}
		intervals(s, func(i int) {
			if inside[block[i]] == 0 {
				blocks++
				inside[block[i]] = blocks
			}
			block[i] = inside[block[i]]
		})
	}

	a := &Alphabet{Starts: starts, ClassAt: slices.Repeat([]int32{None}, len(starts))}
	classOf := map[int]int{}
	members := make([][]int, len(sets))
	for k, s := range sets {
		intervals(s, func(i int) {
			class, known := classOf[block[i]]
			if !known {
				class = len(a.Classes)
				classOf[block[i]] = class
				a.Classes = append(a.Classes, nil)
			}
			if a.ClassAt[i] == None {
				a.ClassAt[i] = int32(class)
				a.Classes[class] = a.Classes[class].extend(Range{starts[i], starts[i+1] - 1})
			}
			members[k] = append(members[k], class)
		})
		slices.Sort(members[k])
		members[k] = slices.Compact(members[k])
	}
	return a, members
}

// Class returns the class of r, or None if no expression mentions r.
func (a *Alphabet) Class(r rune) int {
	next, _ := slices.BinarySearch(a.Starts, r+1)
	return int(a.ClassAt[next-1])
}

const maxSets = 5_000

// setList collects the different sets that an alphabet is made from.
type setList struct {
	all     []Set
	indices map[string]int
}

func (l *setList) index(s Set) int {
	key := fmt.Sprint([]Range(s))
	if l.indices == nil {
		l.indices = map[string]int{}
	}
	if _, known := l.indices[key]; !known {
		l.indices[key] = len(l.all)
		l.all = append(l.all, s)
	}
	return l.indices[key]
}

func (l *setList) check() error {
	if len(l.all) > maxSets {
		return limit.Refusal("more than the limit of %d different characters and classes", maxSets)
	}
	return nil
}
