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

// Two large grammars may differ only in sentences that are too long to list in full. This file looks
// for such a difference by making sample sentences of each language, and testing them on the other.
//
// Most samples come from chains. A chain is a series of productions in which each production rewrites
// a symbol of the one before, such as E -> E + T and then T -> T * F. The sample for a chain is a
// shortest sentence whose derivation uses that chain.

const (
	// maxChainLength is the most productions in a chain. Longer chains would find rarer differences,
	// but each extra production multiplies the number of chains.
	maxChainLength = 3
	// randomSentenceCount is how many random sentences each language gives. They combine rules that no
	// short chain combines. More of them would leave fewer steps for the longest chains.
	randomSentenceCount = 200
	// maxCollectedSentences limits one batch of samples, such as one language's chains of two
	// productions. A batch is kept in memory to be sorted, and a large grammar can have millions of chains.
	maxCollectedSentences = 20_000
	// terminalsPerExtraSentence makes long sentences count for more towards maxCollectedSentences,
	// because they take more memory. For example, a sentence of 100 terminals counts as three.
	terminalsPerExtraSentence = 50
	// minConvincingSentences is how many of a language's samples must pass, if some of its rules could
	// not be tested. With a lower number, the verdict would trust a comparison that has seen almost
	// nothing. With a higher number, more large grammars would get no useful verdict.
	minConvincingSentences = 20
	// reserveDivisor makes a batch stop when only a quarter of the steps that it began with are left.
	// Without that reserve, one large batch would leave no steps for the later batches.
	reserveDivisor = 4
)

// side is one of the two languages in a comparison. A side makes sample sentences of its own
// language, and tests the samples that the other side makes.
type side struct {
	*grammar.Sampler
	terminals map[string]grammar.Symbol // maps a terminal's name to its symbol
	// accepts reports whether a sentence is in this language, and how many steps the test took.
	accepts func(sentence []string) (accepted bool, steps int, err error)

	// These fields track the testing of this side's own samples.
	stepsLeft         int  // the steps that may still be spent on testing them
	sharedCount       int  // how many samples were found to be in the other language too
	testedChainLength int  // every chain of up to this many productions has been tested
	hasUntestableRule bool // some production occurs only in sentences that are too long to test
}

func newSide(l Language, g *grammar.Grammar, steps int) *side {
	s := &side{stepsLeft: steps, Sampler: grammar.NewSampler(g), terminals: map[string]grammar.Symbol{}}
	for _, t := range s.Terminals[:s.EndID()] {
		s.terminals[t.Name] = t
	}
	s.accepts = s.recognise
	if l.dfa != nil {
		s.accepts = func(sentence []string) (bool, int, error) {
			_, accepted := l.dfa.Match(strings.Join(sentence, ""))
			return accepted, 1, nil
		}
	}
	return s
}

// recognise tests a sentence against this side's grammar, with Earley's parser.
func (s *side) recognise(sentence []string) (accepted bool, steps int, err error) {
	input := make([]grammar.Symbol, len(sentence))
	for i, name := range sentence {
		var known bool
		if input[i], known = s.terminals[name]; !known {
			return false, 1, nil
		}
	}
	return earley.Recognise(s.Analysis, input)
}

// isBarelyTested reports whether so little of this language was tested that finding no difference
// means nothing.
func (s *side) isBarelyTested() bool {
	testedEveryRule := s.testedChainLength > 0
	testedEnoughSentences := s.sharedCount >= minConvincingSentences
	return s.hasUntestableRule || !testedEveryRule && !testedEnoughSentences
}

// prober tests sample sentences of each language on the other language.
type prober struct {
	sides              [2]*side
	equalBelow         int             // the languages are known to agree on all sentences shorter than this
	shared             map[string]bool // the longer sentences that were found to be in both languages
	grammar.Difference                 // the difference, once one has been found
}

// run tests batches of samples, until it finds a difference. The order is: single productions, chains
// of two, random sentences, and chains of three. Chains of three come last because there are so many.
func (p *prober) run() {
	for n := 1; n <= maxChainLength; n++ {
		for from, s := range p.sides {
			if n == maxChainLength {
				p.testSentences(from, s.Random(randomSentenceCount))
			}
			finished, noneTooLong := p.testSentences(from, s.Chains(n))
			if n == 1 && !noneTooLong {
				s.hasUntestableRule = true
			}
			if finished && noneTooLong && s.testedChainLength == n-1 {
				s.testedChainLength = n
			}
		}
	}
}

// testSentences tests a batch of samples from p.sides[from] on the other side, shortest first.
// finished is false if it stopped early, at a difference or at a limit. noneTooLong is false if
// some sample was too long to make.
func (p *prober) testSentences(from int, batch iter.Seq2[[]grammar.Symbol, bool]) (finished, noneTooLong bool) {
	if p.Found {
		return false, true
	}
	sentences, collectedAll, noneTooLong := collectByLength(batch)
	s, other := p.sides[from], p.sides[1-from]
	reserve := s.stepsLeft / reserveDivisor
	for _, sentence := range sentences {
		key := strings.Join(sentence, "\x00")
		if isKnownInBoth := len(sentence) < p.equalBelow || p.shared[key]; isKnownInBoth {
			s.sharedCount++
			continue
		}
		if s.stepsLeft <= reserve {
			return false, noneTooLong
		}
		accepted, steps, err := other.accepts(sentence)
		if err != nil { // Earley's parser reached its own limit, so it has used up all of this side's steps
			s.stepsLeft = 0
			return false, noneTooLong
		}
		if !accepted {
			p.Difference = grammar.Difference{Found: true, Witness: sentence, InFirst: from == 0}
			return false, noneTooLong
		}
		s.stepsLeft -= steps + len(sentence)
		s.sharedCount++
		p.shared[key] = true
	}
	return collectedAll, noneTooLong
}

// collectByLength returns the sentences of a batch, shortest first. collectedAll is false if the batch
// is larger than maxCollectedSentences. noneTooLong is false if some sample was too long to make.
func collectByLength(batch iter.Seq2[[]grammar.Symbol, bool]) (sentences [][]string, collectedAll, noneTooLong bool) {
	collectedAll, noneTooLong = true, true
	count := 0
	for symbols, isShortEnough := range batch {
		count += 1 + len(symbols)/terminalsPerExtraSentence
		if count > maxCollectedSentences {
			collectedAll = false
			break
		}
		if isShortEnough {
			sentences = append(sentences, workbench.Map(symbols, func(s grammar.Symbol) string { return s.Name }))
		} else {
			noneTooLong = false
		}
	}
	slices.SortStableFunc(sentences, func(a, b []string) int { return len(a) - len(b) })
	return sentences, collectedAll, noneTooLong
}

// DescribeCoverage returns a line that says how much was tested. Call it only if no difference was found.
func (r *Compared) DescribeCoverage() string {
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
