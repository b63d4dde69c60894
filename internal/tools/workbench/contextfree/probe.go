package contextfree

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/earley"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

const (
	maxChainLength        = 3
	randomSentenceCount   = 200    // of each side
	maxCollectedSentences = 20_000 // of one length and one side
	// With fewer sentences than this from a side that has more, a comparison shows next to nothing.
	minConvincingSentences = 20
)

// side is one of two languages, which makes sentences for the other and tests the other's.
type side struct {
	*grammar.Sampler
	terminals map[string]grammar.Symbol // by name
	accepts   func(sentence []string) (holds bool, steps int, err error)

	// Of its own sentences.
	stepsLeft         int  // the steps that are left for testing them
	sharedCount       int  // how many the other side has too
	testedChainLength int  // the length up to which no chain was left out
	hasUntestableRule bool // some production has none that is short enough to try
}

func newSide(l Language, g *grammar.Grammar, room int) *side {
	s := &side{stepsLeft: room, Sampler: grammar.NewSampler(g), terminals: map[string]grammar.Symbol{}}
	for _, t := range s.Terminals[:s.EndID()] {
		s.terminals[t.Name] = t
	}
	s.accepts = s.recognise
	if l.dfa != nil {
		s.accepts = func(sentence []string) (bool, int, error) {
			_, holds := l.dfa.Match(strings.Join(sentence, ""))
			return holds, 1, nil
		}
	}
	return s
}

func (s *side) recognise(sentence []string) (holds bool, steps int, err error) {
	input := make([]grammar.Symbol, len(sentence))
	for i, name := range sentence {
		var known bool
		if input[i], known = s.terminals[name]; !known {
			return false, 1, nil
		}
	}
	return earley.Recognise(s.Analysis, input)
}

// isSlight reports whether so few of a side's sentences were tried that agreeing on them means nothing.
func (s *side) isBarelyTested() bool {
	return s.hasUntestableRule || s.testedChainLength == 0 && s.sharedCount < minConvincingSentences
}

// prober tests chosen sentences of each language on the other.
type prober struct {
	sides      [2]*side
	equalBelow int             // the shorter sentences are known to be the same
	shared     map[string]bool // the longer ones that both have
	grammar.Difference
}

// run takes the chains of one production, of two, then random sentences, and the chains of three last, as they are the most.
func (p *prober) run() {
	for n := 1; n <= maxChainLength; n++ {
		for from, s := range p.sides {
			if n == maxChainLength {
				p.testSentences(from, s.Random(randomSentenceCount))
			}
			all, fit := p.testSentences(from, s.Chains(n))
			s.hasUntestableRule = s.hasUntestableRule || n == 1 && !fit
			if all && fit && s.testedChainLength == n-1 {
				s.testedChainLength = n
			}
		}
	}
}

// try tests sentences of one side on the other, the shortest first. It leaves a quarter of the side's
// room for what comes next. It reports whether it came to all, and whether all were short enough.
func (p *prober) testSentences(from int, source iter.Seq2[[]grammar.Symbol, bool]) (all, fit bool) {
	if p.Found {
		return false, true
	}
	sentences, all, fit := collectByLength(source)
	s, other := p.sides[from], p.sides[1-from]
	reserve := s.stepsLeft / 4
	for _, sentence := range sentences {
		key := strings.Join(sentence, "\x00")
		if len(sentence) < p.equalBelow || p.shared[key] {
			s.sharedCount++
			continue
		}
		if s.stepsLeft <= reserve {
			return false, fit
		}
		holds, steps, err := other.accepts(sentence)
		if err != nil { // the parser has met its own limit, which is far above the room
			s.stepsLeft = 0
			return false, fit
		}
		if !holds {
			p.Difference = grammar.Difference{Found: true, Witness: sentence, InFirst: from == 0}
			return false, fit
		}
		s.stepsLeft -= steps + len(sentence)
		s.sharedCount++
		p.shared[key] = true
	}
	return all, fit
}

// collect sorts sentences by length. It reports whether it took them all, and whether all were short enough.
func collectByLength(source iter.Seq2[[]grammar.Symbol, bool]) (sentences [][]string, all, fit bool) {
	all, fit = true, true
	count := 0
	for symbols, fits := range source {
		count += 1 + len(symbols)/50 // a long one counts for several
		if count > maxCollectedSentences {
			all = false
			break
		}
		if fits {
			sentences = append(sentences, workbench.Each(symbols, func(s grammar.Symbol) string { return s.Name }))
		}
		fit = fit && fits
	}
	slices.SortStableFunc(sentences, func(a, b []string) int { return len(a) - len(b) })
	return sentences, all, fit
}

// Tried says how far a comparison that found no difference has looked.
func (r *Compared) Tried() string {
	text := fmt.Sprintf("no difference up to length %d", *r.MaxLength)
	if r.LongerTried == 0 {
		return text + "; longer sentences were not tried"
	}
	text += ", nor in " + draw.Plural(r.LongerTried, "longer sentence")
	switch r.Chains {
	case 0:
		return text + ", though not every rule could be tried"
	case 1:
		return text + "; every rule was tried"
	}
	return text + fmt.Sprintf("; every chain of %d rules was tried", r.Chains)
}
