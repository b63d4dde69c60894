package grammar

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lispkit/internal/support/limit"
)

const maxSentenceWork = 3_000_000

// Sentence is a string of the language, with a second tree if it is ambiguous.
type Sentence struct {
	Symbols []Symbol
	Trees   []*Tree
}

// phrase is a string of terminals, each coded as a character that sorts as its name does.
type phrase string

// phrases is some strings of one length, each with up to two ways of deriving it.
type phrases[T any] struct {
	order []phrase
	ways  map[phrase][]T
}

func (p *phrases[T]) add(text phrase, way T, same func(T) bool) (added bool) {
	if p.ways == nil {
		p.ways = map[phrase][]T{}
	}
	known := p.ways[text]
	if len(known) == 2 || slices.ContainsFunc(known, same) {
		return false
	}
	p.ways[text] = append(known, way)
	if known == nil {
		p.order = append(p.order, text)
	}
	return true
}

// enumerator finds what each symbol derives, one length after another.
type enumerator struct {
	*Analysis
	derived []map[int]*phrases[*Tree] // by symbol and length
	lengths [][]int                   // by symbol, the keys of derived
	context []int                     // by symbol, the least that a sentence has around it
	work    int
}

// Sentences passes yield the sentences of each length from the shortest on, in
// alphabetical order, until it returns false. A grammar without sentences yields nothing.
func (a *Analysis) Sentences(maxLength int, yield func([]Sentence) bool) (err error) {
	defer limit.Catch(&err)
	e := &enumerator{Analysis: a, lengths: make([][]int, len(a.Symbols))}
	for range a.Symbols {
		e.derived = append(e.derived, map[int]*phrases[*Tree]{})
	}
	alphabet := slices.SortedFunc(slices.Values(a.Terminals), func(s, t Symbol) int {
		return cmp.Or(strings.Compare(strings.ToLower(s.Name), strings.ToLower(t.Name)), strings.Compare(s.Name, t.Name))
	})
	for code, t := range alphabet {
		e.record(a.ID[t], 1, phrase(rune(code)), &Tree{Symbol: t})
	}
	e.context, _ = a.contexts()
	for n := a.Shortest[a.StartID()]; n <= min(maxLength, huge-1); n++ {
		e.extend(n)
		var sentences []Sentence
		if found := e.derived[a.StartID()][n]; found != nil {
			for _, text := range slices.Sorted(slices.Values(found.order)) {
				s := Sentence{Trees: found.ways[text]}
				for _, code := range text {
					s.Symbols = append(s.Symbols, alphabet[code])
				}
				sentences = append(sentences, s)
			}
		}
		if !yield(sentences) {
			break
		}
	}
	return nil
}

func (e *enumerator) record(s, length int, text phrase, t *Tree) bool {
	if e.derived[s][length] == nil {
		e.derived[s][length] = &phrases[*Tree]{}
		e.lengths[s] = append(e.lengths[s], length)
	}
	return e.derived[s][length].add(text, t, func(u *Tree) bool {
		return t.Production == u.Production && slices.Equal(t.Children, u.Children)
	})
}

func (e *enumerator) spend(n, length int) {
	e.work += n
	if e.work > maxSentenceWork {
		panic(limit.Refusal("stopped at the limit of %d steps, before the sentences of length %d", maxSentenceWork, length))
	}
}

// extend derives from each symbol the longest strings that a sentence of length
// n has room for. Through ε and unit rules these depend on each other.
func (e *enumerator) extend(n int) {
	clock := 0
	changed, tried := make([]int, len(e.Symbols)), make([]int, len(e.Bodies))
	e.UntilStable(func(p int) (grew bool) {
		left := e.Lefts[p]
		stale := tried[p] == 0 || slices.ContainsFunc(e.Bodies[p], func(s int) bool { return changed[s] >= tried[p] })
		length := n - e.context[left]
		if !stale || e.Length(e.Bodies[p]) > length {
			return false
		}
		clock++
		tried[p] = clock
		all := e.products(e.Bodies[p], length, n)
		for _, text := range all.order {
			for _, children := range all.ways[text] {
				if e.record(left, length, text, &Tree{e.Symbols[left], children, p}) {
					changed[left], grew = clock, true
				}
			}
		}
		return grew
	})
}

// products returns the strings of a length that symbols derive, with a tree for each symbol.
func (e *enumerator) products(symbols []int, length, n int) *phrases[[]*Tree] {
	never := func([]*Tree) bool { return false }
	prefixes := map[int]*phrases[[]*Tree]{0: {}} // by length
	prefixes[0].add("", nil, never)
	rest := e.Length(symbols)
	for i, s := range symbols {
		rest -= e.Shortest[s]
		longer := map[int]*phrases[[]*Tree]{}
		for _, have := range slices.Sorted(maps.Keys(prefixes)) {
			e.spend(1+len(e.lengths[s])/16, n)
			for _, more := range e.lengths[s] {
				total := have + more
				if total+rest > length || i == len(symbols)-1 && total != length {
					continue
				}
				if longer[total] == nil {
					longer[total] = &phrases[[]*Tree]{}
				}
				heads, tails := prefixes[have], e.derived[s][more]
				e.spend(len(heads.order)*len(tails.order)*(1+(total+i)/16), n)
				for _, head := range heads.order {
					for _, tail := range tails.order {
						for _, children := range heads.ways[head] {
							for _, child := range tails.ways[tail] {
								longer[total].add(head+tail, append(slices.Clip(children), child), never)
							}
						}
					}
				}
			}
		}
		prefixes = longer
	}
	e.spend(1, n)
	return cmp.Or(prefixes[length], &phrases[[]*Tree]{})
}
