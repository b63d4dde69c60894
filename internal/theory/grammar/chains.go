package grammar

import (
	"iter"
	"math/rand/v2"
	"slices"
)

// Two grammars may agree on every short sentence, and still differ in a rule that only long ones use.
// Such a slip shows in a sentence that is made to go through that rule, and through the rules just below it.

// MaxSample is the most terminals in a sentence that is made here.
const MaxSample = 1000

// Sampler makes sentences of a grammar.
type Sampler struct {
	*Analysis
	useful []bool    // by production: some sentence is derived with it
	within []placing // by symbol, where it stands in a shortest sentence that has it
}

// placing is a position in the right side of a production.
type placing struct{ production, position int }

// NewSampler prepares to make sentences of g.
func NewSampler(g *Grammar) *Sampler {
	s := &Sampler{Analysis: Number(g)}
	var context []int
	context, s.within = s.contexts()
	for p, left := range s.Lefts {
		s.useful = append(s.useful, context[left] < huge && s.IsProductive(p))
	}
	return s
}

// contexts finds, for each symbol, the least that a sentence has around it, and where the symbol then stands.
func (a *Analysis) contexts() (lengths []int, within []placing) {
	lengths, within = slices.Repeat([]int{endless}, len(a.Symbols)), make([]placing, len(a.Symbols))
	lengths[a.StartID()] = 0
	a.UntilStable(func(p int) (changed bool) {
		whole := AddLengths(lengths[a.Lefts[p]], a.Length(a.Bodies[p]))
		for i, s := range a.Bodies[p] {
			if whole < huge && whole-a.Shortest[s] < lengths[s] {
				lengths[s], within[s] = whole-a.Shortest[s], placing{p, i}
				changed = true
			}
		}
		return changed
	})
	return lengths, within
}

// Chains yields a shortest sentence through each chain of n productions, in which each
// rewrites a symbol of the one before. For a sentence that is too long, it yields false.
func (s *Sampler) Chains(n int) iter.Seq2[[]Symbol, bool] {
	return func(yield func([]Symbol, bool) bool) {
		for p, left := range s.Lefts {
			if !s.useful[p] {
				continue
			}
			before, after := s.around(left)
			if !s.extendChain(before, p, after, n-1, yield) {
				return
			}
		}
	}
}

// around returns the symbols before and after one, in a form that the start derives.
func (s *Sampler) around(symbol int) (before, after []int) {
	for symbol != s.StartID() {
		at := s.within[symbol]
		body := s.Bodies[at.production]
		before = slices.Concat(body[:at.position], before)
		after = append(after, body[at.position+1:]...)
		symbol = s.Lefts[at.production]
	}
	return before, after
}

// extendChain applies production p between two strings of symbols, and then so many more below it, in every way.
func (s *Sampler) extendChain(before []int, p int, after []int, more int, yield func([]Symbol, bool) bool) (goesOn bool) {
	body := s.Bodies[p]
	if more == 0 {
		return yield(s.sentenceOf(slices.Concat(before, body, after)))
	}
	for i, symbol := range body {
		for _, q := range s.ByLeft[symbol] {
			if s.useful[q] && !s.extendChain(slices.Concat(before, body[:i]), q, slices.Concat(body[i+1:], after), more-1, yield) {
				return false
			}
		}
	}
	return true
}

func (s *Sampler) sentenceOf(symbols []int) (_ []Symbol, fits bool) {
	if s.Length(symbols) > MaxSample {
		return nil, false
	}
	return s.spellShortest(nil, symbols), true
}

// Random yields n sentences of random derivations, which mix rules as no chain does. They are the same at every call.
func (s *Sampler) Random(n int) iter.Seq2[[]Symbol, bool] {
	const mostRewrites = 40
	return func(yield func([]Symbol, bool) bool) {
		dice := rand.New(rand.NewPCG(1, 2))
		for i := 0; i < n && s.Shortest[s.StartID()] < huge; i++ {
			form := []int{s.StartID()}
			for range 1 + i%mostRewrites {
				form = s.rewriteOne(form, dice)
			}
			if !yield(s.sentenceOf(form)) {
				return
			}
		}
	}
}

// rewriteOne rewrites a random non-terminal. Where it can, it leaves another for the next round.
func (s *Sampler) rewriteOne(form []int, dice *rand.Rand) []int {
	var open []int
	for i, symbol := range form {
		if !s.IsTerminal(symbol) {
			open = append(open, i)
		}
	}
	if open == nil {
		return form
	}
	at := open[dice.IntN(len(open))]
	choices := slices.DeleteFunc(slices.Clone(s.ByLeft[form[at]]), func(p int) bool { return !s.IsProductive(p) })
	ends := func(p int) bool {
		return !slices.ContainsFunc(s.Bodies[p], func(x int) bool { return !s.IsTerminal(x) })
	}
	if growing := slices.DeleteFunc(slices.Clone(choices), ends); len(open) == 1 && len(growing) > 0 {
		choices = growing
	}
	return slices.Concat(form[:at], s.Bodies[choices[dice.IntN(len(choices))]], form[at+1:])
}
